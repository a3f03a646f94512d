#include "sim/program/process/address_table.hpp"

#include <doctest/doctest.h>

#include <map>

#include "algorithms/support/random.hpp"

namespace parpath::test {

TEST_CASE("the table of addresses agrees with a plain map, as it grows and as entries leave") {
  const std::vector<char> memory(20000);
  AddressTable<int> table;
  std::map<const char*, int> plain;
  Random random(3);
  for (int step = 0; step < 60000; ++step) {
    const char* address = &memory[random.below(memory.size())];
    const int* found = table.find(address);
    REQUIRE((found == nullptr ? -1 : *found) == (plain.contains(address) ? plain[address] : -1));
    if (plain.erase(address) > 0) {
      table.remove(address);
    } else {
      table.add(address, plain[address] = step);
    }
  }
}

}  // namespace parpath::test
