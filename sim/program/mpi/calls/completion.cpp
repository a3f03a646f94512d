// Waiting for requests, and testing them.
#include <ranges>

#include "sim/program/mpi/calls/call.hpp"

namespace parpath {
namespace {

using Handles = Requests::Handles;

const UserRequest* if_unfinished(MPI_Request handle) {
  const UserRequest* request = own_mpi().requests.find(handle);
  return request != nullptr && request->is_unfinished() ? request : nullptr;
}

void note_awaited(const UserRequest* request) {
  if (request != nullptr) Process::running->position.awaited = request->active.pending->awaited;
}

void write_empty(MPI_Status* status) {
  Status().write_to(status);
  if (status != MPI_STATUS_IGNORE) status->MPI_ERROR = MPI_SUCCESS;
}

/// Of a complete request. A generalised one has the program fill in the status.
void learn_result(UserRequest& request, MPI_Status* status) {
  Operation& operation = *request.active.pending.operation;
  end_watches(request.active.watches);
  tell_program(operation, status);
  if (!request.callbacks) return;
  MPI_Status unwanted{};
  Process::running->call_back_or_fail("the request's query function", [&] {
    return request.callbacks->query(request.callbacks->state,
                                    status != nullptr ? status : &unwanted);
  });
}

std::optional<MpiError> retire(MPI_Request& handle, MPI_Status* status) {
  UserRequest* request = own_mpi().requests.find(handle);
  if (request == nullptr || !request->is_active()) return write_empty(status), std::nullopt;
  Process::running->polling_loop.forget();
  learn_result(*request, status);
  request->call_free_function();
  std::optional<MpiError> error = request->active.pending->error;
  if (error) error->subject = request->subject;
  own_mpi().requests.deactivate(handle, request->start != nullptr);
  return error;
}

void retire_one(MPI_Request& handle, MPI_Status* status) {
  if (const auto error = retire(handle, status)) throw MpiError(*error);
}

/// If any has failed, each status says how its own request ended.
void retire_several(Handles handles, const auto& indices, MPI_Status* statuses) {
  std::optional<MpiError> first;
  std::vector<int> codes;
  for (const int index : indices) {
    const auto error =
        retire(handles[index], statuses == nullptr ? nullptr : statuses + codes.size());
    codes.push_back(error ? error->code : MPI_SUCCESS);
    if (!first) first = error;
  }
  if (!first) return;
  for (std::size_t i = 0; statuses != nullptr && i < codes.size(); ++i)
    statuses[i].MPI_ERROR = codes[i];
  throw MpiError{MPI_ERR_IN_STATUS, first->cause, first->subject};
}

// Each of these four gives whether its MPI_Wait would now return.
bool test_one(MPI_Request* handle, MPI_Status* status) {
  const UserRequest* unfinished = if_unfinished(argument(handle));
  unfinished != nullptr ? note_awaited(unfinished) : retire_one(*handle, status);
  return unfinished == nullptr;
}

/// The first `finished` are known not to be unfinished, and are not looked at again.
bool test_all(Handles handles, MPI_Status* statuses, std::size_t& finished) {
  for (; finished < handles.size(); ++finished) {
    if (const UserRequest* unfinished = if_unfinished(handles[finished]))
      return note_awaited(unfinished), false;
  }
  retire_several(handles, std::views::iota(0, static_cast<int>(handles.size())), statuses);
  return true;
}

// Like Open MPI and MPICH, it prefers low indices. The first MPI went by the order of completion.
Requests::Survey survey_of(Handles handles, std::size_t most_complete) {
  Requests& requests = own_mpi().requests;
  Requests::Survey survey = requests.survey(handles, is_first_mpi() ? SIZE_MAX : most_complete);
  if (is_first_mpi()) {
    std::ranges::sort(survey.complete, {},
                      [&](int i) { return requests.find(handles[i])->active.pending->done_as; });
  }
  note_awaited(survey.unfinished);
  return survey;
}

bool test_any(Handles handles, int* index, MPI_Status* status) {
  const auto [complete, unfinished] = survey_of(handles, 1);
  argument(index) = complete.empty() ? MPI_UNDEFINED : complete.front();
  if (!complete.empty()) retire_one(handles[*index], status);
  if (complete.empty() && unfinished == nullptr) write_empty(status);
  return !complete.empty() || unfinished == nullptr;
}

bool test_some(Handles handles, int* count, int* indices, MPI_Status* statuses) {
  const auto [complete, unfinished] = survey_of(handles, SIZE_MAX);
  const bool has_active = !complete.empty() || unfinished != nullptr;
  argument(count) = has_active ? static_cast<int>(complete.size()) : MPI_UNDEFINED;
  write_array(complete, indices, complete.size());
  retire_several(handles, complete, statuses);
  return *count != 0;
}

int waiting(const Caller& caller, const std::function<bool()>& test) {
  return timed_call(caller, [&] {
    Process::running->progress();
    Process::running->wait_until(test);
  });
}

/// The flag is set even if a request has failed, as that request is complete all the same.
int testing(const Caller& caller, int* flag, const auto& test) {
  return polling_call(caller, [&] {
    argument(flag) = 1;
    *flag = as_flag(test());
  });
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_Wait(MPI_Request* request, MPI_Status* status) {
  return waiting(PARPATH_CALLER, [&] { return test_one(request, status); });
}

int MPI_Waitall(int count, MPI_Request* requests, MPI_Status* statuses) {
  std::size_t finished = 0;
  return waiting(PARPATH_CALLER,
                 [&] { return test_all(array_of(requests, count), statuses, finished); });
}

int MPI_Waitany(int count, MPI_Request* requests, int* index, MPI_Status* status) {
  return waiting(PARPATH_CALLER,
                 [&] { return test_any(array_of(requests, count), index, status); });
}

int MPI_Waitsome(int count, MPI_Request* requests, int* done, int* indices, MPI_Status* statuses) {
  return waiting(PARPATH_CALLER,
                 [&] { return test_some(array_of(requests, count), done, indices, statuses); });
}

int MPI_Test(MPI_Request* request, int* flag, MPI_Status* status) {
  return testing(PARPATH_CALLER, flag, [=] { return test_one(request, status); });
}

// Requests mostly finish in their order, so the last is looked at first.
int MPI_Testall(int count, MPI_Request* requests, int* flag, MPI_Status* statuses) {
  return testing(PARPATH_CALLER, flag, [=] {
    const Handles handles = array_of(requests, count);
    const UserRequest* last = handles.empty() ? nullptr : if_unfinished(handles.back());
    std::size_t finished = 0;
    note_awaited(last);
    return last == nullptr && test_all(handles, statuses, finished);
  });
}

int MPI_Testany(int count, MPI_Request* requests, int* index, int* flag, MPI_Status* status) {
  return testing(PARPATH_CALLER, flag,
                 [=] { return test_any(array_of(requests, count), index, status); });
}

int MPI_Testsome(int count, MPI_Request* requests, int* done, int* indices, MPI_Status* statuses) {
  return polling_call(PARPATH_CALLER,
                      [=] { test_some(array_of(requests, count), done, indices, statuses); });
}

int MPI_Request_get_status(MPI_Request handle, int* flag, MPI_Status* status) {
  return testing(PARPATH_CALLER, flag, [=] {
    UserRequest* request = own_mpi().requests.find(handle);
    if (request == nullptr || !request->is_active()) return write_empty(status), true;
    request->is_complete() ? learn_result(*request, status) : note_awaited(request);
    return request->is_complete();
  });
}
