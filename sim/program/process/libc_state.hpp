#pragma once

#include <array>
#include <cfenv>
#include <cstdio>
#include <ext/stdio_sync_filebuf.h>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace parpath {

/// All ranks use one C library and one C++ library. This holds a rank's share of their variables
/// while others run: its standard streams, its folder and environment, its rounding, its exceptions
/// and the line that it had begun to print.
class LibcState {
 public:
  /// As under mpirun, the standard input is rank 0's alone.
  explicit LibcState(bool has_input);

  void leave();
  void resume();

  /// Whether `stream` is one of the running rank's standard streams.
  static bool is_standard(const std::FILE* stream) {
    return stream == stdin || stream == stdout || stream == stderr;
  }

  /// Puts `file` in the place of that stream, for the running rank alone.
  void replace(const std::FILE* stream, std::FILE* file);

  void on_changed_folder() { folder_in_force = folder_ = std::filesystem::current_path().string(); }

  /// Gives the running rank a list of its own.
  void copy_environment();

  /// Of a rank that is not running, as the run ends.
  void print_unfinished_line();

  static bool has_lost_output() {
    return std::ferror(first_files[1]) != 0 || std::ferror(first_files[2]) != 0;
  }

  bool has_read_all_input() const { return has_input_ && std::feof(first_files[0]) != 0; }

 private:
  struct Stream {
    std::FILE* file;
    std::optional<__gnu_cxx::stdio_sync_filebuf<char>> own_buffer{};
    std::streambuf* buffer = nullptr;
    std::ios::iostate state = std::ios::goodbit;
    std::ios::fmtflags flags{};
    std::streamsize precision = 0;
  };

  static inline const std::array<std::FILE*, 3> first_files{stdin, stdout, stderr};
  static inline std::string folder_in_force;

  bool has_input_;
  std::array<Stream, 3> streams_{};
  std::array<std::byte, 2 * sizeof(void*)> exceptions_{};
  std::string folder_;
  char** environment_;
  std::vector<char*> own_environment_;
  int rounding_ = FE_TONEAREST;
  int error_ = 0;
  int option_index_ = 1;
  char* option_argument_ = nullptr;
  std::string unfinished_line_;
};

}  // namespace parpath
