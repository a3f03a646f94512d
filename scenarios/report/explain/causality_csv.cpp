#include "scenarios/report/explain/causality_csv.hpp"

#include <fmt/format.h>

#include "scenarios/query/files/place_fields.hpp"

namespace parpath {

void write_causality_csv(const std::filesystem::path& path, const Input& input,
                         std::span<const CausalityError> errors) {
  FileWriter file(path);
  file.write(
      fmt::format("rank,id,{},processed_s,cost,corrected_cost,wasted_s,message_from,message_number,"
                  "message_sent_s\n",
                  place_columns));
  for (const CausalityError& error : errors) {
    const Envelope& message = error.message;
    const std::string cause = message.name.number == 0
                                  ? ",,"
                                  : fmt::format("{},{},{}", message.name.from, message.name.number,
                                                in_seconds(message.sent));
    file.write(fmt::format("{},{},{},{},{},{},{},{}\n", error.rank, index_of(error.node),
                           place_fields(input, error.node), in_seconds(error.processed_at),
                           error.cost, error.corrected_cost, in_seconds(error.wasted), cause));
  }
  file.commit();
}

}  // namespace parpath
