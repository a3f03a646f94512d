// The single-source algorithms that a user can choose.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "algorithms/queue/discipline.hpp"

namespace parpath {

enum class Method : std::uint8_t {
  wavefront,
  lanthier,
  lock_step,
  delta_stepping,
  label_correcting,
  extension
};

struct Algorithm {
  /// Its ranks never wait for each other, so something must find the end.
  constexpr bool is_asynchronous() const {
    return method != Method::lock_step && method != Method::delta_stepping;
  }

  constexpr bool takes_a_queue() const {
    return method == Method::lanthier || method == Method::lock_step;
  }

  constexpr bool takes_a_safeguard() const {
    return discipline.pape || discipline.small_label_first || discipline.large_label_last;
  }

  std::string_view name;
  std::string_view summary;
  Method method = Method::label_correcting;
  Discipline discipline{};
};

constexpr Algorithm label_correcting(std::string_view name, std::string_view summary,
                                     Discipline discipline) {
  return {name, summary, Method::label_correcting, discipline};
}

inline constexpr std::array algorithms{
    Algorithm{"lanthier", "asynchronous Dijkstra, a queue on each rank", Method::lanthier},
    Algorithm{"wavefront", "our own: asynchronous, by buckets, on patches of the input",
              Method::wavefront},
    Algorithm{"dijkstra", "in lock-step: a global minimum for each node (Phipps)",
              Method::lock_step},
    Algorithm{"delta-stepping", "in rounds: all nodes within delta of the least at once",
              Method::delta_stepping},
    label_correcting("bellman-ford", "label-correcting: first in, first out", {}),
    label_correcting("slf", "a node no more expensive than the top enters there",
                     {.small_label_first = true}),
    label_correcting("lll", "a top more expensive than the mean goes to the bottom",
                     {.large_label_last = true}),
    label_correcting("slf-lll", "both of those",
                     {.small_label_first = true, .large_label_last = true}),
    label_correcting("threshold", "nodes above a rising threshold wait", {.threshold = true}),
    label_correcting("slf-threshold", "with slf", {.small_label_first = true, .threshold = true}),
    label_correcting("slf-lll-threshold", "with slf and lll",
                     {.small_label_first = true, .large_label_last = true, .threshold = true}),
    label_correcting("pape", "a node that comes again enters at the top", {.pape = true}),
    label_correcting("slf-pape", "with slf for a node's first entry",
                     {.pape = true, .small_label_first = true}),
    label_correcting("slf-lll-pape", "with slf and lll",
                     {.pape = true, .small_label_first = true, .large_label_last = true}),
};

inline constexpr Algorithm extension_algorithm{"an extension", "", Method::extension};

}  // namespace parpath
