// All of parpath's public C++ interface, installed as <parpath/extension.hpp>: what a kernel or a
// termination detector of your own is written against. docs/extending.md explains it.
//
// Each rank has an object of its own. Simulated ranks share one process, so keep no state outside
// that object, and read no clock.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <stdexcept>
#include <type_traits>

// Compiled extensions rely on the order of the virtual functions. Only Search and Messenger may
// gain any, at their ends; all else needs entry points of a new version, beside the old.
namespace parpath::extension {

/// As one rank numbers its nodes, densely from 0. It means nothing to another rank.
using Node = std::uint32_t;

/// Its bytes last until the function that was given it returns.
struct Message {
  template <class Value>
  Value read() const {
    static_assert(std::is_trivially_copyable_v<Value>);
    if (bytes.size() < sizeof(Value)) throw std::length_error("a message is read beyond its end");
    Value value;
    std::memcpy(&value, bytes.data(), sizeof(Value));
    return value;
  }

  int from;
  std::span<const std::byte> bytes;
};

/// One rank among the others.
class Ranks {
 public:
  virtual int rank() const = 0;
  virtual int rank_count() const = 0;

  /// At most 16 KiB, to another rank. It never blocks, and one sender's messages come in order.
  virtual void send_bytes(int to, std::span<const std::byte> bytes) = 0;

  template <class Value>
  void send(int to, const Value& value) {
    static_assert(std::is_trivially_copyable_v<Value>);
    send_bytes(to, std::as_bytes(std::span(&value, 1)));
  }

 protected:
  ~Ranks() = default;
};

/// A kernel's view of its rank's part of the graph, with the costs found so far.
class Search : public Ranks {
 public:
  virtual Node node_count() const = 0;
  virtual double cost(Node node) const = 0;

  /// The ranks that share nodes with this one.
  virtual std::span<const int> neighbours() const = 0;

  /// What the user gave as --batch and --poll-every, or 1. Their meaning is up to the kernel.
  virtual std::uint32_t batch() const = 0;
  virtual std::uint32_t poll_every() const = 0;

  /// Tries the node's arcs. It does nothing if the node's cost has not fallen since it was last
  /// processed, or is too high to matter to the targets.
  virtual void process(Node node) = 0;

  /// Sends the neighbours the costs that have fallen on the border.
  virtual void flush() = 0;

  /// Reads the messages that have come.
  virtual void poll() = 0;

  /// Waits for a message, with work still to do. False once the search is over.
  virtual bool wait() = 0;

  /// Flushes, tells the detector that the rank has no work, and waits for a message. False once the
  /// search is over.
  virtual bool idle() = 0;

  /// Counts the kernel's own comparisons and moves, each at the platform's price of a queue step.
  /// All else above is counted already.
  virtual void charge(std::uint64_t steps) = 0;

 protected:
  ~Search() = default;
};

/// Decides in what order a rank processes its nodes, and when it talks. It is constructed from a
/// `Search&`.
class Kernel {
 public:
  virtual ~Kernel() = default;

  /// The node must be processed, perhaps again. This is called for the sources before `run`, and
  /// then from within `process`, `poll`, `wait` and `idle`.
  virtual void on_lowered(Node node, double cost) = 0;

  /// From another rank's kernel, within `poll`, `wait` or `idle`.
  virtual void on_message(const Message& /*message*/) {}

  /// Returns when `idle` or `wait` has given false.
  virtual void run() = 0;
};

/// A detector's view of its rank.
class Messenger : public Ranks {
 public:
  /// Ends the search on all ranks. Only rank 0 may call it.
  virtual void declare_termination() = 0;

 protected:
  ~Messenger() = default;
};

/// Finds out when every rank is passive and no work is on its way. Every rank begins active. It is
/// constructed from a `Messenger&`.
class Detector {
 public:
  virtual ~Detector() = default;

  virtual void on_work_sent(int to) = 0;

  /// The rank is active again.
  virtual void on_work_received(int from) = 0;

  /// The rank has nothing to do or to send. This is called before each of its waits, so also after
  /// each message of the detector's that finds it passive.
  virtual void on_passive() = 0;

  /// From another rank's detector.
  virtual void on_message(const Message& message) = 0;
};

}  // namespace parpath::extension

// NOLINTBEGIN(bugprone-macro-parentheses): they define functions.

/// After the class, outside any namespace. A file may have one of each.
#define PARPATH_KERNEL(Class)                                                              \
  extern "C" [[gnu::visibility("default")]] parpath::extension::Kernel* parpath_kernel_v1( \
      parpath::extension::Search& search) {                                                \
    return new Class(search);                                                              \
  }

#define PARPATH_DETECTOR(Class)                                                                \
  extern "C" [[gnu::visibility("default")]] parpath::extension::Detector* parpath_detector_v1( \
      parpath::extension::Messenger& messenger) {                                              \
    return new Class(messenger);                                                               \
  }

// NOLINTEND(bugprone-macro-parentheses)
