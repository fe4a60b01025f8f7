#include "Helmholtz/Checkpoint/Checkpoint.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Text.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>

namespace igapml::helmholtz {
namespace {

namespace fs = std::filesystem;

constexpr const char* recordSuffix = ".igapml";
/// Raise it when a record's layout or meaning changes.
constexpr double recordVersion = 1;

bool writeAll(int file, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) {
      return false;
    }
    bytes = bytes.subspan(std::max<ssize_t>(written, 0));
  }
  return true;
}

/// Returns an errno, or 0 once they are on the disk.
int writeFile(const fs::path& path, std::span<const double> numbers, const Digest& seal) {
  // Beyond this limit the system would end the process.
  if (rlimit limit{}; getrlimit(RLIMIT_FSIZE, &limit) == 0 &&
                      limit.rlim_cur < numbers.size_bytes() + sizeof(seal)) {
    return EFBIG;
  }
  const int file = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (file < 0) {
    return errno;
  }
  const bool whole = writeAll(file, std::as_bytes(numbers)) &&
                     writeAll(file, std::as_bytes(std::span(seal.words))) && ::fsync(file) == 0;
  const int error = whole ? 0 : errno;
  return ::close(file) != 0 && whole ? errno : error;
}

} // namespace

Checkpoint::Checkpoint(const std::string& folder, const Digest& model)
    : folder_(folder), model_(model.with({recordVersion})) {
  std::error_code error;
  fs::create_directories(folder_, error);
  bool own = false;
  for (auto entry = error ? fs::directory_iterator() : fs::directory_iterator(folder_, error);
       !error && entry != fs::directory_iterator(); entry.increment(error)) {
    if (entry->path().extension() == recordSuffix) {
      (entry->path().filename().string().starts_with(model_.name()) ? own : foreign_) = true;
    }
  }
  if (error) {
    throw InputError(text("Checkpoint is \"", folder, "\", which cannot be used as a folder: ",
                          error.message(), ". Choose another, or leave it empty."));
  }
  foreign_ = foreign_ && !own;
}

fs::path Checkpoint::pathOf(const Digest& name) const {
  return folder_ / (model_.name() + "-" + name.name() + recordSuffix);
}

std::optional<std::vector<double>> Checkpoint::read(const Digest& name) {
  std::error_code missing;
  const std::uintmax_t bytes = fs::file_size(pathOf(name), missing);
  if (missing || static_cast<double>(bytes) >= freeMemory() / 2) {
    return std::nullopt;
  }
  Digest seal;
  if (bytes >= sizeof(seal) && bytes % sizeof(double) == 0) {
    std::vector<double> numbers((bytes - sizeof(seal)) / sizeof(double));
    std::ifstream file(pathOf(name), std::ios::binary);
    file.read(reinterpret_cast<char*>(numbers.data()),
              static_cast<std::streamsize>(bytes - sizeof(seal)));
    file.read(reinterpret_cast<char*>(seal.words.data()), sizeof(seal));
    if (file && seal == model_.with(name).with(numbers)) {
      return numbers;
    }
  }
  const std::scoped_lock lock(mutex_);
  ++damaged_;
  return std::nullopt;
}

void Checkpoint::write(const Digest& name, std::span<const double> numbers) {
  const fs::path unfinished = fs::path(pathOf(name)).concat(".part");
  ::unlink(unfinished.c_str());
  int error = writeFile(unfinished, numbers, model_.with(name).with(numbers));
  if (error == 0 && ::rename(unfinished.c_str(), pathOf(name).c_str()) != 0) {
    error = errno;
  }
  if (error != 0) {
    ::unlink(unfinished.c_str());
    const std::scoped_lock lock(mutex_);
    writeError_ = error;
  }
}

std::vector<std::string> Checkpoint::warnings(const linear::Cluster& cluster) const {
  const std::string start = text("The Checkpoint \"", folder_.string(), "\" ");
  std::vector<std::string> all;
  if (cluster.largest(foreign_ ? 1 : 0) > 0) {
    all.push_back(start + "holds the work of another model, which was neither used nor changed. "
                          "Give each model its own folder.");
  }
  if (cluster.largest(damaged_) > 0) {
    all.push_back(start + "had damaged files. They were not used, and their work was done again.");
  }
  if (const auto error = static_cast<int>(cluster.largest(writeError_)); error != 0) {
    all.push_back(text(start,
                       "could not keep all the work: ", std::generic_category().message(error),
                       ". What it has is safe, and the result is complete. Make room there, or "
                       "choose another folder."));
  }
  return all;
}

} // namespace igapml::helmholtz
