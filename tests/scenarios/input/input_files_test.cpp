// An input is all of its files, and they are all on this computer.
#include <netinet/in.h>
#include <sys/socket.h>

#include "scenarios/support/spawn.hpp"
#include "tests/scenarios/input/raster_maker.hpp"

namespace parpath::test {
namespace {

std::string vrt_of(const std::string& source) {
  return fmt::format(
      "<VRTDataset rasterXSize='3' "
      "rasterYSize='2'><GeoTransform>500000,10,0,20,0,-10</GeoTransform>"
      "<VRTRasterBand dataType='Float32' band='1'><SimpleSource><SourceFilename>{}</SourceFilename>"
      "<SourceBand>1</SourceBand></SimpleSource></VRTRasterBand></VRTDataset>",
      source);
}

}  // namespace

TEST_CASE_FIXTURE(Rasters,
                  "the sources of a virtual raster are checksummed, and never written over") {
  make({}, {std::vector(6, 1.0)});
  const std::string tile = files[0];
  const std::string mosaic =
      folder.write("outer.vrt", vrt_of(folder.write("inner.vrt", vrt_of(tile))));
  check_bad_input(parpath("run --cost {} --from 0 --distances-out {}", {mosaic, tile}),
                  "a part of one");

  check_bad_input(parpath("run --cost {} --from 0 --distances-out {}",
                          {folder.write("page.vrt", vrt_of("GTIFF_DIR:1:" + tile)), tile}),
                  "a part of one");

  const std::string study = folder.write(
      "s.toml",
      "baseline = false\n[options]\ncost = 'outer.vrt'\nfrom = '0'\nto = '2'\nranks = 1\n");
  const auto studied_cost = [&] {
    return parpath_json("study {} --out {}",
                        {study, folder.path("out")})["points"][0]["measures"]["cost"]["mean"];
  };
  parpath_json("run --cost {} --from 0 --ranks 1 --record {}", {mosaic, folder.path("run.json")});
  CHECK(studied_cost() == 20);
  make({}, {std::vector(6, 2.0)});
  std::filesystem::rename(files[0], tile);
  CHECK(studied_cost() == 40);
  check_bad_input(parpath("replay {}", {folder.path("run.json")}), "made1.tif has changed");
}

TEST_CASE_FIXTURE(Queries, "no file makes parpath fetch from the network") {
  const Descriptor server(socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
  socklen_t size = sizeof(address);
  REQUIRE(bind(server.number(), reinterpret_cast<sockaddr*>(&address), size) == 0);
  REQUIRE(listen(server.number(), 8) == 0);
  getsockname(server.number(), reinterpret_cast<sockaddr*>(&address), &size);
  const std::string url = fmt::format("http://127.0.0.1:{}/a", ntohs(address.sin_port));

  const auto check_stays_home = [&](const std::string& option, const std::string& file) {
    std::vector<std::string> command{"timeout", "20"};
    std::ranges::copy(command_line("info " + option + " {}", {file}), std::back_inserter(command));
    CHECK_MESSAGE(run_process(command).status == 2, file);
    CHECK_FALSE(Descriptor(accept(server.number(), nullptr, nullptr)).is_open());
  };
  check_stays_home("--cost", url);
  check_stays_home("--cost", folder.write("curl.vrt", vrt_of("/vsicurl/" + url)));
  refuses("--from 0 --cost " + folder.path("curl.vrt"), "fetches nothing");
  check_stays_home("--cost", folder.write("http.vrt", vrt_of(url)));
  check_stays_home("--cost", folder.write("dap.vrt", vrt_of("NETCDF:\"" + url + "\":z")));
  check_stays_home(
      "--cost",
      folder.write("wcs.xml", "<WCS_GDAL><ServiceURL>" + url +
                                  "?</ServiceURL><CoverageName>z</CoverageName></WCS_GDAL>"));
  check_stays_home(
      "--graph",
      folder.write("lines.vrt", "<OGRVRTDataSource><OGRVRTLayer name='a'><SrcDataSource>" + url +
                                    "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"));
}

}  // namespace parpath::test
