#include "Helmholtz/WeakScatterer.h"

#include "Domain/Sizing/Media.h"

namespace igapml::helmholtz {

bool scattersWeakly(const physics::Background& background) {
  return background.incident() && background.host == meshing::openFluid &&
         domain::nearlyTransparent(background.domain);
}

Answer withoutMeshEcho(Answer answer, const Answer& plain) {
  physics::Scattering::Field& field = answer.field;
  field.unknowns -= plain.field.unknowns;
  field.inHost -= plain.field.inHost;
  field.trace -= plain.field.trace;
  field.flux -= plain.field.flux;
  answer.backscatter -= plain.backscatter;
  answer.residual = std::max(answer.residual, plain.residual);
  answer.backends |= plain.backends;
  return answer;
}

} // namespace igapml::helmholtz
