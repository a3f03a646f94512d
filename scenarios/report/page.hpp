#pragma once

#include <filesystem>

#include "scenarios/scenario/outputs.hpp"
#include "scenarios/support/installation.hpp"
#include "scenarios/support/json.hpp"

namespace parpath {

enum class Page { run, study };

/// Refuses, before any work is done, pictures that could not be written.
void check_pictures(const Pictures& pictures);

/// The report is one file that holds all it needs. The figures are its charts, as SVG and CSV.
void write_pictures(const Pictures& pictures, Page page, const Json& data,
                    const Installation& installation);

}  // namespace parpath
