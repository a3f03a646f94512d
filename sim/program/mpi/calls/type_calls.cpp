// Asking about datatypes, packing by them, and the operations on them.
#include "sim/program/mpi/calls/call.hpp"

namespace parpath {
namespace {

template <class Number>
int tell_span(const Caller& caller, MPI_Datatype handle, Datatype::Span Datatype::*which,
              Number* start, Number* size) {
  return local_call(caller, handle, [&](const TypeObject& object) {
    const Datatype::Span span = (*object.type).*which;
    argument(start) = span.start;
    argument(size) = span.size();
  });
}

/// The next `count` bytes of the program's packed buffer.
std::span<std::byte> advance(const void* packed, int size, int* position, std::size_t count) {
  if (argument(position) < 0 || std::cmp_greater(*position + count, size))
    fail(MPI_ERR_TRUNCATE, "{} bytes from position {} do not fit a buffer of {}", count, *position,
         size);
  auto* first = static_cast<std::byte*>(const_cast<void*>(packed)) + *position;
  *position += static_cast<int>(count);
  return {first, count};
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_Type_commit(MPI_Datatype* type) {
  return local_call(PARPATH_CALLER, [&] { own_mpi().type(argument(type))->is_committed = true; });
}

int MPI_Type_free(MPI_Datatype* type) {
  return local_call(PARPATH_CALLER, [&] {
    own_mpi().type(argument(type));
    std::shared_ptr(own_mpi().types.freeable(type))->delete_attributes();
    own_mpi().types.remove(type);
  });
}

int MPI_Type_size(MPI_Datatype type, int* size) {
  return local_call(PARPATH_CALLER, type, [&](const TypeObject& object) {
    argument(size) = as_count(object.type->size);
  });
}

int MPI_Type_size_x(MPI_Datatype type, MPI_Count* size) {
  return local_call(PARPATH_CALLER, type,
                    [&](const TypeObject& object) { argument(size) = object.type->size; });
}

int MPI_Type_get_extent(MPI_Datatype type, MPI_Aint* lower_bound, MPI_Aint* extent) {
  return tell_span(PARPATH_CALLER, type, &Datatype::bounds, lower_bound, extent);
}

int MPI_Type_get_extent_x(MPI_Datatype type, MPI_Count* lower_bound, MPI_Count* extent) {
  return tell_span(PARPATH_CALLER, type, &Datatype::bounds, lower_bound, extent);
}

int MPI_Type_get_true_extent(MPI_Datatype type, MPI_Aint* lower_bound, MPI_Aint* extent) {
  return tell_span(PARPATH_CALLER, type, &Datatype::data, lower_bound, extent);
}

int MPI_Type_get_true_extent_x(MPI_Datatype type, MPI_Count* lower_bound, MPI_Count* extent) {
  return tell_span(PARPATH_CALLER, type, &Datatype::data, lower_bound, extent);
}

int MPI_Type_extent(MPI_Datatype type, MPI_Aint* extent) {
  MPI_Aint unwanted = 0;
  return tell_span(PARPATH_CALLER, type, &Datatype::bounds, &unwanted, extent);
}

int MPI_Type_lb(MPI_Datatype type, MPI_Aint* bound) {
  MPI_Aint unwanted = 0;
  return tell_span(PARPATH_CALLER, type, &Datatype::bounds, bound, &unwanted);
}

int MPI_Type_ub(MPI_Datatype type, MPI_Aint* bound) {
  return local_call(PARPATH_CALLER, type,
                    [&](const TypeObject& object) { argument(bound) = object.type->bounds.end; });
}

int MPI_Type_get_envelope(MPI_Datatype type, int* integers, int* addresses, int* types,
                          int* combiner) {
  return local_call(PARPATH_CALLER, type, [&](const TypeObject& object) {
    argument(integers) = static_cast<int>(object.recipe.integers.size());
    argument(addresses) = static_cast<int>(object.recipe.addresses.size());
    argument(types) = static_cast<int>(object.recipe.types.size());
    argument(combiner) = object.recipe.combiner;
  });
}

int MPI_Type_get_contents(MPI_Datatype type, int integer_room, int address_room, int type_room,
                          int* integers, MPI_Aint* addresses, MPI_Datatype* types) {
  return local_call(PARPATH_CALLER, type, [&](const TypeObject& object) {
    const TypeObject::Recipe& recipe = object.recipe;
    if (recipe.combiner == MPI_COMBINER_NAMED)
      fail(MPI_ERR_TYPE, "a predefined datatype has no contents");
    if (std::ssize(recipe.integers) > integer_room || std::ssize(recipe.addresses) > address_room ||
        std::ssize(recipe.types) > type_room)
      fail(MPI_ERR_ARG, "an array is shorter than MPI_Type_get_envelope asks");
    std::ranges::copy(recipe.integers, integers);
    std::ranges::copy(recipe.addresses, addresses);
    for (const auto& part : recipe.types) *types++ = own_mpi().hand_out(*part);
  });
}

int MPI_Type_match_size(int family, int size, MPI_Datatype* type) {
  return local_call(PARPATH_CALLER, [&] {
    const std::map<int, std::vector<MPI_Datatype>> families{
        {MPI_TYPECLASS_REAL, {MPI_REAL4, MPI_REAL8, MPI_REAL16}},
        {MPI_TYPECLASS_INTEGER, {MPI_INTEGER1, MPI_INTEGER2, MPI_INTEGER4, MPI_INTEGER8}},
        {MPI_TYPECLASS_COMPLEX, {MPI_COMPLEX8, MPI_COMPLEX16, MPI_COMPLEX32}}};
    if (!families.contains(family)) fail(MPI_ERR_ARG, "there is no class of types {}", family);
    const auto& members = families.at(family);
    const auto found =
        std::ranges::find(members, size, [](auto one) { return own_mpi().type(one)->type->size; });
    if (found == members.end()) fail(MPI_ERR_ARG, "no type of that class has {} bytes", size);
    argument(type) = as_program_knows(*found);
  });
}

int MPI_Get_address(const void* place, MPI_Aint* address) {
  *address = reinterpret_cast<MPI_Aint>(place);
  if (*address == frozen::first_bottom) *address = 0;
  return MPI_SUCCESS;
}

int MPI_Address(void* place, MPI_Aint* address) {
  return MPI_Get_address(place, address);
}

MPI_Aint MPI_Aint_add(MPI_Aint address, MPI_Aint distance) {
  return address + distance;
}

MPI_Aint MPI_Aint_diff(MPI_Aint address, MPI_Aint other) {
  return address - other;
}

int MPI_Pack(const void* data, int count, MPI_Datatype type, void* packed, int size, int* position,
             MPI_Comm comm) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& /*object*/) {
    const TypedBuffer items(data, count, type);
    items.copy_to(advance(packed, size, position, items.bytes()));
  });
}

