#pragma once

#include <filesystem>
#include <optional>

#include "algorithms/job/files.hpp"
#include "algorithms/job/recording.hpp"
#include "algorithms/runtime/machine.hpp"

namespace parpath {

/// Stands between a rank and its machine, and keeps its RankRecording in a mapped file. The file is
/// whole after every step, so it survives a rank that hangs and is killed.
class Recorder final : public Machine {
 public:
  /// Makes the empty file that a rank records into.
  static void prepare(const std::filesystem::path& path);
  static RankRecording read(const std::filesystem::path& path);

  Recorder(Machine& machine, const WorkCounts& work, std::filesystem::path path);

  Rank rank() const override { return machine_.rank(); }
  Rank rank_count() const override { return machine_.rank_count(); }
  TimeSplit time_spent() override { return machine_.time_spent(); }

  void send(Rank to, Tag tag, Bytes bytes) override;
  std::optional<Message> poll() override;
  Message wait() override;

 private:
  void begin_call();
  void note_receipt(Rank from);

  Machine& machine_;
  const WorkCounts& work_;
  std::filesystem::path path_;
  MappedFile file_;
};

}  // namespace parpath
