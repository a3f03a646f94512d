#include "sim/program/check/buffer_watch.hpp"

#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

/// A receive often has far more room than its message needs, so at first only its start is
/// compared.
std::size_t bytes_compared_for(Use use) {
  return use == Use::read ? SIZE_MAX : 1024;
}

}  // namespace

BufferWatch::BufferWatch(Process& process, TypedBuffer buffer, Use use, bool is_blocking)
    : process_(process),
      buffer_(std::move(buffer)),
      use_(use),
      call_(process.present_call()),
      compared_bytes_(is_blocking ? 0 : bytes_compared_for(use)),
      fingerprint_(buffer_.fingerprint(compared_bytes_)) {
  place_ = index(use).emplace(buffer_.span().start, this);
  look_for_overlap(Use::filled);
  if (use == Use::filled) look_for_overlap(Use::read);
}

BufferWatch::Index& BufferWatch::index(Use use) const {
  return process_.watched_buffers[static_cast<std::size_t>(use)];
}

Misuse::Step BufferWatch::beginning() const {
  return {process_.rank, call_,
          use_ == Use::read ? "starts to send from it" : "starts to receive into it"};
}

// Buffers with gaps may be interleaved, so those are left to the comparing of contents.
void BufferWatch::look_for_overlap(Use with) {
  const auto is_solid = [](const TypedBuffer& buffer) {
    return std::cmp_equal(buffer.span().size(), buffer.bytes());
  };
  if (!place_ || !is_solid(buffer_)) return;
  const Datatype::Span own = buffer_.span();
  // The last other buffer that begins before this one ends.
  auto before = std::make_reverse_iterator(index(with).lower_bound(own.end));
  if (before != index(with).rend() && before->second == this) ++before;
  if (before == index(with).rend()) return;
  BufferWatch& other = *before->second;
  if (other.buffer_.span().end <= own.start || !is_solid(other.buffer_)) return;
  report_misuse("a buffer that one operation receives into may not be used by another meanwhile",
                other.beginning(), beginning());
  other.stop();
  stop();
}

void BufferWatch::verify() {
  if (!place_ || buffer_.fingerprint(compared_bytes_) == fingerprint_) return;
  report_misuse("a buffer may not be changed before its operation is complete", beginning(),
                {process_.rank, process_.present_call(),
                 process_.is_in_program() || &process_ != Process::running
                     ? "is the last call before the change is seen"
                     : "finds that it has been changed"});
  stop();
}

void BufferWatch::on_filled(std::size_t bytes) {
  if (!place_) return;
  compared_bytes_ = std::max(compared_bytes_, bytes);
  fingerprint_ = buffer_.fingerprint(compared_bytes_);
}

void BufferWatch::stop() {
  if (place_) index(use_).erase(*std::exchange(place_, std::nullopt));
}

bool BufferWatch::is_any_within(Bytes memory) {
  const auto start = reinterpret_cast<MPI_Aint>(memory.data());
  return std::ranges::any_of(Process::running->watched_buffers, [&](const Index& index) {
    const auto next = index.lower_bound(start);
    return next != index.end() && next->first < start + std::ssize(memory);
  });
}

void BufferWatch::on_freed(Bytes memory, const CallSite& call) {
  Process& process = *Process::running;
  const auto start = reinterpret_cast<MPI_Aint>(memory.data());
  for (Index& index : process.watched_buffers) {
    for (auto next = index.lower_bound(start);
         next != index.end() && next->first < start + std::ssize(memory);) {
      BufferWatch& watch = *next++->second;
      report_misuse("a buffer may not be freed before its operation is complete", watch.beginning(),
                    {process.rank, call, "gives its memory back"});
      watch.stop();
    }
  }
}

TypedBuffer watched(TypedBuffer buffer, Use use, Watches& watches) {
  if (buffer.bytes() == 0) return buffer;
  watches.push_back(std::make_shared<BufferWatch>(*Process::running, buffer, use));
  if (use == Use::filled) buffer.watch = watches.back();
  return buffer;
}

void end_watches(Watches& watches) {
  for (const auto& watch : watches) {
    watch->verify();
    watch->stop();
  }
  watches.clear();
}

}  // namespace parpath
