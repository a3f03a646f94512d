#include "sim/machine/network/route.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>
#include <xbt/config.hpp>

#include "algorithms/support/errors.hpp"

namespace parpath {

namespace s4u = simgrid::s4u;

Route Route::between(const s4u::Host* from, const s4u::Host* to) {
  std::vector<s4u::Link*> links;
  Route route{0, std::numeric_limits<double>::infinity()};
  from->route_to(to, links, &route.latency_s);
  for (const s4u::Link* link : links)
    route.bytes_per_s = std::min(route.bytes_per_s, link->get_bandwidth());
  if ((links.empty() && route.latency_s <= 0) || route.bytes_per_s <= 0) {
    throw bad_input("no route carries data from host {} to host {}", from->get_name(),
                    to->get_name());
  }
  const auto window = simgrid::config::get_value<double>("network/TCP-gamma");
  if (route.latency_s > 0 && window > 0)
    route.bytes_per_s = std::min(route.bytes_per_s, window / (2 * route.latency_s));

  // A message would compete with its own acknowledgements, or with itself on a link crossed twice.
  const auto is_wireless = [](const s4u::Link* link) {
    return link->get_sharing_policy() == s4u::Link::SharingPolicy::WIFI;
  };
  route.is_plain = !simgrid::config::get_value<bool>("network/crosstraffic") &&
                   std::ranges::none_of(links, is_wireless) &&
                   std::set(links.begin(), links.end()).size() == links.size();
  for (const s4u::Link* link : links) {
    if (link->is_shared()) route.shared_links.push_back(link);
  }
  return route;
}

}  // namespace parpath
