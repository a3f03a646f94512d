// The loader would run a program's static constructors at once, before the simulator has made it a
// rank, and they may well call MPI. So each copy of its file hides them from the loader.
#pragma once

#include <link.h>

#include <span>

namespace parpath {

/// In place of DT_INIT_ARRAY. The loader passes over tags that it does not know.
constexpr ElfW(Sxword) hidden_constructors_tag = DT_LOOS + 0x7070;

/// False if the file is no whole shared library.
bool hide_constructors(std::span<std::byte> file);

}  // namespace parpath
