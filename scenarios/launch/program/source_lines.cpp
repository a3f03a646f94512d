#include "scenarios/launch/program/source_lines.hpp"

#include <fmt/format.h>

#include "platforms/text/words.hpp"
#include "scenarios/support/subprocess.hpp"

namespace parpath {

const std::string& SourceLines::of(CodePlace place) {
  const auto [entry, is_new] = known_.try_emplace(place);
  if (!is_new) return entry->second;
  const std::size_t part = place >> address_bits;
  const std::filesystem::path& file = program_.parts.at(part).file;
  const std::string address = fmt::format("{:#x}", place - place_in_part(0, part));
  entry->second = fmt::format("{}+{}", file.filename().string(), address);
  // A line for each function that was inlined, from the innermost. The system's are of no help.
  const std::string found = run_process({"addr2line", "--inlines", "-e", file, address}).out;
  for (std::string_view line : split(found, '\n')) {
    line = line.substr(0, line.find(" (discriminator"));
    if (line.empty() || line.starts_with("??") || line.ends_with(":?")) continue;
    entry->second = line.substr(line.rfind('/') + 1);
    if (!line.starts_with("/usr/include/")) break;
  }
  return entry->second;
}

}  // namespace parpath
