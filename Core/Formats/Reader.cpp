#include "Formats/Reader.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Formats/Cad.h"
#include "Formats/Parsers.h"

#include <filesystem>

namespace igapml::formats {
namespace {

constexpr int mostWarnings = 100;

enum class Format { Unknown, GoTools, Gismo, GeoPdes, Step, Iges, Profile };

Format formatOf(const Source& source) {
  const std::string extension = lowerCase(std::filesystem::path(source.name).extension().string());
  if (extension == ".g2") {
    return Format::GoTools;
  }
  if (extension == ".step" || extension == ".stp") {
    return Format::Step;
  }
  if (extension == ".iges" || extension == ".igs") {
    return Format::Iges;
  }
  if (extension == ".xml") {
    return Format::Gismo;
  }
  if (extension == ".txt" || extension == ".dat" || extension == ".csv" || extension == ".tsv") {
    return looksLikeGeoPdes(source) ? Format::GeoPdes : Format::Profile;
  }
  return Format::Unknown;
}

/// 0 for the file's own.
double metresPer(Unit unit) {
  switch (unit) {
  case Unit::FromFile:
    return 0;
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

std::string nameOfUnit(double metres) {
  for (const auto& [name, length] : {std::pair("m", 1.0),
                                     {"cm", 0.01},
                                     {"mm", 0.001},
                                     {"in", 0.0254},
                                     {"ft", 0.3048},
                                     {"um", 1e-6},
                                     {"dm", 0.1},
                                     {"km", 1000.0}}) {
    if (std::abs(metres / length - 1) < 1e-6) {
      return name;
    }
  }
  return text(metres, " m");
}

double unitInUse(double chosen, double named) {
  return chosen > 0 ? chosen : named > 0 ? named : 1;
}

std::string whereItIsOpen(const geometry::LooseSurface& loose) {
  return text("no other patch has the edge through ", place(loose.point));
}

/// The closed surfaces of a spline file, in metres.
CadAnswer joinPatches(const Source& source, Contents contents, double chosen,
                      const Monitor& monitor) {
  const Eigen::Affine3d scale(Eigen::Scaling(unitInUse(chosen, contents.unit)));
  for (geometry::Pieces* pieces : {&contents.surfaces, &contents.solids}) {
    for (spline::Patch& patch : pieces->patches) {
      patch = spline::transformed(patch, scale);
    }
  }
  monitor.progress(0.3, "Joining the patches");
  geometry::Repairs& repairs = contents.repairs;
  const geometry::Pieces faces = geometry::boundaryOf(contents.solids, repairs);
  for (int f = 0; f < faces.size(); ++f) {
    contents.surfaces.add(faces.patches[f], faces.sources[f]);
  }
  geometry::Repaired repaired = geometry::repair(contents.surfaces, repairs);
  if (repaired.patches.empty() && repaired.unmatched.empty()) {
    if (repaired.loose.empty()) {
      throw GeometryError("The file holds no surface or solid. Export the body's closed surface.");
    }
    throw InputError(source.name, repaired.loose[0].source,
                     text("the surface is open: ", whereItIsOpen(repaired.loose[0]),
                          ". Close it; only gaps up to ", geometry::gapTolerance,
                          " of its size are closed for you."));
  }
  for (const geometry::LooseSurface& loose : repaired.loose) {
    repairs.warnings.push_back(text("Left out the open surface at line ", loose.source,
                                    loose.items > 1 ? text(", of ", loose.items, " patches") : "",
                                    ": ", whereItIsOpen(loose), "."));
  }
  CadAnswer answer;
  if (!repaired.unmatched.empty()) {
    answer = askCad({CadRequest::Task::Join, 0, {}, {std::move(repaired.unmatched)}}, monitor);
  }
  answer.body.patches.insert(answer.body.patches.end(), repaired.patches.begin(),
                             repaired.patches.end());
  answer.unit = contents.unit;
  answer.harmless.insert(answer.harmless.end(), repairs.harmless.begin(), repairs.harmless.end());
  answer.warnings.insert(answer.warnings.begin(), repairs.warnings.begin(), repairs.warnings.end());
  return answer;
}

CadAnswer readSource(const Source& source, double chosen, const Monitor& monitor) {
  const auto readCad = [&](CadRequest::Task task, std::string checked) {
    try {
      return askCad({task, chosen, std::move(checked), {}}, monitor);
    } catch (const InputError& error) {
      throw InputError(text(source.name, ": ", error.what()));
    }
  };
  const Format format = formatOf(source);
  if (format != Format::Unknown && trimmed(source.text).empty()) {
    source.fail(0, "the file is empty. Export it again.");
  }
  switch (format) {
  case Format::GoTools:
    return joinPatches(source, readGoTools(source), chosen, monitor);
  case Format::Gismo:
    return joinPatches(source, readGismo(source), chosen, monitor);
  case Format::GeoPdes:
    return joinPatches(source, readGeoPdes(source), chosen, monitor);
  case Format::Step:
    return readCad(CadRequest::Task::ReadStep, checkedStep(source));
  case Format::Iges:
    return readCad(CadRequest::Task::ReadIges, checkedIges(source));
  default:
    throw InputError(text(source.name, " is not of a kind that is read: STEP (.step, .stp), IGES "
                                       "(.iges, .igs), GoTools (.g2), G+Smo (.xml), or GeoPDEs or "
                                       "Bembel (.txt, .dat)."));
  }
}

} // namespace

geometry::Body readBody(const ReadSettings& settings, const Monitor& monitor) {
  if (settings.fileName.empty()) {
    throw InputError("FileName is empty; choose a geometry file.");
  }
  const double chosen = metresPer(settings.unit);
  monitor.progress(0, "Reading the file");
  const Source source = load(settings.fileName);
  CadAnswer answer;
  try {
    answer = readSource(source, chosen, monitor);
  } catch (const GeometryError& error) {
    throw GeometryError(text(source.name, ": ", error.what()));
  } catch (const SizeError& error) {
    throw SizeError(text(source.name, ": ", error.what()));
  }
  for (int w = 0; w < std::min(count(answer.warnings), mostWarnings); ++w) {
    monitor.warn(text(source.name, ": ", answer.warnings[w]));
  }
  if (count(answer.warnings) > mostWarnings) {
    monitor.warn(text(source.name, ": There are ", count(answer.warnings) - mostWarnings,
                      " more such warnings."));
  }
  std::string steps;
  for (const std::string& step : std::set(answer.harmless.begin(), answer.harmless.end())) {
    steps += (steps.empty() ? "" : "; ") + step;
  }
  const double unit = unitInUse(chosen, answer.unit);
  answer.body.figures = {{{"MetresPerUnit", unit}},
                         {{"Unit", nameOfUnit(unit)},
                          {"FileUnit", answer.unit > 0 ? nameOfUnit(answer.unit) : "none"},
                          {"Repairs", steps.empty() ? "none" : steps}}};
  return geometry::placed(std::move(answer.body), settings.placement);
}

} // namespace igapml::formats
