#pragma once

#include "Helmholtz/Band/Channels.h"

namespace igapml::helmholtz {

/// The error throughout a subband, from the frequencies at which it was measured. Between those the
/// mesh's error changes slowly, but for resonances: one that the mesh has a little out of tune errs
/// as the square of its amplitude.
class ErrorCurve {
public:
  /// The samples give each group's usual size.
  ErrorCurve(std::vector<linear::Group> groups, const linear::Samples& samples);

  /// An outcome whose error was measured, and its channels.
  void add(const Outcome& outcome, const Eigen::VectorXcd& channels);
  [[nodiscard]] bool measured(double frequency) const { return anchors_.contains(frequency); }

  /// How many times a resonance magnifies the error, where the channels are these.
  [[nodiscard]] double gainOf(const Eigen::VectorXcd& channels) const;
  [[nodiscard]] double largestGain() const;
  /// The relative errors of the pattern, the echo and the sweep, as in an Outcome.
  [[nodiscard]] Eigen::Array3d at(double frequency, const Eigen::VectorXcd& channels) const;
  /// The same, times the size of each; for the echo, that of the pattern.
  [[nodiscard]] Eigen::Array3d absoluteAt(double frequency, const Eigen::VectorXcd& channels) const;

  /// The relative difference of two outcomes' far fields.
  [[nodiscard]] double misfit(const Eigen::VectorXcd& channels,
                              const Eigen::VectorXcd& truth) const;

private:
  [[nodiscard]] Eigen::Array3d sizesOf(const Eigen::VectorXcd& channels) const;

  struct Anchor {
    /// Absolute, and without the gain.
    Eigen::Array3d errors;
    double gain = 1;
  };
  std::vector<linear::Group> groups_;
  Eigen::ArrayXd usual_;
  std::map<double, Anchor> anchors_;
};

} // namespace igapml::helmholtz
