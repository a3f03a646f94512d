#include "native/receipt.hpp"

#include <cstring>
#include <random>

#include "algorithms/support/random.hpp"

namespace parpath {
namespace {

/// 0 if there is no such file.
std::uint64_t hash_of_file(const std::filesystem::path& path) {
  if (!exists(path)) return 0;
  const MappedFile file(path);
  std::uint64_t hash = file.bytes().size();
  for (std::size_t at = 0; at < file.bytes().size(); at += sizeof(hash)) {
    std::uint64_t word = 0;
    std::memcpy(&word, &file.bytes()[at], std::min(sizeof(word), file.bytes().size() - at));
    hash = scramble(hash ^ word);
  }
  return hash;
}

}  // namespace

// Only a stamped job can be run again, so only there is an output worth the time to read it.
Receipt Receipt::of(const JobFolder& folder, Rank rank, std::uint64_t run) {
  const std::uint64_t job = hash_of_file(folder.stamp());
  return {job, run, rank, job == 0 ? 0 : hash_of_file(folder.output_of(rank))};
}

std::uint64_t new_stamp() {
  std::random_device device;
  return std::uint64_t{device()} << 32 | device();
}

void stamp_job(const JobFolder& folder) {
  write_file(folder.stamp(), bytes_of(new_stamp()));
}

void hand_in(const JobFolder& folder, Rank rank, std::uint64_t run, const RankReport& report) {
  FileWriter file(folder.report_of(rank));
  Packer out([&](Bytes bytes) { file.write(bytes); });
  out.put(Receipt::of(folder, rank, run));
  out.put_any(report);
  file.commit();
}

std::vector<RankReport> read_reports(const JobFolder& folder, Rank rank_count) {
  const std::string root = folder.root();
  std::vector<RankReport> reports;
  std::optional<std::uint64_t> run;
  for (Rank rank = 0; rank < rank_count; ++rank) {
    if (!exists(folder.report_of(rank)))
      throw run_failed("rank {} has left no report in {}: it has not run, or has failed", rank,
                       root);
    const MappedFile file(folder.report_of(rank));
    Unpacker in(file.bytes());
    const Receipt kept =
        file.bytes().size() < sizeof(Receipt) ? Receipt{0, 0, -1, 0} : in.get<Receipt>();
    const Receipt due = Receipt::of(folder, rank, run.emplace(run.value_or(kept.run)));
    if (kept.job != due.job || kept.run != due.run || kept.rank != due.rank)
      throw run_failed(
          "the report of rank {} in {} is left from another run; start the ranks again", rank,
          root);
    if (kept != due)
      throw run_failed(
          "the output of rank {} in {} is missing, or is not what this run wrote; start the ranks "
          "again",
          rank, root);
    reports.push_back(in.get_any<RankReport>());
  }
  return reports;
}

}  // namespace parpath
