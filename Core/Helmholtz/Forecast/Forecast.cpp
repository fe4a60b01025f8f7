#include "Helmholtz/Forecast/Forecast.h"

namespace igapml::helmholtz {

Forecast forecastOf(const Workload& workload, const std::vector<Leg>& legs,
                    const std::vector<double>& frequencies, int ranks) {
  return {};
}
Forecast forecast(const domain::Domain&, const Settings&, int, bool) {
  return {};
}
void requireRoom(const Forecast& forecast, int frequencies, const linear::Cluster& cluster) {}

} // namespace igapml::helmholtz
