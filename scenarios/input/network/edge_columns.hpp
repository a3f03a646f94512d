#pragma once

#include "scenarios/input/text/table_reader.hpp"

namespace parpath {

/// Which columns of an edge list hold what. Where that is not plain, the user is asked.
struct EdgeColumns {
  /// `option` is the value of --columns, or empty.
  explicit EdgeColumns(const std::string& option);

  std::vector<TableReader::Names> header_clues() const;
  void find_in(const TableReader& table, std::vector<std::string>& notes);

  std::size_t tail = 0;
  std::size_t head = 1;
  std::optional<std::size_t> weight;

 private:
  void find_chosen(const TableReader& table);
  void find_usual(const TableReader& table, std::vector<std::string>& notes);

  TableReader::Names chosen_;
};

}  // namespace parpath
