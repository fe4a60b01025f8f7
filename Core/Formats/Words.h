#pragma once

#include <string>
#include <string_view>

namespace igapml::formats {

/// A text file, word by word, whatever the locale. It may be UTF-8 or UTF-16, with any line ends;
/// `#` starts a comment. Every failure is an InputError that names the file and the line.
class Words {
public:
  explicit Words(std::string fileName);

  [[nodiscard]] bool atEnd();
  /// `what` names the expected value in a message.
  double number(const std::string& what);
  int integer(const std::string& what, int lowest, int highest);
  /// Fails unless the rest of the file is long enough for so many numbers.
  void requireRoom(double numbers, const std::string& what) const;

  [[noreturn]] void fail(const std::string& cause) const;

private:
  std::string fileName_;
  std::string contents_;
  std::size_t next_ = 0;
  int line_ = 1;
};

} // namespace igapml::formats
