// Loops of the kinds that graph programs spend their time in, for `parpath calibrate` to price a
// basic block by. It is built twice: as it is, to be timed, and as `parpath cc` would, to be
// counted. For each loop it prints a line of seconds, blocks and mispredictions.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <numeric>
#include <queue>
#include <utility>
#include <vector>

#include "sim/program/meter/linked/meter.hpp"

extern "C" [[gnu::weak]] parpath::Meter parpath_meter_1;

namespace {

constexpr int far = 1 << 29;

unsigned next_number() {
  static std::uint64_t state = 1;
  state = state * 6364136223846793005 + 1442695040888963407;
  return state >> 33;
}

std::vector<int> numbers(int count, int below) {
  std::vector<int> values(count);
  for (int& value : values) value = static_cast<int>(next_number() % below);
  return values;
}

struct RandomGraph {
  static constexpr int degree = 6;

  int size;
  std::vector<int> heads = numbers(size * degree, size);
  std::vector<int> weights = numbers(size * degree, 1000);
};

int search_by_heap(const RandomGraph& graph) {
  std::vector<int> costs(graph.size, far);
  std::priority_queue<std::pair<int, int>> heap;
  heap.emplace(costs[0] = 0, 0);
  while (!heap.empty()) {
    const auto [negated, node] = heap.top();
    heap.pop();
    if (-negated > costs[node]) continue;
    for (int arc = node * RandomGraph::degree; arc < (node + 1) * RandomGraph::degree; ++arc) {
      const int cost = graph.weights[arc] - negated;
      if (cost < costs[graph.heads[arc]])
        heap.emplace(-(costs[graph.heads[arc]] = cost), graph.heads[arc]);
    }
  }
  return costs.back();
}

int search_by_queue(const RandomGraph& graph) {
  std::vector<int> costs(graph.size, far);
  std::queue<int> queue({0});
  for (costs[0] = 0; !queue.empty(); queue.pop()) {
    const int node = queue.front();
    for (int arc = node * RandomGraph::degree; arc < (node + 1) * RandomGraph::degree; ++arc) {
      const int cost = costs[node] + graph.weights[arc];
      if (cost >= costs[graph.heads[arc]]) continue;
      costs[graph.heads[arc]] = cost;
      queue.push(graph.heads[arc]);
    }
  }
  return costs.back();
}

int sweep_all_arcs(const RandomGraph& graph) {
  std::vector<int> costs(graph.size, far);
  costs[0] = 0;
  for (int round = 0; round < 30; ++round) {
    for (int arc = 0; arc < graph.size * RandomGraph::degree; ++arc) {
      const int cost = costs[arc / RandomGraph::degree] + graph.weights[arc];
      if (cost < costs[graph.heads[arc]]) costs[graph.heads[arc]] = cost;
    }
  }
  return costs.back();
}

int close_matrix(std::vector<int> matrix, int size) {
  for (int via = 0; via < size; ++via) {
    for (int from = 0; from < size; ++from) {
      for (int to = 0; to < size; ++to) {
        const int cost = matrix[from * size + via] + matrix[via * size + to];
        if (cost < matrix[from * size + to]) matrix[from * size + to] = cost;
      }
    }
  }
  return matrix.back();
}

int select_in_turn(std::vector<int> values) {
  int sum = 0;
  for (std::size_t round = 0; round < values.size(); ++round) {
    std::size_t least = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i] >= 0 && (values[least] < 0 || values[i] < values[least])) least = i;
    }
    sum ^= std::exchange(values[least], -1);
  }
  return sum;
}

int sort_all(std::vector<int> values) {
  std::sort(values.begin(), values.end());
  return values.back();
}

template <class Loop>
void measure(const Loop& loop) {
  const auto counts = [] {
    return &parpath_meter_1 != nullptr ? parpath_meter_1 : parpath::Meter{};
  };
  const parpath::Meter before = counts();
  const auto start = std::chrono::steady_clock::now();
  [[maybe_unused]] const volatile int kept = loop();
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  std::printf("%.9f %lu %lu\n", taken.count(), counts().blocks - before.blocks,
              counts().mispredictions - before.mispredictions);
}

}  // namespace

int main() {
  const RandomGraph graph{60000};
  const volatile int side = 200;  // Not for the compiler to know.
  const auto matrix = numbers(side * side, 1000);
  const auto few = numbers(2000, far);
  const auto many = numbers(150000, far);
  measure([&] { return search_by_heap(graph); });
  measure([&] { return search_by_queue(graph); });
  measure([&] { return sweep_all_arcs(graph); });
  measure([&] { return close_matrix(matrix, side); });
  measure([&] { return select_in_turn(few); });
  measure([&] { return sort_all(many); });
}
