#include "Helmholtz/Forecast/Workload.h"

namespace igapml::helmholtz {

Workload::Workload(const domain::Domain& domain, const Settings& settings)
    : domain_(&domain), settings_(&settings) {}
Workload Workload::onMeshFor(double) const {
  return *this;
}
static double env(const char* n, double d) {
  return getenv(n) ? atof(getenv(n)) : d;
}
double Workload::systems() const {
  return 10;
}
double Workload::resonancesBelow(double f) const {
  return env("RES", 0) * std::pow(f / domain_->settings.frequency, 2);
}
double Workload::setup() const {
  return 0;
}
double Workload::direct() const {
  return env("DIRECT", 100);
}
double Workload::workingBytes(int) const {
  return 0;
}
double Workload::responseBytes() const {
  return 0;
}
Workload::Reduced Workload::reduced(double, int) const {
  return {10, env("BUILD", 100), env("SAMPLE", 0.001), 0, 0};
}

} // namespace igapml::helmholtz
