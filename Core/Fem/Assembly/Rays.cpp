#include "Fem/Assembly/Rays.h"

namespace igapml::fem {
namespace {

/// How one parameter of a direction is made from the real points that were evaluated.
struct Blend {
  int first = 0;
  int points = 1;
  std::array<Complex, 2> shares{1, 0};
  Complex derivative = 1;
};

std::vector<Blend> blendsOf(domain::Role role, const Stretch& stretch,
                            std::vector<double>& parameters) {
  std::vector<Blend> blends;
  blends.reserve(parameters.size());
  for (const double xi : parameters) {
    const auto [value, derivative] = stretched(role, stretch, xi);
    blends.push_back(role == domain::Role::Layer ? Blend{0, 2, {1.0 - value, value}, derivative}
                                                 : Blend{count(blends)});
  }
  if (role == domain::Role::Layer) {
    parameters = {0, 1};
  }
  return blends;
}

/// A block's two ends, at the points of a grid of its first two directions.
class Ends {
public:
  Ends(const spline::Patch& patch, const spline::Parameters& parameters) {
    // Each line of the net has two points, which are evaluated as one.
    const spline::Grid grid({patch.bases[0], patch.bases[1], spline::Basis{}}, parameters);
    const auto lines = Eigen::MatrixXd::Map(patch.net.data(), 8, patch.size() / 2);
    values_ = grid.apply(lines);
    derivatives_ = {grid.apply(lines, 0), grid.apply(lines, 1)};
  }

  /// Adds the ray through a point, times a share, with its tangents times their factors too.
  template <class Number>
  void add(int point, Number share, const std::array<Number, 2>& factors, Ray& ray) const {
    const auto own = Eigen::Matrix<double, 4, 2>::Map(&values_(0, point));
    const Eigen::Vector2d inverses = own.row(3).cwiseInverse();
    const Eigen::Matrix<double, 4, 2> places = own * inverses.asDiagonal();
    ray.start += share * places.col(0).head<3>();
    ray.across += share * (places.col(1) - places.col(0)).head<3>();
    ray.weight = own(3, 0);
    for (int d = 0; d < 2; ++d) {
      Eigen::Matrix<double, 4, 2> tangents =
          Eigen::Matrix<double, 4, 2>::Map(&derivatives_[d](0, point)) * inverses.asDiagonal();
      const Eigen::Vector2d rates = tangents.row(3);
      tangents -= places * rates.asDiagonal();
      ray.weightDerivatives[d] = rates[0];
      ray.tangents[d] += share * factors[d] * tangents.col(0).head<3>();
      ray.twists[d] += share * factors[d] * (tangents.col(1) - tangents.col(0)).head<3>();
    }
  }

private:
  /// Homogeneous, with the rows of one end above the other's.
  Eigen::MatrixXd values_;
  std::array<Eigen::MatrixXd, 2> derivatives_;
};

} // namespace

std::vector<Ray> stretchedRays(const domain::Block& block, const Stretch& stretch,
                               const std::vector<double>& first,
                               const std::vector<double>& second) {
  spline::Parameters grid{first, second, {0.5}};
  const std::vector<Blend> rows = blendsOf(block.roles[0], stretch, grid[0]);
  const std::vector<Blend> columns = blendsOf(block.roles[1], stretch, grid[1]);
  const Ends ends(block.patch, grid);
  const int stride = count(grid[1]);
  const ComplexVector3 zero = ComplexVector3::Zero();
  std::vector<Ray> rays(rows.size() * columns.size(), {zero, zero, {zero, zero}, {zero, zero}});
  auto ray = rays.begin();
  for (const Blend& row : rows) {
    for (const Blend& column : columns) {
      if (row.points * column.points == 1) {
        ends.add(row.first * stride + column.first, 1.0, {1.0, 1.0}, *ray);
      } else {
        ray->stretched = true;
        spline::forEachIndex({row.points, column.points, 1}, [&](spline::Extents at, int) {
          ends.add((row.first + at[0]) * stride + column.first + at[1],
                   row.shares[at[0]] * column.shares[at[1]], {row.derivative, column.derivative},
                   *ray);
        });
      }
      if (block.patch.bases[0].absent()) {
        // A section is one unit thick, and the symmetry's measure sweeps it.
        ray->tangents[0] = ComplexVector3::UnitZ();
      }
      ++ray;
    }
  }
  return rays;
}

} // namespace igapml::fem
