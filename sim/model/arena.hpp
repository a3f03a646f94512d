#pragma once

#include <string>
#include <string_view>

/// The memory that `new` gives out while a detector runs. Its bytes are that detector's whole
/// state, so they can be compared, saved and put back without knowing what they mean.
namespace parpath::arena {

/// Equal live objects give equal bytes, as freed memory is cleared and the first gap is used.
std::string contents();
void restore(std::string_view contents);

/// While one exists, `new` takes from the arena or not, as it says.
class Use {
 public:
  explicit Use(bool is_used);
  Use(const Use&) = delete;
  Use& operator=(const Use&) = delete;
  ~Use();

 private:
  bool was_used_;
};

}  // namespace parpath::arena
