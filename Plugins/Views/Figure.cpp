#include "Bridge/Data.h"
#include "Bridge/Instances.h"
#include "Views/Colours.h"
#include "Views/LinedRepresentation.h"
#include "Views/Views.h"

#include <vtkBoundingBox.h>
#include <vtkCamera.h>
#include <vtkCompositeDataSet.h>
#include <vtkMatrix4x4.h>
#include <vtkRenderWindow.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>

namespace igapml::views {
namespace {

constexpr int fontSize = 14;

/// The piece that has markings, and those; null and empty if none has.
std::pair<vtkPolyData*, display::Markings> markedPiece(vtkDataObject* data) {
  for (vtkPolyData* piece : vtkCompositeDataSet::GetDataSets<vtkPolyData>(data)) {
    if (auto markings = bridge::markingsOf(*piece)) {
      return {piece, std::move(*markings)};
    }
  }
  return {};
}

vtkSmartPointer<vtkPolyData> linesBetween(const std::vector<Vector3>& ends) {
  display::Mesh mesh;
  for (int n = 0; n < count(ends) / 2 * 2; ++n) {
    mesh.points.insert(mesh.points.end(), ends[n].begin(), ends[n].end());
    mesh.corners.push_back(n);
    if (n % 2 == 1) {
      mesh.types.push_back(display::CellType::PolyLine);
      mesh.offsets.push_back(n + 1);
    }
  }
  auto lines = vtkSmartPointer<vtkPolyData>::New();
  bridge::putMesh(mesh, "", *lines);
  return lines;
}

/// Draws a pattern or a section with its markings and its title.
class FigureRepresentation : public LinedRepresentation {
public:
  vtkAbstractTypeMacro(FigureRepresentation, LinedRepresentation);
  FigureRepresentation() {
    lines_->GetProperty()->SetColor(0.6, 0.6, 0.6);
    strokeMapper_->SetInputData(vtkNew<vtkPolyData>());
    strokes_->SetMapper(strokeMapper_);
    strokes_->GetProperty()->LightingOff();
    strokes_->GetProperty()->SetLineWidth(2);
    addProp(strokes_);
    for (const auto& label : labels_) {
      label->GetPositionCoordinate()->SetCoordinateSystemToWorld();
      label->GetTextProperty()->SetFontSize(fontSize);
      addProp(label);
    }
    title_->GetPositionCoordinate()->SetCoordinateSystemToNormalizedViewport();
    title_->GetPositionCoordinate()->SetValue(0.5, 0.985);
    title_->GetTextProperty()->SetFontSize(17);
    title_->GetTextProperty()->SetJustificationToCentered();
    title_->GetTextProperty()->SetVerticalJustificationToTop();
    addProp(title_);
  }

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* in,
                         vtkInformation* out) override {
    if (LinedRepresentation::ProcessViewRequest(request, in, out) == 0) {
      return 0;
    }
    if (request == vtkPVView::REQUEST_UPDATE()) {
      vtkBoundingBox box(VisibleDataBounds);
      for (const auto& label : markedPiece(GetRenderedDataObject(0)).second.labels) {
        box.AddPoint(label.point.x(), label.point.y(), label.point.z());
      }
      if (box.IsValid() != 0) {
        std::array<double, 6> bounds{};
        box.GetBounds(bounds.data());
        vtkPVRenderView::SetGeometryBounds(in, this, bounds.data(), Actor->GetMatrix());
      }
    }
    return 1;
  }

