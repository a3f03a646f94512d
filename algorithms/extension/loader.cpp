#include "algorithms/extension/loader.hpp"

#include <dlfcn.h>

#include "algorithms/support/errors.hpp"

namespace parpath {
namespace {

template <class Function>
void find_entry(const std::string& file, const char* symbol, const char* macro, Function& entry) {
  if (file.empty()) return;
  void* module = dlopen(file.c_str(), RTLD_NOW);
  if (module == nullptr) throw bad_input("cannot load the extension {}", dlerror());
  entry = reinterpret_cast<Function>(dlsym(module, symbol));
  if (entry == nullptr) throw bad_input("{}: its source has no {}", file, macro);
}

}  // namespace

Extensions Extensions::load(const ExtensionFiles& files) {
  Extensions loaded;
  find_entry(files.kernel, "parpath_kernel_v1", "PARPATH_KERNEL", loaded.new_kernel);
  find_entry(files.detector, "parpath_detector_v1", "PARPATH_DETECTOR", loaded.new_detector);
  return loaded;
}

}  // namespace parpath
