#include "sim/protocol/frames.hpp"

#include <sys/socket.h>

#include <cerrno>

namespace parpath {
namespace {

/// `move(bytes)` moves some of them, as send and recv do.
template <class Span, class Move>
bool move_all(Span bytes, Move move) {
  while (!bytes.empty()) {
    const ssize_t moved = move(bytes);
    if (moved == 0 || (moved < 0 && errno != EINTR)) return false;
    if (moved > 0) bytes = bytes.subspan(moved);
  }
  return true;
}

}  // namespace

bool send_frame(int socket, Bytes bytes) {
  const auto send_some = [&](Bytes rest) {
    return send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
  };
  const std::uint64_t size = bytes.size();
  return move_all(bytes_of(size), send_some) && move_all(bytes, send_some);
}

std::optional<std::vector<std::byte>> receive_frame(int socket) {
  const auto receive_some = [&](std::span<std::byte> rest) {
    return recv(socket, rest.data(), rest.size(), 0);
  };
  std::uint64_t size = 0;
  if (!move_all(std::as_writable_bytes(std::span(&size, 1)), receive_some)) return std::nullopt;
  std::vector<std::byte> bytes(size);
  if (!move_all(std::span(bytes), receive_some)) return std::nullopt;
  return bytes;
}

}  // namespace parpath
