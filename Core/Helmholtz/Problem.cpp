#include "Helmholtz/Problem.h"

#include "Helmholtz/Excitation.h"

namespace igapml::helmholtz {

Eigen::MatrixXcd Problem::loads(const Job& job) const {
  const Eigen::MatrixXcd tested =
      boundary.tested(surfaceFlux(job.excitation, domain, boundary, job.wavenumber));
  Eigen::MatrixXcd result = Eigen::MatrixXcd::Zero(space.size(), tested.rows());
  for (int i = 0; i < count(boundaryNodes); ++i) {
    result.row(boundaryNodes[i]) += tested.col(i);
  }
  return result;
}

} // namespace igapml::helmholtz
