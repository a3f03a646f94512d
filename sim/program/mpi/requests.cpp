#include "sim/program/mpi/requests.hpp"

#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

/// Each call that makes a request or surveys some earns the reading of so many.
constexpr std::size_t slots_a_call = 256;

}  // namespace

void UserRequest::call_free_function() const {
  if (!callbacks) return;
  Process::running->call_back_or_fail("the request's free function",
                                      [&] { return callbacks->free(callbacks->state); });
}

void Requests::add(UserRequest request, MPI_Request* handle) {
  const auto kept = std::make_shared<UserRequest>(std::move(request));
  argument(handle) = kept->handle = table.add(kept);
  kept->home = handle;
  slots_earned_ += slots_a_call;
  if (kept->is_active()) activate(*kept, std::exchange(kept->active, {}));
}

void Requests::activate(UserRequest& request, Started started) {
  request.active = std::move(started);
  request.active.pending->request = &request;
  request.started_by = present_call();
  request.was_cancelled = false;
  on_change(request);
}

void Requests::deactivate(MPI_Request& handle, bool is_kept) {
  UserRequest& request = *table[handle];
  unfile(request);
  if (request.is_active()) request.active.pending->request = nullptr;
  for (const auto& watch : request.active.watches) watch->stop();
  request.active = {};
  last_emptied_ = &handle;
  if (!is_kept) table.remove(&handle);
}

void Requests::unfile(const UserRequest& request) {
  complete_.erase({request.home, request.handle});
  unfinished_.erase({request.home, request.handle});
}

void Requests::on_change(const UserRequest& request) {
  unfile(request);
  if (request.is_active())
    (request.is_complete() ? complete_ : unfinished_).emplace(request.home, request.handle);
}

void Requests::move(UserRequest& request, const MPI_Request* home) {
  const std::size_t place = (reinterpret_cast<std::uintptr_t>(request.home) -
                             reinterpret_cast<std::uintptr_t>(last_read_)) /
                            sizeof(void*);
  if (place < as_last_read_.size()) as_last_read_[place] = MPI_REQUEST_NULL;
  unfile(request);
  request.home = home;
  on_change(request);
}

void Requests::look_at(const MPI_Request& slot) {
  UserRequest* request = find(slot);
  if (request != nullptr && request->home != &slot) move(*request, &slot);
}

void Requests::read_all(Handles handles) {
  if (std::exchange(last_read_, handles.data()) != handles.data()) as_last_read_.clear();
  as_last_read_.resize(handles.size());
  for (std::size_t i = 0; i < handles.size(); ++i) {
    if (handles[i] == as_last_read_[i]) continue;
    look_at(handles[i]);
    as_last_read_[i] = handles[i];
  }
}

/// Empty if a request is no longer where it was filed.
std::optional<std::vector<int>> Requests::filed_in(Filed& filed, Handles handles,
                                                   std::size_t most) {
  std::vector<int> indices;
  bool are_in_place = true;
  for (auto next = filed.lower_bound({handles.data(), nullptr});
       next != filed.end() && next->first < handles.data() + handles.size() &&
       indices.size() < most;) {
    const auto [home, handle] = *next++;
    if (*home == handle) {
      indices.push_back(static_cast<int>(home - handles.data()));
    } else {
      move(*table[handle], nullptr);
      are_in_place = false;
    }
  }
  return are_in_place ? std::optional(indices) : std::nullopt;
}

Requests::Survey Requests::survey(Handles handles, std::size_t most_complete) {
  is_in_doubt_ = false;
  if (handles.empty()) return {};
  slots_earned_ += slots_a_call;
  // Where a program most often puts a handle that it has copied.
  look_at(handles.back());
  if (last_emptied_ >= handles.data() && last_emptied_ < &handles.back()) look_at(*last_emptied_);

  for (bool reads_all = slots_earned_ >= handles.size() || is_first_mpi();; reads_all = true) {
    if (reads_all) {
      read_all(handles);
      slots_earned_ -= std::min(slots_earned_, std::max(handles.size(), slots_a_call));
    }
    const auto complete = filed_in(complete_, handles, most_complete);
    const auto unfinished = filed_in(unfinished_, handles, 1);
    if (!complete || !unfinished || (!reads_all && complete->empty() && unfinished->empty()))
      continue;
    is_in_doubt_ = !reads_all && complete->empty() && !complete_.empty();
    return {*complete, unfinished->empty() ? nullptr : find(handles[unfinished->front()])};
  }
}

bool Requests::doubts_survey() {
  if (is_in_doubt_) slots_earned_ = INT_MAX;
  return std::exchange(is_in_doubt_, false);
}

}  // namespace parpath