  bool obey(const bridge::Command& command) {
    if (command.name != "SetShowTitle") {
      return false;
    }
    showsTitle_ = command.argument(0) != 0;
    return true;
  }

protected:
  void drawOver(vtkDataObject* picture) override {
    const auto [piece, markings] = markedPiece(picture);
    mapper_->SetInputData(linesBetween(markings.grid));
    strokeMapper_->SetInputData(linesBetween(markings.strokes));
    strokes_->SetUserMatrix(Actor->GetMatrix());
    strokes_->GetProperty()->SetColor(foreground_.data());
    title_->SetInput(piece != nullptr && showsTitle_ ? titleOf(*piece).c_str() : "");
    title_->GetTextProperty()->SetColor(foreground_.data());
    // Or it would keep its size in a magnified screenshot.
    title_->Modified();
    lastPlace_.setConstant(HUGE_VAL);
    for (int n = 0; n < count(labels_); ++n) {
      labels_[n]->SetInput("");
      if (n < count(markings.labels)) {
        place(*labels_[n], markings.labels[n], markings);
      }
    }
  }

  /// That colour follows the palette's foreground.
  void SetAmbientColor(double red, double green, double blue) override {
    LinedRepresentation::SetAmbientColor(red, green, blue);
    foreground_ = {red, green, blue};
  }

private:
  /// A pattern in one colour has no legend to say what its level is.
  std::string titleOf(vtkPolyData& piece) {
    const std::string title = bridge::wordOf(piece, "Title");
    return Mapper->GetScalarVisibility() == 0 && !bridge::wordOf(piece, "Plot").empty()
               ? title + "\n" + levelTitle(bridge::wordOf(piece, "LevelMeaning"))
               : title;
  }

  void place(vtkTextActor& actor, const display::Markings::Label& label,
             const display::Markings& markings) {
    auto* scene = vtkPVRenderView::SafeDownCast(GetView());
    if (scene == nullptr) {
      return;
    }
    using Matrix = Eigen::Matrix<double, 4, 4, Eigen::RowMajor>;
    const Eigen::Affine3d toWorld(Matrix(Actor->GetMatrix()->GetData()));
    const Eigen::Affine3d toCamera =
        Eigen::Affine3d(Matrix(scene->GetActiveCamera()->GetViewTransformMatrix()->GetData())) *
        toWorld;
    // Labels are drawn over everything, so those within or behind a balloon must go.
    if (markings.hides(label.point, toCamera.inverse().translation())) {
      return;
    }
    const Vector3 point = toWorld * label.point;
    actor.GetPositionCoordinate()->SetValue(point.data());
    // In a small view, a ruler has room for only every other label.
    const double* pixel =
        actor.GetPositionCoordinate()->GetComputedDoubleDisplayValue(scene->GetRenderer());
    const double height = fontSize * scene->GetRenderWindow()->GetDPI() / 72.0;
    if ((Eigen::Vector2d(pixel) - lastPlace_).norm() < 1.1 * height) {
      return;
    }
    lastPlace_ = Eigen::Vector2d(pixel);
    actor.SetInput(label.text.c_str());
    const Eigen::Vector2d side = (toCamera.linear() * label.side).head<2>().normalized();
    // VTK counts from left or bottom, through centred, to right or top.
    const auto justified = [](double way) { return way > 0.3 ? 0 : way < -0.3 ? 2 : 1; };
    actor.GetTextProperty()->SetJustification(justified(side.x()));
    actor.GetTextProperty()->SetVerticalJustification(justified(side.y()));
    actor.GetTextProperty()->SetColor(foreground_.data());
  }

  bool showsTitle_ = true;
  std::array<double, 3> foreground_{1, 1, 1};
  /// Of the last label that was drawn [pixels].
  Eigen::Vector2d lastPlace_;
  vtkNew<vtkPolyDataMapper> strokeMapper_;
  vtkNew<vtkActor> strokes_;
  vtkNew<vtkTextActor> title_;
  /// Eight rings, twelve spokes and the source.
  std::array<vtkNew<vtkTextActor>, 21> labels_;
};

} // namespace

void registerFigure(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<FigureRepresentation>(*interpreter, "igapmlFigureRepresentation");
  bridge::registerCommands<FigureRepresentation>(*interpreter, "FigureRepresentation",
                                                 "vtkGeometryRepresentationWithFaces");
}

} // namespace igapml::views
