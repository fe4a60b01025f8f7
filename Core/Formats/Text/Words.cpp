#include "Formats/Text/Words.h"

#include "Base/Error.h"
#include "Base/Text.h"

#include <cmath>

namespace igapml::formats {
namespace {

bool isBlank(char letter) {
  return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

} // namespace

bool Words::atEnd() {
  int line = line_;
  for (bool comment = false; !text_.empty(); text_.remove_prefix(1)) {
    const char letter = text_.front();
    comment = letter == '#' || (comment && letter != '\n');
    if (!comment && !isBlank(letter)) {
      line_ = line;
      return false;
    }
    line += letter == '\n' ? 1 : 0;
  }
  return true;
}

std::string_view Words::peek() {
  std::size_t end = 0;
  if (!atEnd()) {
    while (end < text_.size() && !isBlank(text_[end]) && text_[end] != '#') {
      ++end;
    }
  }
  return text_.substr(0, end);
}

std::string_view Words::restOfLine() {
  const std::string_view rest = atEnd() ? text_ : text_.substr(0, text_.find_first_of("#\n"));
  text_.remove_prefix(rest.size());
  return rest;
}

double Words::number(std::string_view what) {
  const std::string_view word = peek();
  if (word.empty()) {
    fail(text("the file ends where ", what, " should follow. It is cut short; export it again."));
  }
  text_.remove_prefix(word.size());
  const std::optional<double> value = numberIn(word);
  if (!value) {
    fail(text("found ", shown(word), " where ", what,
              " should be. It must be a finite number, with a point for decimals."));
  }
  return *value;
}

int Words::integer(std::string_view what, int lowest, int highest) {
  const double value = number(what);
  if (value != std::floor(value) || value < lowest || value > highest) {
    fail(text(what, " is ", value, "; it must be ",
              lowest == highest ? "" : text("a whole number from ", lowest, " to "), highest, "."));
  }
  return static_cast<int>(value);
}

void Words::requireRoom(double numbers, std::string_view what) const {
  if (2 * numbers - 1 > static_cast<double>(text_.size())) {
    fail(text("the file ends before the ", roughly(numbers), " numbers of ", what,
              ". It is cut short; export it again."));
  }
}

void Words::fail(const std::string& cause) const {
  throw InputError(fileName_, line_, cause);
}

} // namespace igapml::formats
