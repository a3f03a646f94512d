#pragma once

#include <functional>
#include <string>
#include <vector>

#include "scenarios/input/text/line_reader.hpp"

namespace parpath {

/// One edge's row of a table, or its attributes in a file of another kind.
class EdgeFields {
 public:
  virtual ~EdgeFields() = default;

  /// Empty if the edge has none.
  virtual std::string_view text(std::size_t column) const = 0;

  virtual double number(std::size_t column) {
    const auto value = parse_number<double>(text(column));
    if (!value)
      throw fault("expected a weight, found {}",
                  text(column).empty() ? "nothing" : quote(text(column)));
    return *value;
  }

  /// The file, and the line or feature.
  virtual std::string place() const = 0;

  template <class... Args>
  Error fault(fmt::format_string<Args...> cause, Args&&... args) const {
    return bad_input("{}: {}", place(), fmt::format(cause, std::forward<Args>(args)...));
  }
};

class ListedFields final : public EdgeFields {
 public:
  ListedFields(std::vector<std::string> fields, std::function<std::string()> place)
      : fields_(std::move(fields)), place_(std::move(place)) {}

  std::string_view text(std::size_t column) const override {
    return column < fields_.size() ? fields_[column] : std::string_view();
  }
  std::string place() const override { return place_(); }

 private:
  std::vector<std::string> fields_;
  std::function<std::string()> place_;
};

}  // namespace parpath
