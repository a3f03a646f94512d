#include "scenarios/query/sites/prepared_sites.hpp"

#include "platforms/text/words.hpp"
#include "scenarios/input/network/network.hpp"
#include "scenarios/query/files/path_file.hpp"
#include "scenarios/query/sites/site_matrix.hpp"
#include "scenarios/support/csv.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/output_file.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

struct Site {
  std::string name;
  ResolvedPlace place;
};

std::vector<Site> sites_of(std::span<const Place> asked, std::span<const ResolvedPlace> found) {
  std::vector<Site> sites;
  for (std::size_t i = 0; i < asked.size(); ++i)
    sites.push_back({asked[i].title.empty() ? asked[i].text : asked[i].title, found[i]});
  return sites;
}

Json sites_json(std::span<const Site> sites) {
  Json json = Json::array();
  for (const auto& [name, place] : sites)
    json.push_back({{"name", name},
                    {"place", place.name},
                    {"at", place.at ? Json{place.at->x, place.at->y} : Json()}});
  return json;
}

class PreparedSites final : public Prepared {
 public:
  explicit PreparedSites(Loaded loaded)
      : Prepared(std::move(loaded)),
        rows_(sites_of(places_of(scenario().query).sources, sources())),
        columns_(targets().empty() ? rows_
                                   : sites_of(places_of(scenario().query).targets, targets())) {
    refuse_misfits();
    for (const Site& site : rows_) task_.sources.push_back(site.place.node);
    for (const Site& site : columns_) task_.targets.push_back(site.place.node);
    task_.traces_paths = !outputs().path.empty();
    whole_ = whole_partition(cut_for_wavefront());
  }

  Job job() const override { return job_for(grid().count()); }
  Job job_for_one_rank() const override { return job_for(1); }
  std::vector<std::pair<std::string, std::string>> choices() const override { return {}; }

  Findings conclude(const Ran& ran) const override {
    Findings findings;
    const std::string_view method = name_of(AllPairsMethod::site_searches);
    findings.json = {{"algorithm", {{"name", method}}},
                     {"sites", sites_json(rows_)},
                     {"to_sites", sites_json(columns_)},
                     {"matrix", nullptr}};
    findings.method = fmt::format("wavefront from each of {}, shared among {}",
                                  counted(rows_.size(), "site"), counted(grid().count(), "rank"));
    findings.work = counted(ran.measured.total().processed, "node") + " processed";
    if (ran.reports.empty()) return findings;

    const SiteMatrix matrix(task_, ran.folder, grid().count());
    describe(matrix, ran.reports[0].read<AllPairsTotals>(), findings);
    if (outputs().verify) findings.verification = matrix.verify(task_, input().reference());
    if (!ran.is_sound || (findings.verification && findings.verification->fault)) return findings;
    if (!outputs().matrix.empty()) write_file(outputs().matrix, as_csv(matrix));
    if (task_.traces_paths)
      write_path_layer(outputs().path, input(), as_lines(matrix), findings.notes);
    return findings;
  }

 private:
  void refuse_misfits() const {
    if (!outputs().matrix.empty() && extension_of(outputs().matrix) != ".csv")
      throw bad_input("--matrix-out {}: with --sites, the name must end in .csv",
                      outputs().matrix.string());
    if (!outputs().path.empty() && lists_each_step(outputs().path))
      throw bad_input("--path-out {}: with --sites, the name must end in .geojson or .gpkg",
                      outputs().path.string());
    if (!outputs().path.empty()) check_path_format(outputs().path, input());
    if (input().network() != nullptr && input().network()->zone_count > 0)
      throw bad_input(
          "{}: paths may not pass through its zones, which --sites cannot honour; --through-zones "
          "lets them",
          input().facts.file);
    require_memory(40 * static_cast<double>(rows_.size() * columns_.size()) +
                       12.0 * input().facts.nodes * grid().count(),
                   fmt::format("a matrix of {} sites by {}, with the whole input on every rank,",
                               rows_.size(), columns_.size()));
  }

  Job job_for(Rank rank_count) const {
    Job job{{heading(rank_count),
             [this](Packer& out) {
               AllPairsTask kind;
               kind.method = AllPairsMethod::site_searches;
               out.put(kind);
               out.put_any(task_);
               whole_->pack(0, out);
             }},
            [pairs = rows_.size() * columns_.size()](const WorkCounts& work, Progress& progress) {
              progress.update(static_cast<double>(work[Work::entry]) / static_cast<double>(pairs));
            }};
    job.contents.scratch_bytes = [this](Rank) {
      return std::uint64_t{task_.traces_paths ? 13U : 9U} * input().facts.nodes;
    };
    return job;
  }

  void describe(const SiteMatrix& matrix, const AllPairsTotals& totals, Findings& findings) const {
    findings.json["matrix"] = matrix.costs;
    for (Json& row : findings.json["matrix"])
      std::replace(row.begin(), row.end(), Json(unreached), Json());
    add_distances({totals.reached, totals.sum, totals.diameter}, findings.json);
    findings.answer = labelled(
        "Pairs",
        fmt::format("{} of {} have a path{}", with_commas(totals.reached),
                    with_commas(rows_.size() * columns_.size()),
                    outputs().matrix.empty() ? "; --matrix-out FILE.csv keeps their costs" : ""));
    if (totals.diameter > 0)
      findings.answer +=
          labelled("Farthest",
                   fmt::format("{}, from {} to {}", cost_in_words(totals.diameter, input().facts),
                               rows_[totals.from].name, columns_[totals.to].name));
  }

  std::string as_csv(const SiteMatrix& matrix) const {
    std::string text = "from";
    for (const Site& site : columns_) text += ',' + text_field(site.name);
    for (std::size_t from = 0; from < rows_.size(); ++from) {
      text += '\n' + text_field(rows_[from].name);
      for (const double cost : matrix.costs[from])
        text += cost == unreached ? "," : fmt::format(",{}", cost);
    }
    return text + '\n';
  }

  std::vector<MapPath> as_lines(const SiteMatrix& matrix) const {
    double steps = 0;
    for (const auto& row : matrix.paths) {
      for (const auto& path : row) steps += static_cast<double>(path.size());
    }
    require_memory(3 * sizeof(Point) * steps, "--path-out, with a path for every pair of sites,");
    std::vector<MapPath> lines;
    for (std::size_t from = 0; from < rows_.size(); ++from) {
      for (std::size_t to = 0; to < columns_.size(); ++to) {
        if (matrix.paths[from][to].size() < 2) continue;
        MapPath& line = lines.emplace_back(
            MapPath{rows_[from].name, columns_[to].name, matrix.costs[from][to], {}});
        for (const GlobalNode node : matrix.paths[from][to])
          line.points.push_back(input().position(node));
      }
    }
    return lines;
  }

  std::vector<Site> rows_;
  std::vector<Site> columns_;
  SitesTask task_;
  std::unique_ptr<Partition> whole_;
};

}  // namespace

std::unique_ptr<Prepared> prepare_sites(Loaded loaded) {
  return std::make_unique<PreparedSites>(std::move(loaded));
}

}  // namespace parpath
