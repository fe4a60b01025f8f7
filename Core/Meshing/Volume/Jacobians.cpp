#include "Meshing/Volume/Jacobians.h"

#include <Eigen/LU>

#include <algorithm>

namespace igapml::meshing {

Jacobians::Jacobians(int degree) {
  const Eigen::Matrix3Xd samples = spline::latticePoints(3, degree + 2);
  const std::vector<spline::Powers> lattice = spline::lattice(3, degree);
  derivatives.resize(count(lattice), 3 * samples.cols());
  for (int d = 0; d < 3; ++d) {
    derivatives(Eigen::all, Eigen::seqN(d, samples.cols(), 3)) =
        spline::bernstein(3, degree, samples, d);
  }
  // Multiplying monomials adds their places.
  const int base = 3 * degree - 2;
  const auto placeOf = [&](const spline::Powers& p) { return (p[3] * base + p[2]) * base + p[1]; };
  for (const spline::Powers& powers : spline::lattice(3, degree - 1)) {
    Term term{placeOf(powers), 1};
    for (int k = 0; k < 4; ++k) {
      spline::Powers raised = powers;
      ++raised[k];
      term.factor /= std::tgamma(raised[k]);
      term.nodes[k] =
          static_cast<int>(std::find(lattice.begin(), lattice.end(), raised) - lattice.begin());
    }
    terms_.push_back(term);
  }
  for (const int times : {2, 3}) {
    for (const spline::Powers& powers : spline::lattice(3, times * (degree - 1))) {
      (times == 2 ? doubled_ : tripled_).push_back(placeOf(powers));
    }
  }
  const Eigen::Matrix3Xd halves = spline::latticePoints(3, 2);
  const Eigen::MatrixXd toBernstein = spline::latticeToBernstein(3, degree);
  for (const std::array<int, 4>& corners : {std::array{0, 1, 3, 6},
                                            {1, 2, 4, 7},
                                            {3, 4, 5, 8},
                                            {6, 7, 8, 9},
                                            {1, 8, 3, 4},
                                            {1, 8, 4, 7},
                                            {1, 8, 7, 6},
                                            {1, 8, 6, 3}}) {
    Eigen::Matrix3d edges;
    for (int d = 0; d < 3; ++d) {
      edges.col(d) = halves.col(corners[d + 1]) - halves.col(corners[0]);
    }
    if (edges.determinant() < 0) {
      edges.col(0).swap(edges.col(1));
    }
    const Eigen::Matrix3Xd places =
        (edges * spline::latticePoints(3, degree)).colwise() + halves.col(corners[0]);
    pieces_.emplace_back(spline::bernstein(3, degree, places) * toBernstein);
  }
}

Eigen::ArrayXd Jacobians::determinants(const Eigen::Matrix3Xd& net) const {
  const Eigen::Matrix3Xd all = matrices(net);
  Eigen::ArrayXd values(all.cols() / 3);
  for (Index q = 0; q < values.size(); ++q) {
    values[q] = all.middleCols<3>(3 * q).determinant();
  }
  return values;
}

bool Jacobians::positive(const Eigen::Matrix3Xd& net, int depth) const {
  std::vector<std::array<Vector3, 3>> columns(terms_.size());
  for (int t = 0; t < count(terms_); ++t) {
    const Term& term = terms_[t];
    for (int d = 0; d < 3; ++d) {
      columns[t][d] = term.factor * (net.col(term.nodes[d + 1]) - net.col(term.nodes[0]));
    }
  }
  std::vector<Vector3> crossed(doubled_.back() + 1, Vector3::Zero());
  std::vector<double> product(tripled_.back() + 1);
  for (int s = 0; s < count(terms_); ++s) {
    for (int t = 0; t < count(terms_); ++t) {
      crossed[terms_[s].place + terms_[t].place] += columns[s][0].cross(columns[t][1]);
    }
  }
  for (const int place : doubled_) {
    for (int t = 0; t < count(terms_); ++t) {
      product[place + terms_[t].place] += crossed[place].dot(columns[t][2]);
    }
  }
  if (std::all_of(tripled_.begin(), tripled_.end(), [&](int at) { return product[at] > 0; })) {
    return true;
  }
  return depth > 0 && std::all_of(pieces_.begin(), pieces_.end(), [&](const auto& piece) {
           return positive((net.colwise() - net.col(0)) * piece, depth - 1);
         });
}

} // namespace igapml::meshing
