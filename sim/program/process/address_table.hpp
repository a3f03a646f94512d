#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace parpath {

/// A map from addresses, by open addressing. Every free in the process asks it, so it must be quick
/// to say no, and it must not itself allocate for each entry.
template <class Value>
class AddressTable {
 public:
  /// Null if it is not there.
  Value* find(const void* address) {
    Slot& slot = slots_[place_of(address)];
    return slot.address == nullptr ? nullptr : &slot.value;
  }

  /// Of an address that is neither null nor there.
  void add(const void* address, const Value& value) {
    if (2 * ++count_ > slots_.size()) {
      for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (old.address != nullptr) slots_[place_of(old.address)] = old;
      }
    }
    slots_[place_of(address)] = {address, value};
  }

  /// Of one that is there. Those that had been pushed past it move back.
  void remove(const void* address) {
    --count_;
    std::size_t place = place_of(address);
    slots_[place] = {};
    for (place = after(place); slots_[place].address != nullptr; place = after(place)) {
      const Slot moved = std::exchange(slots_[place], {});
      slots_[place_of(moved.address)] = moved;
    }
  }

 private:
  struct Slot {
    const void* address = nullptr;
    Value value{};
  };

  std::size_t after(std::size_t place) const { return (place + 1) & (slots_.size() - 1); }

  /// Where it is, or else where it would go.
  std::size_t place_of(const void* address) const {
    constexpr std::uint64_t odd_mixer = 0x9e3779b97f4a7c15;
    std::size_t place = after(reinterpret_cast<std::uintptr_t>(address) * odd_mixer >> 32);
    while (slots_[place].address != nullptr && slots_[place].address != address)
      place = after(place);
    return place;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(1024);
  std::size_t count_ = 0;
};

}  // namespace parpath
