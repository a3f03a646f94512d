// What parpath reads in a platform file beyond SimGrid's own hosts and links.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "platforms/machine_model.hpp"

namespace parpath::property {

constexpr const char* format = "parpath/format";
constexpr const char* description = "parpath/description";
constexpr const char* grows = "parpath/grows";
constexpr const char* transport = "parpath/transport";
constexpr const char* crowding = "parpath/crowding";
constexpr const char* same_host_overhead = "parpath/same-host/overhead";

constexpr const char* same_host_receive = "parpath/same-host/receive-overhead";
constexpr const char* same_host_crowding = "parpath/same-host/crowding";
constexpr const char* memory_bandwidth = "parpath/memory-bandwidth";
constexpr const char* file_bandwidth = "parpath/file-bandwidth";
constexpr const char* card_gap = "parpath/card/gap";
constexpr const char* eager_limit = "parpath/eager-limit";
constexpr const char* network_model = "parpath/network-model";

/// The data of a program's larger message wait until its receive has been posted.
constexpr std::size_t usual_eager_limit = 65536;

/// What SMPI adds to every message.
constexpr std::size_t envelope_bytes = 16;

constexpr const char* smpirun_warning =
    "Under stock smpirun, this file makes computing take no time: see docs/platforms.md.";

inline std::string work_price(std::string_view work_name) {
  return "parpath/price/" + std::string(work_name);
}

/// SimGrid's settings without which an asynchronous program is timed wrongly. They override a
/// file's own.
constexpr std::array<std::pair<std::string_view, std::string_view>, 7> fixed_settings{{
    {"network/model", "SMPI"},
    {"smpi/simulate-computation", "no"},
    {"smpi/send-is-detached-thresh", "65536"},
    {"smpi/test", "0"},
    {"smpi/iprobe", "0"},
    {"smpi/grow-injected-times", "no"},
    {"surf/precision", "1e-10"},
}};

/// SimGrid's defaults, which a file may not change. Times begin after MPI_Init, and parpath has its
/// own --trace.
constexpr std::array<std::pair<std::string_view, std::string_view>, 2> unwanted_settings{
    {{"smpi/init", "0"}, {"tracing", "no"}}};

/// What is wrong with a <prop>, if anything. Names that are not parpath's to read pass.
std::optional<std::string> fault_in(std::string_view name, std::string_view value);

}  // namespace parpath::property
