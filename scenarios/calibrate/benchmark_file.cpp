#include "scenarios/calibrate/benchmark_file.hpp"

#include <cmath>
#include <optional>
#include <sstream>

#include "algorithms/support/errors.hpp"
#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

struct TableLayout {
  std::string_view title;  ///< in lower case
  Benchmark benchmark;
  std::size_t column;
  bool is_rate;  ///< in MB/s, or else microseconds
};

constexpr auto table_layouts = std::to_array<TableLayout>({
    {"osu mpi latency test", Benchmark::latency, 1, false},
    {"osu mpi bandwidth test", Benchmark::bandwidth, 1, true},
    {"osu mpi multiple bandwidth / message rate test", Benchmark::message_rate, 1, true},
    {"osu mpi allreduce latency test", Benchmark::allreduce, 1, false},
    {"osu mpi all-to-all personalized exchange latency test", Benchmark::alltoall, 1, false},
    {"benchmarking pingpong", Benchmark::latency, 2, false},
    {"benchmarking uniband", Benchmark::bandwidth, 2, true},
});

std::vector<std::string> fields_of_row(std::string_view line) {
  std::istringstream stream{std::string(line)};
  return {std::istream_iterator<std::string>(stream), {}};
}

class BenchmarkReader {
 public:
  explicit BenchmarkReader(std::filesystem::path path) : path_(std::move(path)) {}

  std::vector<BenchmarkTable> read() {
    const std::string text = as_utf8(read_contents(path_), path_);
    for (const std::string_view line : split(text, '\n')) {
      ++line_number_;
      is_unended_ = line.data() + line.size() == text.data() + text.size();
      trim(line).starts_with('#') ? read_heading(lower_case(trim(trim(line).substr(1))))
                                  : read_row(fields_of_row(line));
    }
    end_table();
    if (tables_.empty()) {
      throw bad_input(
          "{}: no table of osu_latency, osu_bw, osu_mbw_mr, or of IMB's PingPong or Uniband, is in "
          "it",
          path_.string());
    }
    return tables_;
  }

 private:
  template <class... Args>
  Error fault(fmt::format_string<Args...> text, Args&&... args) const {
    return bad_input("{}:{}: {}", path_.string(), line_number_,
                     fmt::format(text, std::forward<Args>(args)...));
  }

  void read_heading(const std::string& heading) {
    if (heading.starts_with("#processes") || heading.starts_with("processes")) {
      if (fields_of_row(heading).back() != "2") layout_ = nullptr;
    }
    if (!heading.starts_with("osu ") && !heading.starts_with("benchmarking ")) return;
    end_table();
    for (const TableLayout& layout : table_layouts) {
      if ((heading + " ").starts_with(std::string(layout.title) + " ")) layout_ = &layout;
    }
  }

  void read_row(const std::vector<std::string>& fields) {
    const auto bytes = fields.empty() ? std::nullopt : parse_number<std::uint32_t>(fields[0]);
    if (layout_ == nullptr || !bytes) return;
    const auto figure = fields.size() > layout_->column
                            ? parse_number<double>(fields[layout_->column])
                            : std::nullopt;
    if (layout_->is_rate && *bytes == 0) return;
    if (!figure || !std::isfinite(*figure) || *figure < 1e-3 || *figure > 1e8)
      throw fault("expected {} above 0 in column {}", layout_->is_rate ? "MB/s" : "microseconds",
                  layout_->column + 1);
    // The benchmarks print two decimals, so fewer at the very end mean a copy that was cut short.
    if (const std::string& last = fields[layout_->column];
        is_unended_ && (last.size() < 3 || last[last.size() - 3] != '.'))
      throw fault("the file ends in the middle of a row");
    if (!times_.empty() && *bytes <= times_.points.back().bytes)
      throw fault("the sizes do not rise");
    times_.points.push_back({1.0 * *bytes, 1e-6 * (layout_->is_rate ? *bytes / *figure : *figure)});
  }

  void end_table() {
    constexpr std::size_t fewest_rows = 3;
    if (layout_ != nullptr && times_.points.size() < fewest_rows)
      throw fault("the table of {} before here has under {} rows", name_of(layout_->benchmark),
                  fewest_rows);
    if (layout_ != nullptr) tables_.push_back({layout_->benchmark, times_, path_});
    layout_ = nullptr;
    times_ = {};
  }

  std::filesystem::path path_;
  std::size_t line_number_ = 0;
  bool is_unended_ = false;
  const TableLayout* layout_ = nullptr;
  Curve times_;
  std::vector<BenchmarkTable> tables_;
};

}  // namespace

std::vector<BenchmarkTable> read_benchmarks(const std::filesystem::path& path) {
  return BenchmarkReader(path).read();
}

}  // namespace parpath
