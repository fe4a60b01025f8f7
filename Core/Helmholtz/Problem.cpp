#include "Helmholtz/Problem.h"

#include "Domain/Media.h"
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

Eigen::MatrixXcd Problem::waveLoads(const Job& job, Eigen::MatrixXcd& lift) {
  const Skin& around = skinOf(job.host);
  std::optional<Boundary> close;
  if (job.excitation.kind == ExcitationKind::PointSource) {
    close.emplace(domain, job.host,
                  Closeness{inMeshPlane(domain, domain.toLocal(job.excitation.position))});
  }
  const Boundary& boundary = close ? *close : around.boundary;
  const domain::Medium medium = domain.medium(job.host);
  const SurfaceWave wave =
      incidentWave(job.excitation, domain, boundary, job.wavenumber * medium.slowness, lifted);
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

Answer Problem::solve(const Job& job, Ledger& ledger) {
  ledger.stage("Loads", 0, "Computing the incident wave");
  const ExcitationKind kind = job.excitation.kind;
  const std::vector<int>& nodes = skin.traces.nodes;
  Answer answer;
  Eigen::MatrixXcd lift;
  // The integrals of minus the normal derivative against the outermost nodes.
  Eigen::MatrixXcd moments;
  job.cluster.together([&] {
    answer.field =
        kind == ExcitationKind::NormalVelocity ? velocityLoads(job) : waveLoads(job, lift);
    moments = answer.field(nodes, Eigen::all);
    for (int node = 0; lifted && node < space.size(); ++node) {
      answer.field.row(node) *= soft[node] ? 0 : 1;
    }
  });

  solveSystem(job, answer, ledger);

  ledger.stage("Solve", 1, "Collecting the solution");
  job.cluster.together([&] {
    if (lifted) {
      answer.inHost = answer.field;
    }
    if (lift.size() > 0) {
      answer.inHost(skinOf(job.host).traces.nodes, Eigen::all) -= lift;
    }
    const Eigen::MatrixXcd& outside =
        lifted && job.host == meshing::openFluid ? answer.inHost : answer.field;
    answer.trace = skin.traces.gather * outside(nodes, Eigen::all).eval();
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
  });
  return answer;
}

} // namespace igapml::helmholtz
