#include "Base/Scratch.h"

#include "Base/Error.h"
#include "Base/Text.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/resource.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace igapml {
namespace {

std::string wordsFor(int error) {
  return std::generic_category().message(error);
}

/// The system ends a process that writes past this.
double longestFile() {
  rlimit limit{};
  return getrlimit(RLIMIT_FSIZE, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY
             ? HUGE_VAL
             : static_cast<double>(limit.rlim_cur);
}

/// Repeats `call(data, length, offset)` until all is done. Returns the error, or 0.
template <class Byte, class Call>
int transferAll(std::span<Byte> bytes, std::int64_t offset, const Call& call) {
  while (!bytes.empty()) {
    const ssize_t done = call(bytes.data(), bytes.size(), offset);
    if (done > 0) {
      bytes = bytes.subspan(done);
      offset += done;
    } else if (done == 0 || errno != EINTR) {
      return done == 0 ? EIO : errno;
    }
  }
  return 0;
}

} // namespace

std::string scratchFolder() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != 0 ? chosen : "/var/tmp";
}

double freeScratch() {
  const std::string folder = scratchFolder();
  struct statfs disk {};
  if (statfs(folder.c_str(), &disk) != 0 || access(folder.c_str(), W_OK) != 0 ||
      disk.f_type == TMPFS_MAGIC || disk.f_type == RAMFS_MAGIC) {
    return 0;
  }
  return std::min(longestFile(),
                  static_cast<double>(disk.f_bavail) * static_cast<double>(disk.f_bsize));
}

void throwNoScratch(double bytes, const std::string& cause) {
  throw SizeError(text("The factor's ", roughly(1e-9 * bytes), " GB could not be kept in ",
                       scratchFolder(), ": ", cause,
                       ". Free some space there, or set TMPDIR to a folder on a larger disk."));
}

ScratchFile::ScratchFile(std::int64_t bytes) : bytes_(bytes) {
  const auto size = static_cast<double>(bytes);
  if (size > longestFile()) {
    throwNoScratch(size, wordsFor(EFBIG));
  }
  std::string name = scratchFolder() + "/igapml-XXXXXX";
  descriptor_ = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor_ < 0) {
    throwNoScratch(size, wordsFor(errno));
  }
  unlink(name.c_str());
  // Some network file systems cannot reserve space; there a write fails instead.
  if (bytes > 0 && fallocate(descriptor_, 0, 0, bytes) != 0 && errno != EOPNOTSUPP) {
    const int error = errno;
    close(descriptor_);
    throwNoScratch(size, wordsFor(error));
  }
}

ScratchFile::~ScratchFile() {
  close(descriptor_);
}

void ScratchFile::write(std::int64_t offset, std::span<const std::byte> bytes) const {
  if (const int error = transferAll(
          bytes, offset, [&](auto... arguments) { return pwrite(descriptor_, arguments...); })) {
    throwNoScratch(static_cast<double>(bytes_), wordsFor(error));
  }
}

void ScratchFile::read(std::int64_t offset, std::span<std::byte> bytes) const {
  if (const int error = transferAll(
          bytes, offset, [&](auto... arguments) { return pread(descriptor_, arguments...); })) {
    throwNoScratch(static_cast<double>(bytes_), wordsFor(error));
  }
}

} // namespace igapml
