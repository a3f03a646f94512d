#include "scenarios/input/network/saved_solution.hpp"

#include <bit>

#include "scenarios/support/checksum.hpp"
#include "scenarios/support/interruption.hpp"
#include "scenarios/support/utf8.hpp"

namespace parpath {
namespace {

static_assert(std::endian::native == std::endian::little, "the format is little-endian");

constexpr std::array<char, 24> solution_signature{"parpath all-pairs"};
constexpr std::uint64_t solution_format = 1;

struct SolutionHeader {
  std::array<char, 24> signature;
  std::uint64_t format;
  std::uint64_t network_bytes;
  std::uint64_t network_crc;
};

/// The flag goes apart, since not every byte of a file is a valid bool.
auto stored_fields(auto& network, auto& is_two_way) {
  return std::tie(network.node_count, is_two_way, network.first_number, network.numbers,
                  network.labels, network.arcs, network.points);
}

std::size_t row_bytes(std::size_t node_count) {
  return node_count * sizeof(double) + packed_size(node_count * sizeof(NodeId));
}

}  // namespace

void SavedSolution::write(const std::filesystem::path& path, const Network& network,
                          const std::function<Row(NodeId)>& row_of) {
  Packer graph;
  std::apply([&](const auto&... field) { (graph.put_any(field), ...); },
             stored_fields(network, network.is_two_way));
  FileWriter file(path);
  file.write(bytes_of(SolutionHeader{solution_signature, solution_format, graph.bytes().size(),
                                     crc_of(graph.bytes())}));
  file.write(graph.bytes());
  std::uint64_t rows_crc = 0;
  for (NodeId source = 0; source < network.node_count; ++source) {
    throw_if_interrupted();
    const Row row = row_of(source);
    Packer bytes;
    bytes.append(std::as_bytes(row.distances));
    bytes.append(std::as_bytes(row.hops));
    rows_crc = crc_of(bytes.bytes(), rows_crc);
    file.write(bytes.bytes());
  }
  file.write(bytes_of(rows_crc));
  file.commit();
}

SavedSolution::SavedSolution(const std::filesystem::path& path) : path_(path), file_(path) {
  Bytes rest = file_.bytes();
  const auto header = rest.size() < sizeof(SolutionHeader) ? SolutionHeader{}
                                                           : Unpacker(rest).get<SolutionHeader>();
  if (header.signature != solution_signature)
    throw bad_input("{}: not a solution from parpath all-pairs --save", path.string());
  if (header.format != solution_format)
    throw bad_input("{}: its format is {}, and this parpath reads format {}", path.string(),
                    header.format, solution_format);
  rest = rest.subspan(sizeof(SolutionHeader));
  if (header.network_bytes > rest.size() ||
      crc_of(rest.first(header.network_bytes)) != header.network_crc)
    throw bad_input("{}: damaged: its network does not match its checksum", path.string());

  Unpacker graph(rest.first(header.network_bytes));
  std::uint8_t is_two_way = 0;
  try {
    std::apply([&](auto&... field) { (graph.get_into(field), ...); },
               stored_fields(network_, is_two_way));
  } catch (const Error&) {
    throw bad_input("{}: damaged: its network ends early", path.string());
  }
  network_.is_two_way = is_two_way != 0;
  for (std::string& label : network_.labels) label = valid_utf8(std::move(label));
  rows_ = rest.subspan(header.network_bytes);
  const std::size_t size = network_.node_count;
  const auto is_whole = [&](std::size_t count) { return count == 0 || count == size; };
  if (size == 0 || !is_whole(network_.numbers.size()) || !is_whole(network_.labels.size()) ||
      !is_whole(network_.points.size()) || std::ranges::any_of(network_.arcs, [&](const Arc& arc) {
        return std::max(arc.tail, arc.head) >= size || !is_cost(std::abs(arc.cost));
      }))
    throw bad_input("{}: damaged: its network does not hold together", path.string());
  if (const std::size_t expected = size * row_bytes(size) + sizeof(std::uint64_t);
      rows_.size() != expected)
    throw bad_input("{}: damaged: its matrix has {} bytes, and should have {}", path.string(),
                    rows_.size(), expected);
}

void SavedSolution::check_rows() const {
  const Bytes matrix = rows_.first(rows_.size() - sizeof(std::uint64_t));
  if (crc_of(matrix) != Unpacker(rows_.subspan(matrix.size())).get<std::uint64_t>())
    throw bad_input("{}: damaged: its matrix does not match its checksum", path_.string());
}

SavedSolution::Row SavedSolution::row(NodeId source) const {
  const std::size_t size = network_.node_count;
  const std::byte* start = rows_.data() + source * row_bytes(size);
  return {{reinterpret_cast<const double*>(start), size},
          {reinterpret_cast<const NodeId*>(start + size * sizeof(double)), size}};
}

std::uint32_t checksum_of(const Network& network) {
  std::vector<Arc> arcs = network.arcs;
  std::ranges::sort(arcs, {},
                    [](const Arc& arc) { return std::tuple(arc.tail, arc.head, arc.cost); });
  Packer bytes;
  bytes.put_any(network.labels);
  for (NodeId node = 0; node < network.node_count; ++node) bytes.put(network.number_of(node));
  bytes.put_array(arcs);
  return crc_of(bytes.bytes());
}

}  // namespace parpath
