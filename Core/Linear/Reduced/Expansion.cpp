#include "Linear/Reduced/Expansion.h"

#include "Base/Interrupt.h"
#include "Linear/Reduced/Chebyshev.h"
#include "Linear/Reduced/Orthonormal.h"

namespace igapml::linear {
namespace {

/// The c_j are polynomials of a low degree, or close to that.
constexpr int coefficientPoints = 7;

/// The c_j's coefficients of the powers of s, one power a column, without those that vanish.
Eigen::MatrixXcd coefficientPowers(const Family& family, const ExpansionPoint& point) {
  const Chebyshev grid{family.low, family.high, coefficientPoints};
  Eigen::MatrixXcd values(count(family.matrices), grid.size);
  for (int n = 0; const double f : grid.points()) {
    values.col(n++) = family.coefficients(f);
  }
  const Eigen::MatrixXcd powers = values * grid.toPowers(point.centre, point.reach, grid.size);
  Index kept = powers.cols();
  while (kept > 2 && powers.col(kept - 1).norm() < 1e-10 * powers.norm()) {
    --kept;
  }
  return powers.leftCols(kept);
}

} // namespace

Expansion expand(const Family& family, int set, const ExpansionPoint& point, int order,
                 const std::function<void(Eigen::MatrixXcd&)>& solve) {
  const LoadCurves& loads = family.loads[set];
  const Index unknowns = family.weights.size();
  // Each A_m is a multiple of A_0, which takes no product and no solve, plus all A_j but one.
  Eigen::MatrixXcd coefficients = coefficientPowers(family, point);
  Index spared = 0;
  coefficients.col(0).cwiseAbs().maxCoeff(&spared);
  const Eigen::RowVectorXcd multiples = coefficients.row(spared) / coefficients(spared, 0);
  coefficients -= coefficients.col(0).eval() * multiples;
  const std::vector<Eigen::MatrixXcd> powers =
      loads.powersAt(family.low, family.high, point.centre, point.reach, order);
  const Index loadSize = loads.basis.cols();
  const Index ahead = loadSize * count(powers);
  Eigen::MatrixXcd coming(ahead, powers[0].cols());
  for (int n = 0; n < count(powers); ++n) {
    coming.middleRows(n * loadSize, loadSize) = powers[n];
  }
  if (!point.mixtures.empty()) {
    coming = times(coming, point.mixtures[set]);
  }
  coming = Orthonormal(ahead).newPart(coming, 1e-9 * coming.norm());

  // A state has the loads to come, times `compliance`, and then each of the last few solutions.
  const Index past = coefficients.cols() - 1;
  const Index room = order * coming.cols();
  Eigen::MatrixXcd states = padded(coming, ahead + past * room, coming.cols());
  Orthonormal solutions(unknowns);
  Orthonormal seen(states.rows());
  double compliance = 1;
  double usual = 0;
  double allowed = 0;
  std::vector<double> sizes;
  std::vector<int> ends;
  for (int n = 0; n < order && states.cols() > 0; ++n) {
    throwIfInterrupted();
    Eigen::MatrixXcd x = Eigen::MatrixXcd::Zero(unknowns, states.cols());
    x(family.rows, Eigen::all) = times(loads.basis, states.topRows(loadSize) / compliance);
    const auto pastTimes = [&](const Eigen::RowVectorXcd& factors) {
      Eigen::MatrixXcd sum = Eigen::MatrixXcd::Zero(solutions.size(), states.cols());
      for (Index m = 0; m < past; ++m) {
        sum += factors[m + 1] * states.middleRows(ahead + m * room, solutions.size());
      }
      return sum;
    };
    for (int j = 0; j < count(family.matrices) && n > 0; ++j) {
      if (j != spared) {
        x -= family.product(j, times(solutions.vectors(), pastTimes(coefficients.row(j))));
      }
    }
    const Eigen::MatrixXcd known = pastTimes(multiples);
    solve(x);
    x = family.weights.asDiagonal() * x;
    if (n == 0) {
      usual = x.norm();
      allowed = loads.tolerance * loads.weakness * usual / point.care;
      if (!(usual > 0)) {
        break;
      }
      compliance = usual / states.topRows(loadSize).norm();
      states *= compliance;
    }
    Eigen::MatrixXcd latest = solutions.extend(std::move(x), negligibleDirection * allowed);
    latest.topRows(known.rows()) -= known;
    while (count(sizes) < solutions.size()) {
      sizes.push_back(std::min(usual, latest.row(count(sizes)).norm()) / allowed);
    }

    if (!ends.empty() && ends.back() == count(sizes)) {
      break;
    }
    ends.push_back(count(sizes));

    Eigen::MatrixXcd next = Eigen::MatrixXcd::Zero(states.rows(), states.cols());
    next.topRows(ahead - loadSize) = states.middleRows(loadSize, ahead - loadSize);
    next.middleRows(ahead, latest.rows()) = latest;
    next.bottomRows((past - 1) * room) = states.middleRows(ahead, (past - 1) * room);
    states = seen.newPart(std::move(next), negligibleDirection * allowed);
  }
  const int earlyPowers = std::max(1, count(ends) - std::max(1, count(ends) / 5));
  const int mostEarly = count(sizes) - (count(sizes) + 3) / 5;
  return {solutions.vectors() * Eigen::VectorXd::Map(sizes.data(), count(sizes)).asDiagonal(),
          ends.empty() ? 0 : std::min(ends[earlyPowers - 1], mostEarly)};
}
} // namespace igapml::linear
