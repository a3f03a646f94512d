#include "scenarios/launch/program/compiler_line.hpp"

#include <algorithm>

#include "algorithms/support/errors.hpp"
#include "platforms/text/words.hpp"

namespace parpath {
namespace {

bool is_among(std::string_view word, std::string_view list) {
  return std::ranges::count(split(list, ' '), word) > 0;
}

bool links(const std::vector<std::string>& words) {
  const auto stops_early = [](const std::string& word) {
    return is_among(word, "-c -S -E -M -MM -r -fsyntax-only");
  };
  const auto names_a_file = [](const std::string& word) {
    return word == "-" || !word.starts_with('-');
  };
  return std::ranges::none_of(words, stops_early) && std::ranges::any_of(words, names_a_file);
}

}  // namespace

std::vector<std::string> compiler_line(const std::string& compiler, std::vector<std::string> words,
                                       const Installation& installation) {
  for (const std::string& word : words) {
    if (word == "-shared")
      throw bad_input(
          "-shared: all simulated ranks would share a shared library's globals; make it a static "
          "one");
    if (word.starts_with("-fsanitize="))
      throw bad_input("{}: a sanitizer cannot run inside the simulator", word);
  }
  std::erase_if(words, [](const std::string& word) {
    return is_among(word, "-lmpi -lmpi_cxx -lmpich -static -pie -no-pie -s -Wl,--exclude-libs,ALL");
  });
  // Many MPI programs are older than GCC 10, which stopped merging their globals.
  std::vector<std::string> line{compiler, "-fcommon", "-I" + installation.mpi_headers().string()};
  const auto add = [&](std::string_view list) {
    for (const std::string_view word : split(list, ' ')) line.emplace_back(word);
  };
  line.insert(line.end(), words.begin(), words.end());

  // Count the work, and keep each MPI call's place in the source.
  add("-fsanitize-coverage=trace-pc -fsanitize-coverage=trace-cmp -fno-lto");
  add("-g -fno-optimize-sibling-calls -fno-crossjumping -fno-tree-tail-merge");
  // Each rank loads its own copy, which must bind to nothing of another's.
  add("-fPIC -fno-semantic-interposition -fno-gnu-unique");
  // A polling loop's calls of libraries are seen as the loader binds them.
  add("-fplt");
  if (!links(words)) return line;

  add("-shared -Wl,-Bsymbolic -Wl,-z,defs -Wl,-z,lazy -l:Scrt1.o -Wl,--whole-archive -Xlinker");
  line.push_back(installation.meter_library());
  add("-Wl,--no-whole-archive");
  return line;
}

}  // namespace parpath
