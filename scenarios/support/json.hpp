#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

namespace parpath {

using Json = nlohmann::ordered_json;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

inline std::string compact(const Json& json) {
  // A file's name need not be valid UTF-8.
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

inline std::string one_line(const Json& json) {
  return compact(json) + "\n";
}

}  // namespace parpath
