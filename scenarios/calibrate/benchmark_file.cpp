#include "scenarios/calibrate/benchmark_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <sstream>

#include "algorithms/support/errors.hpp"
#include "platforms/cluster.hpp"
#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/calibrate/launcher_tags.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

struct TableLayout {
  std::string_view title;  ///< in lower case
  Benchmark benchmark;
  std::size_t column;  ///< unless the table's heading says otherwise
  bool is_rate;        ///< in MB/s, or else microseconds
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

/// A copy from a web page has no-break spaces, and one from a terminal has colour codes.
std::string as_plain_line(std::string_view line) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  constexpr std::string_view code_start = "\x1B[";
  std::string plain;
  while (!line.empty()) {
    if (line.starts_with(no_break_space)) {
      plain += ' ';
      line.remove_prefix(no_break_space.size());
    } else if (line.starts_with(code_start)) {
      const std::size_t last = line.find_first_not_of("0123456789;?", code_start.size());
      line.remove_prefix(std::min(last, line.size() - 1) + 1);
    } else {
      plain += line.front();
      line.remove_prefix(1);
    }
  }
  return plain;
}

/// Digits and punctuation only, unlike the other lines of a job's log.
bool is_numeral(std::string_view field) {
  return field.find_first_not_of("0123456789+-.,;'\"eE") == std::string_view::npos &&
         field.find_first_of("0123456789") != std::string_view::npos;
}

/// Also if its size is written as 1,024 or 1K, so that such a row is refused and not passed over.
bool is_like_row(const std::vector<std::string>& fields) {
  return fields.size() > 1 && (is_numeral(fields[0]) || is_numeral(fields[0].substr(0, 1))) &&
         std::all_of(fields.begin() + 1, fields.end(),
                     [](const std::string& field) { return is_numeral(field) || field == "Pass"; });
}

/// What IMB prints in place of a row's figures.
std::optional<std::string_view> imb_failure_in(std::string_view field) {
  for (const std::string_view failure : {"time-out", "out-of-mem", "int-overflow"}) {
    if (field.starts_with(failure)) return failure;
  }
  return std::nullopt;
}

/// OSU's -T all prints one of these for each datatype, under a single title.
struct DatatypeRows {
  std::string datatype;
  Curve times;
};

/// What has been read since a benchmark's title.
struct OpenTable {
  const TableLayout* layout;
  std::size_t title_line;
  std::size_t figure_column;
  std::size_t size_column = 0;
  std::size_t windows = 0;  ///< columns of figures, in the matrix of osu_mbw_mr -V
  bool is_window_varied = false;
  bool is_in_rate_profile = false;
  std::vector<DatatypeRows> parts{DatatypeRows{}};
  std::vector<std::string> notes{};
};

class BenchmarkReader {
 public:
  explicit BenchmarkReader(std::filesystem::path path) : path_(std::move(path)) {}

