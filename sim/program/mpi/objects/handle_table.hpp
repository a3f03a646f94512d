#pragma once

#include <unordered_map>

#include "sim/program/frozen/first_handles.hpp"
#include "sim/program/mpi/errors.hpp"
#include "sim/program/process/addresses.hpp"
#include "sim/protocol/program.hpp"

namespace parpath {

/// Handles below this are predefined.
constexpr std::uintptr_t first_made_handle = 256;

inline std::uintptr_t number_of(const void* handle) {
  const auto number = reinterpret_cast<std::uintptr_t>(handle);
  return number < frozen::lowest_first_handle ? number : frozen::number_of_first_handle(number);
}

// Of the running rank.
bool has_first_handles();
CallSite present_call();

/// A handle as the running rank's own <mpi.h> has it.
template <class Handle>
Handle as_program_knows(Handle handle) {
  const auto number = reinterpret_cast<std::uintptr_t>(handle);
  if (number >= first_made_handle || !has_first_handles()) return handle;
  return pointer_from<Handle>(frozen::first_handle_of(typeid(Handle), number));
}

/// One rank's handles of one kind. No number is given out twice, so a stale one is always noticed.
/// An object outlives its handle for as long as an operation needs it.
template <class Handle, class Object>
class HandleTable {
 public:
  using Pointer = std::shared_ptr<Object>;

  HandleTable(const char* its_noun, int error_code) : noun(its_noun), error_code_(error_code) {}

  Handle add(Pointer object) {
    entries_.emplace(next_, Entry{std::move(object), present_call()});
    return pointer_from<Handle>(next_++);
  }

  const Pointer& predefine(Handle handle, Pointer object) {
    return (entries_[number_of(handle)] = {std::move(object), {}}).object;
  }

  bool has(Handle handle) const { return entries_.contains(number_of(handle)); }

  const Pointer& operator[](Handle handle) const {
    const auto found = entries_.find(number_of(handle));
    if (found != entries_.end()) return found->second.object;
    fail(error_code_, "the {} {}", noun,
         number_of(handle) == 0 ? "is null" : "has been freed, or was never made");
  }

  /// For a handle that the program is about to free.
  const Pointer& freeable(Handle* handle) const {
    const Pointer& object = (*this)[argument(handle)];
    if (number_of(*handle) < first_made_handle)
      fail(error_code_, "a predefined {} cannot be freed", noun);
    return object;
  }

  /// It sets the program's handle to null.
  void remove(Handle* handle) {
    freeable(handle);
    entries_.erase(number_of(*handle));
    *handle = as_program_knows(Handle());
  }

  /// Calls `visit(object, call)` for each that the program has made and not freed, oldest first.
  void for_each_left(const auto& visit) const {
    std::vector<std::uintptr_t> numbers;
    for (const auto& [number, entry] : entries_) {
      if (number >= first_made_handle) numbers.push_back(number);
    }
    std::ranges::sort(numbers);
    for (const std::uintptr_t number : numbers)
      visit(*entries_.at(number).object, entries_.at(number).made_by);
  }

  const char* const noun;

 private:
  struct Entry {
    Pointer object;
    CallSite made_by;
  };

  int error_code_;
  std::unordered_map<std::uintptr_t, Entry> entries_;
  std::uintptr_t next_ = first_made_handle;
};

}  // namespace parpath
