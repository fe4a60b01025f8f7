#pragma once

#include "Helmholtz/Checkpoint/Digest.h"
#include "Linear/Cluster.h"

#include <filesystem>
#include <mutex>
#include <optional>

namespace igapml::helmholtz {

/// A folder of finished work. Each record is a file, named by a digest of all that it depends on,
/// so a run that resumes takes the same steps and finds the ones that are done. A file gets its
/// name only once it is whole on the disk, and ends with a digest of that name and its contents.
/// Any thread may use it.
class Checkpoint {
public:
  /// Makes the folder, or throws InputError. `model` stands for the mesh and the source.
  Checkpoint(const std::string& folder, const Digest& model);

  /// Nothing if there is no such record, or if it is damaged.
  std::optional<std::vector<double>> read(const Digest& name);
  /// A failure is only a warning.
  void write(const Digest& name, std::span<const double> numbers);

  /// What went wrong on any rank. All of them call it.
  [[nodiscard]] std::vector<std::string> warnings(const linear::Cluster& cluster) const;

private:
  [[nodiscard]] std::filesystem::path pathOf(const Digest& name) const;

  std::filesystem::path folder_;
  Digest model_;
  bool foreign_ = false;
  std::mutex mutex_;
  int damaged_ = 0;
  /// The errno of the last write that failed.
  int writeError_ = 0;
};

} // namespace igapml::helmholtz
