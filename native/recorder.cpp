#include "native/recorder.hpp"

#include <array>
#include <atomic>
#include <fstream>
#include <utility>

namespace parpath {
namespace {

using Receipt = RankRecording::Receipt;

/// Receipts follow it. Each count is raised only when what it counts has been written.
struct Header {
  std::atomic<std::uint64_t> last_call;
  std::atomic<std::uint64_t> receipt_count;
  std::array<WorkCounts, 2> work;  ///< for even and odd calls, so that one is always whole
};

Header& header_of(const MappedFile& file) {
  return *reinterpret_cast<Header*>(file.bytes().data());
}

std::span<Receipt> room_in(const MappedFile& file) {
  const auto bytes = file.bytes().subspan(sizeof(Header));
  return {reinterpret_cast<Receipt*>(bytes.data()), bytes.size() / sizeof(Receipt)};
}

// Real bytes and not a hole, so that a full disk is an error here and not a crash later.
void append_zeros(const std::filesystem::path& path, std::size_t count) {
  std::ofstream file(path, std::ios::binary | std::ios::app);
  if (!(file << std::string(count, '\0') << std::flush)) {
    throw run_failed("{}: cannot extend the recording", path.string());
  }
}

}  // namespace

void Recorder::prepare(const std::filesystem::path& path) {
  append_zeros(path, 4096);
}

RankRecording Recorder::read(const std::filesystem::path& path) {
  const MappedFile file(path);
  const Header& header = header_of(file);
  const auto receipts = room_in(file).first(header.receipt_count);
  return {{receipts.begin(), receipts.end()}, header.last_call, header.work[header.last_call % 2]};
}

Recorder::Recorder(Machine& machine, const WorkCounts& work, std::filesystem::path path)
    : machine_(machine),
      work_(work),
      path_(std::move(path)),
      file_(path_, MappedFile::Access::shared_write) {}

void Recorder::send(Rank to, Tag tag, Bytes bytes) {
  begin_call();
  machine_.send(to, tag, bytes);
}

std::optional<Message> Recorder::poll() {
  begin_call();
  const auto message = machine_.poll();
  if (message) note_receipt(message->from);
  return message;
}

Message Recorder::wait() {
  begin_call();
  const Message message = machine_.wait();
  note_receipt(message.from);
  return message;
}

void Recorder::begin_call() {
  Header& header = header_of(file_);
  const std::uint64_t call = header.last_call + 1;
  header.work[call % 2] = work_;
  header.last_call.store(call, std::memory_order_release);
}

void Recorder::note_receipt(Rank from) {
  const std::uint64_t count = header_of(file_).receipt_count;
  if (count == room_in(file_).size()) {
    append_zeros(path_, file_.bytes().size());
    file_ = MappedFile(path_, MappedFile::Access::shared_write);
  }
  room_in(file_)[count] = {header_of(file_).last_call, from};
  header_of(file_).receipt_count.store(count + 1, std::memory_order_release);
}

}  // namespace parpath
