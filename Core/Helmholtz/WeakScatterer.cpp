#include "Helmholtz/WeakScatterer.h"

#include "Domain/Sizing/Media.h"

namespace igapml::helmholtz {

bool WeakScatterer::applies(const physics::Background& background) {
  return background.incident() && background.host == meshing::openFluid &&
         domain::nearlyTransparent(background.domain);
}

Answer WeakScatterer::corrected(Answer answer, const Task& task,
                                const physics::Background& background, Statistics& statistics) {
  const Answer error = plain_.solve(task, std::array{&background}, statistics);
  physics::Scattering::Field& field = answer.fields[0];
  field.unknowns -= error.fields[0].unknowns;
  field.inHost -= error.fields[0].inHost;
  field.trace -= error.fields[0].trace;
  field.flux -= error.fields[0].flux;
  answer.backscatter -= error.backscatter;
  answer.residual = std::max(answer.residual, error.residual);
  answer.backends |= error.backends;
  return answer;
}

} // namespace igapml::helmholtz
