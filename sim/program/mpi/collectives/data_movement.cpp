// The collectives that only move data.
#include <bit>

#include "sim/program/mpi/collectives/collectives.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath::collective {

/// The rank so many places on, round the ring.
inline int ahead(const Communicator& comm, int from, int places) {
  return ((from + places) % comm.size + comm.size) % comm.size;
}

/// A rank's place in a binomial tree. Its subtree is the `span` ranks from it on, and its children
/// are those that are a smaller power of two ahead.
struct TreePlace {
  TreePlace(const Communicator& comm, int root)
      : place(ahead(comm, comm.rank, -comm.checked(root))),
        parent(ahead(comm, comm.rank, -(place & -place))),
        span(place == 0 ? comm.size : std::min(place & -place, comm.size - place)) {}

  int farthest_child() const {
    return static_cast<int>(std::bit_floor(static_cast<unsigned>(span - 1)));
  }

  int place;
  int parent;
  int span;
};

namespace {

void append(Buffer& buffer, Bytes more) {
  buffer.insert(buffer.end(), more.begin(), more.end());
}

/// Takes the front of `bytes`.
void unpack_next(Bytes& bytes, const TypedBuffer& into) {
  const std::size_t size = std::min(bytes.size(), into.bytes());
  into.unpack(bytes.first(size));
  bytes = bytes.subspan(size);
}

void require_all_used(Bytes rest) {
  if (!rest.empty()) fail(MPI_ERR_TRUNCATE, "the ranks send more than is received");
}

Pending all_of(std::vector<Pending> steps) {
  for (const Pending& step : steps) co_await step;
  co_return Buffer();
}

Pending receive_into(const Communicator& comm, int from, const TypedBuffer& into) {
  return Process::running->messenger.receive(comm, from, 0, into);
}

/// Bruck's method: in round k each block whose distance has bit k moves on by 2^k ranks.
Pending all_to_all_in_log_rounds(Communicator comm, std::vector<Buffer> blocks,
                                 TypedBuffers incoming) {
  const std::size_t size = blocks[0].size();
  const auto pay_for_blocks = [size](std::size_t count) {
    Process::running->pay_for_copy(count * size, count);
  };
  std::ranges::rotate(blocks, blocks.begin() + comm.rank);
  pay_for_blocks(comm.size);
  for (int step = 1; step < comm.size; step *= 2) {
    Buffer moving;
    for (int distance = step; distance < comm.size; ++distance) {
      if ((distance & step) != 0) append(moving, blocks[distance]);
    }
    const std::size_t sent = moving.size();
    pay_for_blocks(comm.size / 2);
    const Buffer moved = co_await exchange(comm, ahead(comm, comm.rank, step), std::move(moving),
                                           ahead(comm, comm.rank, -step));
    if (moved.size() != sent)
      fail(MPI_ERR_TRUNCATE, "the ranks give different counts or datatypes");
    pay_for_blocks(comm.size / 2);
    auto next = moved.begin();
    for (int distance = step; distance < comm.size; ++distance) {
      if ((distance & step) == 0) continue;
      blocks[distance].assign(next, next + size);
      next += size;
    }
  }
  pay_for_blocks(comm.size);
  for (int distance = 0; distance < comm.size; ++distance)
    incoming[ahead(comm, comm.rank, -distance)].unpack(blocks[distance]);
  co_return Buffer();
}

/// A few at a time, so that no rank is flooded. `blocks` are empty unless they were packed before.
Pending all_to_all_directly(Communicator comm, TypedBuffers outgoing, std::vector<Buffer> blocks,
                            TypedBuffers incoming) {
  const auto at_a_time = static_cast<int>(tuning().alltoall_window);
  const auto block_for = [&](int to) {
    return blocks.empty() ? outgoing[to].pack() : std::move(blocks[to]);
  };
  incoming[comm.rank].unpack(block_for(comm.rank));
  for (int first = 1; first < comm.size; first += at_a_time) {
    std::vector<Pending> steps;
    for (int distance = first; distance < std::min(comm.size, first + at_a_time); ++distance) {
      const int to = ahead(comm, comm.rank, distance);
      const int from = ahead(comm, comm.rank, -distance);
      if (outgoing[to].bytes() > 0)
        steps.push_back(send(comm, to, block_for(to), outgoing[to].type()));
      if (incoming[from].bytes() > 0) steps.push_back(receive_into(comm, from, incoming[from]));
    }
    co_await all_of(std::move(steps));
  }
  co_return Buffer();
}

Pending pass_down(const Communicator& comm, const TreePlace& tree, const Buffer& bytes) {
  std::vector<Pending> sends;
  for (int step = tree.farthest_child(); step > 0; step /= 2)
    sends.push_back(send(comm, ahead(comm, comm.rank, step), bytes));
  return all_of(std::move(sends));
}

Pending after_both(Pending sent, Pending received) {
  co_await sent;
  co_return co_await received;
}

}  // namespace

