// Writes what-if options into a platform's own text.
#include <fmt/format.h>

#include <cstdlib>

#include "platforms/platform_file.hpp"
#include "platforms/properties.hpp"
#include "platforms/size_table.hpp"
#include "platforms/text/words.hpp"

namespace parpath {
namespace {

/// Each of a list of numbers, whose units stay as they are.
void scale_attributes(pugi::xml_document& document, const char* query, double factor) {
  if (factor == 1) return;
  for (const auto& found : document.select_nodes(query)) {
    std::vector<std::string> scaled;
    for (const std::string_view part : split(found.attribute().value(), ',')) {
      const std::string text(part);
      char* unit = nullptr;
      const double number = std::strtod(text.c_str(), &unit);
      scaled.push_back(fmt::format("{:.9g}{}", number * factor, unit));
    }
    found.attribute() = fmt::format("{}", fmt::join(scaled, ",")).c_str();
  }
}

/// Everywhere that it is set. If that is nowhere, it is added to `holder`, as `usual` would be.
void change_property(pugi::xml_document& document, const std::string& name, pugi::xml_node holder,
                     const char* usual, const std::function<std::string(const char*)>& change) {
  const std::string query = fmt::format("//prop[@id='{}']/@value", name);
  if (document.select_nodes(query.c_str()).empty()) {
    pugi::xml_node added = holder.prepend_child("prop");
    added.append_attribute("id") = name.c_str();
    added.append_attribute("value") = usual;
  }
  for (const auto& found : document.select_nodes(query.c_str()))
    found.attribute() = change(found.attribute().value()).c_str();
}

}  // namespace

std::string PlatformFile::xml_with(const FileChanges& changes, std::string_view options) const {
  const auto table = [](const char* text) { return SizeTable::parse(text).value(); };
  const bool lacks_isend = value_of("smpi/ois").empty();
  return edited([&](pugi::xml_document& copy) {
    pugi::xml_node platform = copy.child("platform");
    pugi::xml_node config = platform.child("config").empty() ? platform.prepend_child("config")
                                                             : platform.child("config");
    std::string comment = fmt::format(" changed: {} ", options);
    for (std::size_t at = 0; (at = comment.find("--")) != std::string::npos;) comment.erase(at, 2);
    copy.insert_child_before(pugi::node_comment, platform).set_value(comment.c_str());

    scale_attributes(copy, "//@lat | //@bb_lat | //*[not(contains(@id, 'loopback'))]/@latency",
                     changes.latency_factor);
    scale_attributes(copy,
                     "//@bw | //@bb_bw | //@bw_in | //@bw_out | //@limiter_link | "
                     "//*[not(contains(@id, 'loopback'))]/@bandwidth",
                     changes.bandwidth_factor);
    scale_attributes(copy, "//@speed", changes.speed_factor);
    if (changes.added_latency != 0) {
      change_property(copy, "smpi/lat-factor", config, "0:1", [&](const char* old) {
        return table(old).with_added_latency(changes.added_latency).text();
      });
    }
    for (const std::string name : {"smpi/os", "smpi/ois", "smpi/or"}) {
      if (changes.overhead.is_none() || (name == "smpi/ois" && lacks_isend)) continue;
      change_property(copy, name, config, "0:0",
                      [&](const char* old) { return table(old).changed(changes.overhead).text(); });
    }
    if (changes.poll_operations >= 0) {
      change_property(copy, property::work_price(name_of(Service::poll)),
                      platform.select_node("zone | AS | cluster").node(), "",
                      [&](const char*) { return fmt::format("{:.6g}", changes.poll_operations); });
    }
  });
}

}  // namespace parpath
