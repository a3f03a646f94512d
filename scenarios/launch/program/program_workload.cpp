#include "scenarios/launch/program/program_workload.hpp"

#include "scenarios/launch/program/source_lines.hpp"
#include "sim/program/meter/linked/meter.hpp"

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
  const MappedFile file(program_.file);
  require_built_by_us(file.text(), program_.command[0]);
  for (Rank rank = 0; rank < rank_count; ++rank) {
    throw_if_interrupted();
    write_file(folder_.program_of(rank), file.bytes());
  }
  const ProgramJob job{rank_count,     program_.command, program_.directory,
                       program_.input, program_.check,   tuning};
  write_file(folder_.problem(), packed(job).bytes());
}

void ProgramWorkload::attend(Progress& /*progress*/) {
  if (echo_ != Echo::none && exists(folder_.program_errors()))
    pass_on(MappedFile(folder_.program_output()).text(),
            MappedFile(folder_.program_errors()).text());
}

void ProgramWorkload::on_reply(const Reply& reply) {
  const ProgramReport& report = reply.program;
  pass_on(report.output, report.errors);
  echo_ = Echo::none;
  if (report.refusal.empty()) return;
  throw bad_input("{}: {}",
                  report.culprit_place == 0 ? program_.command[0]
                                            : SourceLines(program_.file).of(report.culprit_place),
                  report.refusal);
}

void ProgramWorkload::pass_on(std::string_view output, std::string_view errors) {
  if (echo_ == Echo::all) print_rest(stdout, output, output_shown_);
  if (echo_ != Echo::none) print_rest(stderr, errors, errors_shown_);
}

}  // namespace parpath
