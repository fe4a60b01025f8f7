#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>

namespace igapml::helmholtz {

/// 128 bits that tell lists of numbers apart. It guards against accidents, not against forgery.
struct Digest {
  std::array<std::uint64_t, 2> words{};

  /// That of the same list with these added.
  [[nodiscard]] Digest with(std::span<const double> numbers) const;
  [[nodiscard]] Digest with(std::initializer_list<double> numbers) const {
    return with(std::span(numbers.begin(), numbers.size()));
  }
  [[nodiscard]] Digest with(const Digest& other) const;
  /// In hexadecimal digits.
  [[nodiscard]] std::string name() const;

  bool operator==(const Digest&) const = default;
};

} // namespace igapml::helmholtz
