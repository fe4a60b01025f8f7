#include "Formats/Tables/HeadingWords.h"

#include "Base/Types.h"
#include "Formats/Tables/Lengths.h"
#include "Formats/Text/Source.h"

#include <algorithm>

namespace igapml::formats {

std::vector<std::string> wordsOf(std::string_view heading) {
  std::vector<std::string> words;
  int before = 0;
  for (const char letter : heading) {
    const bool capital = letter >= 'A' && letter <= 'Z';
    const bool small = (letter >= 'a' && letter <= 'z') || static_cast<unsigned char>(letter) > 127;
    const int kind = capital ? 1 : small ? 2 : letter >= '0' && letter <= '9' ? 3 : 0;
    if (kind != 0 && kind != before && !(kind == 2 && before == 1)) {
      words.emplace_back();
    }
    if (kind != 0) {
      words.back() += lowerCase({&letter, 1});
    }
    before = kind;
  }
  return words;
}

bool mentions(std::string_view heading, std::initializer_list<std::string_view> names) {
  return std::ranges::any_of(wordsOf(heading), [&](const std::string& word) {
    return std::ranges::any_of(names, [&](std::string_view name) {
      return name.ends_with('-') ? word.starts_with(name.substr(0, name.size() - 1)) : word == name;
    });
  });
}

double unitIn(std::string_view heading, bool title) {
  const std::vector<std::string> words = wordsOf(heading);
  for (int w = count(words) - 1; w >= 0; --w) {
    const bool announced = w > 0 && (words[w - 1] == "in" || words[w - 1] == "decimal" ||
                                     words[w - 1].starts_with("unit"));
    const bool bracketed = lowerCase(heading).find("(" + words[w] + ")") != std::string::npos ||
                           lowerCase(heading).find("[" + words[w] + "]") != std::string::npos;
    const bool likely =
        announced || bracketed || (!title && (words[w] != "in" || w + 1 == count(words)));
    if (likely && unitNamed(words[w]) > 0) {
      return unitNamed(words[w]);
    }
  }
  return !title && heading.find("(\")") != std::string_view::npos ? unitNamed("in") : 0;
}

} // namespace igapml::formats
