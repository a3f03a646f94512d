#include "sim/machine/tracer.hpp"

#include <algorithm>

namespace parpath {
namespace {

constexpr std::size_t most_moments_in_all = 60000;
constexpr std::size_t most_flights_a_sample = 8000;
constexpr std::size_t most_visits = 40000;
constexpr std::size_t most_links = 4'000'000;
constexpr Rank most_groups = 64;

Moment moment_of(const CoreClock& clock) {
  return {clock.now(), clock.compute(), clock.communication()};
}

}  // namespace

Tracer::Tracer(Rank rank_count)
    : ranks_(rank_count),
      most_moments_(std::max<std::size_t>(16, most_moments_in_all / rank_count)) {
  trace_.moments.resize(rank_count, {Moment()});
  trace_.ranks_a_group = (rank_count - 1) / most_groups + 1;
  const Rank groups = (rank_count - 1) / trace_.ranks_a_group + 1;
  trace_.traffic.resize(groups, std::vector<Traffic>(groups));
}

void Tracer::on_moment(Rank rank, const CoreClock& clock) {
  const Moment now = ranks_[rank].latest = moment_of(clock);
  std::vector<Moment>& moments = trace_.moments[rank];
  if (now.at - moments.back().at <= ranks_[rank].least_gap) return;
  moments.push_back(now);
  while (moments.size() > most_moments_) thin(rank);
}

void Tracer::thin(Rank rank) {
  std::vector<Moment>& moments = trace_.moments[rank];
  Time& gap = ranks_[rank].least_gap;
  gap = std::max(2 * gap, moments.back().at / static_cast<Time::rep>(4 * most_moments_) + Time(1));
  std::vector<Moment> kept{moments.front()};
  for (const Moment& moment : moments) {
    if (moment.at - kept.back().at > gap) kept.push_back(moment);
  }
  moments = std::move(kept);
  trace_.is_thinned = true;
}

void Tracer::on_processed(Rank rank, GlobalNode node, Time now) {
  const auto is_left_out = [&](const Visit& visit) {
    return (scramble(index_of(visit.node)) & visit_mask_) != 0;
  };
  if (is_left_out({node, rank, now})) return;
  trace_.visits.push_back({node, rank, now});
  if (trace_.visits.size() > most_visits) {
    visit_mask_ = 2 * visit_mask_ + 1;
    std::erase_if(trace_.visits, is_left_out);
  }
}

void Tracer::on_waiting(Rank rank, const CoreClock& clock) {
  ranks_[rank].waiting_since = moment_of(clock);
}

void Tracer::on_sent(const Envelope& envelope, std::size_t bytes, const CoreClock& clock) {
  const MessageName& name = envelope.name;
  on_moment(name.from, clock);
  chains_in_flight_[name] = chain_at(ranks_[name.from], moment_of(clock));
  Traffic& traffic =
      trace_.traffic[name.from / trace_.ranks_a_group][name.to / trace_.ranks_a_group];
  ++traffic.messages;
  traffic.bytes += bytes;
}

// A rank that had to wait for the message is from here on as late as its sender made it.
void Tracer::on_received(const Envelope& envelope, std::size_t bytes, const CoreClock& clock) {
  const MessageName& name = envelope.name;
  on_moment(name.to, clock);
  RankTrace& rank = ranks_[name.to];
  const Moment now = rank.latest;
  const Flight flight{name.from,     name.to, name.tag, static_cast<std::uint32_t>(bytes),
                      envelope.sent, now.at};
  samples_[work_tags.contains(name.tag) ? 0 : 1].add(flight);

  Chain chain = chains_in_flight_.extract(name).mapped();
  const auto since = std::exchange(rank.waiting_since, std::nullopt);
  if (!since || now.idle() == since->idle()) return;
  const Time receiving = now.communication - since->communication;
  chain.path.communication += receiving;
  chain.path.network += now.at - receiving - envelope.sent;
  ++chain.path.message_count;
  has_lost_links_ = links_.size() == most_links;
  if (!has_lost_links_) links_.push_back({flight, std::exchange(chain.last_link, links_.size())});
  rank.chain = chain;
  rank.chained_at = now;
}

void Tracer::on_passive(Rank rank, const CoreClock& clock) {
  on_moment(rank, clock);
  ranks_[rank].passive_since = moment_of(clock);
}

void Tracer::on_terminated(Rank rank, const CoreClock& clock) {
  ranks_[rank].terminated_at = moment_of(clock);
}

void Tracer::FlightSample::add(const Flight& flight) {
  if (seen++ % stride != 0) return;
  kept.push_back(flight);
  if (kept.size() <= most_flights_a_sample) return;
  std::erase_if(kept, [odd = true](const Flight&) mutable { return odd = !odd; });
  stride *= 2;
}

Tracer::Chain Tracer::chain_at(const RankTrace& rank, const Moment& now) {
  Chain chain = rank.chain;
  chain.path.compute += now.compute - rank.chained_at.compute;
  chain.path.communication += now.communication - rank.chained_at.communication;
  return chain;
}

Trace Tracer::conclude(Time quiet_since) {
  for (Rank rank = 0; rank < std::ssize(ranks_); ++rank) {
    const RankTrace& own = ranks_[rank];
    if (own.latest.at > trace_.moments[rank].back().at) trace_.moments[rank].push_back(own.latest);
    if (!own.terminated_at) continue;
    const Time window = std::max(Time{}, own.terminated_at->at - quiet_since);
    const Time idle = std::min(window, own.terminated_at->idle() - own.passive_since.idle());
    trace_.in_termination.idle_s += in_seconds(idle);
    trace_.in_termination.communication_s += in_seconds(std::min(
        window - idle, own.terminated_at->communication - own.passive_since.communication));
  }
  for (const FlightSample& sample : samples_) {
    trace_.flights.insert(trace_.flights.end(), sample.kept.begin(), sample.kept.end());
    trace_.flight_count += sample.seen;
  }
  const RankTrace& last =
      *std::ranges::max_element(ranks_, {}, [](const RankTrace& rank) { return rank.latest.at; });
  const Chain chain = chain_at(last, last.latest);
  trace_.critical_path = chain.path;
  for (std::uint32_t at = has_lost_links_ ? no_link : chain.last_link; at != no_link;
       at = links_[at].before)
    trace_.critical_flights.push_back(links_[at].flight);
  std::ranges::reverse(trace_.critical_flights);
  return std::move(trace_);
}

}  // namespace parpath
