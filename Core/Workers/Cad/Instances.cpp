#include "Exchange.h"

#include "Base/Error.h"
#include "Base/Text.h"

#include <BRepBuilderAPI_Transform.hxx>
#include <IGESBasic_SingularSubfigure.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESGeom_TransformationMatrix.hxx>
#include <STEPConstruct_Assembly.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_CartesianTransformationOperator3d.hxx>
#include <StepGeom_Direction.hxx>
#include <StepRepr_MappedItem.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_ProductDefinitionShape.hxx>
#include <StepRepr_Representation.hxx>
#include <StepRepr_RepresentationMap.hxx>
#include <StepRepr_RepresentationRelationshipWithTransformation.hxx>
#include <StepShape_ContextDependentShapeRepresentation.hxx>
#include <TColStd_HArray2OfReal.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <gp_GTrsf.hxx>

namespace igapml::cad {
namespace {

constexpr int deepestAssembly = 64;

using Entity = Handle(Standard_Transient);
using Operator = Handle(StepGeom_CartesianTransformationOperator3d);

/// One use of a part within a whole.
struct Instance {
  Entity use;
  Entity part;
  /// In millimetres; given only where Open CASCADE would get it wrong.
  std::optional<Eigen::Affine3d> map;
};

/// For each whole, the instances in it.
using Wholes = std::map<const Standard_Transient*, std::vector<Instance>>;

/// Calls `visit` once for each instance, after those within its part.
void walk(const Wholes& wholes, const std::function<void(const Instance&)>& visit) {
  struct Extent {
    double leaves = 0;
    int depth = 0;
  };
  std::map<const Standard_Transient*, Extent> done;
  const std::function<Extent(const Standard_Transient*, int)> descend = [&](auto whole, int above) {
    const auto instances = wholes.find(whole);
    if (instances == wholes.end() || done.contains(whole)) {
      return instances == wholes.end() ? Extent{1, 0} : done.at(whole);
    }
    Extent extent;
    for (const Instance& instance : instances->second) {
      const Extent part = above < deepestAssembly ? descend(instance.part.get(), above + 1)
                                                  : Extent{1, deepestAssembly};
      extent = {extent.leaves + part.leaves, std::max(extent.depth, part.depth + 1)};
      if (extent.depth > deepestAssembly || extent.leaves > geometry::mostPatches) {
        throw SizeError(text("An assembly holds itself, is nested more than ", deepestAssembly,
                             " deep, or has more than ", geometry::mostPatches,
                             " instances, which are the limits. Export a simpler model."));
      }
      visit(instance);
    }
    return done[whole] = extent;
  };
  for (const auto& [whole, instances] : wholes) {
    descend(whole, 0);
  }
}

Vector3 directionOf(const Handle(StepGeom_Direction) & given, const Vector3& otherwise) {
  if (given.IsNull() || given->NbDirectionRatios() != 3) {
    return otherwise;
  }
  return Vector3(&given->DirectionRatios()->Value(1)).normalized();
}

/// The axes as ISO 10303-42 completes them. `y` only says on which side the second one lies.
Eigen::Affine3d frameOf(const Handle(StepGeom_CartesianPoint) & origin, double millimetres,
                        const Handle(StepGeom_Direction) & x, const Handle(StepGeom_Direction) & y,
                        const Handle(StepGeom_Direction) & z) {
  const Vector3 third = directionOf(z, Vector3::UnitZ());
  Vector3 first = directionOf(x, Vector3::Unit(third.tail<2>().norm() < 1e-9 ? 1 : 0));
  first = (first - third * third.dot(first)).normalized();
  const Vector3 second = third.cross(first);
  Eigen::Affine3d frame = Eigen::Affine3d::Identity();
  frame.linear() << first, second.dot(directionOf(y, second)) < 0 ? -second : second, third;
  for (int axis = 0; !origin.IsNull() && axis < std::min(origin->NbCoordinates(), 3); ++axis) {
    frame.translation()[axis] = millimetres * origin->CoordinatesValue(axis + 1);
  }
  return frame;
}

double millimetresIn(const Handle(StepRepr_Representation) & shape) {
  const double unit = lengthUnitOf(shape->ContextOfItems());
  return unit > 0 ? 1e3 * unit : 1;
}

Eigen::Affine3d mapOf(const Operator& given, const Handle(StepRepr_Representation) & whole) {
  return frameOf(given->LocalOrigin(), millimetresIn(whole), given->Axis1(), given->Axis2(),
                 given->Axis3()) *
         Eigen::Scaling(given->HasScale() ? given->Scale() : 1.0);
}

Wholes mappedItems(const Handle(Interface_InterfaceModel) & model) {
  Wholes wholes;
  for (const auto& whole : entitiesOf<StepRepr_Representation>(model)) {
    for (int i = 1; !whole->Items().IsNull() && i <= whole->NbItems(); ++i) {
      const auto item = Handle(StepRepr_MappedItem)::DownCast(whole->ItemsValue(i));
      // Annotations have mapped items too.
      if (item.IsNull() || item->MappingSource().IsNull() ||
          !std::string_view(whole->DynamicType()->Name()).starts_with("StepShape")) {
        continue;
      }
      const Handle(StepRepr_Representation) part = item->MappingSource()->MappedRepresentation();
      Instance instance{item.get(), part.get(), {}};
      if (const auto target = Operator::DownCast(item->MappingTarget()); target && part) {
        instance.map = mapOf(target, whole);
        if (const auto from = Handle(StepGeom_Axis2Placement3d)::DownCast(
                item->MappingSource()->MappingOrigin())) {
          *instance.map = *instance.map * frameOf(from->Location(), millimetresIn(part),
                                                  from->RefDirection(), {}, from->Axis())
                                              .inverse();
        }
      }
      wholes[whole.get()].push_back(instance);
    }
  }
  return wholes;
}

Wholes assemblies(XSControl_Reader& reader) {
  using Use = StepRepr_NextAssemblyUsageOccurrence;
  std::map<const Standard_Transient*, Eigen::Affine3d> maps;
  for (const auto& link :
       entitiesOf<StepShape_ContextDependentShapeRepresentation>(reader.Model())) {
    const auto relation = Handle(StepRepr_RepresentationRelationshipWithTransformation)::DownCast(
        link->RepresentationRelation());
    if (!relation || !relation->Rep1() || !relation->Rep2() ||
        !link->RepresentedProductRelation()) {
      continue;
    }
    if (const auto given = Operator::DownCast(relation->TransformationOperator().Value())) {
      const bool reversed =
          STEPConstruct_Assembly::CheckSRRReversesNAUO(reader.WS()->Graph(), link);
      maps.emplace(link->RepresentedProductRelation()->Definition().Value().get(),
                   reversed ? mapOf(given, relation->Rep2()).inverse()
                            : mapOf(given, relation->Rep2()));
    }
  }
  Wholes wholes;
  for (const auto& use : entitiesOf<Use>(reader.Model())) {
    const auto map = maps.find(use.get());
    if (use->RelatingProductDefinition() && use->RelatedProductDefinition()) {
      wholes[use->RelatingProductDefinition().get()].push_back(
          {use.get(), use->RelatedProductDefinition().get(),
           map == maps.end() ? std::nullopt : std::optional(map->second)});
    }
  }
  return wholes;
}

bool keepsShape(const Eigen::Matrix3d& linear) {
  const Eigen::Matrix3d square = linear.transpose() * linear;
  return (square / square(0, 0) - Eigen::Matrix3d::Identity()).norm() < 1e-3;
}

Eigen::Affine3d mapOf(const gp_GTrsf& given) {
  Eigen::Affine3d map = Eigen::Affine3d::Identity();
  for (int i = 0; i < 12; ++i) {
    map(i / 4, i % 4) = given.Value(i / 4 + 1, i % 4 + 1);
  }
  return map;
}

} // namespace

void placeStepInstances(XSControl_Reader& reader) {
  // A result that is already there is taken as it is when the whole is transferred.
  const auto bind = [&](const Instance& instance) {
    if (!instance.map) {
      return;
    }
    const Eigen::Affine3d& m = *instance.map;
    if (!keepsShape(m.linear())) {
      throw InputError(
          text("Entity ", labelOf(reader.Model(), instance.use),
               " is placed with no size, or with axes that coincide. Export it again."));
    }
    gp_Trsf map;
    map.SetValues(m(0, 0), m(0, 1), m(0, 2), m(0, 3), m(1, 0), m(1, 1), m(1, 2), m(1, 3), m(2, 0),
                  m(2, 1), m(2, 2), m(2, 3));
    reader.ClearShapes();
    if (reader.TransferEntity(instance.part)) {
      TransferBRep::SetShapeResult(reader.WS()->TransferReader()->TransientProcess(), instance.use,
                                   BRepBuilderAPI_Transform(reader.OneShape(), map, true));
    }
  };
  walk(mappedItems(reader.Model()), bind);
  walk(assemblies(reader), bind);
  reader.ClearShapes();
}

void placeIgesInstances(const Handle(IGESData_IGESModel) & model) {
  Wholes wholes;
  for (const auto& figure : entitiesOf<IGESBasic_SubfigureDef>(model)) {
    for (int i = 1; i <= figure->NbEntities(); ++i) {
      const auto use = Handle(IGESBasic_SingularSubfigure)::DownCast(figure->AssociatedEntity(i));
      if (use) {
        wholes[figure.get()].push_back({use.get(), use->Subfigure().get(), {}});
      }
    }
  }
  walk(wholes, [](const Instance&) {});
  for (const auto& entity : entitiesOf<IGESData_IGESEntity>(model)) {
    const std::set<int> surfaces{108, 114, 118, 120, 122, 128, 140, 143, 144, 186, 402, 408};
    if (surfaces.contains(entity->TypeNumber()) && entity->HasTransf() &&
        !keepsShape(mapOf(entity->CompoundLocation()).linear())) {
      throw InputError(text("The matrix of entity ", labelOf(model, entity),
                            " stretches or shears it, which IGES does not allow. Apply the matrix "
                            "to the surface, and export it again."));
    }
  }
  // An instance that has a scale of its own would be dropped; in its matrix, a scale is applied.
  for (const auto& use : entitiesOf<IGESBasic_SingularSubfigure>(model)) {
    if (!use->HasScaleFactor() || use->ScaleFactor() == 1 || use->ScaleFactor() == 0) {
      continue;
    }
    const Eigen::Affine3d map = mapOf(use->CompoundLocation()) *
                                Eigen::Translation3d(vectorOf(use->Translation())) *
                                Eigen::Scaling(use->ScaleFactor());
    const Handle(TColStd_HArray2OfReal) numbers = new TColStd_HArray2OfReal(1, 3, 1, 4);
    for (int i = 0; i < 12; ++i) {
      numbers->SetValue(i / 4 + 1, i % 4 + 1, map(i / 4, i % 4));
    }
    const Handle(IGESGeom_TransformationMatrix) matrix = new IGESGeom_TransformationMatrix;
    matrix->Init(numbers);
    use->Init(use->Subfigure(), gp_XYZ(), false, 1);
    use->InitTransf(matrix);
  }
}

} // namespace igapml::cad
