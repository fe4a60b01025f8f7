#include "Meshing/Volume/Untangler.h"

#include "Base/Parallel.h"
#include "Meshing/Lattices.h"
#include "Meshing/Triangle.h"

#include <Eigen/LU>

#include <algorithm>
#include <bit>
#include <map>
#include <set>

namespace igapml::meshing {
namespace {

/// The step that best keeps all of 1 . sample + (step, 0) . sample, which are Jacobians as shares
/// of their cell's usual one, above a half. The cost is convex, and steeper near zero.
Vector3 bestStep(const std::vector<Vector4>& samples, double damping) {
  Vector3 gradient;
  Eigen::Matrix3d curvature;
  const auto cost = [&](const Vector3& step) {
    double sum = damping * step.squaredNorm();
    gradient = damping * step;
    curvature = damping * Eigen::Matrix3d::Identity();
    for (const Vector4& sample : samples) {
      const Vector3 rate = sample.head<3>();
      const double share = sample[3] + rate.dot(step);
      for (const auto& [goal, weight] : {std::pair(0.5, 1.0), {0.25, 10.0}, {0.1, 100.0}}) {
        if (share >= goal) {
          break;
        }
        sum += weight * (share - goal) * (share - goal);
        gradient += weight * (share - goal) * rate;
        curvature += weight * rate * rate.transpose();
      }
    }
    return sum;
  };
  Vector3 step = Vector3::Zero();
  double least = cost(step);
  for (int round = 0; round < 6 && least > 0; ++round) {
    Vector3 change = -curvature.inverse() * gradient;
    double trial = cost(step + change);
    for (int cut = 0; cut < 6 && !(trial < least); ++cut) {
      change /= 3;
      trial = cost(step + change);
    }
    if (!(trial < 0.995 * least)) {
      break;
    }
    step += change;
    least = trial;
  }
  return step;
}

} // namespace

Untangler::Untangler(Cells& cells, const Eigen::Matrix3Xd& flat, const std::vector<bool>& fixed)
    : cells_(cells), flat_(flat), fixed_(fixed), jacobians_(cells.degree), states_(cells.size()) {
  const std::vector<spline::Powers> lattice = spline::lattice(3, cells.degree);
  for (unsigned mask = 1; mask < 15; ++mask) {
    modes_[mask].setOnes(count(lattice));
    for (int k = 0, used = 0; k < 4; ++k) {
      if ((mask >> k & 1U) != 0) {
        for (int n = 0; n < count(lattice); ++n) {
          modes_[mask][n] *= 1.0 * std::popcount(mask) * lattice[n][k] / (cells.degree - used);
        }
        ++used;
      }
    }
    gradients_[mask] = jacobians_.derivatives.transpose() * modes_[mask];
  }
  for (int k = 0; k < 4; ++k) {
    cornerRows_[k] = rowsOn(3, cells.degree, {k})[0];
  }
  for (int c = 0; c < cells.size(); ++c) {
    Eigen::Matrix3d edges;
    for (int k = 0; k < 4; ++k) {
      cellsAt_.resize(std::max(count(cellsAt_), cornerOf(c, k) + 1));
      cellsAt_[cornerOf(c, k)].push_back(c);
      edges.col(std::max(k - 1, 0)) = flat.col(cornerOf(c, k)) - flat.col(cornerOf(c, 0));
    }
    states_[c].straight = edges.determinant();
  }
}

void Untangler::refresh() {
  std::vector<int> stale;
  for (int c = 0; c < cells_.size(); ++c) {
    if (states_[c].stale) {
      stale.push_back(c);
    }
  }
  parallelFor(count(stale), [&](int s) {
    State& state = states_[stale[s]];
    const Eigen::ArrayXd values = jacobians_.determinants(netOf(stale[s]));
    state = {state.straight, values.minCoeff(), values.maxCoeff(), false, false};
  });
}

void Untangler::improve(int cell, int mask) {
  std::vector<std::pair<int, int>> star;
  const int first = std::countr_zero(static_cast<unsigned>(mask));
  for (const int c : cellsAt_[cornerOf(cell, first)]) {
    unsigned own = 0;
    for (int k = 0; k < 4; ++k) {
      for (int j = 0; j < 4; ++j) {
        own |= (mask >> j & 1) != 0 && cornerOf(c, k) == cornerOf(cell, j) ? 1U << k : 0U;
      }
    }
    if (std::popcount(own) == std::popcount(static_cast<unsigned>(mask))) {
      star.emplace_back(c, own);
    }
  }
  std::vector<Vector4> samples;
  std::map<int, double> moved;
  for (const auto& [c, own] : star) {
    for (Index n = 0; n < modes_[own].size(); ++n) {
      if (modes_[own][n] > 0) {
        if (fixed_[cells_.nodes(n, c)]) {
          return;
        }
        moved[cells_.nodes(n, c)] = modes_[own][n];
      }
    }
  }
  for (const auto& [c, own] : star) {
    const Eigen::Matrix3Xd all = jacobians_.matrices(netOf(c));
    const int start = count(samples);
    double most = 0;
    for (Index q = 0; q < all.cols(); q += 3) {
      const Vector3 g = gradients_[own].segment<3>(q);
      const Triangle columns{all.col(q), all.col(q + 1), all.col(q + 2)};
      const Vector3 across = columns[1].cross(columns[2]);
      const Vector3 rate =
          g[0] * across + (g[1] * columns[2] - g[2] * columns[1]).cross(columns[0]);
      samples.emplace_back(rate[0], rate[1], rate[2], across.dot(columns[0]));
      most = std::max(most, samples.back()[3]);
    }
    for (int s = start; s < count(samples); ++s) {
      samples[s] /= std::max(std::abs(states_[c].straight), 0.6 * most);
    }
  }
  double squares = 0;
  for (int k = 1; k < 4; ++k) {
    squares += (flat_.col(cornerOf(cell, k)) - flat_.col(cornerOf(cell, 0))).squaredNorm();
  }
  const Vector3 step = bestStep(samples, 3 * std::popcount(static_cast<unsigned>(mask)) / squares);
  if (step.isZero(0)) {
    return;
  }
  for (const auto& [node, share] : moved) {
    cells_.points.col(node) += share * step;
  }
  for (const auto& [c, own] : star) {
    states_[c].stale = true;
  }
}

void Untangler::untangle() {
  for (int sweep = 0; sweep < 12; ++sweep) {
    refresh();
    const double goal = sweep < 3 ? 0.25 : sweep < 6 ? 0.15 : 0.08;
    std::set<std::array<int, 4>> done;
    for (int c = 0; c < cells_.size(); ++c) {
      if (states_[c].least > goal * states_[c].most) {
        continue;
      }
      for (const int mask : {1, 2, 4, 8, 3, 5, 6, 9, 10, 12, 7, 11, 13, 14}) {
        std::array<int, 4> key{};
        for (int k = 0; k < 4; ++k) {
          key[k] = (mask >> k & 1) != 0 ? cornerOf(c, k) : -1;
        }
        std::sort(key.begin(), key.end());
        if ((key[1] < 0 || sweep >= 3) && done.insert(key).second) {
          improve(c, mask);
        }
      }
    }
  }
  refresh();
}

std::vector<int> Untangler::poorCells(double ratio) {
  refresh();
  parallelFor(cells_.size(), [&](int c) {
    State& state = states_[c];
    state.proven = state.proven || (state.least > 0 && jacobians_.positive(netOf(c)));
  });
  std::vector<int> poor;
  for (int c = 0; c < cells_.size(); ++c) {
    if (!states_[c].proven || states_[c].least < ratio * states_[c].most) {
      poor.push_back(c);
    }
  }
  return poor;
}

bool Untangler::flatten(double ratio) {
  for (int round = 0; round < 200; ++round) {
    std::set<int> nodes;
    for (const int c : poorCells(ratio)) {
      nodes.insert(cells_.nodes.col(c).begin(), cells_.nodes.col(c).end());
      for (int k = 0; k < 4; ++k) {
        for (const int other : cellsAt_[cornerOf(c, k)]) {
          states_[other].stale = true;
        }
      }
    }
    if (nodes.empty()) {
      return true;
    }
    for (const int node : nodes) {
      cells_.points.col(node) +=
          (round < 20 ? 0.2 : 0.6) * (flat_.col(node) - cells_.points.col(node));
    }
    if (round < 6) {
      untangle();
    }
  }
  return false;
}

double Untangler::smallestRatio() const {
  double least = 1;
  for (const State& state : states_) {
    least = std::min(least, state.least / state.most);
  }
  return least;
}

} // namespace igapml::meshing
