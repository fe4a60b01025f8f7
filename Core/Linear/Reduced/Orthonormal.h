#pragma once

#include "Linear/Reduced/Products.h"

namespace igapml::linear {

/// An orthonormal basis that grows.
class Orthonormal {
public:
  explicit Orthonormal(Index rows) : columns_(rows, 0) {}

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] MatrixView vectors() const { return columns_.leftCols(size_); }

  /// Gives its vectors more rows, of zeros.
  void lengthen(Index rows) { columns_ = padded(columns_, rows, columns_.cols()); }
  /// Adds the directions in which these vectors leave its span by more than `tolerance`, and
  /// returns their coordinates. The length of a new direction's row there is its singular value.
  /// Throws SizeError if there is no room.
  Eigen::MatrixXcd extend(Eigen::MatrixXcd given, double tolerance);
  /// The same, but returns only the new directions, each times its singular value.
  Eigen::MatrixXcd newPart(Eigen::MatrixXcd given, double tolerance);

private:
  void append(const Eigen::MatrixXcd& directions);

  /// With room to spare.
  Eigen::MatrixXcd columns_;
  Index size_ = 0;
};

} // namespace igapml::linear
