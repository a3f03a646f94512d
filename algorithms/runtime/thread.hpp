#pragma once

#include <atomic>

#include "algorithms/runtime/thread_machine.hpp"
#include "algorithms/runtime/tuning.hpp"
#include "algorithms/runtime/work.hpp"

namespace parpath {

using Lock = std::atomic<bool>;

/// A word with a cache line to itself.
template <class T>
struct alignas(cache_line_bytes) SharedWord : std::atomic<T> {
  using std::atomic<T>::atomic;
};

/// All that a shared-memory kernel may ask of a machine: the counterpart of a Runtime.
class Thread {
 public:
  Thread(ThreadMachine& machine, WorkCounts& work, const Tuning& tuning = default_tuning)
      : machine_(machine),
        work_(work),
        tuning_(tuning),
        witness_(machine.witness()),
        rank_(machine.rank()),
        rank_count_(machine.rank_count()),
        is_followed_(machine.follows_accesses() && rank_count_ > 1) {}

  Rank rank() const { return rank_; }
  Rank rank_count() const { return rank_count_; }
  const Tuning& tuning() const { return tuning_; }

  template <class T>
  T load_relaxed(const std::atomic<T>& word) {
    return announce(Access::load_relaxed, word).load(std::memory_order_relaxed);
  }

  template <class T>
  void store_relaxed(std::atomic<T>& word, std::type_identity_t<T> value) {
    announce(Access::store_relaxed, word).store(value, std::memory_order_relaxed);
  }

  template <class T>
  T read(const std::atomic<T>& word) {
    return announce(Access::read, word).load(std::memory_order_acquire);
  }

  template <class T>
  void write(std::atomic<T>& word, std::type_identity_t<T> value) {
    announce(Access::write, word).store(value, std::memory_order_release);
  }

  /// Gives the sum.
  template <class T>
  T add(std::atomic<T>& word, std::type_identity_t<T> amount) {
    return announce(Access::update, word).fetch_add(amount, std::memory_order_acq_rel) + amount;
  }

  template <class T>
  void wait_while(const std::atomic<T>& word, T value, Waiting waiting) {
    const auto has_changed = [&] { return read(word) != value; };
    if (!has_changed()) machine_.wait_until(&word, waiting, has_changed);
  }

  /// A spin lock. A lone thread takes none, so the baseline for speedup pays for no sharing.
  void with_lock(Lock& lock, const auto& action) {
    if (rank_count_ > 1) acquire(lock);
    action();
    if (rank_count_ > 1) write(lock, false);
  }

  void barrier() {
    if (rank_count_ == 1) return;
    ++counts_.barriers;
    machine_.barrier();
  }

  void charge(Work kind, std::uint64_t amount = 1) { work_[kind] += amount; }
  Witness& witness() { return witness_; }

  SharingCounts counts() const {
    return {counts_.locks, counts_.contended_locks, counts_.barriers, machine_.line_moves()};
  }

 private:
  template <class Word>
  Word& announce(Access access, Word& word) {
    if (is_followed_) machine_.before(access, &word);
    return word;
  }

  void acquire(Lock& lock) {
    const auto is_held = [&] {
      return announce(Access::update, lock).exchange(true, std::memory_order_acquire);
    };
    ++counts_.locks;
    if (!is_held()) return;
    ++counts_.contended_locks;
    do {
      wait_while(lock, true, Waiting::for_lock);
    } while (is_held());
  }

  ThreadMachine& machine_;
  WorkCounts& work_;
  const Tuning& tuning_;
  Witness& witness_;
  Rank rank_;
  Rank rank_count_;
  bool is_followed_;
  SharingCounts counts_;
};

}  // namespace parpath
