#include "Physics/Background/Kinds.h"

#include "Base/Error.h"
#include "Base/Text.h"

namespace igapml::physics {

Background::Background(const domain::Domain& mesh, const Source& source, double hertz)
    : domain(mesh), excitation(source.excitation), host(source.host), frequency(hertz),
      wavenumber(domain::Model(mesh).fluid(host, hertz).wavenumber) {}

std::string Background::levelMeaning() const {
  return text("Source level [dB re ", std::abs(excitation.amplitude), " Pa m]");
}

std::unique_ptr<Background> makeBackground(const domain::Domain& domain, const Source& source,
                                           double frequency) {
  switch (source.excitation.kind) {
  case helmholtz::ExcitationKind::PlaneWave:
    return planeWave(domain, source, frequency);
  case helmholtz::ExcitationKind::InteriorSources:
    return interiorSources(domain, source, frequency);
  case helmholtz::ExcitationKind::PointSource:
    return pointSource(domain, source, frequency);
  case helmholtz::ExcitationKind::NormalVelocity:
    return vibration(domain, source, frequency);
  }
  throw InputError("Excitation is not one of its listed choices.");
}

} // namespace igapml::physics
