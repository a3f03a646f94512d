#include "sim/program/frozen/first_handles.hpp"

#include <dlfcn.h>

#include <map>
#include <typeindex>
#include <unordered_map>

#include "sim/program/mpi/types/typed_buffer.hpp"

namespace parpath::frozen {
namespace {

class FirstHandles {
 public:
  static const FirstHandles& all() {
    static const FirstHandles handles;
    return handles;
  }

  std::unordered_map<std::uintptr_t, std::uintptr_t> numbers;
  std::map<std::pair<std::type_index, std::uintptr_t>, std::uintptr_t> addresses;

 private:
  FirstHandles() {
    for (const Predefined& type : Predefined::all()) add(type.name, type.handle);
    add("MPI_2FLOAT", MPI_2REAL);
    add("MPI_2DOUBLE", MPI_2DOUBLE_PRECISION);
    add("MPI_DATATYPE_NULL", MPI_DATATYPE_NULL);
    add("MPI_COMM_UNINITIALIZED", MPI_COMM_WORLD);
    add("MPI_GROUP_EMPTY", MPI_GROUP_EMPTY);
    add("MPI_ERRORS_ARE_FATAL", MPI_ERRORS_ARE_FATAL);
    add("MPI_ERRORS_RETURN", MPI_ERRORS_RETURN);
    for (std::uintptr_t op = 1; op <= static_cast<std::uintptr_t>(Reducer::no_op); ++op)
      add(Operator{static_cast<Reducer>(op)}.name(), typeid(MPI_Op), op);
  }

  template <class Handle>
  void add(std::string_view name, Handle handle) {
    add(name, typeid(Handle), reinterpret_cast<std::uintptr_t>(handle));
  }

  void add(std::string_view name, const std::type_info& type, std::uintptr_t number) {
    const std::string symbol = "smpi_" + std::string(name);
    if (const auto address =
            reinterpret_cast<std::uintptr_t>(dlsym(RTLD_DEFAULT, symbol.c_str()))) {
      numbers[address] = number;
      addresses[{type, number}] = address;
    }
  }
};

/// Two handles were calls, which give each rank its own.
std::uintptr_t given_by(const char* function) {
  return reinterpret_cast<std::uintptr_t (*)()>(dlsym(RTLD_DEFAULT, function))();
}

}  // namespace

std::uintptr_t number_of_first_handle(std::uintptr_t address) {
  const auto& numbers = FirstHandles::all().numbers;
  if (const auto known = numbers.find(address); known != numbers.end()) return known->second;
  if (address == given_by("smpi_process_comm_self"))
    return reinterpret_cast<std::uintptr_t>(MPI_COMM_SELF);
  if (address == given_by("smpi_process_info_env"))
    return reinterpret_cast<std::uintptr_t>(MPI_INFO_ENV);
  return address;
}

std::uintptr_t first_handle_of(const std::type_info& type, std::uintptr_t number) {
  if (type == typeid(MPI_Comm) && number == reinterpret_cast<std::uintptr_t>(MPI_COMM_SELF))
    return given_by("smpi_process_comm_self");
  if (type == typeid(MPI_Message) && number == 1) return 0;  // MPI_MESSAGE_NO_PROC was null.
  const auto& addresses = FirstHandles::all().addresses;
  const auto known = addresses.find({type, number});
  return known == addresses.end() ? number : known->second;
}

}  // namespace parpath::frozen
