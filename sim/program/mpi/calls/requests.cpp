// Waiting for requests, and testing them.
#include "sim/program/mpi/calls/requests.hpp"

#include <span>

namespace parpath {
namespace {

struct UserRequest {
  Pending active;                  ///< null while a persistent request is not started
  std::function<Pending()> start;  ///< of a persistent one
  bool was_cancelled = false;
};

using Handles = std::span<MPI_Request>;

UserRequest& request_of(MPI_Request handle) {
  if (handle == MPI_REQUEST_NULL) misuse("the request is null");
  return *reinterpret_cast<UserRequest*>(handle);
}

Operation* operation_of(MPI_Request handle) {
  return handle == MPI_REQUEST_NULL ? nullptr : request_of(handle).active.operation.get();
}

bool is_unfinished(MPI_Request handle) {
  return operation_of(handle) != nullptr && !operation_of(handle)->is_done();
}

bool is_complete(MPI_Request handle) {
  return operation_of(handle) != nullptr && operation_of(handle)->is_done();
}

void tell_program(Operation& operation, MPI_Status* status) {
  set_status(status, operation.status);
  if (operation.unread) Process::running->execution.accounts.on_read(*operation.unread);
  operation.unread.reset();
}

void release(MPI_Request& handle) {
  delete &request_of(handle);
  handle = MPI_REQUEST_NULL;
}

void retire(MPI_Request& handle, MPI_Status* status) {
  if (operation_of(handle) == nullptr) return set_status(status, empty_status);
  Process::running->polling_loop.forget();
  UserRequest& request = request_of(handle);
  tell_program(*request.active.operation, status);
  request.start ? void(request.active = {}) : release(handle);
}

MPI_Status* nth(MPI_Status* statuses, std::size_t index) {
  return statuses == MPI_STATUSES_IGNORE ? MPI_STATUS_IGNORE : statuses + index;
}

void note_awaited(Handles handles) {
  if (const auto first = std::ranges::find_if(handles, is_unfinished); first != handles.end())
    Process::running->position.awaited = operation_of(*first)->awaited;
}

// Each of these three gives whether its MPI_Wait would now return.
bool test_all(Handles handles, MPI_Status* statuses) {
  note_awaited(handles);
  if (std::ranges::any_of(handles, is_unfinished)) return false;
  for (std::size_t i = 0; i < handles.size(); ++i) retire(handles[i], nth(statuses, i));
  return true;
}

/// Complete ones, in the order in which they became so.
std::vector<int> complete_among(Handles handles) {
  note_awaited(handles);
  std::vector<int> indices;
  for (int i = 0; i < std::ssize(handles); ++i) {
    if (is_complete(handles[i])) indices.push_back(i);
  }
  std::ranges::sort(indices, {}, [&](int i) { return operation_of(handles[i])->done_as; });
  return indices;
}

bool test_any(Handles handles, int* index, MPI_Status* status) {
  const std::vector<int> complete = complete_among(handles);
  *index = complete.empty() ? MPI_UNDEFINED : complete.front();
  complete.empty() ? set_status(status, empty_status) : retire(handles[*index], status);
  return !complete.empty() || std::ranges::none_of(handles, is_unfinished);
}

bool test_some(Handles handles, int* count, int* indices, MPI_Status* statuses) {
  const std::vector<int> complete = complete_among(handles);
  const bool has_active = !complete.empty() || std::ranges::any_of(handles, is_unfinished);
  *count = has_active ? static_cast<int>(complete.size()) : MPI_UNDEFINED;
  for (std::size_t i = 0; i < complete.size(); ++i)
    retire(handles[indices[i] = complete[i]], nth(statuses, i));
  return *count != 0;
}

int waiting(const Caller& caller, const std::function<bool()>& test) {
  const MpiCall call(caller);
  call.process.progress();
  call.process.wait_until(test);
  return MPI_SUCCESS;
}

void start_request(MPI_Request handle) {
  UserRequest& request = request_of(handle);
  if (!request.start || request.active.operation)
    misuse("the request is not persistent, or active");
  request.active = request.start();
  request.was_cancelled = false;
}

[[gnu::noinline]] int make_poll(const Caller& caller, std::uint64_t stack,
                                void (*look)(const void*, Process&), const void* closure) {
  Process& process = *Process::running;
  process.enter_poll(caller, stack);
  look(closure, process);
  process.leave();
  return MPI_SUCCESS;
}

}  // namespace

// The stack above this function's local holds the registers that it saves, and the callers' locals.
__attribute__((noinline, no_sanitize("address", "undefined"))) int run_poll(
    const Caller& caller, void (*look)(const void*, Process&), const void* closure) {
  constexpr std::size_t words_hashed = 96;
  __builtin_unwind_init();
  std::uint64_t mark = 0;
  const std::uint64_t* volatile stack = &mark;
  std::uint64_t hash = 0;
  for (std::size_t i = 0; i < words_hashed; ++i) hash = std::rotl(hash, 5) + stack[i];
  return make_poll(caller, hash, look, closure);
}

int hand_out(Pending operation, MPI_Request* request) {
  *request = reinterpret_cast<MPI_Request>(new UserRequest{std::move(operation), {}});
  return MPI_SUCCESS;
}

int hand_out_persistent(std::function<Pending()> start, MPI_Request* request) {
  *request = reinterpret_cast<MPI_Request>(new UserRequest{{}, std::move(start)});
  return MPI_SUCCESS;
}

int wait_for(const Pending& operation, MPI_Status* status) {
  Process& process = *Process::running;
  process.position.awaited = operation->awaited;
  process.wait_until([&] { return operation->is_done(); });
  tell_program(*operation.operation, status);
  return MPI_SUCCESS;
}

}  // namespace parpath

