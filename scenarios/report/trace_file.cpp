#include "scenarios/report/trace_file.hpp"

#include <fmt/format.h>

#include "algorithms/job/files.hpp"
#include "scenarios/support/output_file.hpp"

namespace parpath {
namespace {

void for_each_slice(const Trace& trace, const auto& visit) {
  for (Rank rank = 0; rank < std::ssize(trace.moments); ++rank) {
    for (std::size_t i = 1; i < trace.moments[rank].size(); ++i) {
      const Moment& before = trace.moments[rank][i - 1];
      const Moment& after = trace.moments[rank][i];
      Time start = before.at;
      for (const auto& [state, length] :
           {std::pair{"compute", after.compute - before.compute},
            {"idle", after.idle() - before.idle()},
            {"communication", after.communication - before.communication}}) {
        if (length > Time{}) visit(rank, state, start, length);
        start += length;
      }
    }
  }
}

std::string what_is_kept(const Trace& trace) {
  return fmt::format("simulated by parpath; {} of {} messages; {}", trace.flights.size(),
                     trace.flight_count,
                     trace.is_thinned ? "short slices are merged by kind"
                                      : "polls are merged with the next message");
}

void write_chrome_json(const Trace& trace, FileWriter& file) {
  const auto in_us = [](Time time) {
    return fmt::format("{}.{:03}", time.count() / 1000, time.count() % 1000);
  };
  file.write(fmt::format(
      R"({{"displayTimeUnit":"ns","otherData":{{"format":1,"about":"{}"}},"traceEvents":[)"
      R"({{"ph":"M","pid":1,"name":"process_name","args":{{"name":"parpath"}}}})",
      what_is_kept(trace)));
  const auto event = [&](Rank rank, const std::string& rest) {
    file.write(fmt::format(",\n{{\"pid\":1,\"tid\":{},{}}}", rank + 1, rest));
  };
  for (Rank rank = 0; rank < std::ssize(trace.moments); ++rank)
    event(rank, fmt::format(R"("ph":"M","name":"thread_name","args":{{"name":"rank {}"}})", rank));
  for_each_slice(trace, [&](Rank rank, const char* state, Time start, Time length) {
    event(rank, fmt::format(R"("ph":"X","name":"{}","ts":{},"dur":{})", state, in_us(start),
                            in_us(length)));
  });
  // A flow's ends must lie inside slices, and a message leaves and comes at the very end of one.
  for (const Flight& flight : trace.flights) {
    const std::string flow = fmt::format(R"("cat":"message","name":"{}","id":{})",
                                         name_of(flight.tag), &flight - trace.flights.data());
    event(flight.from, fmt::format(R"("ph":"s",{},"ts":{},"args":{{"bytes":{}}})", flow,
                                   in_us(std::max(Time{}, flight.sent - Time(1))), flight.bytes));
    event(flight.to,
          fmt::format(R"("ph":"f","bp":"e",{},"ts":{})", flow, in_us(flight.received - Time(1))));
  }
  file.write("\n]}\n");
}

std::string paje_header() {
  const std::vector<std::pair<const char*, std::vector<const char*>>> events{
      {"DefineContainerType", {"Alias", "Type", "Name"}},
      {"DefineStateType", {"Alias", "Type", "Name"}},
      {"DefineLinkType", {"Alias", "Type", "StartContainerType", "EndContainerType", "Name"}},
      {"CreateContainer", {"Time", "Alias", "Type", "Container", "Name"}},
      {"SetState", {"Time", "Type", "Container", "Value"}},
      {"StartLink", {"Time", "Type", "Container", "Value", "StartContainer", "Key"}},
      {"EndLink", {"Time", "Type", "Container", "Value", "EndContainer", "Key"}},
      {"DestroyContainer", {"Time", "Type", "Name"}}};
  std::string text;
  for (std::size_t id = 0; id < events.size(); ++id) {
    text += fmt::format("%EventDef Paje{} {}\n", events[id].first, id);
    for (const std::string_view field : events[id].second)
      text += fmt::format("% {} {}\n", field, field == "Time" ? "date" : "string");
    text += "%EndEventDef\n";
  }
  return text + "0 R 0 Rank\n1 S R State\n2 M 0 R R Message\n";
}

void write_paje(const Trace& trace, FileWriter& file) {
  std::vector<std::pair<Time, std::string>> lines;
  const auto add = [&](int event, Time time, const std::string& rest) {
    lines.emplace_back(time, fmt::format("{} {:.9f} {}\n", event, in_seconds(time), rest));
  };
  for (Rank rank = 0; rank < std::ssize(trace.moments); ++rank)
    add(3, {}, fmt::format("r{0} R 0 \"rank {0}\"", rank));
  for_each_slice(trace, [&](Rank rank, const char* state, Time start, Time) {
    add(4, start, fmt::format("S r{} {}", rank, state));
  });
  for (const Flight& flight : trace.flights) {
    const auto key = &flight - trace.flights.data();
    add(5, flight.sent, fmt::format("M 0 {} r{} {}", name_of(flight.tag), flight.from, key));
    add(6, flight.received, fmt::format("M 0 {} r{} {}", name_of(flight.tag), flight.to, key));
  }
  for (Rank rank = 0; rank < std::ssize(trace.moments); ++rank)
    add(7, trace.moments[rank].back().at, fmt::format("R r{}", rank));
  std::ranges::stable_sort(lines, {}, [](const auto& line) { return line.first; });
  file.write("# " + what_is_kept(trace) + "\n" + paje_header());
  for (const auto& line : lines) file.write(line.second);
}

}  // namespace

void check_trace_format(const std::filesystem::path& path) {
  if (const std::string extension = extension_of(path);
      extension != ".json" && extension != ".paje" && extension != ".trace")
    throw bad_input("--trace {}: the name must end in .json, for Perfetto, or in .paje or .trace",
                    path.string());
}

void write_trace(const std::filesystem::path& path, const Trace& trace) {
  FileWriter file(path);
  (extension_of(path) == ".json" ? write_chrome_json : write_paje)(trace, file);
  file.commit();
}

}  // namespace parpath
