#include "scenarios/calibrate/block_prices.hpp"

#include <sstream>

#include "scenarios/launch/native_run.hpp"
#include "scenarios/support/subprocess.hpp"

namespace parpath {
namespace {

struct ProbedLoop {
  double seconds;
  double blocks;
  double mispredictions;
};

std::vector<ProbedLoop> run_block_probe(const std::filesystem::path& program) {
  const ProcessResult result = run_process({program});
  require_success(result);
  std::istringstream lines(result.out);
  std::vector<ProbedLoop> loops;
  for (ProbedLoop loop{}; lines >> loop.seconds >> loop.blocks >> loop.mispredictions;)
    loops.push_back(loop);
  return loops;
}

}  // namespace

BlockPrices BlockPrices::measure(const Installation& installation, int rounds) {
  const auto counted_loops = run_block_probe(installation.block_probe("counted"));
  std::vector<double> mean_s(counted_loops.size());
  for (int round = 0; round < rounds; ++round) {
    const auto timed = run_block_probe(installation.block_probe("timed"));
    for (std::size_t i = 0; i < mean_s.size(); ++i) mean_s[i] += timed.at(i).seconds / rounds;
  }
  // The normal equations of block_s * b + misprediction_s * m = 1, with b and m for each second.
  double bb = 0;
  double bm = 0;
  double mm = 0;
  double b_sum = 0;
  double m_sum = 0;
  for (std::size_t i = 0; i < mean_s.size(); ++i) {
    const double b = counted_loops[i].blocks / mean_s[i];
    const double m = counted_loops[i].mispredictions / mean_s[i];
    bb += b * b;
    bm += b * m;
    mm += m * m;
    b_sum += b;
    m_sum += m;
  }
  const double determinant = bb * mm - bm * bm;
  const BlockPrices both{(b_sum * mm - m_sum * bm) / determinant,
                         (m_sum * bb - b_sum * bm) / determinant};
  return both.block_s > 0 && both.misprediction_s >= 0 ? both : BlockPrices{b_sum / bb, 0};
}

}  // namespace parpath
