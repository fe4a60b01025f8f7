#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

namespace igapml {

/// Where large temporary files go: $TMPDIR, or else /var/tmp, since /tmp is often held in memory.
std::string scratchFolder();

/// The bytes that this process may write there; 0 if the folder is held in memory.
double freeScratch();

/// Throws the SizeError for so many bytes that could not be written there.
[[noreturn]] void throwNoScratch(double bytes, const std::string& cause);

/// A file there with no name, so that it goes when the process does, however that ends. Many
/// threads may use it at once. Every failure is a SizeError that names the folder.
class ScratchFile {
public:
  /// Takes all its space at once, so that a full disk shows before any work is done.
  explicit ScratchFile(std::int64_t bytes);
  ~ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  void write(std::int64_t offset, std::span<const std::byte> bytes) const;
  void read(std::int64_t offset, std::span<std::byte> bytes) const;

private:
  std::int64_t bytes_;
  int descriptor_ = -1;
};

} // namespace igapml
