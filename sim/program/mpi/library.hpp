#pragma once

#include <map>

#include "sim/program/mpi/messenger.hpp"
#include "sim/program/mpi/objects/handle_table.hpp"
#include "sim/program/mpi/objects/object.hpp"
#include "sim/program/mpi/objects/topology.hpp"
#include "sim/program/mpi/requests.hpp"

namespace parpath {

struct Window;
struct OpenFile;

struct CommObject : MpiObject {
  explicit CommObject(Communicator its_comm)
      : MpiObject(ObjectKind::communicator), comm(std::move(its_comm)) {}

  Communicator comm;
  Topology topology;
  void* twin = nullptr;  ///< see frozen/smpi/twins.hpp
};

struct TypeObject : MpiObject {
  /// The arguments that it was made from, as MPI_Type_get_contents gives them.
  struct Recipe {
    int combiner = MPI_COMBINER_NAMED;
    std::vector<int> integers{};
    std::vector<MPI_Aint> addresses{};
    std::vector<std::shared_ptr<TypeObject>> types{};
  };

  TypeObject(TypePointer its_type, Recipe its_recipe)
      : MpiObject(ObjectKind::datatype), type(std::move(its_type)), recipe(std::move(its_recipe)) {}

  TypePointer type;
  Recipe recipe;
  bool is_committed = false;
};

/// All that one rank's MPI keeps for it, by the program's handles.
class MpiLibrary {
 public:
  MpiLibrary(const GroupPointer& everyone, Rank rank);

  /// These are better than their tables, as they know the predefined ones.
  const std::shared_ptr<TypeObject>& type(MPI_Datatype handle);
  const std::shared_ptr<TypeObject>& committed_type(MPI_Datatype handle);
  Operator operator_of(MPI_Op handle) const;

  /// No hints, for MPI_INFO_NULL.
  Hints hints(MPI_Info handle) const { return handle == MPI_INFO_NULL ? Hints() : *infos[handle]; }

  // By the type of the handle, for code that serves several kinds.
  const std::shared_ptr<CommObject>& object(MPI_Comm handle) const { return comms[handle]; }
  const std::shared_ptr<TypeObject>& object(MPI_Datatype handle) { return type(handle); }
  const std::shared_ptr<Window>& object(MPI_Win handle) const { return windows[handle]; }
  const std::shared_ptr<OpenFile>& object(MPI_File handle) const { return files[handle]; }

  MPI_Group hand_out(GroupPointer group);

  /// A new handle for the same type, or the predefined one.
  MPI_Datatype hand_out(const TypeObject& original);

  HandleTable<MPI_Comm, CommObject> comms{"communicator", MPI_ERR_COMM};
  HandleTable<MPI_Datatype, TypeObject> types{"datatype", MPI_ERR_TYPE};
  HandleTable<MPI_Errhandler, ErrorHandler> error_handlers{"error handler", MPI_ERR_ARG};
  HandleTable<MPI_File, OpenFile> files{"file", MPI_ERR_FILE};
  HandleTable<MPI_Group, const Group> groups{"group", MPI_ERR_GROUP};
  HandleTable<MPI_Info, Hints> infos{"info object", MPI_ERR_INFO};
  HandleTable<MPI_Message, MpiMessage> messages{"message", MPI_ERR_ARG};
  HandleTable<MPI_Op, Operator> operators{"operation", MPI_ERR_OP};
  HandleTable<MPI_Win, Window> windows{"window", MPI_ERR_WIN};
  Requests requests;

  /// A key that the program has freed lives on for as long as an attribute has it.
  struct KeptKey {
    std::weak_ptr<AttributeKey> key;
    std::shared_ptr<AttributeKey> until_freed;
  };

  std::vector<KeptKey> keys;  ///< by their numbers

  /// Has the error handler of files that are not open yet.
  const std::shared_ptr<MpiObject> no_file = std::make_shared<MpiObject>(ObjectKind::file);

  /// The class and the text of each error code that the program has added.
  std::map<int, std::pair<int, std::string>> added_errors;

  /// How often this rank has made a communicator with each group, without the rest of its parent.
  std::map<std::uint64_t, std::uint64_t> meetings;

  /// What MPI_Comm_get_attr points to.
  std::map<int, int> predefined_attributes;
};

/// Of the running rank.
MpiLibrary& own_mpi();

/// Whether this is a stored replay of a run from before our own datatypes and communicators.
bool is_first_mpi();

/// Gives an object a handle, which it then knows.
template <class Handle, class Object>
Handle add_object(HandleTable<Handle, Object>& table, const std::shared_ptr<Object>& object) {
  const Handle handle = table.add(object);  // NOLINT(misc-misplaced-const)
  object->handle = handle;
  return handle;
}

}  // namespace parpath
