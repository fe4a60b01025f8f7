#pragma once

#include "Bridge/Job.h"
#include "Display/Pictures.h"

namespace igapml::bridge {

/// Returns the figures that it put in the field data.
inline Report outputBody(Job& job, const geometry::Body& body) {
  job.monitor().progress(0.8, "Drawing the body");
  Report figures = geometry::report(body);
  job.output(0, display::drawBody(body), body.conditions.empty() ? "" : "Condition", figures,
             archive::pack(body));
  return figures;
}

} // namespace igapml::bridge
