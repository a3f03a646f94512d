#include "sim/program/process/loaded_program.hpp"

#include <dlfcn.h>
#include <link.h>
#include <unistd.h>

#include "algorithms/support/errors.hpp"

namespace parpath {

LoadedProgram::LoadedProgram(const std::filesystem::path& file) {
  void* handle = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr) throw bad_input("it cannot be loaded: {}", dlerror());
  meter_ = static_cast<Meter*>(dlsym(handle, meter_symbol));
  main_ = reinterpret_cast<decltype(main_)>(dlsym(handle, "main"));
  if (meter_ == nullptr || main_ == nullptr) throw bad_input("it was not linked by parpath cc");

  link_map* map = nullptr;
  dlinfo(handle, RTLD_DI_LINKMAP, static_cast<void*>(&map));
  start_ = map->l_addr;
  size_ = reinterpret_cast<std::uintptr_t>(meter_) - start_;  // Code comes before data.
}

std::pair<Bytes, Bytes> LoadedProgram::globals() const {
  const auto between = [](const void* start, const void* end) {
    return start < end
               ? Bytes(static_cast<const std::byte*>(start), static_cast<const std::byte*>(end))
               : Bytes();
  };
  return {between(meter_->data_start, meter_), between(meter_->bss_start, meter_->predictor)};
}

int LoadedProgram::call_main(int argc, char** argv) const {
  return main_(argc, argv, environ);
}

}  // namespace parpath
