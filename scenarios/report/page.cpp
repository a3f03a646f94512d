#include "scenarios/report/page.hpp"

#include "algorithms/job/files.hpp"
#include "platforms/text/words.hpp"

namespace parpath {
namespace {

/// Debian has Vega only as its modules. Each comes after those that it needs.
constexpr std::array vega_modules{
    "util",       "canvas",     "time",      "format",         "loader",          "dataflow",
    "statistics", "transforms", "scale",     "scenegraph",     "view-transforms", "encode",
    "expression", "selection",  "functions", "event-selector", "parser",          "runtime",
    "view"};

std::filesystem::path file_of_module(const char* name) {
  return std::filesystem::path(PARPATH_VEGA_FOLDER) / fmt::format("vega-{}.min.js", name);
}

std::string vega_script() {
  std::string script =
      "// Vega: (c) University of Washington Interactive Data Lab, under the BSD 3-Clause "
      "licence.\n"
      "// It includes parts of D3: (c) Mike Bostock, under the ISC licence.\nconst vega = {};\n";
  for (const char* name : vega_modules) {
    script += fmt::format(
        "(function (exports, module, require) {{\n{}\n}})(vega['{}'] = {{}}, {{}}, (name) => "
        "vega[name.slice(5).replace('selections', 'selection')]);\n",
        MappedFile(file_of_module(name)).text(), name);
  }
  return script;
}

}  // namespace

void require_charts() {
  for (const char* name : vega_modules) {
    if (!exists(file_of_module(name)))
      throw run_failed("a report needs Vega, and {} is missing: apt-get install libjs-vega",
                       file_of_module(name).string());
  }
}

void write_page(const std::filesystem::path& path, const char* script, const Json& data,
                const Installation& installation) {
  const auto asset = [&](const char* name) {
    return std::string(MappedFile(installation.report_assets() / name).text());
  };
  FileWriter file(path);
  file.write(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>parpath</title>\n"
      "<link rel=\"icon\" href=\"data:,\"><style>\n" +
      asset("page.css") + "</style></head><body><main></main>\n");
  // With no "<" left in it, no name of a user's can end the script.
  file.write(fmt::format("<script id=\"data\" type=\"application/json\">{}</script>\n",
                         fmt::join(split(compact(data), '<'), "\\u003c")));
  for (const std::string& code : {vega_script(), asset("charts.js"), asset(script)})
    file.write("<script>\n" + code + "</script>\n");
  file.write("</body></html>\n");
  file.commit();
}

}  // namespace parpath
