#include "scenarios/launch/simulator.hpp"

#include <fcntl.h>
#include <poll.h>

#include <csignal>
#include <utility>

#include "platforms/text/words.hpp"
#include "sim/protocol/frames.hpp"

namespace parpath {

namespace {

class KernelWorkload final : public Workload {
 public:
  explicit KernelWorkload(const Job& job) : files_(job) {}

  const JobFolder& folder() const override { return files_.folder(); }
  Rank rank_count() const override { return files_.heading().rank_count; }
  std::filesystem::path worker(const Installation& installation) const override {
    return installation.simulator();
  }
  void attend(Progress& progress) override { files_.attend(progress); }
  bool has_extensions() const override { return files_.has_extensions(); }

 private:
  JobFiles files_;
};

}  // namespace

Simulator::Worker::Worker(const Simulator& simulator) {
  const JobFolder& folder = simulator.workload_->folder();
  const Descriptor log(open(folder.log().c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600));
  auto [ours, theirs] = make_channel();
  process =
      spawn({simulator.program_, folder.root()}, {theirs.number(), log.number(), log.number()});
  socket = std::move(ours);
}

Simulator::Worker::~Worker() {
  if (process == 0) return;
  kill(-process, SIGKILL);  // Its group has all that it started, such as the command of --check.
  kill(process, SIGKILL);
  wait_for_exit(process);
}

Simulator::Simulator(const Job& job, const PlatformFile& platform, const Installation& installation,
                     int most_workers, const Alterations& alterations)
    : Simulator(std::make_unique<KernelWorkload>(job), platform, installation, most_workers,
                alterations) {}

Simulator::Simulator(std::unique_ptr<Workload> workload, const PlatformFile& platform,
                     const Installation& installation, int most_workers,
                     const Alterations& alterations)
    : workload_(std::move(workload)),
      platform_(platform),
      program_(workload_->worker(installation)),
      rank_count_(workload_->rank_count()),
      most_workers_(most_workers) {
  const auto fitted = platform.fitted_to(
      rank_count_,
      alterations.nodes == 1 && alterations.message_time_s > 0 ? 2 : alterations.nodes);
  write_file(workload_->folder().platform(), fitted.xml);
  write_file(workload_->folder().alterations(), packed(alterations).bytes());
  growth_ = fitted.growth;
}

Reply Simulator::run(const Request& request) {
  Reply reply = std::move(run_all(std::span(&request, 1)).front());
  const std::filesystem::path log = workload_->folder().log();
  if (workload_->has_extensions()) fmt::print(stderr, "{}", MappedFile(log).text());
  resize_file(log, 0);
  return reply;
}

Trials Simulator::trials(const RunOptions& options,
                         const std::function<Time(const Schedule&)>& budget_for) {
  return [this, options, budget_for](std::span<const Schedule> schedules, Listing listing) {
    std::vector<Request> requests;
    for (const Schedule& schedule : schedules) {
      requests.push_back({options, schedule, {}});
      requests.back().options.list_events = listing == Listing::events;
      if (budget_for) requests.back().options.budget = budget_for(schedule);
    }
    std::vector<Observation> observations;
    for (Reply& reply : run_all(requests)) observations.push_back(std::move(reply.observation));
    return observations;
  };
}

std::vector<Reply> Simulator::run_all(std::span<const Request> requests) {
  while (workers_.size() < std::min(most_workers_, requests.size())) workers_.emplace_back(*this);
  std::vector<Reply> replies(requests.size());
  Progress progress("searching");
  for (std::size_t sent = 0, answered = 0; answered < requests.size();) {
    std::vector<pollfd> sockets;
    for (Worker& worker : workers_) {
      if (!worker.running && sent < requests.size()) {
        send_frame(worker.socket.number(), packed(requests[sent]).bytes());
        worker.running = sent++;
      }
      sockets.push_back({worker.running ? worker.socket.number() : -1, POLLIN, 0});
    }
    poll(sockets.data(), sockets.size(), 100);
    if (requests.front().options.in_full) workload_->attend(progress);
    throw_if_interrupted();

    auto socket = sockets.begin();
    for (Worker& worker : workers_) {
      if ((socket++)->revents == 0) continue;
      const auto frame = receive_frame(worker.socket.number());
      if (!frame) throw failure_of(worker);
      Reply& reply = replies[std::exchange(worker.running, {}).value()];
      reply = Unpacker(*frame).get_any<Reply>();
      workload_->on_reply(reply);
      ++answered;
    }
  }
  return replies;
}

Error Simulator::failure_of(Worker& worker) const {
  const JobFolder& folder = workload_->folder();
  const int status = wait_for_exit(std::exchange(worker.process, 0));
  std::string cause = cause_of_failure(status, MappedFile(folder.log()).text());

  // SimGrid aborts on many faults in a platform, and knows the file only by its copy's name.
  const bool while_loading = !exists(folder.platform_size()) && status != not_started;
  const bool lacks_memory = status == 128 + SIGKILL || cause.ends_with(" memory");
  if ((while_loading && !lacks_memory) || status == static_cast<int>(ExitStatus::bad_input)) {
    if (cause.starts_with("--")) return bad_input("{}: {}", platform_.path().string(), cause);
    const std::string copy = folder.platform();
    if (const auto at = cause.find(copy); at != std::string::npos)
      cause.replace(at, copy.size(), "line");
    return bad_input("{}: SimGrid cannot use this platform: {}", platform_.path().string(), cause);
  }
  if (cause.find("WIFI link") != std::string::npos) {
    return bad_input(
        "{}: parpath cannot use a Wi-Fi link, whose stations only a program can attach",
        platform_.path().string());
  }
  if (status == 128 + SIGSEGV && workload_->has_extensions()) {
    return run_failed(
        "the simulation failed with a segmentation fault; an extension's stack is "
        "128 KiB, so keep large arrays off it");
  }
  return run_failed("the simulation failed: {}", cause);
}

void Simulator::debug(const Request& request) const {
  const JobFolder& folder = workload_->folder();
  write_file(folder.request(), packed(request).bytes());
  run_under_gdb({program_, folder.root(), debugger_flag});
}

PlatformSize Simulator::platform_size() const {
  return Unpacker(MappedFile(workload_->folder().platform_size()).bytes()).get<PlatformSize>();
}

std::vector<std::string> Simulator::notes() const {
  std::vector<std::string> notes = platform_.assumptions();
  if (growth_) notes.push_back(*growth_);
  const std::string name = platform_.path().filename();
  const PlatformSize size = platform_size();
  if (std::cmp_greater(rank_count_, size.cores)) {
    notes.push_back(fmt::format("{} has {} for {}: ranks on a full host share its speed", name,
                                counted(size.cores, "core"), counted(rank_count_, "rank")));
  }
  if (size.speeds_differ)
    notes.push_back(name + " has hosts of different speeds; a baseline runs on the first");
  return notes;
}

}  // namespace parpath
