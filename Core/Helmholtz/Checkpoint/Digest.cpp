#include "Helmholtz/Checkpoint/Digest.h"

#include <bit>
#include <iomanip>
#include <sstream>

namespace igapml::helmholtz {
namespace {

void mixIn(std::uint64_t bits, std::array<std::uint64_t, 2>& words) {
  words[0] = (words[0] + 1 + bits) * 0x9e3779b97f4a7c15U;
  words[0] ^= words[0] >> 29U;
  words[1] = (words[1] ^ words[0]) * 0xbf58476d1ce4e5b9U;
  words[1] ^= words[1] >> 32U;
}

} // namespace

Digest Digest::with(std::span<const double> numbers) const {
  Digest sum = *this;
  for (const double number : numbers) {
    mixIn(std::bit_cast<std::uint64_t>(number), sum.words);
  }
  mixIn(numbers.size(), sum.words);
  return sum;
}

Digest Digest::with(const Digest& other) const {
  Digest sum = *this;
  mixIn(other.words[0], sum.words);
  mixIn(other.words[1], sum.words);
  return sum;
}

std::string Digest::name() const {
  std::ostringstream digits;
  digits.imbue(std::locale::classic());
  digits << std::hex << std::setfill('0') << std::setw(16) << words[0] << std::setw(16) << words[1];
  return digits.str();
}

} // namespace igapml::helmholtz
