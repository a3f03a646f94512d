#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace parpath {

/// A set of indices, at two bits an index, that tells in constant time how many members lie below
/// a given one. It does the work of a hash map from members to 0, 1, 2...
class RankedBits {
 public:
  struct Word {
    std::uint32_t bits;
    std::uint32_t members_before;
  };

  /// The words of a set within [0, size]. `members` are distinct.
  static std::vector<Word> build(std::span<const std::uint32_t> members, std::uint32_t size) {
    std::vector<Word> words(size / word_bits + 1);
    for (const auto member : members) words[member / word_bits].bits |= bit(member);
    std::uint32_t seen = 0;
    for (Word& word : words) {
      word.members_before = seen;
      seen += std::popcount(word.bits);
    }
    return words;
  }

  explicit RankedBits(std::span<const Word> words) : words_(words) {}

  bool contains(std::uint32_t index) const {
    return (words_[index / word_bits].bits & bit(index)) != 0;
  }

  std::uint32_t members_below(std::uint32_t index) const {
    const Word word = words_[index / word_bits];
    return word.members_before + std::popcount(word.bits & (bit(index) - 1));
  }

 private:
  static constexpr std::uint32_t word_bits = 32;
  static std::uint32_t bit(std::uint32_t index) { return 1U << (index % word_bits); }

  std::span<const Word> words_;
};

}  // namespace parpath