using namespace parpath;

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
int MPI_Wait(MPI_Request* request, MPI_Status* status) {
  return waiting(PARPATH_CALLER, [&] { return test_all({request, 1}, status); });
}

int MPI_Waitall(int count, MPI_Request* requests, MPI_Status* statuses) {
  int finished = 0;  // So that a long list is not searched again at each arrival.
  return waiting(PARPATH_CALLER, [&] {
    while (finished < count && !is_unfinished(requests[finished])) ++finished;
    note_awaited(Handles(requests, count).subspan(finished));
    return finished == count && test_all(Handles(requests, count), statuses);
  });
}

int MPI_Waitany(int count, MPI_Request* requests, int* index, MPI_Status* status) {
  return waiting(PARPATH_CALLER, [&] { return test_any(Handles(requests, count), index, status); });
}

int MPI_Waitsome(int count, MPI_Request* requests, int* done, int* indices, MPI_Status* statuses) {
  return waiting(PARPATH_CALLER,
                 [&] { return test_some(Handles(requests, count), done, indices, statuses); });
}

int MPI_Test(MPI_Request* request, int* flag, MPI_Status* status) {
  return polling(PARPATH_CALLER, [=](Process&) { *flag = test_all({request, 1}, status) ? 1 : 0; });
}

int MPI_Testall(int count, MPI_Request* requests, int* flag, MPI_Status* statuses) {
  return polling(PARPATH_CALLER,
                 [=](Process&) { *flag = test_all(Handles(requests, count), statuses) ? 1 : 0; });
}

int MPI_Testany(int count, MPI_Request* requests, int* index, int* flag, MPI_Status* status) {
  return polling(PARPATH_CALLER, [=](Process&) {
    *flag = test_any(Handles(requests, count), index, status) ? 1 : 0;
  });
}

int MPI_Testsome(int count, MPI_Request* requests, int* done, int* indices, MPI_Status* statuses) {
  return polling(PARPATH_CALLER,
                 [=](Process&) { test_some(Handles(requests, count), done, indices, statuses); });
}

int MPI_Request_get_status(MPI_Request request, int* flag, MPI_Status* status) {
  return polling(PARPATH_CALLER, [=](Process&) {
    *flag = is_unfinished(request) ? 0 : 1;
    is_complete(request) ? tell_program(*operation_of(request), status)
                         : set_status(status, empty_status);
  });
}

int MPI_Start(MPI_Request* request) {
  const MpiCall call(PARPATH_CALLER);
  start_request(*request);
  return MPI_SUCCESS;
}

int MPI_Startall(int count, MPI_Request* requests) {
  const MpiCall call(PARPATH_CALLER);
  std::ranges::for_each(Handles(requests, count), start_request);
  return MPI_SUCCESS;
}

int MPI_Cancel(MPI_Request* request) {
  const MpiCall call(PARPATH_CALLER);
  call.process.progress();
  request_of(*request).was_cancelled = true;
  if (is_unfinished(*request)) call.process.messenger.cancel(request_of(*request).active);
  return MPI_SUCCESS;
}

// A message that came in spite of MPI_Cancel is lost to a program that does not then look.
int MPI_Request_free(MPI_Request* request) {
  const MpiCall call(PARPATH_CALLER);
  if (!request_of(*request).was_cancelled && operation_of(*request) != nullptr) {
    operation_of(*request)->is_abandoned = true;
    tell_program(*operation_of(*request), MPI_STATUS_IGNORE);
  }
  release(*request);
  return MPI_SUCCESS;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
