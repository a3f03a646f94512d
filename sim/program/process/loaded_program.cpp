#include "sim/program/process/loaded_program.hpp"

#include <dlfcn.h>
#include <link.h>
#include <unistd.h>

#include "algorithms/support/errors.hpp"
#include "sim/program/process/addresses.hpp"
#include "sim/protocol/program_file.hpp"

namespace parpath {
namespace {

Bytes bytes_between(const void* start, const void* end) {
  return start < end
             ? Bytes(static_cast<const std::byte*>(start), static_cast<const std::byte*>(end))
             : Bytes();
}

}  // namespace

LoadedProgram::LoadedProgram(std::filesystem::path file, std::size_t part)
    : file_(std::move(file)), part_(part) {
  void* handle = dlopen(file_.c_str(), RTLD_LAZY | RTLD_LOCAL);  // Lazily, for LibraryCalls.
  if (handle == nullptr) {
    const std::string_view cause = dlerror();
    const bool lacks_memory =
        cause.ends_with("allocate memory") || cause.find(" map ") != std::string_view::npos;
    throw lacks_memory
        ? run_failed("there is not enough memory for each rank's copy of the program")
        : bad_input("it cannot be loaded: {}", cause);
  }
  meter_ = static_cast<Meter*>(dlsym(handle, meter_symbol));
  startup_ = static_cast<const Startup*>(dlsym(handle, startup_symbol));
  main_ = startup_ != nullptr ? startup_->main
                              : reinterpret_cast<decltype(main_)>(dlsym(handle, "main"));
  if (meter_ == nullptr || main_ == nullptr) throw bad_input("it was not linked by parpath cc");

  dlinfo(handle, RTLD_DI_LINKMAP, static_cast<void*>(&loaded_));
  start_ = loaded_->l_addr;
  size_ = reinterpret_cast<std::uintptr_t>(meter_) - start_;  // Code comes before data.
}

std::pair<Bytes, Bytes> LoadedProgram::globals() const {
  return {bytes_between(meter_->data_start, meter_),
          bytes_between(meter_->bss_start, meter_->predictor)};
}

std::array<Bytes, 3> LoadedProgram::all_variables() const {
  const auto& header = *pointer_from<const ElfW(Ehdr)*>(start_);
  std::uintptr_t end = 0;
  for (const auto& segment :
       std::span(pointer_from<const ElfW(Phdr)*>(start_ + header.e_phoff), header.e_phnum)) {
    if (segment.p_type == PT_LOAD) end = std::max(end, start_ + segment.p_vaddr + segment.p_memsz);
  }
  return {globals().first, bytes_between(meter_ + 1, meter_->predictor),
          bytes_between(static_cast<const std::byte*>(meter_->predictor) + predictor_bytes,
                        pointer_from<const void*>(end))};
}

const LibraryCalls& LoadedProgram::library_calls() {
  if (!library_calls_) library_calls_.emplace(*loaded_, file_);
  return *library_calls_;
}

int LoadedProgram::run(int argc, char** argv) const {
  using Constructor = void (*)(int, char**, char**);
  const auto* first =
      pointer_from<const Constructor*>(start_ + dynamic_entry(*loaded_, hidden_constructors_tag));
  for (const Constructor constructor :
       std::span(first, dynamic_entry(*loaded_, DT_INIT_ARRAYSZ) / sizeof *first))
    constructor(argc, argv, environ);
  return main_(argc, argv, environ);
}

}  // namespace parpath
