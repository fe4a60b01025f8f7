#include "Formats/Splines/GismoNumbers.h"

#include "Base/Text.h"

#include <array>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <map>

namespace igapml::formats {
namespace {

constexpr std::string_view xmlBlanks = " \t\r\n";

/// With every digit that it has.
std::string spelt(double value) {
  std::array<char, 32> letters{};
  return {letters.data(), std::to_chars(letters.begin(), letters.end(), value).ptr};
}

/// Keeps the blanks, so that each number stays on its line, and any word that is no fraction.
std::string withoutFractions(std::string_view content) {
  std::string plain;
  for (std::size_t slash = 0; (slash = content.find('/')) != std::string_view::npos;) {
    const std::size_t start = content.find_last_of(xmlBlanks, slash) + 1;
    const std::size_t end = std::min(content.find_first_of(xmlBlanks, slash), content.size());
    const auto above = numberIn(content.substr(start, slash - start));
    const auto below = numberIn(content.substr(slash + 1, end - slash - 1));
    const bool fraction = above && below && *below != 0;
    plain.append(content.substr(0, fraction ? start : end));
    plain.append(fraction ? spelt(*above / *below) : "");
    content.remove_prefix(end);
  }
  return plain.append(content);
}

std::string fromBase64(std::string_view content, const Words& place) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string bytes;
  std::size_t bits = 0;
  unsigned held = 0;
  for (const char letter : content.substr(0, content.find_last_not_of(" \t\r\n=") + 1)) {
    if (const std::size_t digit = digits.find(letter); digit != std::string_view::npos) {
      bits = bits << 6U | digit;
      held += 6;
    } else if (xmlBlanks.find(letter) == std::string_view::npos) {
      place.fail(text("found ", shown({&letter, 1}), " in base64 data. Export the file again."));
    }
    if (held >= 8) {
      held -= 8;
      bytes += static_cast<char>(bits >> held);
    }
  }
  return bytes;
}

/// G+Smo writes them as they lie in memory.
template <class Number>
std::string fromBytes(const std::string& bytes, const Words& place) {
  if (bytes.size() % sizeof(Number) != 0) {
    place.fail("the base64 data end within a number. Export the file again.");
  }
  std::string plain;
  for (std::size_t at = 0; at < bytes.size(); at += sizeof(Number)) {
    Number number{};
    std::memcpy(&number, &bytes[at], sizeof number);
    plain.append(spelt(static_cast<double>(number))).append(" ");
  }
  return plain;
}

} // namespace

std::string plainNumbers(std::string_view content, std::string_view format, const Words& place) {
  const std::string name = lowerCase(trimmed(format));
  if (name == "ascii") {
    return withoutFractions(content);
  }
  static const std::map<std::string, std::string (*)(const std::string&, const Words&)> types{
      {"b64float64", fromBytes<double>},     {"b64float32", fromBytes<float>},
      {"b64int16", fromBytes<std::int16_t>}, {"b64uint16", fromBytes<std::uint16_t>},
      {"b64int32", fromBytes<std::int32_t>}, {"b64uint32", fromBytes<std::uint32_t>},
      {"b64int64", fromBytes<std::int64_t>}, {"b64uint64", fromBytes<std::uint64_t>}};
  if (!types.contains(name)) {
    place.fail(text("the format ", shown(format), " is not read. Export ASCII or B64Float64."));
  }
  return types.at(name)(fromBase64(content, place), place);
}

} // namespace igapml::formats
