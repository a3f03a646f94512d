#pragma once

#include <memory>

#include "algorithms/job/job_folder.hpp"
#include "platforms/platform_file.hpp"
#include "scenarios/input/input.hpp"
#include "scenarios/query/findings.hpp"
#include "scenarios/query/job.hpp"
#include "scenarios/query/measurements.hpp"
#include "scenarios/scenario/scenario.hpp"
#include "scenarios/support/installation.hpp"
#include "scenarios/support/stopwatch.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

/// What the ranks left behind.
struct Ran {
  std::span<const RankReport> reports;  ///< none, if they did not finish
  const Measurements& measured;
  const JobFolder& folder;
  bool is_sound;  ///< the observer, if there was one, found no fault
};

/// What every command needs before it can prepare its own part.
struct Loaded {
  /// A bad platform is refused first, before any input is read. An input that is given must have
  /// been loaded for the same options and places.
  Loaded(const Scenario& wanted, const Installation& installation,
         std::shared_ptr<const Input> loaded_input = nullptr);

  Stopwatch stopwatch;
  Scenario scenario;  ///< with the places of its files
  std::shared_ptr<const PlatformFile> platform;
  std::shared_ptr<const Input> input;
  std::vector<ResolvedPlace> sources;
  std::vector<ResolvedPlace> targets;
};

/// A scenario that is ready for its ranks. Each command has its own kind.
class Prepared {
 public:
  virtual ~Prepared() = default;

  const Scenario& scenario() const { return loaded_.scenario; }
  const Outputs& outputs() const { return scenario().outputs; }
  RankGrid grid() const { return scenario().machine.grid; }
  const Tuning& tuning() const { return scenario().machine.tuning; }
  const PlatformFile& platform() const { return *loaded_.platform; }
  const Input& input() const { return *loaded_.input; }
  const std::shared_ptr<const Input>& shared_input() const { return loaded_.input; }
  const std::vector<ResolvedPlace>& sources() const { return loaded_.sources; }
  const std::vector<ResolvedPlace>& targets() const { return loaded_.targets; }
  double seconds_since_start() const { return loaded_.stopwatch.seconds(); }

  virtual Job job() const = 0;

  /// The baseline for speedup.
  virtual Job job_for_one_rank() const = 0;

  /// Also verifies, if that was asked for, and writes the output files of a run with no fault.
  virtual Findings conclude(const Ran& ran) const = 0;

  /// The options that it has set by itself, by name, for a replay file.
  virtual std::vector<std::pair<std::string, std::string>> choices() const = 0;

  /// What a message of work begins with, in a few words.
  virtual std::string work_in_words(const Event& /*event*/) const { return {}; }

 protected:
  explicit Prepared(Loaded loaded) : loaded_(std::move(loaded)) {}

  Problem::Heading heading(Rank rank_count) const {
    const MethodOptions& method = scenario().method;
    return {scenario().command(),  style_of(method), rank_count,
            extensions_of(method), tuning(),         scenario().machine.sizes};
  }

  Cut cut_for_wavefront() const {
    return tuning().first_wavefront ? Cut::as_in_papers : Cut::by_arcs;
  }

  /// The input on one rank.
  std::unique_ptr<Partition> whole_partition(Cut cut = Cut::as_in_papers) const {
    return input().share_out(Ownership::all_on_one(input().facts.sites), cut);
  }

 private:
  Loaded loaded_;
};

}  // namespace parpath
