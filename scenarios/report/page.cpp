#include "scenarios/report/page.hpp"

#include "algorithms/job/files.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/support/output_file.hpp"
#include "scenarios/support/scratch_folder.hpp"
#include "scenarios/support/subprocess.hpp"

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
      "\"use strict\";\n"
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

/// `host` is the script that shows or saves the charts.
std::string script_for(const char* host, Page page, const Installation& installation) {
  std::string script = vega_script();
  const auto own = page == Page::run ? std::vector{"map.js", "run.js"} : std::vector{"study.js"};
  const auto add = [&](const char* name) {
    script += MappedFile(installation.report_assets() / name).text();
  };
  add(host);
  add("charts.js");
  std::ranges::for_each(own, add);
  return script;
}

void write_report(const std::filesystem::path& path, Page page, const Json& data,
                  const Installation& installation) {
  FileWriter file(path);
  file.write(fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>parpath</title>\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<link rel=\"icon\" href=\"data:,\"><style>\n{}</style></head><body><main></main>\n",
      MappedFile(installation.report_assets() / "page.css").text()));
  // With no "<" left in it, no name of a user's can end the script.
  file.write(fmt::format("<script id=\"data\" type=\"application/json\">{}</script>\n",
                         fmt::join(split(compact(data), '<'), "\\u003c")));
  file.write("<script>\n" + script_for("in_browser.js", page, installation) +
             "</script>\n</body></html>\n");
  file.commit();
}

void write_figures(const std::filesystem::path& folder, Page page, const Json& data,
                   const Installation& installation) {
  constexpr std::string_view our_mark = "<!-- Drawn by parpath -->\n";
  const ScratchFolder scratch;
  write_file(scratch.path() / "data.json", compact(data));
  write_file(scratch.path() / "draw.cjs", script_for("in_node.js", page, installation));
  const ProcessResult node =
      run_process({"node", scratch.path() / "draw.cjs", scratch.path() / "data.json"});
  if (node.status != 0) throw run_failed("--figures: Node.js could not draw them: {}", node.err);

  const Json figures = Json::parse(node.out);
  for (const auto& [name, figure] : figures.items()) {
    const auto svg = folder / (name + ".svg");
    const bool is_ours = is_regular_file(svg) && MappedFile(svg).text().starts_with(our_mark);
    if (!is_ours && (exists(svg) || exists(folder / (name + ".csv"))))
      throw bad_input("--figures {}: it has a {} that parpath did not draw; name another folder",
                      folder.string(), name + (exists(svg) ? ".svg" : ".csv"));
  }
  create_directories(folder);
  for (const auto& [name, figure] : figures.items()) {
    write_file(folder / (name + ".svg"), std::string(our_mark) + figure["svg"].get<std::string>());
    write_file(folder / (name + ".csv"), figure["csv"].get<std::string>());
  }
}

void check_figures(const std::filesystem::path& folder) {
  std::filesystem::path existing = absolute(folder);
  while (!exists(existing)) existing = existing.parent_path();
  if (!is_directory(existing))
    throw bad_input("--figures {}: {} is not a folder", folder.string(), existing.string());
  check_output_folder("--figures", existing);
  if (run_process({"sh", "-c", "command -v node"}).status != 0)
    throw run_failed(
        "--figures needs Node.js, and there is no node on the PATH: apt-get install nodejs");
}

}  // namespace

void check_pictures(const Pictures& pictures) {
  if (!pictures.report.empty() && extension_of(pictures.report) != ".html")
    throw bad_input("--report {}: the name must end in .html", pictures.report.string());
  if (!pictures.figures.empty()) check_figures(pictures.figures);
  for (const char* name : vega_modules) {
    if (pictures.are_wanted() && !exists(file_of_module(name)))
      throw run_failed("charts need Vega, and {} is missing: apt-get install libjs-vega",
                       file_of_module(name).string());
  }
}

void write_pictures(const Pictures& pictures, Page page, const Json& data,
                    const Installation& installation) {
  if (!pictures.report.empty()) write_report(pictures.report, page, data, installation);
  if (!pictures.figures.empty()) write_figures(pictures.figures, page, data, installation);
}

}  // namespace parpath
