#include "native/sharing_probe.hpp"

#include <atomic>
#include <thread>

#include "native/launcher.hpp"
#include "native/median.hpp"
#include "native/native_thread.hpp"

namespace parpath {
namespace {

double seconds_each(const auto& action) {
  constexpr int calls = 1000;
  return median_of(51, [&] {
    const auto start = std::chrono::steady_clock::now();
    for (int call = 0; call < calls; ++call) action();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / calls;
  });
}

}  // namespace

std::optional<SharingTimes> probe_sharing() {
  if (native_core_count() < 2) return std::nullopt;
  MeetingPoint meeting;
  meeting.thread_count = 2;
  alignas(64) std::atomic<Rank> turn = 0;
  const auto take_part = [&](Rank rank) {
    NativeThread thread(rank, meeting);
    alignas(64) std::atomic<bool> lock = false;
    SharingTimes times{};
    times.lock = seconds_each([&] {
      lock.exchange(true);
      lock.store(false, std::memory_order_release);
    });
    times.barrier = seconds_each([&] { thread.barrier(); });
    // There and back is four moves: at each end a write takes the line, and a read shares it.
    times.line_move = seconds_each([&] {
                        for (unsigned looks = 0; turn != rank; ++looks) {
                          if (looks > 4096) std::this_thread::yield();
                        }
                        turn = 1 - rank;
                      }) /
                      4;
    return times;
  };
  const std::jthread other(take_part, 1);
  return take_part(0);
}

}  // namespace parpath
