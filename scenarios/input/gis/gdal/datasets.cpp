// Opening a file, and keeping GDAL off the network: a file of a few lines can name a URL or a
// database as its source, in more ways than could be listed.
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <future>
#include <set>

#include "scenarios/input/gis/gdal/gdal.hpp"

namespace parpath::gdal {
namespace {

/// For this thread and those that it starts. Where the system refuses, the check of names is left.
void forbid_sockets() {
  std::array<sock_filter, 4> rules{{{BPF_LD | BPF_W | BPF_ABS, 0, 0, offsetof(seccomp_data, nr)},
                                    {BPF_JMP | BPF_JEQ | BPF_K, 0, 1, SYS_socket},
                                    {BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ERRNO | EACCES},
                                    {BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ALLOW}}};
  const sock_fprog program{rules.size(), rules.data()};
  prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
  prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
}

bool is_on_network(std::string_view text) {
  constexpr std::array signs{"://",      "/vsicurl", "/vsis3",    "/vsigs",   "/vsiaz",
                             "/vsiadls", "/vsioss",  "/vsiswift", "/vsihdfs", "/vsiwebhdfs"};
  return std::ranges::any_of(
      signs, [&](const char* sign) { return text.find(sign) != std::string_view::npos; });
}

Error would_fetch(const std::filesystem::path& path, std::string_view source) {
  return bad_input(
      "{}: its data is on the network, and parpath fetches nothing; make a local copy with "
      "gdal_translate or ogr2ogr ({})",
      path.string(), source);
}

/// "/vsizip//maps/a.zip/a.tif" and "NETCDF:\"/maps/a.nc\":z" are parts of files on the disk.
std::string file_on_disk(std::string name) {
  if (const auto quote = name.find('"');
      quote != std::string::npos && !std::filesystem::exists(name))
    name = name.substr(quote + 1, name.rfind('"') - quote - 1);
  if (!name.starts_with("/vsi")) return name;
  while (name.starts_with("/vsi")) name.erase(0, std::min(name.find('/', 1), name.size() - 1) + 1);
  std::filesystem::path file(name);
  while (!exists(file) && file.has_relative_path()) file = file.parent_path();
  return is_regular_file(file) ? file.string() : "";
}

void add_sources(const CPLXMLNode* node, const std::string& folder, CPLStringList& names) {
  for (; node != nullptr; node = node->psNext) {
    add_sources(node->psChild, folder, names);
    const std::string_view tag = node->eType == CXT_Element ? node->pszValue : "";
    if (tag != "SrcDataSource" && tag != "SourceFilename" && tag != "SourceDataset") continue;
    const std::string source = CPLGetXMLValue(node, nullptr, "");
    if (is_on_network(source)) names.AddString(source.c_str());
    const bool is_relative = CPLTestBool(CPLGetXMLValue(node, "relativeToVRT", "0"));
    // A subdataset is named as NETCDF:"a.nc":z, GPKG:a.gpkg:roads or GTIFF_DIR:1:a.tif.
    const CPLStringList parts(CSLTokenizeString2(source.c_str(), ":", CSLT_HONOURSTRINGS));
    for (int part = 0; part < parts.size(); ++part) {
      const std::string file =
          is_relative ? CPLProjectRelativeFilename(folder.c_str(), parts[part]) : parts[part];
      if (std::filesystem::is_regular_file(file)) names.AddString(file.c_str());
    }
  }
}

/// GDAL's own list lacks subdatasets, the sources of a union of layers, and a folder's tables.
CPLStringList listed_files(GDALDataset& dataset) {
  CPLStringList names(dataset.GetFileList());
  const char* own = dataset.GetDescription();
  if (std::string_view(dataset.GetDriverName()).ends_with("VRT"))
    add_sources(CPLXMLTreeCloser(CPLParseXMLFile(own)).get(), CPLGetPath(own), names);
  if (EQUAL(dataset.GetDriverName(), "CSV") && std::filesystem::is_directory(own)) {
    for (const auto& entry : std::filesystem::directory_iterator(own))
      names.AddString(entry.path().c_str());
  }
  return names;
}

void add_files(GDALDataset& dataset, const std::filesystem::path& path,
               std::set<std::string>& seen) {
  const CPLStringList names = listed_files(dataset);
  for (int i = 0; i < names.size(); ++i) {
    if (is_on_network(names[i])) throw would_fetch(path, names[i]);
    const bool is_virtual = std::string_view(dataset.GetDriverName()).ends_with("VRT");
    if (!seen.insert(names[i]).second || !is_virtual || i == 0) continue;
    if (const GDALDatasetUniquePtr source{GDALDataset::Open(names[i])})
      add_files(*source, path, seen);
  }
}

}  // namespace

void offline(const std::function<void()>& work) {
  std::async(std::launch::async, [&] {
    forbid_sockets();
    work();
  }).get();
}

GDALDatasetUniquePtr open_dataset(const std::filesystem::path& path, unsigned kind,
                                  const char* const* options) {
  const std::string name = absolute(path);
  for (const char* packing : {"", "/vsigzip/", "/vsizip/"}) {
    CPLErrorReset();
    GDALDatasetUniquePtr dataset(
        GDALDataset::Open((packing + name).c_str(), kind, nullptr, options));
    if (dataset) return dataset;
    if (*packing == 0 && CPLGetLastErrorType() == CE_Failure) throw unreadable(path, "damaged");
  }
  return nullptr;
}

Error unreadable(const std::filesystem::path& path, std::string_view what) {
  const std::string cause = CPLGetLastErrorMsg();
  if (is_on_network(cause) || cause.find("connect") != std::string::npos ||
      cause.find("resolve") != std::string::npos)
    return would_fetch(path, cause.substr(0, cause.find('\n')));
  return bad_input("{}: {}: {}", path.string(), what, cause);
}

std::vector<std::string> files_of(GDALDataset& dataset, const std::filesystem::path& path) {
  std::set<std::string> names;
  add_files(dataset, path, names);
  std::vector<std::string> files;
  for (const std::string& name : names) {
    if (const std::string file = file_on_disk(name); std::filesystem::exists(file))
      files.push_back(file);
  }
  return files;
}

}  // namespace parpath::gdal
