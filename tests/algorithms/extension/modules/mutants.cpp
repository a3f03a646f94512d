// The three proven detectors, written against the public header, each with the rule weakened that
// the variable FLAW names. With no such rule, "safra", "four-counter" and "dijkstra-scholten" are
// sound.
#include <cstdlib>
#include <map>
#include <memory>
#include <optional>
#include <parpath/extension.hpp>
#include <string_view>
#include <utility>

namespace {

using namespace parpath::extension;

bool flaw_is(std::string_view name) {
  const char* flaw = std::getenv("FLAW");
  return flaw != nullptr && std::string_view(flaw).find(name) != std::string_view::npos;
}

class Ring : public Detector {
 public:
  explicit Ring(Messenger& ranks) : ranks_(ranks) {
    if (ranks.rank() == 0) token_ = {0, flaw_is("starts-white") || ranks.rank_count() == 1 ? 0 : 1};
  }

  void on_work_sent(int /*to*/) override {
    ++balance_;
    if (flaw_is("blackens-sender")) is_black_ = true;
  }

  void on_work_received(int /*from*/) override {
    --balance_;
    if (!flaw_is("no-colour") && !flaw_is("blackens-sender")) is_black_ = true;
    if (flaw_is("loses-token")) token_.reset();
  }

  void on_message(const Message& message) override {
    token_ = message.read<Token>();
    if (flaw_is("whitens-early")) is_black_ = false;
  }

  void on_passive() override {
    if (!token_) return;
    const bool is_root = ranks_.rank() == 0;
    Token token = *std::exchange(token_, std::nullopt);
    token.balance += balance_;
    if (flaw_is("forgets-stain") && !is_root) token.is_black = 0;
    if (is_black_ && !(is_root && flaw_is("ignores-root"))) token.is_black = 1;
    is_black_ = is_black_ && flaw_is("never-white");
    const bool balances = token.balance == 0 || flaw_is("no-count");
    if (is_root && token.is_black == 0 && balances) return ranks_.declare_termination();
    ranks_.send((ranks_.rank() + 1) % ranks_.rank_count(), is_root ? Token{} : token);
  }

 private:
  struct Token {
    std::int64_t balance;
    std::int64_t is_black;
  };

  Messenger& ranks_;
  std::optional<Token> token_;
  std::int64_t balance_ = 0;
  bool is_black_ = false;
};

/// Rank 0 asks all the others for their counts, twice.
class Waves : public Detector {
 public:
  explicit Waves(Messenger& ranks) : ranks_(ranks) {}

  void on_work_sent(int /*to*/) override { ++own_.sent; }
  void on_work_received(int /*from*/) override { ++own_.received; }

  void on_message(const Message& message) override {
    if (ranks_.rank() != 0 && flaw_is("answers-busy")) return ranks_.send(0, own_);
    const auto counts = message.read<Counts>();
    wave_ = {wave_.sent + counts.sent, wave_.received + counts.received};
    is_asked_ = true;
    --awaited_;
  }

  void on_passive() override {
    if (ranks_.rank() != 0) return std::exchange(is_asked_, false) ? ranks_.send(0, own_) : void();
    if (ranks_.rank_count() == 1) return ranks_.declare_termination();
    if (awaited_ > 0) return;
    if (std::exchange(has_begun_, true)) {
      const Counts sum{wave_.sent + own_.sent, wave_.received + own_.received};
      if (proves_termination(sum)) return ranks_.declare_termination();
      last_ = sum;
    }
    wave_ = {};
    awaited_ = ranks_.rank_count() - (flaw_is("skips-last") && ranks_.rank_count() > 2 ? 2 : 1);
    for (int other = 1; other <= awaited_; ++other) ranks_.send(other, Counts{});
  }

 private:
  struct Counts {
    std::int64_t sent = 0;
    std::int64_t received = 0;
  };

  bool proves_termination(const Counts& sum) const {
    if (flaw_is("one-wave")) return sum.sent == sum.received;
    if (flaw_is("swapped")) return last_.sent == sum.received;
    if (flaw_is("sends-only")) return last_.sent == sum.sent;
    if (flaw_is("balanced-twice"))
      return last_.sent == last_.received && last_.sent >= 0 && sum.sent == sum.received;
    return last_.received == sum.sent;
  }

  Messenger& ranks_;
  Counts own_;
  Counts wave_;
  Counts last_{-1, -1};
  int awaited_ = 0;
  bool is_asked_ = false;
  bool has_begun_ = false;
};

class Acknowledger : public Detector {
 public:
  explicit Acknowledger(Messenger& ranks)
      : ranks_(ranks),
        deficit_(ranks.rank() == 0 ? ranks.rank_count() - 1 : 0),
        parent_(ranks.rank() == 0 ? none : 0) {}

  void on_work_sent(int /*to*/) override {
    deficit_ += flaw_is("counts-once") && deficit_ > 0 ? 0 : 1;
  }
  void on_message(const Message& message) override { deficit_ -= message.read<int>(); }

  void on_work_received(int from) override {
    if (ranks_.rank() == 0 || flaw_is("no-parent")) return void(++owed_[from]);
    if (parent_ == none) return void(parent_ = from);
    if (flaw_is("new-parent")) std::swap(parent_, from);
    if (!flaw_is("forgets-debt")) ++owed_[from];
  }

  void on_passive() override {
    if (parent_ != none && (deficit_ <= 0 || flaw_is("leaves-early")))
      ++owed_[std::exchange(parent_, none)];
    for (const auto& [rank, count] : std::exchange(owed_, {})) ranks_.send(rank, count);
    if (ranks_.rank() == 0 && deficit_ <= 0) ranks_.declare_termination();
  }

 private:
  static constexpr int none = -1;

  Messenger& ranks_;
  int deficit_;
  int parent_;
  std::map<int, int> owed_;
};

}  // namespace

extern "C" [[gnu::visibility("default")]] Detector* parpath_detector_v1(Messenger& ranks) {
  if (flaw_is("safra")) return new Ring(ranks);
  if (flaw_is("four-counter")) return new Waves(ranks);
  return new Acknowledger(ranks);
}
