#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace igapml::formats {

inline constexpr std::size_t largestFile = 200'000'000;

/// A file's text, with every line ended by a line feed alone. It is UTF-8, unless the file was in
/// a code page: those bytes are kept, since only comments and titles hold them.
struct Source {
  std::string name;
  std::string text;

  /// Throws an InputError that names the file, and the line of this position in the text.
  [[noreturn]] void fail(std::size_t position, const std::string& cause) const;
};

/// From bytes in UTF-8, UTF-16, UTF-32 or a code page, with any line ends.
Source decoded(std::string name, std::string bytes);

/// How many bytes the first character has in UTF-8; 0 if it is not valid.
int characterLength(std::string_view bytes);

/// Reads a whole file, or only so many bytes of it.
std::string loadBytes(const std::string& fileName, std::optional<std::size_t> onlyFirst);
/// The same, decoded.
Source load(const std::string& fileName, std::optional<std::size_t> onlyFirst = std::nullopt);

/// The finite number that a whole word spells, with a point and in any locale; 1.5D1 is 15.
std::optional<double> numberIn(std::string_view word);

/// A short and printable form of a file's words, in quotes, for a message.
std::string shown(std::string_view words);

std::string lowerCase(std::string_view words);
std::string_view trimmed(std::string_view words);

} // namespace igapml::formats
