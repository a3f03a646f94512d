#include "native/message_probe.hpp"

#include <chrono>

#include "native/median.hpp"

namespace parpath {
namespace {

double seconds_for(const auto& action) {
  const auto start = std::chrono::steady_clock::now();
  action();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void spin_for(double seconds) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  while (std::chrono::steady_clock::now() < end) {
  }
}

}  // namespace

MessageTimes probe_messages(Machine& machine) {
  constexpr int repeats = 500;
  // Full messages are the pieces of something longer: they come in trains, and not from the cache.
  constexpr int longest_train = 32;
  std::vector<std::byte> payloads(longest_train * max_message_bytes);
  const double clock_s = median_of(repeats, [] { return seconds_for([] {}); });
  MessageTimes times;
  for (std::size_t i = 0; i < MessageTimes::sizes.size(); ++i) {
    const std::size_t size = MessageTimes::sizes[i];
    const int train = size == max_message_bytes ? longest_train : 1;
    const auto send = [&] {
      for (int car = 0; car < train; ++car)
        machine.send(1 - machine.rank(), Tag::updates, Bytes(payloads).subspan(car * size, size));
    };
    const auto receive = [&] {
      for (int car = 0; car < train;) car += machine.poll() ? 1 : 0;
    };
    const int trips = repeats / (train > 1 ? 10 : 1);
    if (machine.rank() == 1) {
      for (int echo = 0; echo < 2 * trips; ++echo) {
        receive();
        send();
      }
      continue;
    }
    const double round_trip = median_of(trips, [&] {
      return seconds_for([&] {
        send();
        receive();
      });
    });
    std::vector<double> sends;
    const double receiving = median_of(trips, [&] {
      machine.poll();  // A search has always looked before, which leaves a receive posted.
      sends.push_back(seconds_for(send) - clock_s);
      spin_for(2 * round_trip);
      return seconds_for(receive) - clock_s;
    });
    times.send[i] = median(sends) / train;
    times.receive[i] = receiving / train;
    times.one_way[i] = (round_trip - clock_s) / 2 / train;
  }
  // Open MPI looks at its sockets only on some calls, so polls are timed by the hundred.
  times.empty_poll = median_of(repeats, [&] {
    return seconds_for([&] {
             for (int poll = 0; poll < 100; ++poll) machine.poll();
           }) /
           100;
  });
  return times;
}

}  // namespace parpath
