#include "Formats/Tables/Lengths.h"

#include "Formats/Text/Source.h"

#include <algorithm>
#include <tuple>

namespace igapml::formats {
namespace {

bool isDigit(char letter) {
  return letter >= '0' && letter <= '9';
}

/// The value with this decimal mark. Before it, other marks may part groups of three digits.
std::optional<double> withMark(std::string_view word, char decimal) {
  const std::size_t start = word.starts_with('-') || word.starts_with('+') ? 1 : 0;
  std::string digits(word.substr(0, start));
  std::size_t at = start;
  for (std::size_t run = 0; at < word.size(); ++at) {
    const bool groups =
        word[at] == ' ' || word[at] == '\'' || word[at] == (decimal == '.' ? ',' : '.');
    if (isDigit(word[at])) {
      digits += word[at];
      ++run;
    } else if (!groups) {
      break;
    } else if (run == 0 || run > 3 || word[start] == '0' ||
               std::min(word.find_first_not_of("0123456789", at + 1), word.size()) != at + 4) {
      return std::nullopt;
    } else {
      run = 0;
    }
  }
  std::string rest(word.substr(at));
  if (rest.starts_with(decimal)) {
    rest[0] = '.';
  }
  return numberIn(digits + rest);
}

} // namespace

double unitNamed(std::string_view word) {
  // The stems serve for the plurals and the spellings of several languages. The three micro signs
  // are those of UTF-8, of Greek and of Windows-1252.
  for (const auto& [names, stem, metres] :
       {std::tuple<std::string_view, std::string_view, double>(" m ", "met", 1),
        {" mm ", "millim", 1e-3},
        {" cm ", "centim", 1e-2},
        {" dm ", "decim", 0.1},
        {" km ", "kilom", 1e3},
        {" um \xC2\xB5m \xCE\xBCm \xB5m ", "micro", 1e-6},
        {" nm ", "nanom", 1e-9},
        {" in \" zoll ", "inch", 0.0254},
        {" ft foot ", "feet", 0.3048},
        {" yd ", "yard", 0.9144}}) {
    // Other words start as these three do, such as "metric", "decimal" and "Microsoft".
    const bool spelt = stem == "met"     ? word.starts_with("meter") || word.starts_with("metre")
                       : stem == "micro" ? word.starts_with("microm") || word.starts_with("micron")
                                         : word.starts_with(stem) && !word.starts_with("decima");
    if (spelt || (word.size() < 5 && names.find(std::string(" ").append(word).append(" ")) !=
                                         std::string_view::npos)) {
      return metres;
    }
  }
  return 0;
}

CellNumber cellNumber(std::string_view cell) {
  const std::size_t end = cell.find_last_of("0123456789.") + 1;
  if (cell.size() > 100 || end == 0) {
    return {};
  }
  const std::string_view suffix = trimmed(cell.substr(end));
  const double unit = suffix.empty() ? 0 : unitNamed(lowerCase(suffix));
  if (!suffix.empty() && unit == 0) {
    return {};
  }
  const std::string_view digits = cell.substr(0, end);
  return {withMark(digits, '.'), withMark(digits, ','), unit};
}

} // namespace igapml::formats
