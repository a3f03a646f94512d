#pragma once

#include <memory>
#include <optional>

#include "algorithms/runtime/message.hpp"

namespace parpath {

/// One rank's connection to MPI. Its source file holds every MPI call of the project, and is
/// compiled twice: against Open MPI and against SimGrid's SMPI.
class MpiEndpoint {
 public:
  MpiEndpoint();
  MpiEndpoint(const MpiEndpoint&) = delete;
  MpiEndpoint& operator=(const MpiEndpoint&) = delete;
  ~MpiEndpoint();

  Rank rank() const { return rank_; }
  Rank rank_count() const { return rank_count_; }

  void send(Rank to, Tag tag, Bytes bytes);

  /// A poll that finds nothing leaves its receive posted, and the next call goes on with it.
  std::optional<Message> poll();
  Message wait(Rank from);

  static void barrier();

  /// All ranks call it, and get rank 0's number.
  static std::uint64_t agree_on(std::uint64_t number);

  /// Ends every rank, if MPI has been started. Under srun, the others would wait for ever.
  static void abort_job(int status);

  /// Makes MPI set up its buffers and first connections, which it does on first use. All ranks
  /// call it.
  void warm_up();

  /// Discards the messages still on their way, and leaves MPI. All ranks call it.
  void finish();

 private:
  struct Requests;

  std::unique_ptr<Requests> requests_;
  Rank rank_ = 0;
  Rank rank_count_ = 0;
};

}  // namespace parpath
