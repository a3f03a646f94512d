// From the start of a non-blocking operation until the program learns that it is complete, its
// buffers belong to MPI. The simulator copies data at once, so a program that forgets this would
// get the right answer here and a wrong one elsewhere. Hence a buffer's contents are compared.
#pragma once

#include <map>

#include "sim/program/mpi/types/typed_buffer.hpp"
#include "sim/protocol/program.hpp"

namespace parpath {

class Process;

enum class Use : std::uint8_t { read, filled, unwatched };

class BufferWatch {
 public:
  using Index = std::multimap<MPI_Aint, BufferWatch*>;

  /// The buffer of a blocking call cannot change, but it may overlap another.
  BufferWatch(Process& process, TypedBuffer buffer, Use use, bool is_blocking = false);
  BufferWatch(const BufferWatch&) = delete;
  BufferWatch& operator=(const BufferWatch&) = delete;
  ~BufferWatch() { stop(); }

  /// Reports a change that MPI did not make. Any rank may call it.
  void verify();

  /// MPI has written the first so many bytes.
  void on_filled(std::size_t bytes);

  void stop();

  /// For the running rank, which gives this memory back.
  static bool is_any_within(Bytes memory);
  static void on_freed(Bytes memory, const CallSite& call);

 private:
  Index& index(Use use) const;
  Misuse::Step beginning() const;
  void look_for_overlap(Use with);

  Process& process_;
  TypedBuffer buffer_;
  Use use_;
  CallSite call_;
  std::size_t compared_bytes_;
  std::uint64_t fingerprint_;
  std::optional<Index::iterator> place_;  ///< empty once it has stopped
};

using Watches = std::vector<std::shared_ptr<BufferWatch>>;

/// Starts to watch a buffer of the running rank's present call, and gives it back.
TypedBuffer watched(TypedBuffer buffer, Use use, Watches& watches);

/// The operation is complete, and the program has its buffers back.
void end_watches(Watches& watches);

}  // namespace parpath
