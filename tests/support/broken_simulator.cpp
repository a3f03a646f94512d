// A simulator whose detector has the classic flaw that the variable FLAW names.
#include <cstdlib>
#include <map>

#include "algorithms/termination/dijkstra_scholten.hpp"
#include "algorithms/termination/four_counter.hpp"
#include "algorithms/termination/safra.hpp"
#include "sim/kernel/server.hpp"

namespace parpath::test {
namespace {

struct SafraWithNoCount : Safra {
  using Safra::Safra;
  void on_work_sent(Rank /*to*/) override {}
  void on_work_received(Rank /*from*/) override { colour_ = Colour::black; }
};

struct SafraWithNoColour : Safra {
  using Safra::Safra;
  void on_work_received(Rank /*from*/) override { --balance_; }
};

struct SafraThatNeverWhitens : Safra {
  using Safra::Safra;
  void on_passive() override {
    colour_ = Colour::black;
    Safra::on_passive();
  }
};

struct SafraThatLosesTheToken : Safra {
  using Safra::Safra;
  void on_work_received(Rank from) override {
    token_.reset();
    Safra::on_work_received(from);
  }
};

template <class Detector>
struct WithNoCount : Detector {
  using Detector::Detector;
  void on_work_sent(Rank /*to*/) override {}
  void on_work_received(Rank /*from*/) override {}
};

struct FourCounterWithOneWave : FourCounter {
  using FourCounter::FourCounter;
  bool proves_termination(const Counts& wave) const override { return wave.sent == wave.received; }
};

/// A woken rank acknowledges the message that woke it like any other, and does not join the tree.
struct DijkstraScholtenWithNoParent : DijkstraScholten {
  using DijkstraScholten::DijkstraScholten;
  void on_work_received(Rank from) override { ++owed_[from]; }
};

template <class Detector>
std::unique_ptr<TerminationDetector> make(Runtime& runtime, Termination /*chosen*/,
                                          bool /*has_targets*/) {
  return std::make_unique<Detector>(runtime);
}

const std::map<std::string, DetectorFactory> flaws{
    {"safra: no count", make<SafraWithNoCount>},
    {"safra: no colour", make<SafraWithNoColour>},
    {"safra: never white", make<SafraThatNeverWhitens>},
    {"safra: lost token", make<SafraThatLosesTheToken>},
    {"four-counter: no count", make<WithNoCount<FourCounter>>},
    {"four-counter: one wave", make<FourCounterWithOneWave>},
    {"dijkstra-scholten: no count", make<WithNoCount<DijkstraScholten>>},
    {"dijkstra-scholten: no parent", make<DijkstraScholtenWithNoParent>}};

}  // namespace
}  // namespace parpath::test

int main(int argc, char** argv) {
  const char* flaw = std::getenv("FLAW");
  const auto found = parpath::test::flaws.find(flaw == nullptr ? "" : flaw);
  return found == parpath::test::flaws.end() ? EXIT_FAILURE
                                             : parpath::run_simulator(argc, argv, found->second);
}
