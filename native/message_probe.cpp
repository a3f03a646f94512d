#include "native/message_probe.hpp"

#include <chrono>

#include "algorithms/support/median.hpp"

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
  const std::vector<std::byte> payload(max_message_bytes);
  const double clock_s = median_of(repeats, [] { return seconds_for([] {}); });
  MessageTimes times;
  for (std::size_t i = 0; i < MessageTimes::sizes.size(); ++i) {
    const auto send = [&] {
      machine.send(1 - machine.rank(), Tag::updates, Bytes(payload).first(MessageTimes::sizes[i]));
    };
    const auto receive = [&] {
      while (!machine.poll()) {
      }
    };
    if (machine.rank() == 1) {
      for (int echo = 0; echo < 2 * repeats; ++echo) {
        receive();
        send();
      }
      continue;
    }
    const double round_trip = median_of(repeats, [&] {
      return seconds_for([&] {
        send();
        receive();
      });
    });
    std::vector<double> sends;
    times.receive[i] = median_of(repeats, [&] {
      machine.poll();  // A search has always looked before, which leaves a receive posted.
      sends.push_back(seconds_for(send) - clock_s);
      spin_for(2 * round_trip);
      return seconds_for(receive) - clock_s;
    });
    times.send[i] = median(sends);
    times.one_way[i] = (round_trip - clock_s) / 2;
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
