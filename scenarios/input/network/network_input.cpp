#include "scenarios/input/network/network_input.hpp"

#include <ranges>

#include "algorithms/graph/depth_first_order.hpp"
#include "algorithms/partition/network_partition.hpp"
#include "platforms/text/words.hpp"

namespace parpath {
namespace {

class NetworkInput final : public Input {
 public:
  NetworkInput(const NetworkOptions& options, std::span<const Place> places)
      : network_(read_network(options)) {
    notes = network_.notes;
    describe(options);
    if (!options.crs.empty() && options.crs != "none") set_frame(options.crs);
    for (const Place& place : places) place_sites.push_back(find(place));
  }

  GlobalNode node_of(SiteId site) const override { return GlobalNode{order().new_of_old[site]}; }

  std::string name_of_site(SiteId site) const override {
    return "node " + (network_.labels.empty() ? std::to_string(network_.number_of(site))
                                              : network_.labels[site]);
  }

  ResolvedPlace locate(GlobalNode node) const override {
    ResolvedPlace place;
    place.node = node;
    place.name = name_of_site(site_of(node));
    if (network_.labels.empty()) {
      place.number = network_.number_of(site_of(node));
    } else {
      place.label = network_.labels[site_of(node)];
    }
    if (!network_.points.empty()) place.at = position(node);
    return place;
  }

  Point position(GlobalNode node) const override { return network_.points[site_of(node)]; }
  std::span<const Point> site_points() const override { return network_.points; }

  void for_each_link(const std::function<void(SiteId, SiteId)>& visit) const override {
    for (const Arc& arc : network_.arcs) visit(arc.tail, arc.head);
  }

  std::unique_ptr<Partition> share_out(const Ownership& ownership) const override {
    const std::vector<std::uint32_t>& number = order().new_of_old;
    std::vector<Arc> arcs = network_.arcs;
    for (Arc& arc : arcs) arc = {number[arc.tail], number[arc.head], arc.cost};
    std::vector<Rank> owners;
    for (const SiteId site : order().old_of_new) owners.push_back(ownership.owners[site]);
    return std::make_unique<NetworkPartition>(arcs, owners, ownership.rank_count);
  }

  const Network* network() const override { return &network_; }

  double arc_count() const override { return static_cast<double>(network_.arcs.size()); }

  Reference reference() const override {
    ExplicitGraph::Arcs arcs;
    for (const Arc& arc : network_.arcs) arcs.add(arc.tail, arc.head, arc.cost);
    return {std::make_shared<ExplicitGraph>(network_.node_count, std::move(arcs)),
            [sites = order().old_of_new](GlobalNode node) { return sites[index_of(node)]; },
            network_.node_count};
  }

 private:
  // Not made until a search needs it, so that `info` stays quick.
  const DepthFirstOrder& order() const {
    if (!order_) order_.emplace(network_.node_count, network_.arcs);
    return *order_;
  }

  SiteId site_of(GlobalNode node) const { return order().old_of_new[index_of(node)]; }

  void describe(const NetworkOptions& options) {
    facts.kind = GraphKind::network;
    facts.file = options.file;
    facts.site_noun = "node";
    facts.sites = facts.nodes = network_.node_count;
    facts.bytes_for_run = Network::bytes_for(facts.nodes, arc_count());
    const std::uint64_t first = network_.number_of(0);
    const std::uint64_t last = network_.number_of(facts.nodes - 1);
    facts.numbering = network_.labels.empty()
                          ? fmt::format("nodes are numbered {} to {}{}", first, last,
                                        last - first >= facts.nodes ? ", with gaps" : "")
                          : "nodes have labels, such as " + network_.labels[0];
    facts.summary = {{"Network", fmt::format("{}: {}, {}{}", options.file.filename().string(),
                                             counted(facts.nodes, "node"),
                                             counted(network_.arcs.size(), "one-way arc"),
                                             network_.points.empty() ? "" : ", with coordinates")}};
    facts.details = {{"nodes", facts.sites}, {"arcs", std::uint64_t{network_.arcs.size()}}};
  }

  void set_frame(const std::string& crs) {
    if (network_.points.empty())
      throw bad_input("--crs {}: {} has no coordinates; see --coordinates", crs, facts.file);
    frame = MapFrame(crs, "--crs");
    const Box box = bounding_box(network_.points);
    if (frame.can_hold(box)) return;
    // The DIMACS challenge's road networks are in whole millionths of a degree.
    const double farthest = std::max({-box.west, box.east, -box.south, box.north});
    for (Point& point : network_.points) point = {point.x / 1e6, point.y / 1e6, point.z};
    if (farthest < 1e7 || !frame.can_hold(bounding_box(network_.points))) {
      throw bad_input("--crs {}: the coordinates of {} cannot be degrees", crs, facts.file);
    }
    notes.emplace_back("the coordinates are taken for millionths of a degree");
  }

  SiteId find(const Place& place) const {
    if (const auto named = std::ranges::find(network_.labels, trim(place.text));
        named != network_.labels.end()) {
      return static_cast<SiteId>(named - network_.labels.begin());
    }
    if (const auto* numbered = std::get_if<Numbered>(&place.where)) {
      if (const auto node = network_.node_numbered(numbered->number)) return *node;
    }
    if (!place.is_on_map())
      throw bad_input("{}: {} has no such node; its {}", place.name, facts.file, facts.numbering);
    if (network_.points.empty())
      throw bad_input("{}: {} has no coordinates; its {}", place.name, facts.file, facts.numbering);

    const Point at = point_within(place, bounding_box(network_.points), frame, facts.file);
    return std::ranges::min(std::views::iota(SiteId{0}, facts.nodes), {}, [&](SiteId site) {
      return frame.ground_distance(at, network_.points[site]);
    });
  }

  Network network_;
  mutable std::optional<DepthFirstOrder> order_;
};

}  // namespace

std::unique_ptr<Input> load_input(const NetworkOptions& options, std::span<const Place> places) {
  return std::make_unique<NetworkInput>(options, places);
}

}  // namespace parpath
