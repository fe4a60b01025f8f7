#include "Stages.h"

#include "Base/Text.h"

#include <IGESControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <STEPConstruct_UnitContext.hxx>
#include <STEPControl_Reader.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <TCollection_HAsciiString.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <sys/mman.h>

#include <fstream>

namespace igapml::cad {
namespace {

/// The IGES reader takes only a file, so both are given one that exists in memory alone.
void parse(XSControl_Reader& reader, const std::string& contents, const std::string& format) {
  const std::string path = text("/proc/self/fd/", memfd_create("model", 0));
  if (!(std::ofstream(path, std::ios::binary) << contents << std::flush)) {
    throw Error("it could not hold the file in memory.");
  }
  if (reader.ReadFile(path.c_str()) != IFSelect_RetDone) {
    throw InputError(text("The file breaks the syntax of ", format, ". Export it again."));
  }
}

bool describesShape(const Handle(Standard_Transient) & entity) {
  const std::string_view type = entity->DynamicType()->Name();
  return type.starts_with("StepGeom") || type.starts_with("StepShape") ||
         type.starts_with("IGESGeom") || type.starts_with("IGESSolid");
}

/// Open CASCADE carries on without whatever it cannot read.
void warnOfFailures(XSControl_Reader& reader, geometry::Repairs& repairs) {
  const Handle(Interface_InterfaceModel) model = reader.Model();
  std::set<int> seen;
  const auto warn = [&](int number, const Handle(Interface_Check) & check) {
    for (int f = 1; number > 0 && f <= check->NbFails(); ++f) {
      const std::string_view cause = formats::trimmed(check->CFail(f));
      // Some writers leave names out, which does no harm.
      if (describesShape(model->Value(number)) && !cause.ends_with("quoted String") &&
          seen.insert(number).second) {
        repairs.warnings.push_back(
            text("Entity ", model->StringLabel(model->Value(number))->ToCString(),
                 " could not be read in full (", cause, "), so the shape may be wrong there."));
      }
    }
  };
  for (int number = 1; number <= model->NbEntities(); ++number) {
    warn(number, model->Check(number, true));
  }
  const Interface_CheckIterator checks =
      reader.WS()->TransferReader()->TransientProcess()->CheckList(true);
  for (checks.Start(); checks.More(); checks.Next()) {
    warn(checks.Number(), checks.Value());
  }
}

/// Whether it holds solids or surfaces, and not only the placements of others.
bool holdsFaces(const StepShape_ShapeRepresentation& representation) {
  for (int i = 1; !representation.Items().IsNull() && i <= representation.NbItems(); ++i) {
    const Handle(StepRepr_RepresentationItem) item = representation.ItemsValue(i);
    if (!item.IsNull() && std::string_view(item->DynamicType()->Name()).starts_with("StepShape")) {
      return true;
    }
  }
  return false;
}

/// In metres; 0 if the context names none.
double lengthUnitOf(const Handle(StepRepr_RepresentationContext) & context) {
  using Uncertain = StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx;
  using Plain = StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext;
  auto units = Handle(StepRepr_GlobalUnitAssignedContext)::DownCast(context);
  if (const auto uncertain = Handle(Uncertain)::DownCast(context)) {
    units = uncertain->GlobalUnitAssignedContext();
  } else if (const auto plain = Handle(Plain)::DownCast(context)) {
    units = plain->GlobalUnitAssignedContext();
  }
  STEPConstruct_UnitContext factors;
  if (units.IsNull()) {
    return 0;
  }
  factors.ComputeFactors(units);
  return factors.LengthDone() ? 1e-3 * factors.LengthFactor() : 0;
}

} // namespace

Imported importStep(const std::string& contents, geometry::Repairs& repairs) {
  STEPControl_Reader reader;
  parse(reader, contents, "STEP");
  reader.TransferRoots();
  const bool products = reader.NbShapes() > 0;
  const Handle(Interface_InterfaceModel) model = reader.Model();
  std::optional<double> unit;
  for (int number = 1; number <= model->NbEntities(); ++number) {
    const auto shape = Handle(StepShape_ShapeRepresentation)::DownCast(model->Value(number));
    if (!shape.IsNull() && holdsFaces(*shape)) {
      unit = unit ? *unit : lengthUnitOf(shape->ContextOfItems());
      if (!products) {
        reader.TransferEntity(shape);
      }
    }
  }
  warnOfFailures(reader, repairs);
  return {reader.OneShape(), unit.value_or(0)};
}

Imported importIges(const std::string& contents, geometry::Repairs& repairs) {
  IGESControl_Reader reader;
  parse(reader, contents, "IGES");
  reader.TransferRoots();
  warnOfFailures(reader, repairs);
  return {reader.OneShape(), 1e-3 * reader.IGESModel()->GlobalSection().UnitValue()};
}

} // namespace igapml::cad
