#include "algorithms/support/errors.hpp"

#include <cstdio>
#include <new>

namespace parpath {

ExitStatus report_current_exception(const char* prefix) {
  const auto print = [&](const char* text) { std::fprintf(stderr, "%s%s\n", prefix, text); };
  try {
    throw;
  } catch (const Error& error) {
    print(error.what());
    return error.status();
  } catch (const std::bad_alloc&) {
    print("not enough memory");
  } catch (const std::exception& error) {
    print(error.what());
  }
  return ExitStatus::run_failed;
}

}  // namespace parpath
