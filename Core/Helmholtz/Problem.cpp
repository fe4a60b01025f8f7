#include "Helmholtz/Problem.h"

#include "Domain/Sizing/Media.h"
#include "Helmholtz/Assembler.h"
#include "Helmholtz/Excitation.h"

namespace igapml::helmholtz {

Problem::Problem(domain::Domain mesh)
    : domain(std::move(mesh)), space(domain::makeSpace(domain, domain.layerBasis)),
      lifted(!domain::allRigid(domain)), soft(softNodes(domain, space)),
      skin(domain, space, meshing::openFluid) {
  if (lifted) {
    skin.prepareProjection();
    skin.prepareCoupling();
  }
}

Skin& Problem::skinOf(int region) {
  if (region == meshing::openFluid) {
    return skin;
  }
  Skin& inner = innerSkins_.try_emplace(region, domain, space, region).first->second;
  inner.prepareProjection();
  inner.prepareCoupling();
  return inner;
}

Eigen::MatrixXcd Problem::velocityLoads(const Job& job) const {
  // dp/dn = i omega rho v, and each fluid's equation is weighted by the open fluid's density over
  // its own.
  const Complex flux = -imaginaryUnit * job.wavenumber * domain.settings.soundSpeed *
                       domain.settings.density * job.excitation.velocity;
  Eigen::MatrixXcd loads = Eigen::MatrixXcd::Zero(space.size(), 1);
  for (int part = 0; part < count(domain.parts); ++part) {
    if (vibrates(domain.parts[part])) {
      const Boundary surface = Boundary::ofPart(domain, part);
      const Traces traces(domain, space, surface);
      loads(traces.nodes, Eigen::all) += traces.tested(surface, flux * surface.sizes().transpose());
    }
  }
  return loads;
}

Eigen::MatrixXcd Problem::waveLoads(const Job& job, const Excitation& excitation,
                                    Eigen::MatrixXcd& lift) {
  const Skin& around = skinOf(job.host);
  std::optional<Boundary> close;
  if (excitation.kind == ExcitationKind::PointSource) {
    close.emplace(domain, job.host,
                  Closeness{inMeshPlane(domain, domain.toLocal(excitation.position))});
  }
  const Boundary& boundary = close ? *close : around.boundary;
  const domain::Medium medium = domain.medium(job.host);
  const SurfaceWave wave =
      incidentWave(excitation, domain, boundary, job.wavenumber * medium.slowness, lifted);
  Eigen::MatrixXcd loads = Eigen::MatrixXcd::Zero(space.size(), wave.slope.rows());
  loads(around.traces.nodes, Eigen::all) =
      medium.lightness * around.traces.tested(boundary, wave.slope);
  if (lifted) {
    lift = around.traces.tested(boundary, wave.value);
    for (int column = 0, highest = static_cast<int>(lift.cols()) / 2; column < lift.cols();
         ++column) {
      lift.col(column) = around.project(lift.col(column), column - highest);
      loads(around.reached(), column) +=
          around.coupling(job.wavenumber, column - highest) * lift.col(column);
    }
  }
  return loads;
}

void Problem::complete(const Job& job, const Eigen::MatrixXcd& lift, Eigen::MatrixXcd moments,
                       Answer& answer) {
  if (lifted) {
    answer.inHost = answer.field;
  }
  if (lift.size() > 0) {
    answer.inHost(skinOf(job.host).traces.nodes, Eigen::all) -= lift;
  }
  const Eigen::MatrixXcd& outside =
      lifted && job.host == meshing::openFluid ? answer.inHost : answer.field;
  answer.trace = skin.traces.gather * outside(skin.traces.nodes, Eigen::all).eval();
  const ExcitationKind kind = job.excitation.kind;
  if (!lifted && (kind == ExcitationKind::PlaneWave || kind == ExcitationKind::InteriorSources)) {
    return;
  }
  // The open fluid's own residual is far more accurate than the field's derivative.
  skin.prepareProjection();
  for (int column = 0, highest = static_cast<int>(moments.cols()) / 2; column < moments.cols();
       ++column) {
    if (lifted) {
      moments.col(column) = skin.coupling(job.wavenumber, column - highest).transpose() *
                            outside(skin.reached(), column).eval();
    }
    moments.col(column) = skin.project(moments.col(column), column - highest);
  }
  answer.flux = skin.traces.gather * moments;
}

std::vector<Answer> Problem::solve(const Job& job, Ledger& ledger) {
  ledger.stage("Loads", 0, "Computing the incident wave");
  std::vector<Answer> answers(1 + job.probes.size());
  std::vector<Eigen::MatrixXcd> lifts(answers.size());
  std::vector<Eigen::MatrixXcd> moments(answers.size());
  job.cluster.together([&] {
    for (int n = 0; n < count(answers); ++n) {
      const Excitation& excitation = n == 0 ? job.excitation : job.probes[n - 1];
      Eigen::MatrixXcd& loads = answers[n].field;
      loads = excitation.kind == ExcitationKind::NormalVelocity
                  ? velocityLoads(job)
                  : waveLoads(job, excitation, lifts[n]);
      moments[n] = loads(skin.traces.nodes, Eigen::all);
      for (int node = 0; lifted && node < space.size(); ++node) {
        loads.row(node) *= soft[node] ? 0 : 1;
      }
    }
  });

  solveSystem(job, answers, ledger);

  ledger.stage("Solve", 1, "Collecting the solution");
  job.cluster.together([&] {
    for (int n = 0; n < count(answers); ++n) {
      complete(job, lifts[n], std::move(moments[n]), answers[n]);
      if (n > 0) {
        answers[n].inHost.resize(0, 0);
      }
    }
  });
  return answers;
}

} // namespace igapml::helmholtz
