#pragma once

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <string>
#include <string_view>

namespace parpath {

/// All ranks use one C library. This holds a rank's share of its variables while others run, and
/// the line that it had begun to print.
class SharedLibc {
 public:
  void leave() {
    error_ = errno;
    option_index_ = optind;
    option_argument_ = optarg;
    std::string_view printed(stdout->_IO_write_base, stdout->_IO_write_ptr);
    if (printed.empty() || printed.back() == '\n') return;
    printed.remove_prefix(printed.rfind('\n') + 1);
    unfinished_line_ = printed;
    stdout->_IO_write_ptr -= printed.size();
  }

  void resume() {
    if (!unfinished_line_.empty())
      std::fwrite(unfinished_line_.data(), 1, unfinished_line_.size(), stdout);
    unfinished_line_.clear();
    errno = error_;
    optind = option_index_;
    optarg = option_argument_;
  }

 private:
  int error_ = 0;
  int option_index_ = 1;
  char* option_argument_ = nullptr;
  std::string unfinished_line_;
};

}  // namespace parpath
