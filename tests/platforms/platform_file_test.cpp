#include "platforms/platform_file.hpp"

#include <fmt/format.h>

#include "platforms/size_table.hpp"
#include "scenarios/scenario/find_platform.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

PlatformFile built_in(const std::string& name) {
  return find_platform(name, built());
}

void check_zone_refused(const std::string& content, const std::string& cause) {
  const TestFolder folder;
  const auto path = folder.write(
      "p.xml", "<platform version='4.1'>\n<zone>\n" + content + "\n</zone></platform>");
  check_refused([&] { read_platform(path); }, cause);
}

}  // namespace

TEST_CASE("a built-in platform grows by whole nodes, and only when it must") {
  CHECK_FALSE(built_in("beowulf").fitted_to(64).growth);
  check_says(built_in("beowulf").fitted_to(65).xml, "radical=\"0-32\"");
  check_says(built_in("now").fitted_to(1024).xml, "radical=\"0-1023\"");
  check_says(present(built_in("sunfire").fitted_to(41).growth), "had 1 node; it is grown to 3");
}

TEST_CASE("a built-in platform leaves nothing to parpath's assumptions") {
  const auto paths = built_in_platforms(built());
  CHECK(paths.size() >= 3);
  for (const auto& path : paths) {
    CHECK(read_platform(path).assumptions().empty());
    CHECK_FALSE(read_platform(path).description().empty());
  }
}

TEST_CASE("a user is told what parpath supplies or overrides") {
  const TestFolder folder;
  const PlatformFile file =
      read_platform(folder.write("p.xml",
                                 "<!DOCTYPE platform><platform><config><prop id='smpi/test' "
                                 "value='1e-4'/></config></platform>"));
  const std::string notes = fmt::format("{}", fmt::join(file.assumptions(), "\n"));
  check_says(notes, "prices no work");
  check_says(notes, "sets smpi/test to 1e-4, but parpath runs with 0");
  CHECK_FALSE(file.fitted_to(1000).growth);
}

TEST_CASE("a bad platform is refused with its line and the cause") {
  check_zone_refused("<host", "p.xml:4: not well-formed XML");
  check_zone_refused("<prop id='parpath/price/nodes' value='1'/>", "p.xml:3: unknown property");
  check_zone_refused("<prop id='parpath/price/node' value='-1'/>", "a number of operations");
  check_zone_refused("<prop id='parpath/format' value='2'/>", "the format that this parpath reads");
  check_zone_refused("<prop id='smpi/os' value='5us'/>", "rows of SIZE:FIXED");
  check_zone_refused("<prop id='parpath/grows' value='yes'/>", "only a flat <cluster>");
  check_zone_refused("<link><prop id='parpath/price/node' value='1'/></link>",
                     "belong on a <host>");
  check_zone_refused("<prop id='smpi/bw-factor' value='0:0'/>", "above 0");
  check_zone_refused("", "p.xml:1: SimGrid needs this before <platform>");

  check_zone_refused("<cluster lat='-5us'/>", "p.xml:3: lat is negative");
  check_zone_refused("<link bandwidth=' -1Bps'/>", "bandwidth is negative");
  check_refused([] { built_in("beowolf"); }, "choose ");
  check_refused([] { built_in("absent.xml"); }, "absent.xml: cannot open");
}

TEST_CASE("tables by size are read as SMPI reads them") {
  const SizeTable table = present(SizeTable::parse("1000:3us:1ns;10:2e-6"));
  CHECK(table.overhead_s(0) == near(2e-6));
  CHECK(table.overhead_s(1000) == near(2e-6));
  CHECK(table.overhead_s(2000) == near(5e-6));
  CHECK(table.factor(10) == 1);
  CHECK(table.factor(11) == near(2e-6));
  for (const char* bad : {"", "5", "a:1", "0:-1", "0:1:x"}) CHECK_FALSE(SizeTable::parse(bad));
}

}  // namespace parpath::test
