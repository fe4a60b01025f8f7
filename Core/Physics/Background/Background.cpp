#include "Physics/Background/Kinds.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Physics/Background/Monopoles.h"

namespace igapml::physics {

namespace {

class Silence final : public Background {
public:
  using Background::Background;

  [[nodiscard]] Source placed(std::vector<std::string>& /*warnings*/) const override {
    return {excitation};
  }
};

} // namespace

Background::Background(const domain::Domain& mesh, const Source& source, double hertz)
    : domain(mesh), excitation(source.excitation), host(source.host), returning(source.returning),
      frequency(hertz), wavenumber(domain::Model(mesh).fluid(host, hertz).wavenumber),
      modeScale(std::max(1.0, source.modesFrom / hertz)) {}

fem::SurfaceWave Background::on(const fem::SurfaceQuadrature& rule, bool /*withValue*/) const {
  return {Eigen::MatrixXcd::Zero(1, rule.size()), Eigen::MatrixXcd::Zero(1, rule.size())};
}

Monopoles Background::openSources() const {
  return {wavenumber, {}, {}};
}

std::unique_ptr<Background> returningAlone(const domain::Domain& domain, PlaneWaveSum waves,
                                           double frequency) {
  return std::make_unique<Silence>(domain, Source{{}, meshing::openFluid, std::move(waves)},
                                   frequency);
}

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
