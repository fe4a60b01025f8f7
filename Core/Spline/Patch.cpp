#include "Spline/Patch.h"

#include <algorithm>

namespace igapml::spline {

template <class Scalar>
Frame<Scalar> evaluate(const Patch& patch, const std::array<Scalar, 3>& parameters) {
  const auto& [first, second, third] = patch.bases;
  const auto u = evaluate(first, parameters[0]);
  const auto v = evaluate(second, parameters[1]);
  const auto w = evaluate(third, parameters[2]);
  const Extents extents = patch.extents();
  // The homogeneous point, then its three derivatives.
  Eigen::Matrix4<Scalar> sums = Eigen::Matrix4<Scalar>::Zero();
  forEachIndex({first.degree + 1, second.degree + 1, third.degree + 1}, [&](Extents at, int) {
    const auto [i, j, k] = at;
    const Eigen::RowVector4<Scalar> factors{
        u.value[i] * v.value[j] * w.value[k], u.slope[i] * v.value[j] * w.value[k],
        u.value[i] * v.slope[j] * w.value[k], u.value[i] * v.value[j] * w.slope[k]};
    const int flat = flatIndex(extents, u.first + i, v.first + j, w.first + k);
    sums += patch.net.col(flat).template cast<Scalar>() * factors;
  });
  sums /= Scalar{sums(3, 0)};
  const Eigen::Vector3<Scalar> position = sums.col(0).template head<3>();
  return {position,
          sums.template topRightCorner<3, 3>() - position * sums.row(3).template tail<3>()};
}

template Frame<double> evaluate(const Patch&, const std::array<double, 3>&);
template Frame<Complex> evaluate(const Patch&, const std::array<Complex, 3>&);

std::vector<int> sideIndices(const Extents& extents, int direction, int end) {
  Extents flattened = extents;
  flattened[direction] = 1;
  std::vector<int> indices;
  forEachIndex(flattened, [&](Extents at, int) {
    at[direction] = end * (extents[direction] - 1);
    indices.push_back(flatIndex(extents, at));
  });
  return indices;
}

Patch side(const Patch& patch, int direction, int end) {
  Patch result{patch.bases, patch.net(Eigen::all, sideIndices(patch.extents(), direction, end))};
  result.bases[direction] = {};
  return result;
}

Patch reversed(const Patch& patch, int direction) {
  Patch result = patch;
  result.bases[direction] = reversed(patch.bases[direction]);
  const Extents extents = patch.extents();
  forEachIndex(extents, [&](Extents at, int flat) {
    at[direction] = extents[direction] - 1 - at[direction];
    result.net.col(flat) = patch.net.col(flatIndex(extents, at));
  });
  return result;
}

Patch swapped(const Patch& patch, int first, int second) {
  Patch result = patch;
  std::swap(result.bases[first], result.bases[second]);
  const Extents extents = patch.extents();
  forEachIndex(result.extents(), [&](Extents at, int flat) {
    std::swap(at[first], at[second]);
    result.net.col(flat) = patch.net.col(flatIndex(extents, at));
  });
  return result;
}

Patch transformed(Patch patch, const Eigen::Affine3d& map) {
  patch.net = map.matrix() * patch.net;
  return patch;
}

Patch withPoints(Patch patch, const Eigen::Matrix3Xd& points) {
  patch.net.topRows<3>() = points * patch.net.row(3).asDiagonal();
  return patch;
}

Patch loft(const Patch& first, const Patch& second, int direction) {
  Patch result{first.bases, Eigen::Matrix4Xd(4, 2 * first.size())};
  result.bases[direction] = uniformBasis(1, 1);
  result.net(Eigen::all, sideIndices(result.extents(), direction, 0)) = first.net;
  result.net(Eigen::all, sideIndices(result.extents(), direction, 1)) = second.net;
  return result;
}

Eigen::AlignedBox3d bounds(const std::vector<Patch>& patches) {
  Eigen::AlignedBox3d box;
  for (const Patch& patch : patches) {
    for (int i = 0; i < patch.size(); ++i) {
      box.extend(patch.point(i));
    }
  }
  return box;
}

bool valid(const Patch& patch) {
  const auto [a, b, c] = patch.extents();
  return std::ranges::all_of(patch.bases, [](const Basis& basis) { return valid(basis); }) &&
         1.0 * a * b * c == patch.size() && patch.net.allFinite() &&
         (patch.net.row(3).array() > 0).all();
}

} // namespace igapml::spline
