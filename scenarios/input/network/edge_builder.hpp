// From edges with attributes to arcs: which attribute is the cost, and which way each edge goes.
#pragma once

#include "scenarios/input/network/directions.hpp"
#include "scenarios/input/network/network.hpp"

namespace parpath {

/// The attributes that a file's edges have.
struct EdgeSchema {
  /// Empty if none has that name, whatever stands between its words.
  std::optional<std::size_t> column(std::string_view name) const;

  /// Sets `cost` to the column that --cost-column names, or else the first of `usual` that is
  /// there.
  void choose_cost(const NetworkOptions& options, std::initializer_list<std::string_view> usual);

  std::vector<std::string> names;  ///< in lower case
  std::optional<std::size_t> cost{};
  std::vector<std::size_t> ends{};  ///< if the edge's nodes are among the columns
  bool declares_ways = false;  ///< the format says which way an edge goes, and no attribute does
  std::string cost_otherwise = "1";  ///< what an edge costs with no column, in words
};

class EdgeBuilder {
 public:
  /// An edge, or one step of a line.
  struct Piece {
    std::uint32_t tail;
    std::uint32_t head;
    double share = 1;  ///< of the cost in the column
    double cost = 1;   ///< if there is no column
  };

  EdgeBuilder(EdgeSchema schema, const NetworkOptions& options, Network& network);

  /// `usual` is its way unless a column says otherwise.
  void add(Piece piece, EdgeFields& fields, Way usual);

  /// Fills in the network's arcs, and notes each choice that was made.
  void finish();

 private:
  struct Edge {
    Arc arc;
    double cost_back;
    Way way;
    std::uint32_t direction_word;
  };

  void find_way_back();
  double cost_in(std::size_t column, EdgeFields& fields);
  void look_for_rivals(const EdgeFields& fields);
  void note_rivals();
  std::vector<std::pair<NodeId, NodeId>> listed_each_way() const;
  void add_arcs();

  EdgeSchema schema_;
  const NetworkOptions& options_;
  Network& network_;
  std::optional<std::size_t> cost_back_;
  std::optional<std::pair<std::size_t, std::size_t>> gates_;  ///< pgRouting's cost and reverse_cost
  bool drops_negative_ = false;
  std::optional<DirectionColumn> direction_;
  std::vector<std::size_t> unseen_columns_;
  std::vector<std::string> rivals_;  ///< other columns that could be the cost
  std::vector<Edge> edges_;
  std::uint64_t dropped_ = 0;
};

}  // namespace parpath
