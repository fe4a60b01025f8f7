#include "Formats/Text/Source.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Base/Types.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <fstream>

namespace igapml::formats {
namespace {

using namespace std::string_view_literals;

/// Characters of 2 or 4 bytes as UTF-8. Those beyond 16 bits, which no number holds, become '?'.
std::string narrowed(std::string_view bytes, std::size_t width, bool littleEndian) {
  std::string result;
  for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
    unsigned code = 0;
    for (std::size_t i = 0; i < width; ++i) {
      code =
          code << 8U | static_cast<unsigned char>(bytes[at + (littleEndian ? width - 1 - i : i)]);
    }
    if (code < 0x80 || code > 0xFFFF || (code >= 0xD800 && code < 0xE000)) {
      result += code < 0x80 ? static_cast<char>(code) : '?';
      continue;
    }
    if (code >= 0x800) {
      result += static_cast<char>(0xE0U | code >> 12U);
    }
    result += static_cast<char>((code < 0x800 ? 0xC0U : 0x80U) | (code >> 6U & 0x3FU));
    result += static_cast<char>(0x80U | (code & 0x3FU));
  }
  return result;
}

/// The ASCII character whose full-width form, as East Asian keyboards type it, starts the text; or
/// 0.
char halfWidth(std::string_view text) {
  if (text.size() < 3 || text[0] != '\xEF' || (text[1] != '\xBC' && text[1] != '\xBD')) {
    return 0;
  }
  const int code = static_cast<unsigned char>(text[2]) - (text[1] == '\xBC' ? 0x60 : 0x20);
  return code > ' ' && code <= '~' ? static_cast<char>(code) : '\0';
}

std::string withoutEncoding(std::string bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return narrowed(bytes, 4, bytes[0] != 0);
  }
  // Without a mark, UTF-16 shows by the zero half of each ASCII character.
  const auto zeros = [&](int i) { return bytes.size() >= 4 && bytes[i] == 0 && bytes[i + 2] == 0; };
  const bool littleEndian = bytes.starts_with("\xFF\xFE") || zeros(1);
  if (littleEndian || bytes.starts_with("\xFE\xFF") || zeros(0)) {
    return narrowed(bytes, 2, littleEndian);
  }
  return bytes;
}

} // namespace

void Source::fail(std::size_t position, const std::string& cause) const {
  const std::string_view before = std::string_view(text).substr(0, position);
  throw InputError(name, 1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')),
                   cause);
}

Source decoded(std::string name, std::string bytes) {
  std::string text = withoutEncoding(std::move(bytes));
  std::size_t size = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] >= ' ' && text[at] <= '~') {
      text[size++] = text[at];
      continue;
    }
    const std::string_view rest = std::string_view(text).substr(at);
    // Files that were joined end to end have byte-order marks in the middle too.
    if (rest.starts_with("\xEF\xBB\xBF")) {
      at += 2;
    } else if (rest.starts_with("\xE2\x88\x92")) {
      text[size++] = '-';
      at += 2;
    } else if (const char letter = halfWidth(rest); letter != 0) {
      text[size++] = letter;
      at += 2;
    } else if (rest.starts_with("\xC2\xA0") || rest.starts_with("\xE2\x80\xAF") ||
               rest.starts_with("\xE3\x80\x80")) {
      at += rest[0] == '\xC2' ? 1 : 2;
      text[size++] = ' ';
    } else if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n") && rest[0] != '\x1a') {
      text[size++] = rest[0] == '\r' ? '\n' : rest[0];
    }
  }
  text.resize(size);
  return {std::move(name), std::move(text)};
}

std::string loadBytes(const std::string& fileName, std::optional<std::size_t> onlyFirst) {
  std::error_code failure;
  const std::uintmax_t size = std::filesystem::file_size(fileName, failure);
  std::ifstream file;
  if (!failure) {
    file.open(fileName, std::ios::binary);
  }
  if (!file.is_open()) {
    throw InputError(text("Cannot read ", fileName, ": ",
                          failure ? failure.message() : "permission denied", ". Check FileName."));
  }
  if (size > largestFile && !onlyFirst) {
    throw SizeError(text(fileName, " has ", size, " bytes; the limit is ", largestFile, "."));
  }
  std::string bytes(std::min<std::uintmax_t>(size, onlyFirst.value_or(size)), '\0');
  file.read(bytes.data(), std::ssize(bytes));
  bytes.resize(file.gcount());
  return bytes;
}

Source load(const std::string& fileName, std::optional<std::size_t> onlyFirst) {
  return decoded(fileName, loadBytes(fileName, onlyFirst));
}

std::optional<double> numberIn(std::string_view word) {
  if (word.size() > 400 || word.starts_with("+-")) {
    return std::nullopt;
  }
  std::string digits(word.substr(word.starts_with('+') ? 1 : 0));
  std::replace_if(
      digits.begin(), digits.end(), [](char c) { return c == 'D' || c == 'd'; }, 'e');
  double value = 0;
  const auto [stop, failure] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (failure != std::errc() || stop != digits.data() + digits.size() || !std::isfinite(value)) {
    return std::nullopt;
  }
  return value;
}

std::string shown(std::string_view words) {
  std::string result(words.substr(0, 40));
  std::replace_if(
      result.begin(), result.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return '"' + result + '"';
}

std::string lowerCase(std::string_view words) {
  std::string result(words);
  for (char& letter : result) {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return result;
}

std::string_view trimmed(std::string_view words) {
  constexpr std::string_view spaces = " \t\n\f\v";
  words.remove_prefix(std::min(words.find_first_not_of(spaces), words.size()));
  return words.substr(0, words.find_last_not_of(spaces) + 1);
}

int characterLength(std::string_view bytes) {
  const auto byte = [&](int i) { return i < count(bytes) ? bytes[i] & 0xFF : 0; };
  const int first = byte(0);
  const int length = first < 0x80 ? 1 : first < 0xC2 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
  for (int i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) {
      return 0;
    }
  }
  const int pair = first << 8 | byte(1);
  const bool unassigned = (pair >= 0xE000 && pair < 0xE0A0) || (pair >= 0xEDA0 && pair < 0xEE00) ||
                          (pair >= 0xF000 && pair < 0xF090) || pair >= 0xF490;
  return unassigned ? 0 : length;
}

} // namespace igapml::formats
