#include "Helmholtz/FarField.h"
#include "Helmholtz/Sweep/Harmonics.h"
#include "Helmholtz/Sweep/Sweep.h"

namespace igapml::helmholtz {

Eigen::VectorXcd sweepByTurns(const domain::Domain& domain, const fem::SurfaceQuadrature& rule,
                              const Task& task, const Scatter& scatter) {
  const bool upright = domain.axes.col(0).head<2>().norm() < 1e-12;
  const std::vector<double> aspects =
      task.aspects.empty() ? evenAspects(upright ? 1 : backscatterSamples(domain, task))
                           : task.aspects;
  physics::Source source;
  source.excitation.elevation = task.source.excitation.elevation;
  const double elevation = source.excitation.elevation;
  Eigen::VectorXcd echoes(count(aspects));
  for (int a = 0; a < count(aspects); ++a) {
    if (upright && a > 0) {
      echoes[a] = echoes[0];
      continue;
    }
    source.excitation.aspect = aspects[a];
    const auto background = physics::makeBackground(domain, source, task.frequency);
    const std::span one(&aspects[a], 1);
    echoes[a] =
        FarField(*background, scatter(*background), rule).around(one, elevation)[0] /
        fromWorldOrigin(Eigen::VectorXcd::Ones(1), domain, task.frequency, one, elevation, 2)[0];
  }
  return echoes;
}

} // namespace igapml::helmholtz
