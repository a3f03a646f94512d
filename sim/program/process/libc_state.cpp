#include "sim/program/process/libc_state.hpp"

#include <cxxabi.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <iostream>

namespace parpath {
namespace {

const std::array<std::FILE**, 3> c_streams{&stdin, &stdout, &stderr};
const std::array<std::ios*, 3> cxx_streams{&std::cin, &std::cout, &std::cerr};

std::vector<char*> entries_of_environment() {
  std::vector<char*> entries;
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry)
    entries.push_back(*entry);
  entries.push_back(nullptr);
  return entries;
}

}  // namespace

LibcState::LibcState(bool has_input) : has_input_(has_input) {
  static std::FILE* const no_input = std::fopen("/dev/null", "re");
  static std::vector<char*> first_environment = entries_of_environment();
  environment_ = first_environment.data();
  on_changed_folder();
  for (std::size_t i = 0; i < streams_.size(); ++i) {
    Stream& stream = streams_[i];
    stream.file = i == 0 && !has_input ? no_input : first_files[i];
    stream.buffer = &stream.own_buffer.emplace(stream.file);
    stream.flags = cxx_streams[i]->flags();
    stream.precision = cxx_streams[i]->precision();
  }
}

void LibcState::leave() {
  error_ = errno;
  environment_ = environ;
  rounding_ = std::fegetround();
  if (rounding_ != FE_TONEAREST) std::fesetround(FE_TONEAREST);
  option_index_ = optind;
  option_argument_ = optarg;
  std::memcpy(exceptions_.data(), abi::__cxa_get_globals(), exceptions_.size());
  std::memset(static_cast<void*>(abi::__cxa_get_globals()), 0, exceptions_.size());
  for (std::size_t i = 0; i < streams_.size(); ++i) {
    Stream& stream = streams_[i];
    stream.file = *c_streams[i];
    stream.buffer = cxx_streams[i]->rdbuf();
    stream.state = cxx_streams[i]->rdstate();
    stream.flags = cxx_streams[i]->flags();
    stream.precision = cxx_streams[i]->precision();
  }
  std::FILE* output = first_files[1];
  std::string_view printed(output->_IO_write_base, output->_IO_write_ptr);
  if (printed.empty() || printed.back() == '\n') return;
  printed.remove_prefix(printed.rfind('\n') + 1);
  unfinished_line_ = printed;
  output->_IO_write_ptr -= printed.size();
}

void LibcState::resume() {
  print_unfinished_line();
  if (folder_ != folder_in_force && chdir(folder_.c_str()) == 0) folder_in_force = folder_;
  for (std::size_t i = 0; i < streams_.size(); ++i) {
    const Stream& stream = streams_[i];
    *c_streams[i] = stream.file;
    cxx_streams[i]->rdbuf(stream.buffer);
    cxx_streams[i]->clear(stream.state);
    cxx_streams[i]->flags(stream.flags);
    cxx_streams[i]->precision(stream.precision);
  }
  std::memcpy(static_cast<void*>(abi::__cxa_get_globals()), exceptions_.data(), exceptions_.size());
  optind = option_index_;
  optarg = option_argument_;
  environ = environment_;
  if (rounding_ != FE_TONEAREST) std::fesetround(rounding_);
  errno = error_;
}

void LibcState::copy_environment() {
  own_environment_ = entries_of_environment();
  environ = own_environment_.data();
}

void LibcState::replace(const std::FILE* stream, std::FILE* file) {
  for (std::size_t i = 0; i < streams_.size(); ++i) {
    if (*c_streams[i] != stream) continue;
    *c_streams[i] = file;
    streams_[i].own_buffer.emplace(file);
    has_input_ = has_input_ && i != 0;
    return;
  }
}

void LibcState::print_unfinished_line() {
  if (unfinished_line_.empty()) return;
  std::fwrite(unfinished_line_.data(), 1, unfinished_line_.size(), first_files[1]);
  unfinished_line_.clear();
}

}  // namespace parpath
