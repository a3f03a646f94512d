#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "algorithms/support/ids.hpp"
#include "platforms/alterations.hpp"

namespace parpath {

/// A SimGrid platform file, checked as far as can be without starting SimGrid.
class PlatformFile {
 public:
  /// `path` is for messages.
  PlatformFile(std::filesystem::path path, std::string xml);

  const std::filesystem::path& path() const { return path_; }
  std::string description() const;

  /// Of the first property of that name; empty if there is none.
  std::string value_of(const std::string& name) const;

  /// The same, with so many in every node.
  PlatformFile with_cores(Rank cores) const;

  /// Refuses a what-if option that would change nothing here, or only a part of what it names.
  void refuse_if_no_effect(const Alterations& alterations) const;

  /// Of its largest node.
  Rank most_cores() const;

  struct Fitted {
    std::string xml;
    std::optional<std::string> growth;  ///< what was added, for the user to know
  };

  /// With nodes of the same kind added until each rank has a processor, if the file allows it.
  /// If `nodes` is not 0, it gets just so many.
  Fitted fitted_to(Rank rank_count, Rank nodes = 0) const;

  /// `options` are noted in a comment.
  std::string xml_with(const FileChanges& changes, std::string_view options) const;

  /// The lines of its comments that say whether a number is measured, published or estimated.
  std::vector<std::string> sources() const;

  /// What parpath supplies or overrides in this file, for the user to know.
  std::vector<std::string> assumptions() const;

 private:
  pugi::xml_node find_property(const std::string& name) const;
  void check() const;
  void drop_profiles();
  std::string edited(const std::function<void(pugi::xml_document&)>& edit) const;

  std::filesystem::path path_;
  std::string xml_;
  pugi::xml_document document_;
  bool had_profiles_ = false;
};

}  // namespace parpath
