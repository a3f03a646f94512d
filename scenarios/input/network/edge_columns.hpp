#pragma once

#include "scenarios/input/text/table_reader.hpp"
#include "scenarios/scenario/input.hpp"

namespace parpath {

/// Which columns of an edge list hold what. Where that is not plain, the user is asked.
struct EdgeColumns {
  /// KONECT's columns are the ends, a weight and a time.
  EdgeColumns(const NetworkOptions& options, bool is_of_konect);

  std::vector<TableReader::Names> header_clues() const;
  void find_in(const TableReader& table, std::vector<std::string>& notes);

  std::size_t tail = 0;
  std::size_t head = 1;
  std::optional<std::size_t> weight;
  bool has_usual_ends = false;  ///< their names are those of an edge's ends

 private:
  void find_chosen(const TableReader& table);
  void find_usual(const TableReader& table, std::vector<std::string>& notes);

  void find_weight(const TableReader& table);

  const NetworkOptions& options_;
  bool is_of_konect_;
  TableReader::Names chosen_;
};

}  // namespace parpath
