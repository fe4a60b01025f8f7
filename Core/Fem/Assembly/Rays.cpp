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

} // namespace

std::vector<Ray> stretchedRays(const domain::Block& block, const Stretch& stretch,
                               const std::vector<double>& first,
                               const std::vector<double>& second) {
  spline::Parameters grid{first, second, {0, 1}};
  const std::vector<Blend> rows = blendsOf(block.roles[0], stretch, grid[0]);
  const std::vector<Blend> columns = blendsOf(block.roles[1], stretch, grid[1]);
  const spline::Frames frames = spline::evaluate(block.patch, grid);
  const spline::Extents extents = spline::extentsOf(grid);
  std::vector<Ray> rays;
  rays.reserve(rows.size() * columns.size());
  for (const Blend& row : rows) {
    for (const Blend& column : columns) {
      const ComplexVector3 zero = ComplexVector3::Zero();
      Ray ray{zero, zero, {zero, zero}, {zero, zero}};
      spline::forEachIndex({row.points, column.points, 1}, [&](spline::Extents at, int) {
        const int q = spline::flatIndex(extents, row.first + at[0], column.first + at[1], 0);
        const Complex share = row.shares[at[0]] * column.shares[at[1]];
        ray.start += share * frames.positions.col(q);
        ray.across += share * frames.tangents[2].col(q);
        for (int d = 0; d < 2; ++d) {
          const Complex factor = share * (d == 0 ? row.derivative : column.derivative);
          const auto& tangents = frames.tangents[d];
          ray.tangents[d] += factor * tangents.col(q);
          ray.twists[d] += factor * (tangents.col(q + 1) - tangents.col(q));
          ray.weightDerivatives[d] = frames.weightDerivatives(d, q);
        }
        ray.weight = frames.weights[q];
      });
      if (block.patch.bases[0].absent()) {
        // A section is one unit thick, and the symmetry's measure sweeps it.
        ray.tangents[0] = ComplexVector3::UnitZ();
      }
      rays.push_back(ray);
    }
  }
  return rays;
}

} // namespace igapml::fem
