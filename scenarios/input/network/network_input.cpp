#include "scenarios/input/network/network_input.hpp"

#include "algorithms/graph/depth_first_order.hpp"
#include "algorithms/partition/network_partition.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/network/node_names.hpp"

namespace parpath {
namespace {

class NetworkInput final : public Input {
 public:
  NetworkInput(const NetworkOptions& options, std::span<const Place> places)
      : network_(read_network(options)) {
    notes = network_.notes;
    facts.file = options.file;
    describe_numbering();
    if (const std::string& crs = options.crs.empty() ? network_.crs : options.crs;
        !crs.empty() && crs != "none")
      set_frame(crs, options.crs.empty() ? facts.file : "--crs");
    const NodeNames names(network_);
    std::vector<Point> on_ground;
    for (const Place& place : places) place_sites.push_back(find(place, names, on_ground));
    if (network_.zone_count > 0) close_zones(places);
    describe(options);
  }

  bool can_be_drawn(SiteId site) const override { return site >= network_.zone_count; }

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

  std::unique_ptr<Partition> share_out(const Ownership& ownership, Cut cut) const override {
    const std::vector<std::uint32_t>& number = order().new_of_old;
    std::vector<Arc> arcs = network_.arcs;
    for (Arc& arc : arcs) arc = {number[arc.tail], number[arc.head], arc.cost};
    std::vector<Rank> owners;
    for (const SiteId site : order().old_of_new) owners.push_back(ownership.owners[site]);
    return std::make_unique<NetworkPartition>(arcs, owners, ownership.rank_count, cut);
  }

  const Network* network() const override { return &network_; }

  double arc_count() const override { return static_cast<double>(network_.arcs.size()); }

  Reference reference() const override {
    const auto list_arcs = [&](ExplicitGraph::Builder& arcs) {
      for (const Arc& arc : network_.arcs) arcs.add(arc.tail, arc.head, arc.cost);
    };
    return {std::make_shared<ExplicitGraph>(network_.node_count, list_arcs),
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

  void describe_numbering() {
    const std::uint64_t first = network_.number_of(0);
    const std::uint64_t last = network_.number_of(network_.node_count - 1);
    facts.numbering = network_.labels.empty()
                          ? fmt::format("nodes are numbered {} to {}{}", first, last,
                                        last - first >= network_.node_count ? ", with gaps" : "")
                          : "nodes have labels, such as " + network_.labels[0];
  }

  void describe(const NetworkOptions& options) {
    facts.kind = GraphKind::network;
    facts.cost_unit = network_.cost_unit;
    facts.site_noun = "node";
    facts.sites = facts.nodes = network_.node_count;
    facts.bytes_for_run = Network::bytes_for(facts.nodes, arc_count());
    facts.summary = {{"Network", fmt::format("{}: {}, {}{}", options.file.filename().string(),
                                             counted(facts.nodes, "node"),
                                             counted(network_.arcs.size(), "one-way arc"),
                                             network_.points.empty() ? "" : ", with coordinates")}};
    facts.details = {{"nodes", facts.sites}, {"arcs", std::uint64_t{network_.arcs.size()}}};
  }

  /// A path may leave a zone only if it begins there.
  void close_zones(std::span<const Place> places) {
    std::vector<bool> is_source(network_.node_count);
    for (std::size_t i = 0; i < places.size(); ++i)
      is_source[place_sites[i]] = is_source[place_sites[i]] || places[i].is_source;
    std::erase_if(network_.arcs, [&](const Arc& arc) {
      return arc.tail < network_.zone_count && !is_source[arc.tail];
    });
    notes.push_back(fmt::format(
        "nodes 1 to {} are zones, where a path may only begin or end (--through-zones opens them)",
        network_.zone_count));
  }

  void set_frame(const std::string& crs, const std::string& origin) {
    if (network_.points.empty())
      throw bad_input("--crs {}: {} has no coordinates; see --coordinates", crs, facts.file);
    frame = MapFrame(crs, origin);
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

  /// `on_ground` is filled for the first place on the map, and serves the others.
  SiteId find(const Place& place, const NodeNames& names, std::vector<Point>& on_ground) {
    const std::string_view name = trim(place.text);
    if (const auto node = names.find(name)) return *node;
    if (const auto count = name.empty() ? 0 : std::ranges::count(network_.aliases, name);
        count > 0) {
      if (count > 1)
        throw bad_input("{}: {} of {} have that label; give the id of one", place.name,
                        counted(count, "node"), facts.file);
      return static_cast<SiteId>(std::ranges::find(network_.aliases, name) -
                                 network_.aliases.begin());
    }
    if (!place.is_on_map())
      throw bad_input("{}: {} has no such node; its {}", place.name, facts.file, facts.numbering);
    if (network_.points.empty())
      throw bad_input("{}: {} has no coordinates; its {}", place.name, facts.file, facts.numbering);

    if (on_ground.empty()) {
      box_ = bounding_box(network_.points);
      for (const Point& point : network_.points)
        on_ground.push_back(frame.position({point.x, point.y, 0}));
    }
    const Point at = point_within(place, box_, frame, facts.file);
    const Point spot = frame.position(at);
    return std::ranges::min_element(on_ground, {},
                                    [&](Point node) { return dot(node - spot, node - spot); }) -
           on_ground.begin();
  }

  Network network_;
  Box box_{};
  mutable std::optional<DepthFirstOrder> order_;
};

}  // namespace

std::unique_ptr<Input> load_input(const NetworkOptions& options, std::span<const Place> places) {
  return std::make_unique<NetworkInput>(options, places);
}

}  // namespace parpath
