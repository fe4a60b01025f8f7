#include "Formats/Cad/Cad.h"

#include "Base/Error.h"
#include "Base/Text.h"

#include <algorithm>
#include <utility>

namespace igapml::formats {
namespace {

constexpr std::string_view sectionLetters = "SGDPT";

/// A line of 80 columns in plain ASCII, where a character of UTF-8 may have taken several bytes.
std::string asRecord(std::string_view line) {
  std::string record(line.substr(0, line.find_last_not_of(" \t") + 1));
  if (record.size() > 80) {
    std::erase_if(record, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; });
  }
  std::replace_if(
      record.begin(), record.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  // Editors trim or retype the free text of the first two sections.
  if (record.size() != 80 && record.size() >= 8 && record[record.size() - 8] == 'S') {
    record = std::string(72, ' ') + record.substr(record.size() - 8);
  }
  return record;
}

/// The parameters of curves, surfaces and transformations are all numbers.
void checkParameters(const std::string& fileName, int line, std::string_view fields,
                     std::string_view delimiters) {
  while (!fields.empty()) {
    const std::size_t end = std::min(fields.find_first_of(delimiters), fields.size());
    const std::string_view field = trimmed(fields.substr(0, end));
    if (field.find('H') != std::string_view::npos) {
      return;
    }
    // A field without its delimiter goes on in the next line.
    if (!field.empty() && end < fields.size() && !numberIn(field)) {
      throw InputError(fileName, line,
                       text("found ", shown(field), " where a finite number should be."));
    }
    if (end == fields.size() || fields[end] == delimiters[1]) {
      return;
    }
    fields.remove_prefix(end + 1);
  }
}

} // namespace

std::string checkedIges(const Source& source) {
  std::string result;
  std::string delimiters = ",;";
  std::array<int, 5> counts{};
  std::string_view left = source.text;
  // Some writers end no lines at all.
  const bool unbroken = trimmed(left).find('\n') == std::string_view::npos;
  int line = 0;
  std::string entity;
  bool numeric = false;
  while (!left.empty() && counts[4] == 0) {
    const std::size_t end = std::min(unbroken ? 80 : left.find('\n'), left.size());
    const std::string record = asRecord(left.substr(0, end));
    left.remove_prefix(std::min(end + (unbroken ? 0 : 1), left.size()));
    ++line;
    if (record.empty()) {
      continue;
    }
    const std::size_t section =
        record.size() == 80 ? sectionLetters.find(record[72]) : std::string_view::npos;
    if (section == std::string_view::npos) {
      throw InputError(source.name, line,
                       trimmed(left).empty() && line > 1
                           ? "the file ends within a line. It is cut short; export it again."
                           : "this is no IGES line, which has 80 columns with S, G, D, P or T in "
                             "column 73. Export the file again, as uncompressed IGES.");
    }
    if (++counts[section] == 1 && section == 1) {
      const bool own = record.starts_with("1H");
      delimiters[0] = own ? record[2] : ',';
      delimiters[1] = record.compare(own ? 4 : 1, 2, "1H") == 0 ? record[own ? 6 : 3] : ';';
    }
    if (section == 3) {
      if (const std::string owner = record.substr(64, 8); owner != std::exchange(entity, owner)) {
        const double type =
            numberIn(trimmed(record.substr(0, record.find(delimiters[0])))).value_or(0);
        numeric = type >= 100 && type < 200;
      }
      if (numeric) {
        checkParameters(source.name, line, std::string_view(record).substr(0, 64), delimiters);
      }
    }
    for (std::size_t s = 2; s < 4 && section == 4; ++s) {
      const std::optional<double> stated = numberIn(trimmed(record.substr(8 * s + 1, 7)));
      if (stated && *stated > counts[s]) {
        throw InputError(source.name, line,
                         text("section ", sectionLetters[s], " has ", counts[s], " of its ",
                              *stated, " lines. The file is damaged; export it again."));
      }
    }
    result.append(record).append("\n");
  }
  if (counts[4] == 0) {
    throw InputError(source.name, line,
                     "the file ends before its last section, T. It is cut short; export it again.");
  }
  return result;
}

} // namespace igapml::formats
