#include "platforms/size_table.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"

namespace parpath {

std::optional<SizeTable> SizeTable::parse(std::string_view text) {
  SizeTable table;
  for (const std::string_view row : split(text, ';')) {
    if (trim(row).empty()) continue;
    const auto fields = split(row, ':');
    if (fields.size() < 2) return std::nullopt;
    const auto size = parse_number<std::size_t>(trim(fields[0]));
    const auto fixed = parse_seconds(trim(fields[1]));
    const auto per_byte = fields.size() > 2 ? parse_seconds(trim(fields[2])) : 0.0;
    if (!size || !fixed || !per_byte) return std::nullopt;
    table.rows_.push_back({*size, *fixed, *per_byte});
  }
  if (table.rows_.empty()) return std::nullopt;
  std::ranges::sort(table.rows_, {}, &Row::above_bytes);
  return table;
}

const SizeTable::Row* SizeTable::row_for(std::size_t bytes) const {
  const auto after = std::ranges::lower_bound(rows_, bytes, {}, &Row::above_bytes);
  return after == rows_.begin() ? nullptr : &*(after - 1);
}

double SizeTable::overhead_s(std::size_t bytes) const {
  const Row* row = row_for(bytes);
  if (row == nullptr) row = &rows_.front();
  return row->fixed + row->per_byte * static_cast<double>(bytes);
}

double SizeTable::factor(std::size_t bytes) const {
  const Row* row = row_for(bytes);
  return row == nullptr ? 1 : row->fixed;
}

SizeTable SizeTable::changed(Change change) const {
  SizeTable table = *this;
  for (Row& row : table.rows_)
    row = {row.above_bytes, change.applied_to(row.fixed),
           change.is_factor ? change.applied_to(row.per_byte) : 0};
  return table;
}

SizeTable SizeTable::with_added_latency(double times) const {
  SizeTable table = *this;
  for (Row& row : table.rows_) row.fixed = std::max(1e-3, (row.fixed + times) / (1 + times));
  return table;
}

std::string SizeTable::text() const {
  std::vector<std::string> rows;
  for (const Row& row : rows_)
    rows.push_back(fmt::format("{}:{:.9g}", row.above_bytes, row.fixed) +
                   (row.per_byte > 0 ? fmt::format(":{:.9g}", row.per_byte) : ""));
  return fmt::format("{}", fmt::join(rows, ";"));
}

double SizeTable::least_overhead_s() const {
  return std::ranges::min(rows_, {}, &Row::fixed).fixed;
}

double SizeTable::least_factor() const {
  return std::min(1.0, least_overhead_s());
}

}  // namespace parpath
