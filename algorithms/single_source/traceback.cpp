#include "algorithms/single_source/traceback.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/runtime/collectives.hpp"

namespace parpath {
namespace {

/// One path is traced at a time, and one rank holds it at a time.
class Tracer {
 public:
  Tracer(Runtime& runtime, const NodeNumbering& numbering, const Labels& labels)
      : runtime_(runtime), numbering_(numbering), labels_(labels) {}

  std::vector<GlobalNode> trace_from_root(PathEnd end) {
    path_ = {end.node};
    complete_ = false;
    if (end.holder == 0) {
      follow_parents();
    } else {
      hand_over(end.holder, Tag::path_handover);
    }
    while (!complete_) serve_one_message();
    std::ranges::reverse(path_);
    return std::exchange(path_, {});
  }

  /// False once rank 0 has all its paths.
  bool serve_one_message() {
    const Message message =
        runtime_.wait({Tag::path_piece, Tag::path_handover, Tag::path_complete, Tag::paths_done});
    for (std::size_t i = 0; i < message.count<GlobalNode>(); ++i) {
      path_.push_back(message.read<GlobalNode>(i));
    }
    if (message.tag == Tag::path_handover) follow_parents();
    if (message.tag == Tag::path_complete) complete_ = true;
    return message.tag != Tag::paths_done;
  }

 private:
  void follow_parents() {
    const auto start = numbering_.local(path_.back());
    ensure(start.has_value(), "a path is handed to a rank that holds its last node");
    Parent parent = labels_.parent(*start);
    for (; parent.is_node(); parent = labels_.parent(parent.as_node())) {
      path_.push_back(numbering_.global(parent.as_node()));
      runtime_.charge(Work::label);
    }

    if (parent.is_copy()) {
      hand_over(parent.as_rank(), Tag::path_handover);
    } else if (runtime_.rank() != 0) {
      hand_over(0, Tag::path_complete);
    } else {
      complete_ = true;
    }
  }

  void hand_over(Rank to, Tag last_tag) {
    for_each_message_full(std::span(path_), [&](std::span<GlobalNode> piece) {
      const bool is_last = &piece.back() == &path_.back();
      runtime_.send(to, is_last ? last_tag : Tag::path_piece, std::as_bytes(piece));
    });
    path_.clear();
  }

  Runtime& runtime_;
  const NodeNumbering& numbering_;
  const Labels& labels_;
  std::vector<GlobalNode> path_;  ///< backwards
  bool complete_ = false;
};

}  // namespace

std::vector<std::vector<GlobalNode>> trace_paths(Runtime& runtime, const NodeNumbering& numbering,
                                                 const Labels& labels,
                                                 std::span<const PathEnd> ends) {
  Tracer tracer(runtime, numbering, labels);
  std::vector<std::vector<GlobalNode>> paths;
  if (runtime.rank() == 0) {
    for (const PathEnd end : ends) paths.push_back(tracer.trace_from_root(end));
  } else {
    while (tracer.serve_one_message()) {
    }
  }
  pass_down_tree(runtime, Tag::paths_done);
  return paths;
}

}  // namespace parpath
