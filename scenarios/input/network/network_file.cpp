// Which reader a file needs.
#include <map>

#include "platforms/text/words.hpp"
#include "scenarios/input/network/readers.hpp"
#include "scenarios/input/text/file_name.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

/// Whether the first lines are those of DIMACS: comments, and then a problem or arcs.
bool looks_like_dimacs(std::string_view text, const std::filesystem::path& path) {
  LineReader lines(text, path);
  while (lines.next_line()) {
    const std::string kind = lower_case(lines.word());
    if (kind == "c") continue;
    const std::string_view second = lines.word();
    const bool has_number = parse_number<std::uint64_t>(lines.word()).has_value();
    if (kind == "p") return (has_number && !lines.at_line_end()) || lower_case(second) == "aux";
    return kind == "a" && has_number && parse_number<std::uint64_t>(second) && !lines.at_line_end();
  }
  return false;
}

NetworkFormat recognise(std::string_view text, const std::filesystem::path& path) {
  const std::string extension = plain_extension(path);
  const std::string start = lower_case(trim(text.substr(0, 4096)));
  LineReader lines(start, path, "%~");
  lines.next_line();
  if (start.starts_with("%%matrixmarket") || start.starts_with("%matrixmarket"))
    return NetworkFormat::matrix_market;
  if (start.starts_with('<') && start.find("<graphml") != std::string::npos)
    return NetworkFormat::graphml;
  if (lines.peek_word() == "*vertices" || lines.peek_word() == "*network")
    return NetworkFormat::pajek;
  if (lines.peek_word().starts_with('<') && start.find("<number of ") != std::string::npos)
    return NetworkFormat::tntp;
  if (looks_like_dimacs(text, path)) return NetworkFormat::dimacs;
  const std::map<std::string, NetworkFormat> by_extension{
      {".graph", NetworkFormat::metis},       {".metis", NetworkFormat::metis},
      {".mtx", NetworkFormat::matrix_market}, {".gr", NetworkFormat::dimacs},
      {".graphml", NetworkFormat::graphml},   {".tntp", NetworkFormat::tntp}};
  return by_extension.contains(extension) ? by_extension.at(extension) : NetworkFormat::automatic;
}

void refuse_options_of_other_formats(const NetworkOptions& options, NetworkFormat format) {
  using enum NetworkFormat;
  const bool has_attributes =
      format == edges || format == graphml || format == tntp || format == lines;
  const auto refuse = [&](bool is_misfit, const char* option, const char* belongs) {
    if (is_misfit)
      throw bad_input("--{} is for {}, and {} is not read as one", option, belongs,
                      options.file.string());
  };
  refuse(!has_attributes && !options.cost_column.empty(), "cost-column",
         "a file whose edges have attributes");
  refuse(!has_attributes && !options.direction_column.empty(), "direction-column",
         "a file whose edges have attributes");
  refuse(!has_attributes && options.drops_negative_costs, "negative-costs",
         "a file whose edges have attributes");
  refuse(format != edges && options.bipartite, "bipartite", "an edge list");
  refuse(format != tntp && options.passes_through_zones, "through-zones", "a TNTP network");
  refuse(format != lines && !options.layer.empty(), "layer", "a layer of lines");
  refuse(format != lines && options.lengths == Lengths::ground, "lengths ground",
         "a map with lengths to measure");
}

Network read_as(NetworkFormat format, std::string_view text, const NetworkOptions& options) {
  refuse_options_of_other_formats(options, format);
  switch (format) {
    case NetworkFormat::dimacs:
      return read_dimacs(text, options.file);
    case NetworkFormat::matrix_market:
      return read_matrix_market(text, options.file);
    case NetworkFormat::metis:
      return read_metis(text, options.file);
    case NetworkFormat::graphml:
      return read_graphml(text, options);
    case NetworkFormat::pajek:
      return read_pajek(text, options.file);
    case NetworkFormat::tntp:
      return read_tntp(text, options);
    case NetworkFormat::lines:
      return read_line_layer(options);
    default:
      return options.columns.empty() && !options.bipartite && looks_like_networkx(text)
                 ? read_networkx(text, options)
                 : read_edge_list(text, options);
  }
}

}  // namespace

bool is_line_layer(const NetworkOptions& options) {
  if (options.format != NetworkFormat::automatic) return options.format == NetworkFormat::lines;
  if (is_generated(options.file) || options.file == options.solution || !exists(options.file))
    return false;
  return is_for_gdal(options.file);
}

Network read_network_file(const NetworkOptions& options) {
  const std::filesystem::path& path = options.file;
  if (is_generated(path)) {
    refuse_options_of_other_formats(options, NetworkFormat::automatic);
    return generate_network(path);
  }
  if (is_line_layer(options)) {
    if (!options.columns.empty())
      throw bad_input("--columns: {} is a layer of lines; use --cost-column", path.string());
    return read_as(NetworkFormat::lines, {}, options);
  }
  const std::string text = as_utf8(read_contents(path), path);
  if (trim(text).empty()) throw bad_input("{}: the file is empty", path.string());

  NetworkFormat format = options.columns.empty() ? options.format : NetworkFormat::edges;
  if (format == NetworkFormat::automatic) format = recognise(text, path);
  if (format != NetworkFormat::automatic) return read_as(format, text, options);
  // METIS has no signature, but an edge list will hardly agree with its counts by chance.
  try {
    Network network = read_as(NetworkFormat::metis, text, options);
    network.notes.push_back(path.filename().string() +
                            " is read as METIS (--format edges reads it as an edge list)");
    return network;
  } catch (const Error&) {
    return read_as(NetworkFormat::edges, text, options);
  }
}

}  // namespace parpath
