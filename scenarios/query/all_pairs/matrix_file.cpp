#include "scenarios/query/all_pairs/matrix_file.hpp"

#include "scenarios/query/files/npy.hpp"
#include "scenarios/query/files/place_fields.hpp"
#include "scenarios/support/interruption.hpp"
#include "scenarios/support/output_file.hpp"

namespace parpath {

void check_matrix_format(const std::filesystem::path& path) {
  if (extension_of(path) != ".csv" && extension_of(path) != ".npy")
    throw bad_input("--matrix-out {}: the name must end in .csv or .npy", path.string());
}

void write_matrix(const std::filesystem::path& path, const Input& input, const Matrix& matrix) {
  const bool is_csv = extension_of(path) == ".csv";
  std::vector<std::string> names;
  for (SiteId site = 0; site < input.facts.sites; ++site)
    names.push_back(name_field(input.locate(input.node_of(site))));

  FileWriter file(path);
  file.write(is_csv ? fmt::format("from,{}\n", fmt::join(names, ","))
                    : npy_header({names.size(), names.size()}));
  for (SiteId site = 0; site < names.size(); ++site) {
    throw_if_interrupted();
    const auto row = matrix.distances_from(site).first(names.size());
    if (!is_csv) {
      file.write(std::as_bytes(row));
      continue;
    }
    std::string line = names[site];
    for (const double distance : row) {
      line += ',';
      if (distance != unreached) fmt::format_to(std::back_inserter(line), "{}", distance);
    }
    file.write(line += '\n');
  }
  file.commit();
}

}  // namespace parpath
