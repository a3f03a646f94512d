#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "algorithms/partition/part.hpp"
#include "algorithms/single_source/search.hpp"
#include "algorithms/support/files.hpp"

namespace parpath {

/// What the ranks are to do with their parts.
struct Task {
  Query query;
  SearchSettings settings;
  bool report_labels = false;  ///< of every node, once the timed search is over

  static auto fields(auto& self) { return std::tie(self.query, self.settings, self.report_labels); }
};

/// A prepared problem: the task and every rank's part, in one flat file. A rank maps it, and so
/// reads only its own part, and starts without any of the libraries that read the input.
class Problem {
 public:
  static void write(const std::filesystem::path& path, const Task& task, Rank rank_count,
                    const std::function<void(Rank, Packer&)>& pack_part);

  explicit Problem(const std::filesystem::path& path);

  const Task& task() const { return task_; }
  Rank rank_count() const { return static_cast<Rank>(part_starts_.size() - 1); }
  Part part(Rank rank) const;

 private:
  MappedFile file_;
  Task task_;
  std::span<const std::uint64_t> part_starts_;
};

}  // namespace parpath
