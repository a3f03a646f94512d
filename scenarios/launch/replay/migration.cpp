// The only file that knows the earlier replay formats. Format 1 stated no prices, sizes or tuning:
// they were those of the releases 20d7dc2 and 8f41f84, and are spelled out here. Nothing below may
// follow today's defaults.
#include "scenarios/launch/replay/migration.hpp"

#include "algorithms/single_source/search.hpp"
#include "platforms/text/words.hpp"

namespace parpath {
namespace {

// The last three kinds of work were not charged.
constexpr const char* settings_of_format_1 = R"({
  "default_prices": {
    "node": 110, "terrain_arc": 38, "queue_step": 53, "label": 260, "packed_byte": 1.1,
    "raster_arc": 43, "network_arc": 34, "path_step": 42, "path": 2.8, "row_cell": 21,
    "block_cell": 17, "entry": 5.3, "swept_node": 65, "bucket_step": 170, "terrain_face": 500,
    "cleared_byte": 0, "scan_step": 0, "border_link": 0,
    "poll": 100, "lock": 60, "barrier": 400, "line_move": 200, "block": 8, "misprediction": 80},
  "machine": {"contention": "overbooked", "crowding": "placed-ranks", "tie_break": "lowest-sender",
              "piece_bytes": 65536, "crowding_slice_ns": 20000},
  "sizes": {"message_bytes": 16384, "envelope_bytes": 16},
  "tuning": {
    "first_batch": 8, "nodes_a_batch_step": 8, "longest_sweep": 256,
    "short_bucket": 4, "long_bucket": 512, "little_waste": 0.01, "width_step": 1.5,
    "work_between_widths": 64,
    "least_buckets": 16, "tiny_part_nodes": 0, "tiny_part_buckets": 64, "tiny_part_widening": 4,
    "horizon_least_ranks": 256, "horizon_least_arcs": 8000, "horizon_least_nodes": 0,
    "horizon_skips_idle": false,
    "credit_window": 128, "sampled_nodes": 64,
    "delta_widens_below": 10, "delta_narrows_above": 3, "nodes_worth_sharing": 256,
    "threshold_least_degree": 7, "threshold_most_degree": 35, "steal_attempts": 3,
    "ring_depth": 16, "least_sector_width": 3, "setup_bytes_a_label": 8,
    "most_stripes_a_rank": 4, "least_stripe_sites": 32, "most_ranks_in_rows": 16,
    "least_stripe_rows": 32, "most_square_repeats": 3, "least_square_side": 16,
    "allreduce_doubling_bytes": 2048, "allgather_doubling_bytes": 50000,
    "alltoall_bruck_bytes": 256, "alltoall_bruck_ranks": 12, "alltoall_window": 32,
    "polling_loop_blocks": 64, "polling_loop_polls": 8, "polling_loop_rounds": 256,
    "blocks_between_pauses": 16777216}})";

// --partition stripes also chose another calendar and horizon.
constexpr const char* changes_for_stripes = R"({
  "tuning": {"least_buckets": 256, "tiny_part_nodes": 2048, "horizon_least_arcs": 0,
             "horizon_least_nodes": 1600, "horizon_skips_idle": true}})";

// A program had a network of its own, whatever the platform's model.
constexpr const char* changes_for_programs = R"({
  "machine": {"contention": "by-size", "tie_break": "first-sent"}})";

void migrate_from_format_1(Json& json, bool will_be_verified) {
  json["format"] = 2;
  if (json.at("command") == "model-check") return;

  Json settings = Json::parse(settings_of_format_1);
  if (lower_case(json.at("options").value("partition", "")) == "stripes")
    settings.merge_patch(Json::parse(changes_for_stripes));
  if (json.at("command") == "exec") settings.merge_patch(Json::parse(changes_for_programs));
  // The sizes were those of the packed problem, in which a search's settings took 32 bytes.
  if (json.at("command") == "run")
    settings["sizes"]["added_bytes"] =
        32 - static_cast<std::int64_t>(packed_size(sizeof(SearchSettings)));
  // With --verify, each label was counted with a parent.
  if (will_be_verified) settings["sizes"]["label_bytes"] = 12;
  json["settings"] = std::move(settings);

  // The first release kept no checksums of the files beside an input.
  if (!json.contains("companion_checksums")) json["companion_checksums"] = nullptr;
}

// The first wavefront reads none of the other values, nor does any partition of that format.
constexpr const char* tuning_new_in_format_3 = R"({
  "first_wavefront": true,
  "least_bucket": 6, "ample_bucket": 512, "bucket_waste": 0.035, "repeat_budget": 0.2,
  "steps_between_polls": 8, "least_steps_a_message": 18, "round_trips_a_message": 0.125,
  "urgent_after": 0.2, "urgent_haste": 6, "horizon_branches": 8, "report_after": 0.4,
  "longest_round": 1024, "repeats_when_blocked": 3, "gap_over_reach": 256,
  "least_patch_nodes": 150, "patch_growth": 16})";

// Settings that are missing are reported where they are read.
void add_settings(Json& json, const std::string& section, const char* values) {
  if (const Json::json_pointer place("/settings/" + section);
      json.contains(place) && json[place].is_object())
    json[place].update(Json::parse(values));
}

void migrate_from_format_2(Json& json) {
  json["format"] = 3;
  add_settings(json, "tuning", tuning_new_in_format_3);
}

// MPI-IO was refused, so any rate will do.
void migrate_from_format_3(Json& json) {
  json["format"] = 4;
  add_settings(json, "tuning", R"({"first_mpi": true})");
  add_settings(json, "machine", R"({"flow_windows": false, "file_bytes_per_s": 1e9})");
}

}  // namespace

Json migrated_replay(Json json, bool will_be_verified) {
  if (json.at("kind") != replay_kind)
    throw std::out_of_range("its kind is " + json.at("kind").dump());
  if (json.at("format") == 1) migrate_from_format_1(json, will_be_verified);
  if (json.at("format") == 2) migrate_from_format_2(json);
  if (json.at("format") == 3) migrate_from_format_3(json);
  if (json.at("format") != replay_format) {
    throw bad_input("its format is {}, and this parpath reads formats 1 to {}",
                    json.at("format").dump(), replay_format);
  }
  return json;
}

}  // namespace parpath
