#include "platforms/platform_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "algorithms/support/errors.hpp"
#include "platforms/properties.hpp"
#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"

namespace parpath {
namespace {

Error fault_at(const std::filesystem::path& path, std::string_view text, std::ptrdiff_t offset,
               std::string_view cause) {
  const auto line = 1 + std::ranges::count(text.substr(0, offset), '\n');
  return bad_input("{}:{}: {}", path.string(), line, cause);
}

/// The node count of a cluster numbered "0-N".
std::optional<Rank> node_count_of(pugi::xml_node cluster) {
  const auto ends = split(cluster.attribute("radical").value(), '-');
  const auto last = ends.size() == 2 && ends[0] == "0" ? parse_number<Rank>(ends[1]) : std::nullopt;
  return last ? std::optional(*last + 1) : std::nullopt;
}

bool says_it_grows(pugi::xml_node prop) {
  return std::string_view(prop.attribute("id").value()) == property::grows &&
         std::string_view(prop.attribute("value").value()) == "yes";
}

bool can_grow(pugi::xml_node cluster) {
  return std::string_view(cluster.name()) == "cluster" && node_count_of(cluster) &&
         cluster.attribute("core").as_int(1) > 0 &&
         std::string_view(cluster.attribute("topology").as_string("FLAT")) == "FLAT";
}

}  // namespace

PlatformFile::PlatformFile(std::filesystem::path path, std::string xml)
    : path_(std::move(path)), xml_(std::move(xml)) {
  const auto parsed =
      document_.load_buffer(xml_.data(), xml_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) {
    throw fault_at(path_, xml_, parsed.offset,
                   "not well-formed XML: " + lower_case(parsed.description()));
  }
  check();
}

void PlatformFile::check() const {
  const auto fault = [&](pugi::xml_node node, std::string_view cause) {
    return fault_at(path_, xml_, node.offset_debug(), cause);
  };
  if (document_.child("platform").empty()) {
    throw fault(document_.document_element(), "not a SimGrid platform: no <platform> at the top");
  }
  if (const auto varying = document_.select_node(
          "//trace | //*[@speed_file or @state_file or @availability_file or @bandwidth_file or "
          "@latency_file]")) {
    throw fault(varying.node(), "parpath cannot time hosts or links that change during a run");
  }
  if (const auto negative = document_.select_node(
          "//@*[starts-with(normalize-space(), '-') and (contains(name(), 'lat') or "
          "contains(name(), 'bw') or name() = 'bandwidth' or name() = 'limiter_link' or name() = "
          "'speed' or name() = 'core')]")) {
    throw fault(negative.parent(), fmt::format("{} is negative", negative.attribute().name()));
  }
  for (const auto& found : document_.select_nodes("//prop")) {
    const pugi::xml_node prop = found.node();
    if (const auto cause =
            property::fault_in(prop.attribute("id").value(), prop.attribute("value").value())) {
      throw fault(prop, *cause);
    }
    const std::string_view holder = prop.parent().name();
    if (std::string_view(prop.attribute("id").value()).starts_with("parpath/") &&
        holder != "host" && holder != "cluster" && holder != "zone" && holder != "AS") {
      throw fault(prop, "parpath's properties belong on a <host>, a <cluster> or a <zone>");
    }
    if (says_it_grows(prop) && !can_grow(prop.parent())) {
      throw fault(prop, "only a flat <cluster> with radical=\"0-N\" can grow");
    }
  }
  if (xml_.find("<!DOCTYPE") == std::string::npos) {
    throw fault(
        document_.document_element(),
        R"(SimGrid needs this before <platform>: <!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">)");
  }
}

pugi::xml_node PlatformFile::find_property(const std::string& name) const {
  return document_.find_node([&](pugi::xml_node node) {
    return std::string_view(node.name()) == "prop" && name == node.attribute("id").value();
  });
}

std::string PlatformFile::description() const {
  return value_of(property::description);
}

std::string PlatformFile::value_of(const std::string& name) const {
  return find_property(name).attribute("value").value();
}

PlatformFile PlatformFile::with_cores(Rank cores) const {
  pugi::xml_document copy;
  copy.load_buffer(xml_.data(), xml_.size(), pugi::parse_full | pugi::parse_ws_pcdata,
                   pugi::encoding_utf8);
  for (const auto& found : copy.select_nodes("//host | //cluster")) {
    found.node().remove_attribute("core");
    found.node().append_attribute("core") = cores;
  }
  std::ostringstream text;
  copy.save(text, "", pugi::format_raw | pugi::format_no_declaration);
  return {path_, text.str()};
}

Rank PlatformFile::most_cores() const {
  Rank most = 1;
  for (const auto& found : document_.select_nodes("//host | //cluster"))
    most = std::max(most, found.node().attribute("core").as_int(1));
  return most;
}

PlatformFile::Fitted PlatformFile::fitted_to(Rank rank_count) const {
  const pugi::xml_node cluster = document_.find_node(says_it_grows).parent();
  const auto nodes = node_count_of(cluster);
  const Rank cores = cluster.attribute("core").as_int(1);
  const Rank needed = (rank_count + cores - 1) / cores;
  if (!nodes || needed <= *nodes) return {xml_, std::nullopt};

  // The text is changed in place, so that SimGrid's complaints still point at the right line.
  const std::string_view radical = cluster.attribute("radical").value();
  std::string grown = xml_;
  grown.replace(xml_.find(radical, xml_.find("radical", cluster.offset_debug())), radical.size(),
                fmt::format("0-{}", needed - 1));
  return {grown,
          fmt::format("{} had {}; it is grown to {} of the same kind for {}", path_.stem().string(),
                      counted(*nodes, "node"), with_commas(needed), counted(rank_count, "rank"))};
}

std::vector<std::string> PlatformFile::assumptions() const {
  std::vector<std::string> notes;
  const auto note = [&](std::string_view text) {
    notes.push_back(fmt::format("{} {}", path_.filename().string(), text));
  };
  if (document_.select_nodes("//prop[starts-with(@id, 'parpath/price/')]").empty()) {
    note("prices no work, so parpath's estimated prices apply at its hosts' speed");
  }
  if (document_.select_nodes("//prop[@id='smpi/os' or @id='smpi/ois' or @id='smpi/or']").empty()) {
    note("sets no smpi/os, smpi/ois or smpi/or, so messages take no processor time");
  }
  if (find_property("smpi/lat-factor").empty()) {
    note("sets no smpi/lat-factor, so latencies are as written (smpirun would scale them)");
  }
  for (const std::string name : {"network/latency-factor", "network/bandwidth-factor"}) {
    if (!find_property(name).empty()) note("sets " + name + ", which SMPI's network model ignores");
  }
  for (const auto& [name, fixed] : property::fixed_settings) {
    const auto own = find_property(std::string(name)).attribute("value");
    if (!own.empty() && own.value() != fixed) {
      note(fmt::format("sets {} to {}, but parpath runs with {}", name, own.value(), fixed));
    }
  }
  return notes;
}

}  // namespace parpath
