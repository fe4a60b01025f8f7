#include "Formats/Writer.h"

#include "Base/Error.h"
#include "Base/Text.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <cstring>
#include <filesystem>

namespace igapml::formats {
namespace {

/// Each number has the fewest digits that read back exactly, whatever the locale.
template <class Numbers>
void addLine(std::string& contents, const Numbers& numbers) {
  for (const auto number : numbers) {
    std::array<char, 32> digits{};
    contents.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
    contents += ' ';
  }
  contents.back() = '\n';
}

std::string goToolsText(const std::vector<spline::Patch>& patches) {
  std::string contents;
  for (const spline::Patch& patch : patches) {
    contents += "200 1 0 0\n3 1\n";
    for (int d = 0; d < 2; ++d) {
      addLine(contents, std::array{patch.bases[d].size(), patch.bases[d].degree + 1});
      addLine(contents, patch.bases[d].knots);
    }
    const auto [rows, columns, layers] = patch.extents();
    for (int i = 0; i < patch.size(); ++i) {
      addLine(contents, Vector4(patch.net.col(i % rows * columns + i / rows)));
    }
  }
  return contents;
}

bool writeAll(int file, std::string_view contents) {
  while (!contents.empty()) {
    const ssize_t written = write(file, contents.data(), contents.size());
    if (written < 0 && errno != EINTR) {
      return false;
    }
    contents.remove_prefix(std::max<ssize_t>(written, 0));
  }
  return fsync(file) == 0 || errno == EINVAL;
}

/// Writes beside the target, and renames that over it only once it is whole.
void replaceFile(const std::string& fileName, std::string_view contents) {
  const auto failure = [&](const std::string& cause) {
    return InputError(
        text("Cannot save ", fileName, ": ", cause, ". Choose another name or folder."));
  };
  std::error_code ignored;
  // Through a link, it is the linked file that is replaced.
  const std::filesystem::path target =
      std::filesystem::weakly_canonical(std::filesystem::absolute(fileName, ignored), ignored);
  struct stat earlier {};
  const bool exists = stat(target.c_str(), &earlier) == 0;
  if (target.empty() || (exists && !S_ISREG(earlier.st_mode))) {
    throw failure("it is not an ordinary file");
  }
  if (exists && access(target.c_str(), W_OK) != 0) {
    throw failure(std::strerror(errno));
  }
  std::string draft;
  int file = -1;
  for (int attempt = 0; file < 0; ++attempt) {
    draft = target.parent_path() / text(".igapml-", getpid(), "-", attempt, ".tmp");
    file = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0 && (errno != EEXIST || attempt == 100)) {
      throw failure(std::strerror(errno));
    }
  }
  if (exists) {
    fchmod(file, earlier.st_mode);
  }
  int cause = writeAll(file, contents) ? 0 : errno;
  cause = close(file) != 0 && cause == 0 ? errno : cause;
  cause = cause == 0 && std::rename(draft.c_str(), target.c_str()) != 0 ? errno : cause;
  if (cause != 0) {
    unlink(draft.c_str());
    throw failure(std::strerror(cause));
  }
}

} // namespace

void writeGoTools(const geometry::Body& body, const std::string& fileName) {
  if (fileName.empty()) {
    throw InputError("FileName is empty; choose a name that ends in .g2.");
  }
  if (!body.shells.empty() || body.patches.empty()) {
    throw InputError(
        text("Cannot save ", fileName,
             ": the body has trimmed faces or facets, and a .g2 file holds only spline "
             "patches. Save it as .vtp, which keeps the whole model."));
  }
  replaceFile(fileName, goToolsText(body.patches));
}

} // namespace igapml::formats