const Tuning& tuning() {
  return Process::running->execution.job.tuning;
}

Pending send(const Communicator& comm, int to, Buffer bytes, TypePointer type) {
  return Process::running->messenger.send(comm, to, 0, std::move(bytes), SendMode::standard,
                                          std::move(type));
}

Pending receive(const Communicator& comm, int from) {
  return Process::running->messenger.receive(comm, from, 0);
}

Pending exchange(const Communicator& comm, int to, Buffer bytes, int from) {
  const Pending sent = send(comm, to, std::move(bytes));
  return after_both(sent, receive(comm, from));
}

Pending barrier(Communicator comm) {
  for (int step = 1; step < comm.size; step *= 2)
    co_await exchange(comm, ahead(comm, comm.rank, step), Buffer(), ahead(comm, comm.rank, -step));
  co_return Buffer();
}

Pending broadcast(Communicator comm, TypedBuffer data, int root) {
  const TreePlace tree(comm, root);
  Buffer bytes;
  if (tree.place == 0) {
    bytes = data.pack();
  } else {
    bytes = co_await receive(comm, tree.parent);
    data.unpack(bytes);
  }
  co_return co_await pass_down(comm, tree, bytes);
}

Pending broadcast_bytes(Communicator comm, Buffer bytes, int root) {
  const TreePlace tree(comm, root);
  if (tree.place != 0) bytes = co_await receive(comm, tree.parent);
  co_await pass_down(comm, tree, bytes);
  co_return std::move(bytes);
}

Pending gather(Communicator comm, TypedBuffer own, TypedBuffers all, int root, bool is_even) {
  const TreePlace tree(comm, root);
  Buffer bytes = own.is_in_place() && tree.place == 0 ? all[root].pack() : own.pack();
  if (!is_even && tree.place != 0)
    co_return co_await send(comm, root, std::move(bytes), own.type());
  if (!is_even) {
    all[root].unpack(bytes);
    for (int from = 0; from < comm.size; ++from) {
      if (from != root) co_await receive_into(comm, from, all[from]);
    }
    co_return Buffer();
  }
  for (int step = 1; step < tree.span; step *= 2) {
    const Buffer more = co_await receive(comm, ahead(comm, comm.rank, step));
    append(bytes, more);
  }
  if (tree.place != 0) co_return co_await send(comm, tree.parent, std::move(bytes));
  Bytes rest = bytes;
  for (int place = 0; place < comm.size; ++place) unpack_next(rest, all[ahead(comm, root, place)]);
  require_all_used(rest);
  co_return Buffer();
}

