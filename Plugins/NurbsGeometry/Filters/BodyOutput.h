#pragma once

#include "Bridge/Job.h"
#include "Display/Pictures.h"

namespace igapml::bridge {

inline void outputBody(Job& job, const geometry::Body& body) {
  job.monitor().progress(0.8, "Drawing the body");
  job.output(0, display::drawBody(body), "", geometry::report(body), archive::pack(body));
}

} // namespace igapml::bridge
