#include "sim/machine/network/wire_log.hpp"

#include <doctest/doctest.h>

namespace parpath::test {
namespace {

bool last_is_alone(std::initializer_list<std::pair<int, int>> starts_and_lengths,
                   int horizon = 1000) {
  WireLog log;
  WireTime wire{};
  for (const auto& [start, length] : starts_and_lengths)
    log.add(wire = {Time(start), Time(length)});
  return log.is_alone(wire, Time(50), Time(horizon));
}

}  // namespace

TEST_CASE("a message is alone only if no other can overlap it") {
  CHECK(last_is_alone({{10, 20}, {200, 20}, {100, 20}}));
  CHECK_FALSE(last_is_alone({{90, 20}, {100, 20}}));
  CHECK_FALSE(last_is_alone({{110, 20}, {100, 20}}));
  CHECK_FALSE(last_is_alone({{100, 20}, {100, 20}}));
  CHECK_FALSE(last_is_alone({{100, 20}}, 110));                 // One that is not yet sent could.
  CHECK_FALSE(last_is_alone({{10, 50}, {20, 50}, {100, 20}}));  // Two that slow each other down.
}

}  // namespace parpath::test
