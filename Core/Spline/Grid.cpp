#include "Spline/Grid.h"

#include "Base/Lanes.h"

#include <algorithm>

namespace igapml::spline {
namespace {

/// `to` becomes the sum of the `order` stretches of that length from `from` on, times the shares.
template <class Order>
void blend(const double* from, const double* shares, Order order, Index length, double* to) {
  Index n = 0;
  for (; n + laneCount <= length; n += laneCount) {
    Lanes sum{};
    for (Index i = 0; i < order; ++i) {
      sum += shares[i] * loadLanes(from + i * length + n);
    }
    storeLanes(to + n, sum);
  }
  for (; n < length; ++n) {
    double sum = 0;
    for (Index i = 0; i < order; ++i) {
      sum += shares[i] * from[i * length + n];
    }
    to[n] = sum;
  }
}

/// The transpose of that, added to `to`.
template <class Order>
void spread(const double* __restrict from, const double* shares, Order order, Index length,
            double* __restrict to) {
  for (Index i = 0; i < order; ++i) {
    for (Index n = 0; n < length; ++n) {
      to[i * length + n] += shares[i] * from[n];
    }
  }
}

/// Takes one direction of `data` from functions to points, or back if `Transposed`.
template <bool Transposed>
void contract(Eigen::MatrixXd& data, Extents& extents, int direction, const Sampling& sampling,
              const Eigen::MatrixXd& table) {
  const Index points = table.cols();
  if (sampling.order == 1 && points == 1) {
    data *= table(0, 0);
    return;
  }
  Index outer = 1;
  Index inner = data.rows();
  for (int d = 0; d < 3; ++d) {
    outer *= d < direction ? extents[d] : 1;
    inner *= d > direction ? extents[d] : 1;
  }
  extents[direction] = Transposed ? sampling.functions : static_cast<int>(points);
  Eigen::MatrixXd result(data.rows(), product(extents));
  if (Transposed) {
    result.setZero();
  }
  withFixedLength(sampling.order, [&](auto order) {
    for (Index o = 0; o < outer; ++o) {
      for (Index q = 0; q < points; ++q) {
        const Index point = (o * points + q) * inner;
        const Index function = (o * sampling.functions + sampling.first[q]) * inner;
        if (Transposed) {
          spread(data.data() + point, &table(0, q), order, inner, result.data() + function);
        } else {
          blend(data.data() + function, &table(0, q), order, inner, result.data() + point);
        }
      }
    }
  });
  data = std::move(result);
}

} // namespace

Parameters greville(const Bases& bases) {
  return {greville(bases[0]), greville(bases[1]), greville(bases[2])};
}

Parameters subdivided(const Bases& bases, int parts) {
  return {subdivided(bases[0], parts), subdivided(bases[1], parts), subdivided(bases[2], parts)};
}

Sampling::Sampling(const Basis& basis, const std::vector<double>& parameters)
    : order(basis.degree + 1), first(parameters.size()), values(order, parameters.size()),
      derivatives(order, parameters.size()) {
  for (int q = 0; q < count(parameters); ++q) {
    const auto at = evaluate(basis, parameters[q]);
    first[q] = at.first;
    std::copy_n(at.value.begin(), order, values.col(q).data());
    std::copy_n(at.slope.begin(), order, derivatives.col(q).data());
  }
  offset = std::ranges::min(first);
  functions = std::ranges::max(first) + order - offset;
  for (int& function : first) {
    function -= offset;
  }
}

Grid::Grid(const Bases& bases, const Parameters& parameters) {
  for (int d = 0; d < 3; ++d) {
    samplings_[d] = Sampling(bases[d], parameters[d]);
  }
  const Extents all = extentsOf(bases);
  const auto& s = samplings_;
  forEachIndex({s[0].functions, s[1].functions, s[2].functions}, [&](Extents at, int) {
    window_.push_back(
        flatIndex(all, at[0] + s[0].offset, at[1] + s[1].offset, at[2] + s[2].offset));
  });
}

Eigen::MatrixXd Grid::apply(const Eigen::Ref<const Eigen::MatrixXd>& coefficients,
                            int derivative) const {
  Eigen::MatrixXd data = coefficients(Eigen::all, window_);
  Extents extents{samplings_[0].functions, samplings_[1].functions, samplings_[2].functions};
  for (int d = 2; d >= 0; --d) {
    const Sampling& along = samplings_[d];
    contract<false>(data, extents, d, along, d == derivative ? along.derivatives : along.values);
  }
  return data;
}

void Grid::addTransposed(Eigen::MatrixXd values, Eigen::Ref<Eigen::MatrixXd> coefficients) const {
  Extents extents{count(samplings_[0].first), count(samplings_[1].first),
                  count(samplings_[2].first)};
  for (int d = 0; d < 3; ++d) {
    contract<true>(values, extents, d, samplings_[d], samplings_[d].values);
  }
  coefficients(Eigen::all, window_) += values;
}

Frames evaluate(const Patch& patch, const Parameters& parameters) {
  const Grid grid(patch.bases, parameters);
  const Eigen::Matrix4Xd values = grid.apply(patch.net);
  const Index points = values.cols();
  Frames frames{
      values.colwise().hnormalized(), {}, values.row(3), Eigen::Matrix3Xd::Zero(3, points)};
  for (int d = 0; d < 3; ++d) {
    frames.tangents[d].setZero(3, points);
    if (patch.bases[d].absent()) {
      continue;
    }
    const Eigen::MatrixXd derivatives = grid.apply(patch.net, d);
    for (Index q = 0; q < points; ++q) {
      const Vector4 derivative = derivatives.col(q).head<4>() * (1 / values(3, q));
      frames.weightDerivatives(d, q) = derivative[3];
      frames.tangents[d].col(q) = derivative.head<3>() - derivative[3] * frames.positions.col(q);
    }
  }
  return frames;
}

Eigen::Matrix3Xd positions(const Patch& patch, const Parameters& parameters) {
  return Eigen::Matrix4Xd(Grid(patch.bases, parameters).apply(patch.net)).colwise().hnormalized();
}

} // namespace igapml::spline
