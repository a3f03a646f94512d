#include "platforms/platform_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <sstream>
#include <utility>

#include "algorithms/support/errors.hpp"
#include "platforms/properties.hpp"
#include "platforms/size_table.hpp"
#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"

namespace parpath {
namespace {

constexpr const char* overhead_properties =
    "//prop[@id='smpi/os' or @id='smpi/ois' or @id='smpi/or']";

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
  drop_profiles();
}

void PlatformFile::check() const {
  const auto fault = [&](pugi::xml_node node, std::string_view cause) {
    return fault_at(path_, xml_, node.offset_debug(), cause);
  };
  if (document_.child("platform").empty()) {
    throw fault(document_.document_element(), "not a SimGrid platform: no <platform> at the top");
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

std::string PlatformFile::edited(const std::function<void(pugi::xml_document&)>& edit) const {
  pugi::xml_document copy;
  copy.load_buffer(xml_.data(), xml_.size(), pugi::parse_full | pugi::parse_ws_pcdata,
                   pugi::encoding_utf8);
  edit(copy);
  std::ostringstream text;
  copy.save(text, "", pugi::format_raw | pugi::format_no_declaration);
  return text.str();
}

// A rank's clock runs ahead of SimGrid's, so it could not follow a speed that changes.
void PlatformFile::drop_profiles() {
  constexpr const char* profiles =
      "//trace | //trace_connect | //@speed_file | //@state_file | //@availability_file | "
      "//@bandwidth_file | //@latency_file";
  had_profiles_ = !document_.select_nodes(profiles).empty();
  if (!had_profiles_) return;
  xml_ = edited([&](pugi::xml_document& copy) {
    while (const pugi::xpath_node found = copy.select_node(profiles))
      found.attribute().empty() ? found.parent().remove_child(found.node())
                                : found.parent().remove_attribute(found.attribute());
  });
  document_.load_buffer(xml_.data(), xml_.size(), pugi::parse_default, pugi::encoding_utf8);
}

PlatformFile PlatformFile::with_cores(Rank cores) const {
  PlatformFile changed(path_, edited([&](pugi::xml_document& copy) {
                         for (const auto& found : copy.select_nodes("//host | //cluster")) {
                           found.node().remove_attribute("core");
                           found.node().append_attribute("core") = cores;
                         }
                       }));
  changed.had_profiles_ = had_profiles_;
  return changed;
}

void PlatformFile::refuse_if_no_effect(const Alterations& alterations) const {
  const auto has = [&](const char* query) { return !document_.select_nodes(query).empty(); };
  const auto refuse = [&](bool is_futile, const char* option, const char* cause) {
    if (is_futile)
      throw bad_input("--{} cannot take effect on {}: {}", option, path_.string(), cause);
  };
  const auto scales = [](const Change& change) { return change.is_factor && !change.is_none(); };
  refuse(!alterations.latency_s.is_none() && has("//*[@routing='Vivaldi']"), "latency",
         "a Vivaldi zone takes its latencies from its hosts' coordinates");
  refuse(scales(alterations.latency_s) &&
             !has("//@*[contains(name(), 'lat') and translate(., '123456789', '') != .]"),
         "latency", "its links have none to scale");
  refuse(alterations.cores_per_node > 0 && has("//cabinet | //peer"), "cores-per-node",
         "the hosts of a <cabinet> or a <peer> have one core");
  refuse(scales(alterations.overhead_s) && !has(overhead_properties), "overhead",
         "it has none to scale; give a time, such as 1us");
}

Rank PlatformFile::most_cores() const {
  Rank most = 1;
  for (const auto& found : document_.select_nodes("//host | //cluster"))
    most = std::max(most, found.node().attribute("core").as_int(1));
  return most;
}

PlatformFile::Fitted PlatformFile::fitted_to(Rank rank_count, Rank wanted_nodes) const {
  const pugi::xml_node cluster = document_.find_node(says_it_grows).parent();
  const auto nodes = node_count_of(cluster);
  const Rank cores = cluster.attribute("core").as_int(1);
  const Rank needed = wanted_nodes > 0 ? wanted_nodes : (rank_count + cores - 1) / cores;
  if (!nodes || (wanted_nodes == 0 && needed <= *nodes)) return {xml_, std::nullopt};

  // The text is changed in place, so that SimGrid's complaints still point at the right line.
  const std::string_view radical = cluster.attribute("radical").value();
  std::string grown = xml_;
  grown.replace(xml_.find(radical, xml_.find("radical", cluster.offset_debug())), radical.size(),
                fmt::format("0-{}", needed - 1));
  if (wanted_nodes > 0) return {grown, std::nullopt};
  return {grown,
          fmt::format("{} had {}; it is grown to {} of the same kind for {}", path_.stem().string(),
                      counted(*nodes, "node"), with_commas(needed), counted(rank_count, "rank"))};
}

std::vector<std::string> PlatformFile::sources() const {
  std::vector<std::string> lines;
  std::string text = xml_;
  for (const std::string_view edge : {"<!--", "-->"}) {
    for (std::size_t at = 0; (at = text.find(edge, at)) != std::string::npos;)
      text.replace(at, edge.size(), "\n");
  }
  for (const std::string_view whole : split(text, '\n')) {
    const std::string_view line = trim(whole);
    for (const char* mark : {"measured: ", "published: ", "estimated: ", "changed: "}) {
      if (line.starts_with(mark)) lines.emplace_back(line);
    }
  }
  return lines;
}

std::vector<std::string> PlatformFile::assumptions() const {
  std::vector<std::string> notes;
  const auto note = [&](std::string_view text) {
    notes.push_back(fmt::format("{} {}", path_.filename().string(), text));
  };
  if (document_.select_nodes("//prop[starts-with(@id, 'parpath/price/')]").empty()) {
    note("prices no work, so parpath's estimated prices apply at its hosts' speed");
  }
  if (document_.select_nodes(overhead_properties).empty()) {
    note("sets no smpi/os, smpi/ois or smpi/or, so messages take no processor time");
  }
  if (find_property("smpi/lat-factor").empty()) {
    note("sets no smpi/lat-factor, so latencies are as written (smpirun would scale them)");
  }
  for (const std::string name : {"network/latency-factor", "network/bandwidth-factor"}) {
    if (!find_property(name).empty()) note("sets " + name + ", which SMPI's network model ignores");
  }
  if (had_profiles_)
    note(
        "has hosts or links that slow down or fail during a run; parpath keeps them all working at "
        "full speed");
  std::vector settings(property::fixed_settings.begin(), property::fixed_settings.end());
  settings.insert(settings.end(), property::unwanted_settings.begin(),
                  property::unwanted_settings.end());
  for (const auto& [name, fixed] : settings) {
    const auto own = find_property(std::string(name)).attribute("value");
    if (!own.empty() && own.value() != fixed) {
      note(fmt::format("sets {} to {}, but parpath runs with {}", name, own.value(), fixed));
    }
  }
  return notes;
}

}  // namespace parpath
