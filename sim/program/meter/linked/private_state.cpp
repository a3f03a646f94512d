// Functions of the C library that remember something between calls. All ranks share that library,
// so each gets its own of these, with the same results. A program may still define its own.
#include <array>
#include <cstdint>
#include <cstdlib>
#include <cstring>

namespace {

random_data generator{};
alignas(std::int32_t) std::array<char, 128> generator_words{};
drand48_data generator48{};
char* rest_of_tokens = nullptr;

std::int32_t next_random() {
  if (generator.state == nullptr)
    initstate_r(1, generator_words.data(), generator_words.size(), &generator);
  std::int32_t value = 0;
  random_r(&generator, &value);
  return value;
}

void seed_random(unsigned seed) {
  initstate_r(seed, generator_words.data(), generator_words.size(), &generator);
}

template <class Value>
Value next48(int (*draw)(drand48_data*, Value*)) {
  Value value{};
  draw(&generator48, &value);
  return value;
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {

[[gnu::weak]] int rand() noexcept {
  return next_random();
}
[[gnu::weak]] long random() noexcept {
  return next_random();
}
[[gnu::weak]] void srand(unsigned seed) noexcept {
  seed_random(seed);
}
[[gnu::weak]] void srandom(unsigned seed) noexcept {
  seed_random(seed);
}
[[gnu::weak]] double drand48() noexcept {
  return next48(drand48_r);
}
[[gnu::weak]] long lrand48() noexcept {
  return next48(lrand48_r);
}
[[gnu::weak]] long mrand48() noexcept {
  return next48(mrand48_r);
}
[[gnu::weak]] void srand48(long seed) noexcept {
  srand48_r(seed, &generator48);
}

[[gnu::weak]] char* strtok(char* text, const char* separators) noexcept {
  return strtok_r(text, separators, &rest_of_tokens);
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
