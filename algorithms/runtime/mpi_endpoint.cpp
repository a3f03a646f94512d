#include "algorithms/runtime/mpi_endpoint.hpp"

#include <mpi.h>

#include <array>
#include <cstdint>
#include <list>
#include <vector>

// No call's status is checked: MPI's default handler ends the whole job on any error.

namespace parpath {

struct MpiEndpoint::Requests {
  struct Send {
    std::vector<std::byte> bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  std::list<Send> unfinished_sends;
  std::list<Send> spare_sends;
  std::int64_t sent_minus_received = 0;

  MPI_Request receive = MPI_REQUEST_NULL;
  std::array<std::byte, max_message_bytes> received_bytes;

  // The oldest comes first. A send that lags keeps its buffer, but goes to the back of the line so
  // that it holds up no other's.
  void reclaim_sends() {
    while (!unfinished_sends.empty()) {
      int finished = 0;
      MPI_Test(&unfinished_sends.front().request, &finished, MPI_STATUS_IGNORE);
      auto& destination = finished != 0 ? spare_sends : unfinished_sends;
      destination.splice(destination.end(), unfinished_sends, unfinished_sends.begin());
      if (finished == 0) return;
    }
  }

  Message take_received(MPI_Status& status) {
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    --sent_minus_received;
    return {status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), Bytes(received_bytes).first(size)};
  }
};

// The receive buffer is left unwritten, so that thousands of simulated ranks do not each touch it.
MpiEndpoint::MpiEndpoint() : requests_(std::make_unique_for_overwrite<Requests>()) {
  MPI_Init(nullptr, nullptr);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &rank_count_);
}

MpiEndpoint::~MpiEndpoint() = default;

void MpiEndpoint::send(Rank to, Tag tag, Bytes bytes) {
  auto& unfinished = requests_->unfinished_sends;
  auto& spare = requests_->spare_sends;
  if (spare.empty()) requests_->reclaim_sends();
  if (spare.empty()) spare.emplace_back();
  unfinished.splice(unfinished.end(), spare, spare.begin());

  Requests::Send& send = unfinished.back();
  send.bytes.assign(bytes.begin(), bytes.end());
  MPI_Isend(send.bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, to, static_cast<int>(tag),
            MPI_COMM_WORLD, &send.request);
  ++requests_->sent_minus_received;
}

std::optional<Message> MpiEndpoint::poll() {
  if (requests_->receive == MPI_REQUEST_NULL) {
    MPI_Irecv(requests_->received_bytes.data(), max_message_bytes, MPI_BYTE, MPI_ANY_SOURCE,
              MPI_ANY_TAG, MPI_COMM_WORLD, &requests_->receive);
  }
  int arrived = 0;
  MPI_Status status;
  MPI_Test(&requests_->receive, &arrived, &status);
  if (arrived == 0) return std::nullopt;
  return requests_->take_received(status);
}

Message MpiEndpoint::wait(Rank from) {
  MPI_Status status;
  if (requests_->receive == MPI_REQUEST_NULL) {
    MPI_Recv(requests_->received_bytes.data(), max_message_bytes, MPI_BYTE,
             from == any_rank ? MPI_ANY_SOURCE : from, MPI_ANY_TAG, MPI_COMM_WORLD, &status);
  } else {
    ensure(from == any_rank, "a rank that polls does not choose its senders");
    MPI_Wait(&requests_->receive, &status);
  }
  return requests_->take_received(status);
}

void MpiEndpoint::barrier() {
  MPI_Barrier(MPI_COMM_WORLD);
}

std::uint64_t MpiEndpoint::agree_on(std::uint64_t number) {
  MPI_Bcast(&number, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
  return number;
}

void MpiEndpoint::abort_job(int status) {
  int has_started = 0;
  int has_ended = 0;
  MPI_Initialized(&has_started);
  MPI_Finalized(&has_ended);
  if (has_started != 0 && has_ended == 0) MPI_Abort(MPI_COMM_WORLD, status);
}

void MpiEndpoint::warm_up() {
  constexpr int burst = 64;
  const std::vector<std::byte> full(max_message_bytes);
  if (rank_count_ == 1) return;
  for (const std::size_t size : {max_message_bytes, std::size_t{2048}, std::size_t{64}}) {
    for (int i = 0; i < burst; ++i)
      send((rank_ + 1) % rank_count_, Tag::input, Bytes(full).first(size));
    for (int i = 0; i < burst; ++i) wait(any_rank);
  }
}

void MpiEndpoint::finish() {
  for (std::int64_t on_their_way = 1; on_their_way != 0;) {
    while (poll()) {
    }
    MPI_Allreduce(&requests_->sent_minus_received, &on_their_way, 1, MPI_INT64_T, MPI_SUM,
                  MPI_COMM_WORLD);
  }
  MPI_Cancel(&requests_->receive);
  MPI_Wait(&requests_->receive, MPI_STATUS_IGNORE);
  for (auto& send : requests_->unfinished_sends) MPI_Wait(&send.request, MPI_STATUS_IGNORE);
  MPI_Finalize();
}

}  // namespace parpath