int MPI_Unpack(const void* packed, int size, int* position, void* into, int count,
               MPI_Datatype type, MPI_Comm comm) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& /*object*/) {
    const TypedBuffer items(into, count, type);
    items.copy_from(advance(packed, size, position, items.bytes()));
  });
}

int MPI_Pack_size(int count, MPI_Datatype type, MPI_Comm comm, int* size) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& /*object*/) {
    if (count < 0) fail(MPI_ERR_COUNT, "the count is {}", count);
    argument(size) = as_count(count * own_mpi().type(type)->type->size);
  });
}

int MPI_Op_create(MPI_User_function* function, int commutes, MPI_Op* op) {
  return local_call(PARPATH_CALLER, [&] {
    if (function == nullptr) fail(MPI_ERR_ARG, "the function is null");
    argument(op) = own_mpi().operators.add(
        std::make_shared<Operator>(Operator{Reducer::own, function, commutes != 0}));
  });
}

int MPI_Op_free(MPI_Op* op) {
  return local_call(PARPATH_CALLER, [&] { own_mpi().operators.remove(op); });
}

int MPI_Op_commutative(MPI_Op op, int* commutes) {
  return local_call(PARPATH_CALLER,
                    [&] { argument(commutes) = as_flag(own_mpi().operator_of(op).commutes); });
}

int MPI_Reduce_local(const void* left, void* right, int count, MPI_Datatype type, MPI_Op handle) {
  return local_call(PARPATH_CALLER, [&] {
    const Operator op = own_mpi().operator_of(handle);
    const TypedBuffer operand(left, count, type);
    const TypedBuffer result(right, count, type);
    if (operand.is_in_place() || result.is_in_place())
      fail(MPI_ERR_BUFFER, "a buffer is MPI_IN_PLACE");
    result.require_fit_for(op);
    Buffer first(result.bytes());
    Buffer second(result.bytes());
    operand.copy_to(first);
    result.copy_to(second);
    result.apply(op, first, second);
    result.copy_from(second);
  });
}
