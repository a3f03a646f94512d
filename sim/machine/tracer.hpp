#pragma once

#include <array>
#include <map>
#include <optional>

#include "sim/machine/node/core_clock.hpp"
#include "sim/protocol/schedule.hpp"
#include "sim/protocol/trace.hpp"

namespace parpath {

/// Keeps the Trace of a run. Whenever one of its lists is full, it drops half and takes half as
/// much from then on.
class Tracer {
 public:
  explicit Tracer(Rank rank_count);

  void on_moment(Rank rank, const CoreClock& clock);
  void on_processed(Rank rank, GlobalNode node, Time now);
  void on_waiting(Rank rank, const CoreClock& clock);
  void on_sent(const Envelope& envelope, std::size_t bytes, const CoreClock& clock);
  void on_received(const Envelope& envelope, std::size_t bytes, const CoreClock& clock);
  void on_passive(Rank rank, const CoreClock& clock);
  void on_terminated(Rank rank, const CoreClock& clock);

  /// `quiet_since` is when all work was done.
  Trace conclude(Time quiet_since);

 private:
  static constexpr std::uint32_t no_link = ~std::uint32_t{0};

  struct Chain {
    CriticalPath path;
    std::uint32_t last_link = no_link;
  };

  struct Link {
    Flight flight;
    std::uint32_t before;
  };

  struct RankTrace {
    Moment latest;
    Time least_gap{};
    std::optional<Moment> waiting_since;
    Chain chain;  ///< as it was at `chained_at`
    Moment chained_at;
    Moment passive_since;
    std::optional<Moment> terminated_at;
  };

  struct FlightSample {
    void add(const Flight& flight);

    std::vector<Flight> kept;
    std::uint64_t seen = 0;
    std::uint64_t stride = 1;
  };

  static Chain chain_at(const RankTrace& rank, const Moment& now);
  void thin(Rank rank);

  Trace trace_;
  std::vector<RankTrace> ranks_;
  std::size_t most_moments_;
  std::array<FlightSample, 2> samples_;
  std::uint64_t visit_mask_ = 0;
  std::map<MessageName, Chain> chains_in_flight_;
  std::vector<Link> links_;
  bool has_lost_links_ = false;
};

}  // namespace parpath
