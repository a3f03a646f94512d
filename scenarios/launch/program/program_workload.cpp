#include "scenarios/launch/program/program_workload.hpp"

#include "scenarios/launch/program/source_lines.hpp"
#include "sim/program/meter/linked/meter.hpp"
#include "sim/protocol/program_file.hpp"

namespace parpath {
namespace {

void require_built_by_us(std::string_view contents, const std::string& name) {
  using namespace std::string_view_literals;
  if (!contents.starts_with("\177ELF") || contents.find(meter_symbol) == std::string_view::npos) {
    throw bad_input(
        "{} was not built for the simulator: compile and link it with parpath cc or parpath c++",
        name);
  }
  if (contents.find("\0PMPI_"sv) != std::string_view::npos)
    throw bad_input("{} calls MPI's profiling interface (PMPI_), which parpath cannot simulate",
                    name);
}

void print_rest(std::FILE* stream, std::string_view text, std::size_t& shown) {
  if (text.size() <= shown) return;
  std::fwrite(text.data() + shown, 1, text.size() - shown, stream);
  std::fflush(stream);
  shown = text.size();
}

}  // namespace

ProgramWorkload::ProgramWorkload(ProgramOptions program, Rank rank_count, const Tuning& tuning)
    : program_(std::move(program)), rank_count_(rank_count) {
  ProgramJob job{rank_count, {}, program_.directory, program_.input, program_.check, tuning};
  Rank rank = 0;
  for (const ProgramOptions::Part& part : program_.parts) {
    const MappedFile file(part.file);
    require_built_by_us(file.text(), part.command[0]);
    std::vector copy(file.bytes().begin(), file.bytes().end());
    if (!hide_constructors(copy))
      throw bad_input("{}: the file is cut short or damaged", part.command[0]);
    job.parts.push_back({part.rank_count, part.command});
    for (const Rank end = rank + part.rank_count; rank < end; ++rank) {
      throw_if_interrupted();
      write_file(folder_.program_of(rank), Bytes(copy));
    }
  }
  write_file(folder_.problem(), packed(job).bytes());
}

void ProgramWorkload::attend(Progress& /*progress*/) {
  if (echo_ == Echo::none || !exists(folder_.program_errors())) return;
  const MappedFile errors(folder_.program_errors());
  // The simulator's own last words come with its reply.
  pass_on(MappedFile(folder_.program_output()).text(),
          errors.text().substr(0, errors.text().rfind(worker_error_prefix)));
}

void ProgramWorkload::on_reply(const Reply& reply) {
  const ProgramReport& report = reply.program;
  pass_on(report.output, report.errors);
  echo_ = Echo::none;
  if (!report.breakdown.empty()) throw run_failed("the simulation failed: {}", report.breakdown);
  if (report.refusal.empty()) return;
  throw bad_input("{}: {}",
                  report.culprit_place == 0 ? program_.parts[0].command[0]
                                            : SourceLines(program_).of(report.culprit_place),
                  report.refusal);
}

void ProgramWorkload::pass_on(std::string_view output, std::string_view errors) {
  if (echo_ == Echo::all) print_rest(stdout, output, output_shown_);
  if (echo_ != Echo::none) print_rest(stderr, errors, errors_shown_);
}

}  // namespace parpath
