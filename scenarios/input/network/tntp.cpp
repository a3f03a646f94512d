// The Transportation Network Test Problems: tags in angle brackets, and then a link on each line.
#include <map>

#include "platforms/text/words.hpp"
#include "scenarios/input/network/edge_builder.hpp"
#include "scenarios/input/network/readers.hpp"

namespace parpath {
namespace {

class TntpTags {
 public:
  /// Leaves `lines` on <END OF METADATA>.
  explicit TntpTags(LineReader& lines) : lines_(lines) {
    while (lines.require_line("<END OF METADATA>"), true) {
      const std::string line = lower_case(trim(lines.rest_of_line()));
      const std::size_t close = line.find('>');
      if (!line.starts_with('<') || close == std::string::npos)
        throw lines.unexpected("a tag such as <NUMBER OF NODES>", line);
      if (line.starts_with("<end of metadata>")) return;
      values_[line.substr(1, close - 1)] = trim(std::string_view(line).substr(close + 1));
    }
  }

  std::uint64_t number(const std::string& tag, std::optional<std::uint64_t> usual = {}) const {
    if (values_.contains(tag)) usual = parse_number<std::uint64_t>(values_.at(tag));
    if (!usual) throw lines_.fault("the metadata gives no whole number for <{}>", tag);
    return *usual;
  }

 private:
  const LineReader& lines_;
  std::map<std::string, std::string> values_;
};

/// The format fixes the order of the columns, and the line that names them is only a comment.
void refuse_other_order(std::string_view text, const std::filesystem::path& path) {
  for (LineReader lines(text.substr(0, 8192), path); lines.next_line();) {
    std::string line = lower_case(lines.rest_of_line());
    std::erase_if(line, [](char letter) { return letter < 'a'; });
    const std::array places{line.find("capacity"), line.find("length"), line.find("freeflow")};
    if (line.starts_with('~') && std::ranges::max(places) < line.size() &&
        !std::ranges::is_sorted(places))
      throw lines.fault("TNTP's columns must come in the order capacity, length, free flow time");
  }
}

}  // namespace

Network read_tntp(std::string_view text, const NetworkOptions& options) {
  std::string spaced(text);
  std::ranges::replace(spaced, ';', ' ');  // It only ends a link.
  LineReader lines(spaced, options.file, "~");
  const TntpTags tags(lines);
  const std::uint64_t promised = tags.number("number of links");
  lines.require_room(promised, 4, "links");
  Network network;
  network.reserve(tags.number("number of nodes"), promised, lines.place());
  const std::uint64_t zones = std::max<std::uint64_t>(tags.number("first thru node", 1), 1) - 1;
  if (!options.passes_through_zones)
    network.zone_count = std::min<std::uint64_t>(zones, network.node_count);

  refuse_other_order(text, options.file);
  EdgeSchema schema{
      {"capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"}};
  schema.choose_cost(options, {"free_flow_time"});
  EdgeBuilder links(schema, options, network);
  std::uint64_t count = 0;
  for (; lines.next_line(); ++count) {
    const EdgeBuilder::Piece link{read_node(lines, network.node_count),
                                  read_node(lines, network.node_count)};
    std::vector<std::string> values;
    while (!lines.at_line_end()) values.emplace_back(lines.word());
    values.resize(std::min<std::size_t>(values.size(), schema.names.size()));
    ListedFields fields(std::move(values), [&] { return lines.place(); });
    links.add(link, fields, Way::forward);
  }
  if (count != promised)
    throw lines.fault("the metadata promises {}, but the file has {}", counted(promised, "link"),
                      with_commas(count));
  links.finish();
  return network;
}

}  // namespace parpath
