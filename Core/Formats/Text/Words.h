#pragma once

#include "Formats/Text/Source.h"

namespace igapml::formats {

/// Text, word by word; `#` starts a comment. Every failure is an InputError that names the file and
/// the line. The name and the text must outlive it.
class Words {
public:
  Words(const std::string& fileName, std::string_view text, int firstLine = 1)
      : fileName_(fileName), text_(text), line_(firstLine) {}
  explicit Words(const Source& source) : Words(source.name, source.text) {}

  [[nodiscard]] bool atEnd();
  /// The next word, which stays to be read; empty at the end.
  [[nodiscard]] std::string_view peek();
  /// All that is left of the next word's line, without its comment.
  std::string_view restOfLine();
  /// `what` names the expected value in a message.
  double number(std::string_view what);
  int integer(std::string_view what, int lowest, int highest);
  /// Fails unless the rest of the text is long enough for so many numbers.
  void requireRoom(double numbers, std::string_view what) const;

  /// Of the word last read or looked at.
  [[nodiscard]] int line() const { return line_; }
  [[noreturn]] void fail(const std::string& cause) const;

private:
  const std::string& fileName_;
  std::string_view text_;
  int line_;
};

} // namespace igapml::formats