  std::vector<BenchmarkTable> read() {
    const std::string text = as_utf8(read_contents(path_), path_);
    for (const std::string_view line : split(text, '\n')) {
      ++line_number_;
      is_unended_ = line.data() + line.size() == text.data() + text.size();
      read_line(trim(without_launcher_tags(as_plain_line(line))));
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

  void note(std::size_t line, std::string_view text) {
    table_->notes.push_back(fmt::format("{}:{}: {}", path_.filename().string(), line, text));
  }

  void read_line(std::string_view line) {
    const bool is_heading = line.starts_with('#');
    const std::vector<std::string> fields = fields_of_row(line.substr(is_heading ? 1 : 0));
    if (fields.empty()) return;
    const std::string heading = lower_case(fmt::format("{} ", fmt::join(fields, " ")));
    if (is_heading && (heading.starts_with("osu ") || heading.starts_with("benchmarking ")))
      return begin_table(heading);
    if (!table_) return;
    if (heading.starts_with("bytes #repetitions ") || heading.starts_with("group #bytes "))
      return read_imb_columns(fields);
    is_heading ? read_heading(heading, fields) : read_row(fields);
  }

  void begin_table(const std::string& title) {
    end_table();
    for (const TableLayout& layout : table_layouts) {
      if (title.starts_with(std::string(layout.title) + " "))
        table_ = OpenTable{&layout, line_number_, layout.column};
    }
  }

  void read_heading(const std::string& heading, const std::vector<std::string>& fields) {
    if (heading.starts_with("#processes") || heading.starts_with("processes")) {
      if (!heading.ends_with(" 2 ") && heading.find("= 2;") == std::string::npos) table_.reset();
    } else if (heading.starts_with("datatype: ") && fields.size() > 1) {
      begin_datatype(fields[1].substr(0, fields[1].find('.')));
    } else if (heading.starts_with("size ") && heading.ends_with(" transmit size ")) {
      throw fault("this run sent derived datatypes, whose times include packing; run without -D");
    } else if (heading.find("window size: varied") != std::string::npos) {
      table_->is_window_varied = true;
    } else if (heading.starts_with("message rate profile")) {
      table_->is_in_rate_profile = true;
    } else if (table_->layout->benchmark == Benchmark::message_rate && table_->windows == 0 &&
               table_->parts.back().times.empty() && fields.size() > 1 &&
               std::ranges::all_of(fields, is_numeral)) {
      read_windows(fields);
    }
  }

  void begin_datatype(const std::string& datatype) {
    if (!table_->parts.back().times.empty()) table_->parts.emplace_back();
    table_->parts.back().datatype = datatype;
    table_->is_in_rate_profile = false;
  }

  void read_windows(const std::vector<std::string>& windows) {
    const auto usual = std::ranges::find(windows, std::to_string(bandwidth_window));
    if (usual == windows.end()) throw fault("no column is for a window of {}", bandwidth_window);
    table_->figure_column = 1 + (usual - windows.begin());
    table_->windows = windows.size();
    note(line_number_, fmt::format("of {}, the usual {} is used",
                                   counted(windows.size(), "window size"), bandwidth_window));
  }

  /// IMB's -multi adds the number of a group, or the least and the greatest time.
  void read_imb_columns(const std::vector<std::string>& names) {
    const auto figure = std::ranges::find_if(names, [&](const std::string& name) {
      const std::string lower = lower_case(name);
      return table_->layout->is_rate ? lower == "mbytes/sec"
                                     : lower == "t[usec]" || lower == "t_avg[usec]";
    });
    if (figure == names.end())
      throw fault("no column is headed {}", table_->layout->is_rate ? "Mbytes/sec" : "t[usec]");
    table_->size_column = lower_case(names[0]) == "group" ? 1 : 0;
    table_->figure_column = figure - names.begin();
  }

  void read_row(const std::vector<std::string>& fields) {
    const std::size_t column = table_->size_column;
    if (table_->is_in_rate_profile || fields.size() <= column) return;
    const auto bytes = parse_number<std::uint32_t>(fields[column]);
    if (!bytes && is_like_row(fields))
      throw fault("expected a whole number of bytes in column {}", column + 1);
    if (!bytes || (column > 0 && !is_numeral(fields[0]))) return;
    if (const auto failure = imb_failure_in(fields[std::min(column + 1, fields.size() - 1)])) {
      return note(line_number_, fmt::format("the row for {} is left out, as IMB reports {}",
                                            counted(*bytes, "byte"), *failure));
    }
    if (std::ranges::find(fields, "Fail") != fields.end())
      throw fault("the benchmark's validation failed, so its times cannot be trusted");
    const bool is_rate = table_->layout->is_rate;
    if (is_rate && *bytes == 0) return;
    const double figure = figure_in(fields);
    Curve& times = table_->parts.back().times;
    if (!times.empty() && *bytes <= times.points.back().bytes) throw fault("the sizes do not rise");
    times.points.push_back({1.0 * *bytes, 1e-6 * (is_rate ? *bytes / figure : figure)});
  }

  double figure_in(const std::vector<std::string>& fields) const {
    if (table_->is_window_varied && table_->windows == 0)
      throw fault("the heading that lists the window sizes is missing before this row");
    if (table_->windows > 0 && fields.size() != 1 + table_->windows)
      throw fault("expected a figure for each of {}", counted(table_->windows, "window size"));
    const std::size_t column = table_->figure_column;
    const auto figure =
        fields.size() > column ? parse_number<double>(fields[column]) : std::nullopt;
    if (!figure || !std::isfinite(*figure) || *figure < 1e-3 || *figure > 1e8)
      throw fault("expected {} above 0 in column {}",
                  table_->layout->is_rate ? "MB/s" : "microseconds", column + 1);
    // The benchmarks print two decimals, so fewer at the very end mean a copy that was cut short.
    if (const std::string& last = fields[column];
        is_unended_ && (last.size() < 3 || last[last.size() - 3] != '.'))
      throw fault("the file ends in the middle of a row");
    return *figure;
  }

  void end_table() {
    if (!table_) return;
    constexpr std::size_t fewest_rows = 3;
    const Benchmark benchmark = table_->layout->benchmark;
    const std::vector<DatatypeRows>& parts = table_->parts;
    auto used = std::ranges::find(parts, "MPI_CHAR", &DatatypeRows::datatype);
    if (used == parts.end()) used = parts.begin();
    if (used->times.points.size() < fewest_rows)
      throw fault("the table of {} before here has under {} rows with figures", name_of(benchmark),
                  fewest_rows);
    if (parts.size() > 1) {
      note(table_->title_line,
           fmt::format("of the tables for {} datatypes, {} is used", parts.size(),
                       used->datatype.empty() ? "the first" : "that for " + used->datatype));
    }
    tables_.push_back({benchmark, used->times, path_, table_->notes});
    table_.reset();
  }

  std::filesystem::path path_;
  std::size_t line_number_ = 0;
  bool is_unended_ = false;
  std::optional<OpenTable> table_;
  std::vector<BenchmarkTable> tables_;
};

}  // namespace

std::vector<BenchmarkTable> read_benchmarks(const std::filesystem::path& path) {
  return BenchmarkReader(path).read();
}

}  // namespace parpath
