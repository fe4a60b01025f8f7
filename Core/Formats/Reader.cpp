#include "Formats/Reader.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Formats/GoTools.h"

#include <filesystem>

namespace igapml::formats {
namespace {

double metresPer(Unit unit) {
  switch (unit) {
  case Unit::FromFile:
  case Unit::Metre:
    return 1;
  case Unit::Centimetre:
    return 0.01;
  case Unit::Millimetre:
    return 0.001;
  case Unit::Inch:
    return 0.0254;
  case Unit::Foot:
    return 0.3048;
  }
  throw InputError("Unit must be From File, m, cm, mm, in or ft.");
}

} // namespace

geometry::Body readBody(const ReadSettings& settings, const Monitor& monitor) {
  if (settings.fileName.empty()) {
    throw InputError("FileName is empty; choose a GoTools .g2 file.");
  }
  const std::string extension = std::filesystem::path(settings.fileName).extension();
  if (extension != ".g2" && extension != ".G2") {
    throw InputError(text(settings.fileName, " is not a .g2 file; only GoTools' format is read."));
  }
  const Eigen::Affine3d scale(Eigen::Scaling(metresPer(settings.unit)));
  monitor.progress(0, "Reading the file");
  std::vector<spline::Patch> patches = readGoTools(settings.fileName);
  for (spline::Patch& patch : patches) {
    patch = spline::transformed(patch, scale);
  }
  monitor.progress(0.5, "Joining the patches");
  try {
    return geometry::placed(geometry::makeBody(std::move(patches)), settings.placement);
  } catch (const GeometryError& error) {
    throw GeometryError(text(settings.fileName, ": ", error.what()));
  }
}

} // namespace igapml::formats
