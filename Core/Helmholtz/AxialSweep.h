#pragma once

#include "Helmholtz/Problem.h"
#include "Linear/BandSolver.h"

namespace igapml::helmholtz {

/// A Fourier mode m >= 0 and its factor, which serves mode -m too.
struct ModeFactor {
  int mode = 0;
  const linear::BandSolver* solver = nullptr;
};

/// Backscatter at every aspect from a body of revolution. It depends only on the angle between the
/// wave and the axis, and is a sum over the modes of +-b^T A^-1 b and the wave's own integral,
/// which with a lift l is -b^T l.
class AxialSweep {
public:
  AxialSweep(const Problem& problem, const Job& job);

  [[nodiscard]] int highestMode() const { return highestMode_; }
  [[nodiscard]] int angles() const { return count(vectors_); }
  /// Adds the part of some modes, given in rising order.
  void add(std::span<const ModeFactor> modes);
  /// Of the modes added so far.
  [[nodiscard]] Eigen::VectorXcd backscatter() const { return sums_(angleOf_) / (4 * pi); }

private:
  void addAngles(int first, int size, std::span<const ModeFactor> modes);

  const Problem& problem_;
  double wavenumber_;
  int highestMode_ = 0;
  /// One wave vector for each distinct angle, and for each even aspect the number of its angle.
  std::vector<Vector3> vectors_;
  std::vector<int> angleOf_;
  /// The nodes that a load reaches; those on the body come first.
  const std::vector<int>& rows_;
  Eigen::VectorXcd sums_;
};

} // namespace igapml::helmholtz
