#include "Formats/Animals/Names.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Formats/Tables/HeadingWords.h"
#include "Formats/Text/Source.h"

#include <algorithm>
#include <map>

namespace igapml::formats {
namespace {

std::string fitToList(std::string_view name) {
  std::string fit = asUtf8(trimmed(name.substr(0, 80)));
  std::ranges::replace_if(
      fit, [](char c) { return c == ';' || (c >= 0 && c < ' '); }, ' ');
  return fit;
}

/// With each word for a part in its usual form, so that "flesh" finds "fish body".
std::string inUsualWords(std::string_view name) {
  std::string usual;
  for (const std::string& word : wordsOf(name)) {
    const std::string part = word.size() > 1 ? partNamed(word) : "";
    usual += word == "swim" ? "" : (part.empty() ? word : part) + " ";
  }
  return usual;
}

} // namespace

std::string asUtf8(std::string_view bytes) {
  std::string valid;
  while (!bytes.empty()) {
    const int length = characterLength(bytes);
    valid += bytes.substr(0, length);
    if (length == 0) {
      valid += static_cast<char>(0xC0 | (bytes[0] & 0xFF) >> 6);
      valid += static_cast<char>(0x80 | (bytes[0] & 0x3F));
    }
    bytes.remove_prefix(std::max(length, 1));
  }
  return valid;
}

std::string partNamed(std::string_view word) {
  return mentions(word, {"b", "fb", "body", "fishbody", "flesh"})               ? "body"
         : mentions(word, {"sb", "bladder-", "swimbladder-", "gasbladder-"})    ? "swimbladder"
         : mentions(word, {"backbone", "spine"})                                ? "backbone"
         : mentions(word, {"bone", "skull", "chamber", "inclusion", "otolith"}) ? lowerCase(word)
                                                                                : "";
}

std::string partMentioned(std::string_view label) {
  std::string found;
  for (const std::string& word : wordsOf(label)) {
    if (word.size() > 1 && (found.empty() || found == "body") && !partNamed(word).empty()) {
      found = partNamed(word);
    }
  }
  return found;
}

std::string fullName(const AnimalPart& part) {
  return std::string(trimmed(fitToList(part.animal) + " " + fitToList(part.name)));
}

std::vector<std::string> distinctNames(const std::vector<AnimalPart>& parts) {
  std::map<std::string, int> uses;
  for (const AnimalPart& part : parts) {
    ++uses[fullName(part)];
  }
  std::map<std::string, int> numbers;
  std::vector<std::string> names;
  for (const AnimalPart& part : parts) {
    const std::string name = fullName(part);
    names.push_back(uses[name] > 1 ? text(name, " ", ++numbers[name]) : name);
  }
  return names;
}

std::vector<int> chooseAnimalParts(const std::vector<AnimalPart>& parts,
                                   const std::string& wanted) {
  const std::string asked = lowerCase(trimmed(wanted));
  // A number is that of a part, though an animal may be called by one.
  const auto animal = std::ranges::find_if(parts, [&](const AnimalPart& part) {
    return asked.empty() || (!numberIn(asked) && lowerCase(fitToList(part.animal)) == asked);
  });
  if (animal != parts.end()) {
    std::vector<int> own;
    for (int p = 0; p < count(parts); ++p) {
      if (parts[p].animal == animal->animal) {
        own.push_back(p);
      }
    }
    return own;
  }
  const std::vector<std::string> names = distinctNames(parts);
  try {
    return {choosePart(names, wanted).value_or(0)};
  } catch (const InputError& asGiven) {
    std::vector<std::string> usual(names.size());
    std::ranges::transform(names, usual.begin(), inUsualWords);
    try {
      if (const auto part = choosePart(usual, numberIn(asked) ? wanted : inUsualWords(wanted))) {
        return {*part};
      }
    } catch (const InputError&) {
      throw InputError(asGiven.what());
    }
    throw;
  }
}

} // namespace igapml::formats
