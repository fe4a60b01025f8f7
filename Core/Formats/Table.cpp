#include "Formats/Table.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Base/Types.h"

#include <algorithm>

namespace igapml::formats {
namespace {

constexpr int mostColumns = 256;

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

std::string_view withoutCommentMark(std::string_view line) {
  return line.substr(std::min(line.find_first_not_of("#%/! "), line.size()));
}

bool isComment(std::string_view line) {
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//") ||
         line.starts_with('!');
}

std::vector<std::string_view> cellsOf(std::string_view line, char separator) {
  std::vector<std::string_view> cells;
  const auto parts = [&](char c) { return c == separator || (separator == ' ' && c == '\t'); };
  for (std::size_t start = 0; start <= line.size() && count(cells) < mostColumns;) {
    std::size_t end = start;
    for (bool quoted = false; end < line.size() && (quoted || !parts(line[end])); ++end) {
      // A quote within a cell stands for inches.
      quoted = line[end] == '"' ? !quoted && (end == start || line[end - 1] == ' ') : quoted;
    }
    std::string_view cell = trimmed(line.substr(start, end - start));
    if (cell.size() >= 2 && (cell[0] == '"' || cell[0] == '\'') && cell.back() == cell[0]) {
      cell = trimmed(cell.substr(1, cell.size() - 2));
    }
    // Between blanks, a unit belongs to the word before it.
    const bool unit = cell.starts_with('(') || cell.starts_with('[') || cell == "/" ||
                      unitNamed(lowerCase(cell)) > 0;
    if (separator == ' ' && unit && !cells.empty() && !cells.back().starts_with('(') &&
        !cells.back().starts_with('[') &&
        (cells.back().size() > 2 || unitNamed(lowerCase(cells.back())) == 0)) {
      cells.back() = {cells.back().data(), cell.data() + cell.size()};
    } else if (separator != ' ' || !cell.empty()) {
      cells.push_back(cell);
    }
    start = end + 1;
  }
  while (!cells.empty() && cells.back().empty()) {
    cells.pop_back();
  }
  return cells;
}

int numbersAmong(const std::vector<std::string_view>& cells) {
  return static_cast<int>(
      std::ranges::count_if(cells, [](std::string_view cell) { return cellNumber(cell).valid(); }));
}

/// The one that makes the most rows of numbers, and leaves the fewest cells that are not numbers.
char separatorOf(const std::vector<TextRow>& lines) {
  char best = ',';
  std::pair<int, int> bestScore{0, 0};
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    std::pair<int, int> score{0, 0};
    for (const TextRow& line : lines) {
      const std::vector<std::string_view> cells = cellsOf(line.whole, separator);
      if (const int numbers = numbersAmong(cells); numbers >= 2 && !isComment(line.whole)) {
        score.first += 1;
        score.second -= count(cells) - numbers - static_cast<int>(std::ranges::count(cells, ""));
      }
    }
    if (score > bestScore) {
      best = separator;
      bestScore = score;
    }
  }
  return best;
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
        {" in \" zoll ", "inch", 0.0254},
        {" ft foot ", "feet", 0.3048},
        {" yd ", "yard", 0.9144}}) {
    const bool spelt = stem == "met" ? word.starts_with("meter") || word.starts_with("metre")
                                     : word.starts_with(stem);
    if (spelt ||
        (word.size() < 5 && names.find(" " + std::string(word) + " ") != std::string_view::npos)) {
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

TextTable splitTable(const Source& source, int mostRows) {
  std::vector<TextRow> lines;
  int line = 0;
  for (std::string_view left = source.text; !left.empty();) {
    const std::string_view whole = left.substr(0, left.find('\n'));
    left.remove_prefix(std::min(whole.size() + 1, left.size()));
    ++line;
    if (whole.find_first_not_of(" \t,;|\"") == std::string_view::npos) {
      continue;
    }
    if (count(lines) >= 2 * mostRows || whole.size() > 10000) {
      throw InputError(source.name, line,
                       text("a table may have ", mostRows,
                            " rows, each of 10000 characters. Keep "
                            "fewer points or columns."));
    }
    lines.push_back({line, whole, {}});
  }
  const char separator = separatorOf(lines);
  TextTable table;
  for (TextRow& row : lines) {
    const bool comment = isComment(trimmed(row.whole));
    const std::string_view content = comment ? withoutCommentMark(trimmed(row.whole))
                                             : row.whole.substr(0, row.whole.find(" #"));
    row.cells = cellsOf(content, separator);
    // A first row with a bad or missing number is still a row, not a title.
    const bool starts = !row.cells.empty() && cellNumber(row.cells[0]).valid() &&
                        (count(row.cells) == 2 || (row.cells.size() == 1 && separator != ' ' &&
                                                   content.find(separator) != std::string::npos));
    if (!comment && (numbersAmong(row.cells) >= 2 || starts ||
                     (!table.rows.empty() && numbersAmong(row.cells) == 1 && separator != ' '))) {
      table.rows.insert(table.rows.end(), table.below.begin(), table.below.end());
      table.below.clear();
      table.rows.push_back(row);
    } else if (table.rows.empty()) {
      // A comment may hold the headings, with blanks between them whatever parts the numbers.
      row.cells = comment && count(row.cells) < 2 ? cellsOf(content, ' ') : row.cells;
      table.above.push_back(row);
    } else if (!comment) {
      table.below.push_back(row);
    }
  }
  return table;
}

} // namespace igapml::formats