Pending scatter(Communicator comm, TypedBuffers all, TypedBuffer own, int root, bool is_even) {
  const TreePlace tree(comm, root);
  if (!is_even && tree.place != 0) co_return co_await receive_into(comm, root, own);
  std::vector<Pending> sends;
  Buffer bytes;
  if (!is_even) {
    bytes = all[root].pack();
    for (int to = 0; to < comm.size; ++to) {
      if (to != root) sends.push_back(send(comm, to, all[to].pack(), all[to].type()));
    }
  } else {
    if (tree.place != 0) bytes = co_await receive(comm, tree.parent);
    for (int place = 0; place < std::ssize(all); ++place)
      append(bytes, all[ahead(comm, root, place)].pack());
    const std::size_t size = bytes.size() / tree.span;
    for (int step = tree.farthest_child(); step > 0; step /= 2) {
      sends.push_back(send(comm, ahead(comm, comm.rank, step),
                           Buffer(bytes.begin() + step * size, bytes.end())));
      bytes.resize(step * size);
    }
  }
  if (!own.is_in_place()) own.unpack(bytes);
  co_return co_await all_of(std::move(sends));
}

// What a rank holds doubles in each round, by Bruck's method. Large blocks go round a ring.
Pending all_gather(Communicator comm, TypedBuffer own, TypedBuffers all) {
  if (!own.is_in_place()) all[comm.rank].unpack(own.pack());
  std::size_t total = 0;
  for (const TypedBuffer& block : all) total += block.bytes();
  const bool doubles = total <= tuning().allgather_doubling_bytes;
  for (int held = 1; held < comm.size;) {
    const int step = doubles ? held : 1;
    const int count = std::min(step, comm.size - held);
    Buffer outgoing;
    for (int i = 0; i < count; ++i)
      append(outgoing, all[ahead(comm, comm.rank, held - step + i)].pack());
    const Buffer incoming = co_await exchange(comm, ahead(comm, comm.rank, -step),
                                              std::move(outgoing), ahead(comm, comm.rank, step));
    Bytes rest = incoming;
    for (int i = 0; i < count; ++i) unpack_next(rest, all[ahead(comm, comm.rank, held + i)]);
    require_all_used(rest);
    held += count;
  }
  co_return Buffer();
}

Pending concatenate(Communicator comm, Buffer own) {
  const auto size = std::ssize(own);
  for (int held = 1; held < comm.size; held *= 2) {
    Buffer outgoing(own.begin(), own.begin() + std::min(held, comm.size - held) * size);
    const Buffer incoming = co_await exchange(comm, ahead(comm, comm.rank, -held),
                                              std::move(outgoing), ahead(comm, comm.rank, held));
    append(own, incoming);
  }
  std::ranges::rotate(own, own.end() - comm.rank * size);
  co_return std::move(own);
}

Pending move_directly(const Communicator& comm, const Moves& outgoing, const Moves& incoming) {
  Messenger& messenger = Process::running->messenger;
  std::vector<Pending> steps;
  for (const Move& move : incoming)
    steps.push_back(messenger.receive(comm, move.peer, move.tag, move.block));
  for (const Move& move : outgoing)
    steps.push_back(messenger.send(comm, move.peer, move.tag, move.block));
  return all_of(std::move(steps));
}

Pending all_to_all(Communicator comm, TypedBuffers outgoing, TypedBuffers incoming, bool is_even) {
  const bool is_in_place = outgoing.empty();
  if (is_in_place) outgoing = incoming;
  const bool are_small = is_even && std::cmp_greater(comm.size, tuning().alltoall_bruck_ranks) &&
                         outgoing[0].bytes() <= tuning().alltoall_bruck_bytes;
  std::vector<Buffer> blocks;
  for (int to = 0; (is_in_place || are_small) && to < comm.size; ++to)
    blocks.push_back(outgoing[to].pack());
  if (are_small)
    return all_to_all_in_log_rounds(std::move(comm), std::move(blocks), std::move(incoming));
  return all_to_all_directly(std::move(comm), std::move(outgoing), std::move(blocks),
                             std::move(incoming));
}

}  // namespace parpath::collective
