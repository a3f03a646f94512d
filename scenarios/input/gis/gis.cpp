#include "scenarios/input/gis/gis.hpp"

#include <dlfcn.h>

#include "algorithms/support/errors.hpp"

namespace parpath {

const Gis& gis() {
  static const Gis* const loaded = [] {
    void* module = dlopen("libparpath-gdal.so", RTLD_LAZY);  // Found by the program's run path.
    void* entry = module == nullptr ? nullptr : dlsym(module, "parpath_gdal");
    if (entry == nullptr) throw run_failed("cannot load GDAL: {}", dlerror());
    return reinterpret_cast<const Gis* (*)()>(entry)();
  }();
  return *loaded;
}

}  // namespace parpath
