#include "Physics/Scattering.h"

#include "Fem/Symmetry/Modes.h"
#include "Physics/Background/Sampling.h"

namespace igapml::physics {

Scattering::Surfaces::Surfaces(const Scattering& problem, int around)
    : region(around),
      trace(problem.space, fem::SurfaceQuadrature::around(problem.space.domain, around)) {
  if (problem.lifted) {
    projection.emplace(problem.space, trace, problem.method_, problem.heldOnPlane_);
    coupling = problem.coupler_ ? problem.coupler_(region, trace.dofs)
                                : std::make_unique<fem::OperatorColumns>(
                                      problem.space, problem.form, region, trace.dofs);
  }
}

Scattering::Scattering(const fem::Space& functions, const domain::Model& media,
                       linear::Method method, Coupler coupler)
    : space(functions), model(media), form(acousticForm(media)),
      lifted(!media.all(domain::Condition::Rigid)), method_(method), coupler_(std::move(coupler)),
      held_(fem::constraintsOf(space, form)), heldOnPlane_(fem::constraintsOnPlane(space, form)),
      open_(*this, meshing::openFluid) {}

Scattering::Surfaces& Scattering::surfacesOf(int region) {
  return region == meshing::openFluid ? open_
                                      : inner_.try_emplace(region, *this, region).first->second;
}

Scattering::WaveLoads Scattering::waveLoads(const Surfaces& surfaces, double frequency, int mode,
                                            Eigen::MatrixXcd derivatives,
                                            const Eigen::MatrixXcd& values) const {
  if (!lifted) {
    held_.unload(surfaces.reached(), derivatives);
    return {std::move(derivatives), {}, {}};
  }
  WaveLoads waves;
  waves.liftings = surfaces.projection->project(values, mode);
  waves.loads = surfaces.coupling->apply(frequency, mode, waves.liftings);
  auto onSurfaces = waves.loads.topRows(derivatives.rows());
  onSurfaces += model.fluid(surfaces.region, frequency).lightness * derivatives;
  waves.moments = onSurfaces;
  held_.unload(surfaces.reached(), waves.loads);
  return waves;
}

fem::SparseField Scattering::vibrationLoad(const Background& background) const {
  // dp/dn = i omega rho v, and each fluid's equation has the weight rho0/rho.
  const Complex flux = -imaginaryUnit * 2.0 * pi * background.frequency * model.openDensity();
  fem::SparseField load{{}, Eigen::MatrixXcd(0, 1)};
  for (Motion& motion : background.motions()) {
    const fem::TraceSpace trace(space, std::move(motion.rule));
    load.add({trace.dofs, trace.tested(trace.quadrature, flux * motion.velocities)});
  }
  held_.unload(load.dofs, load.values);
  return load;
}

Scattering::Load Scattering::sourceLoad(const Background& background) {
  if (background.vibrates()) {
    return {vibrationLoad(background), {}};
  }
  const Surfaces& around = surfacesOf(background.host);
  std::optional<fem::SurfaceQuadrature> finer;
  if (const fem::Closeness closeness = background.closeness(); !closeness.foci.empty()) {
    finer = fem::SurfaceQuadrature::around(space.domain, background.host, closeness);
  }
  const fem::SurfaceQuadrature& rule = finer ? *finer : around.trace.quadrature;
  return waveLoad(around, background.frequency, rule, background.on(rule, lifted));
}

Scattering::Load Scattering::load(const Background& background) {
  Load own = sourceLoad(background);
  if (background.returning.empty()) {
    return own;
  }
  const fem::SurfaceQuadrature& rule = open_.trace.quadrature;
  Load sum = waveLoad(open_, background.frequency, rule,
                      sampledOn(space.domain, rule, background.returning));
  sum.vector.add(own.vector);
  const Index modes = sum.vector.values.cols();
  sum.lifting = fem::withModes(sum.lifting, modes);
  if (own.lifting.size() > 0) {
    sum.lifting += fem::withModes(own.lifting, modes);
  }
  return sum;
}

Scattering::Load Scattering::waveLoad(const Surfaces& around, double frequency,
                                      const fem::SurfaceQuadrature& rule,
                                      const fem::SurfaceWave& wave) const {
  const Eigen::MatrixXcd derivatives = around.trace.tested(rule, wave.derivative);
  const Index modes = derivatives.cols();
  Load load{{around.reached(), Eigen::MatrixXcd(count(around.reached()), modes)},
            lifted ? around.trace.tested(rule, wave.value) : Eigen::MatrixXcd(0, modes)};
  for (int column = 0; column < modes; ++column) {
    const WaveLoads own = waveLoads(around, frequency, column - fem::highestOf(modes),
                                    derivatives.col(column), load.lifting.col(column));
    load.vector.values.col(column) = own.loads;
    if (lifted) {
      load.lifting.col(column) = own.liftings;
    }
  }
  return load;
}

Eigen::MatrixXcd Scattering::fluxOf(double frequency, const Load& load,
                                    const Eigen::MatrixXcd& outside) {
  if (!open_.projection) {
    open_.projection.emplace(space, open_.trace, method_, heldOnPlane_);
  }
  // The open fluid's residual on its surfaces is far more accurate than the field's derivative.
  // Where all of them are rigid, that residual is the load.
  Eigen::MatrixXcd moments(count(open_.trace.dofs), outside.cols());
  Eigen::VectorXcd whole = Eigen::VectorXcd::Zero(space.size());
  for (int column = 0; column < outside.cols(); ++column) {
    const int mode = column - fem::highestOf(outside.cols());
    if (lifted) {
      moments.col(column) =
          open_.coupling->applyTransposed(frequency, mode, outside(open_.reached(), column));
    } else {
      whole(load.vector.dofs) = load.vector.values.col(column);
      moments.col(column) = whole(open_.trace.dofs);
    }
    moments.col(column) = open_.projection->project(moments.col(column), mode);
  }
  return open_.trace.gather * moments;
}

Scattering::Field Scattering::field(const Background& background, const Load& load,
                                    Eigen::MatrixXcd unknowns) {
  Field field{std::move(unknowns), {}, {}, {}};
  if (lifted) {
    field.inHost = field.unknowns;
  }
  if (load.lifting.size() > 0) {
    field.inHost(surfacesOf(background.host).trace.dofs, Eigen::all) -= load.lifting;
  }
  const Eigen::MatrixXcd& outside =
      lifted && background.host == meshing::openFluid ? field.inHost : field.unknowns;
  field.trace = open_.trace.gather * outside(open_.trace.dofs, Eigen::all).eval();
  if (lifted || !background.smoothOnSurfaces()) {
    field.flux = fluxOf(background.frequency, load, outside);
  }
  return field;
}

} // namespace igapml::physics
