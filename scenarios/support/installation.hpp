#pragma once

#include <filesystem>

namespace parpath {

/// Where the program's other parts are.
struct Installation {
  /// Beside the running program in a build folder, and beside its bin/ once it is installed.
  static Installation find() {
    const Installation beside{std::filesystem::read_symlink("/proc/self/exe").parent_path()};
    return exists(beside.platforms()) ? beside : Installation{beside.root.parent_path()};
  }

  std::filesystem::path simulator() const { return root / "libexec/parpath/parpath-sim"; }
  std::filesystem::path mpi_worker() const { return root / "libexec/parpath/parpath-mpi"; }
  std::filesystem::path thread_worker() const { return root / "libexec/parpath/parpath-threads"; }
  std::filesystem::path program_simulator() const { return root / "libexec/parpath/parpath-exec"; }
  std::filesystem::path meter_library() const {
    return root / "libexec/parpath/libparpath-meter.a";
  }
  std::filesystem::path block_probe(const char* kind) const {
    return (root / "libexec/parpath/parpath-blocks-") += kind;
  }
  std::filesystem::path benchmark() const { return root / "libexec/parpath/parpath-benchmark.so"; }
  std::filesystem::path model_checker() const { return root / "libexec/parpath/parpath-model"; }
  std::filesystem::path mpi_headers() const { return root / "share/parpath/include"; }
  std::filesystem::path platforms() const { return root / "share/parpath/platforms"; }
  std::filesystem::path report_assets() const { return root / "share/parpath/report"; }
  std::filesystem::path studies() const { return root / "share/parpath/studies"; }
  std::filesystem::path terrain() const { return root / "share/parpath/terrain/jacksboro.tif"; }

  std::filesystem::path root;
};

}  // namespace parpath
