#pragma once

#include "Linear/Rational/Barycentric.h"

#include <map>

// Many functions that share their poles, fitted from few samples, after the AAA algorithm of
// Nakatsukasa, Sete and Trefethen. Some samples are supports, and the weights make the error at the
// others, the tests, least. It asks for new samples where the fit is the weakest, which includes
// every sharp pole, until those that it has not yet learnt from come out as predicted.

namespace igapml::linear {

/// Some of the functions in a row, whose error is measured together, relative to their size.
struct Group {
  Index size = 0;
  double tolerance = 0;
};
/// The functions' values, by x.
using Samples = std::map<double, Eigen::VectorXcd>;

/// The length of each group, and its median over samples.
Eigen::ArrayXd lengthsOf(const std::vector<Group>& groups, const Eigen::VectorXcd& values);
Eigen::ArrayXd usualLengths(const std::vector<Group>& groups, const Samples& samples);

class RationalFit {
public:
  /// An interval has a fit of its own, so that none needs many supports.
  struct Piece {
    double low = 0;
    double high = 0;
    Barycentric form{};
    /// The samples that it had when its weights were last changed.
    int fitted = 0;
    bool finished = false;
  };

  RationalFit(double low, double high, std::vector<Group> groups);

  void add(double x, Eigen::VectorXcd values) { samples_[x] = std::move(values); }
  /// Fits the samples, of which there must be four or more, and returns where it needs more.
  std::vector<double> wanted();

  // These are for when it needs none.

  /// Rising.
  [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }
  [[nodiscard]] Eigen::VectorXcd at(double x) const;
  /// For each group, the largest relative error at a test.
  [[nodiscard]] Eigen::ArrayXd errors() const;

private:
  [[nodiscard]] std::vector<double> testsOf(const Piece& piece) const;
  [[nodiscard]] Eigen::VectorXcd valuesOf(const Barycentric& form, double x) const;
  /// A difference from the sample at x, over the error that is allowed there.
  [[nodiscard]] Eigen::VectorXcd scaled(Eigen::VectorXcd difference, double x) const;
  [[nodiscard]] double excessAt(const Piece& piece, double test) const;
  /// The test with the largest excess, and that.
  [[nodiscard]] std::pair<double, double> worstOf(const Piece& piece) const;
  void fitWeights(Piece& piece) const;
  void refit(Piece& piece) const;
  [[nodiscard]] std::vector<double> wantedBy(const Piece& piece) const;

  std::vector<Group> groups_;
  /// The median length of each among the first samples.
  Eigen::ArrayXd usual_;
  Samples samples_;
  std::vector<Piece> pieces_;
};

} // namespace igapml::linear
