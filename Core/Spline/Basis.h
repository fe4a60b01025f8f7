#pragma once

#include "Base/Types.h"

#include <array>
#include <vector>

namespace igapml::spline {

inline constexpr int maximumDegree = 12;

/// B-splines on a clamped knot vector over [0, 1]. The default, of degree 0 with one function,
/// stands in for a direction that a patch does not have.
struct Basis {
  int degree = 0;
  std::vector<double> knots{0, 1};

  [[nodiscard]] int size() const { return count(knots) - degree - 1; }
  [[nodiscard]] bool absent() const { return degree == 0; }
  bool operator==(const Basis&) const = default;
};

/// The degree + 1 functions that are not zero at one parameter, from number `first` on.
template <class Scalar>
struct BasisValues {
  int first = 0;
  std::array<Scalar, maximumDegree + 1> value{};
  std::array<Scalar, maximumDegree + 1> slope{};
};

/// At a complex parameter, the real part picks the polynomial piece.
template <class Scalar>
BasisValues<Scalar> evaluate(const Basis& basis, Scalar parameter);

/// 0 to 1 in equal steps.
std::vector<double> evenlySpaced(int intervals);

/// A basis over the given element boundaries, each interior one repeated `multiplicity` times.
Basis basisOn(int degree, const std::vector<double>& breaks, int multiplicity = 1);
Basis uniformBasis(int degree, int elements, int multiplicity = 1);

/// The distinct knots, which bound the elements.
std::vector<double> breaks(const Basis& basis);
int elementCount(const Basis& basis);
/// The parameters that cut every element into equal parts; one if the basis is absent.
std::vector<double> subdivided(const Basis& basis, int parts);
int multiplicity(const Basis& basis, double knot);
/// The Greville abscissae: where each function is centred.
std::vector<double> greville(const Basis& basis);

/// The basis after the change of parameter t to 1 - t.
Basis reversed(const Basis& basis);
/// The basis of at least this degree, with the same continuity at every knot.
Basis elevated(const Basis& basis, int degree);
/// The smallest basis that holds both. Knots within `tolerance` count as one, the first's.
Basis merged(const Basis& first, const Basis& second, double tolerance = 1e-9);
bool alike(const Basis& first, const Basis& second, double tolerance = 1e-9);

/// Whether the knots are finite, ordered and clamped on [0, 1], and the functions continuous.
bool valid(const Basis& basis);

} // namespace igapml::spline
