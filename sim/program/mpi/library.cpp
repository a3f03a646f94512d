#include "sim/program/mpi/library.hpp"

#include "sim/program/run/execution.hpp"

namespace parpath {

MpiLibrary& own_mpi() {
  return Process::running->mpi;
}

bool is_first_mpi() {
  return Process::running->execution.job.tuning.first_mpi;
}

bool has_first_handles() {
  return Process::running->has_first_handles();
}

CallSite present_call() {
  return Process::running->present_call();
}

MpiLibrary::MpiLibrary(const GroupPointer& everyone, Rank rank) {
  const auto add_handler = [&](MPI_Errhandler handle) {
    return error_handlers.predefine(handle, std::make_shared<ErrorHandler>(ErrorHandler{
                                                handle == MPI_ERRORS_ARE_FATAL, nullptr, handle}));
  };
  const auto fatal = add_handler(MPI_ERRORS_ARE_FATAL);
  no_file->on_error = add_handler(MPI_ERRORS_RETURN);
  const auto add_comm = [&](MPI_Comm handle, const char* name, Communicator comm) {
    CommObject& object = *comms.predefine(handle, std::make_shared<CommObject>(std::move(comm)));
    object.handle = handle;
    object.name = name;
    object.on_error = fatal;
  };
  add_comm(MPI_COMM_WORLD, "MPI_COMM_WORLD", {0, rank, everyone->size(), everyone});
  add_comm(MPI_COMM_SELF, "MPI_COMM_SELF", Communicator::among(group_of({rank}), rank, 0));
  groups.predefine(MPI_GROUP_EMPTY, group_of({}));
  infos.predefine(MPI_INFO_ENV, std::make_shared<Hints>())
      ->set("maxprocs", std::to_string(everyone->size()));
}

// A rank may name a predefined type and give it attributes, so each has its own object for it.
const std::shared_ptr<TypeObject>& MpiLibrary::type(MPI_Datatype handle) {
  if (number_of(handle) >= first_made_handle || types.has(handle)) return types[handle];
  for (const Predefined& row : Predefined::all(is_first_mpi())) {
    if (number_of(row.handle) != number_of(handle)) continue;
    const auto object = std::make_shared<TypeObject>(row.type, TypeObject::Recipe());
    object->handle = row.handle;
    object->name = row.name;
    object->is_committed = true;
    types.predefine(handle, object);
  }
  return types[handle];
}

const std::shared_ptr<TypeObject>& MpiLibrary::committed_type(MPI_Datatype handle) {
  const auto& object = type(handle);
  if (!object->is_committed) fail(MPI_ERR_TYPE, "the datatype is not committed");
  return object;
}

Operator MpiLibrary::operator_of(MPI_Op handle) const {
  const std::uintptr_t number = number_of(handle);
  if (number == 0 || number > static_cast<std::uintptr_t>(Reducer::no_op))
    return *operators[handle];
  const auto kind = static_cast<Reducer>(number);
  return {kind, nullptr, kind < Reducer::replace};
}

MPI_Group MpiLibrary::hand_out(GroupPointer group) {
  return group->size() == 0 ? as_program_knows(MPI_GROUP_EMPTY) : groups.add(std::move(group));
}

MPI_Datatype MpiLibrary::hand_out(const TypeObject& original) {
  if (original.recipe.combiner == MPI_COMBINER_NAMED)
    return static_cast<MPI_Datatype>(original.handle_for_program());
  const auto copy = std::make_shared<TypeObject>(original.type, original.recipe);
  copy->is_committed = original.is_committed;
  return add_object(types, copy);
}

}  // namespace parpath
