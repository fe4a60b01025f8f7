#include "Formats/Words.h"

#include "Base/Error.h"
#include "Base/Text.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <fstream>

namespace igapml::formats {
namespace {

constexpr std::uintmax_t largestFile = 200'000'000;
/// With the end-of-file mark of DOS.
constexpr std::string_view blanks = " \t\r\n\f\v\x1a";

std::string contentsOf(const std::string& fileName) {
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
  if (size > largestFile) {
    throw SizeError(text(fileName, " has ", size, " bytes; the limit is ", largestFile, "."));
  }
  std::string contents(size, '\0');
  file.read(contents.data(), static_cast<std::streamsize>(size));
  contents.resize(file.gcount());
  return contents;
}

/// Numbers are ASCII, so any other character of UTF-16 may become a question mark.
std::string withoutEncoding(std::string bytes) {
  const bool little = bytes.starts_with("\xFF\xFE");
  if (!little && !bytes.starts_with("\xFE\xFF")) {
    return bytes.starts_with("\xEF\xBB\xBF") ? bytes.erase(0, 3) : bytes;
  }
  std::string narrow;
  for (std::size_t i = 2; i + 1 < bytes.size(); i += 2) {
    narrow += bytes[little ? i + 1 : i] == 0 ? bytes[little ? i : i + 1] : '?';
  }
  return narrow;
}

} // namespace

Words::Words(std::string fileName)
    : fileName_(std::move(fileName)), contents_(withoutEncoding(contentsOf(fileName_))) {}

bool Words::atEnd() {
  int line = line_;
  for (bool comment = false; next_ < contents_.size(); ++next_) {
    const char letter = contents_[next_];
    comment = letter == '#' || (comment && letter != '\n' && letter != '\r');
    if (!comment && blanks.find(letter) == std::string_view::npos) {
      line_ = line;
      return false;
    }
    line += letter == '\n' || (letter == '\r' && contents_[next_ + 1] != '\n') ? 1 : 0;
  }
  return true;
}

double Words::number(const std::string& what) {
  if (atEnd()) {
    fail(text("the file ends where ", what, " should follow. It is cut short; export it again."));
  }
  const std::size_t end = std::min(contents_.find_first_of(blanks, next_), contents_.size());
  std::string word = contents_.substr(next_, std::min<std::size_t>(end - next_, 400));
  next_ = end;
  std::string digits = word.substr(word.starts_with('+') ? 1 : 0);
  // Fortran writes 1.5D1.
  std::replace_if(
      digits.begin(), digits.end(), [](char c) { return c == 'D' || c == 'd'; }, 'e');
  double value = 0;
  const auto [stop, failure] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (failure != std::errc() || stop != digits.data() + digits.size() || !std::isfinite(value)) {
    std::replace_if(
        word.begin(), word.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    fail(text("found \"", word.substr(0, 30), "\" where ", what,
              " should be. It must be a finite number, with a point for decimals."));
  }
  return value;
}

int Words::integer(const std::string& what, int lowest, int highest) {
  const double value = number(what);
  if (value != std::floor(value) || value < lowest || value > highest) {
    fail(text(what, " is ", value, "; it must be a whole number from ", lowest, " to ", highest,
              "."));
  }
  return static_cast<int>(value);
}

void Words::requireRoom(double numbers, const std::string& what) const {
  if (2 * numbers > static_cast<double>(contents_.size() - next_)) {
    fail(text("the file ends before the ", roughly(numbers), " numbers of ", what,
              ". It is cut short; export it again."));
  }
}

void Words::fail(const std::string& cause) const {
  throw InputError(fileName_, line_, cause);
}

} // namespace igapml::formats
