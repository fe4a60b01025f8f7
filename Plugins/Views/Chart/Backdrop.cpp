#include "Views/Chart/Backdrop.h"

#include <vtkContext2D.h>
#include <vtkContextScene.h>
#include <vtkPen.h>
#include <vtkTextProperty.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace igapml::views {
namespace {

/// Beside a map [pixels].
constexpr int legendRoom = 70;

/// Even steps of Matplotlib's map Plasma, which the pictures around the body have too.
constexpr std::array<std::array<double, 3>, 5> plasma{{{0.050, 0.030, 0.528},
                                                       {0.495, 0.012, 0.658},
                                                       {0.798, 0.280, 0.470},
                                                       {0.973, 0.586, 0.252},
                                                       {0.940, 0.975, 0.131}}};

} // namespace

Backdrop::Backdrop() {
  vtkPlot::SetLegendVisibility(false);
  vtkPlot::SetSelectable(false);
}

void Backdrop::cover(const ChartFrame::Range& across, const ChartFrame::Range& up,
                     std::optional<double> source) {
  bounds_ = {across[0], across[1], up[0], up[1]};
  source_ =
      source ? std::optional(*source - 360 * std::floor((*source - across[0]) / 360)) : source;
  Modified();
}

void Backdrop::limitAxes(bool limited) {
  constexpr double most = std::numeric_limits<double>::max();
  for (const int first : {0, 2}) {
    if (vtkAxis* axis = first == 0 ? GetXAxis() : GetYAxis()) {
      const bool free =
          !limited || axis->GetBehavior() != vtkAxis::AUTO || bounds_[first] >= bounds_[first + 1];
      axis->SetUnscaledMinimumLimit(free ? -most : bounds_[first]);
      axis->SetUnscaledMaximumLimit(free ? most : bounds_[first + 1]);
    }
  }
}

void Backdrop::paintWith(const ChartFrame::Contents& contents, vtkScalarsToColors& colours) {
  if (contents.pixels.empty() || !contents.levels) {
    image_ = nullptr;
    return;
  }
  const std::pair wanted(contents.pixelTime, *contents.levels);
  if (std::exchange(painted_, wanted) == wanted && image_ != nullptr) {
    return;
  }
  constexpr int shades = 256;
  std::array<std::array<unsigned char, 4>, shades> table{};
  const auto [low, high] = wanted.second;
  for (int n = 0; n < shades; ++n) {
    std::copy_n(colours.MapValue(std::lerp(low, high, n / (shades - 1.0))), 4, table[n].begin());
  }
  image_ = vtkSmartPointer<vtkImageData>::New();
  image_->SetDimensions(contents.width, static_cast<int>(contents.pixels.size()) / contents.width,
                        1);
  image_->AllocateScalars(VTK_UNSIGNED_CHAR, 4);
  auto* next = static_cast<unsigned char*>(image_->GetScalarPointer());
  for (const double level : contents.pixels) {
    const double share = std::clamp((level - low) / (high - low), 0.0, 1.0);
    next = std::isnan(share)
               ? std::fill_n(next, 4, 0)
               : std::ranges::copy(table[std::lround(share * (shades - 1))], next).out;
  }
  logarithmicImage_ = contents.logarithmicPixels;
}

void Backdrop::GetUnscaledInputBounds(double bounds[4]) {
  std::ranges::copy(bounds_, bounds);
}

void Backdrop::GetBounds(double bounds[4]) {
  for (int n = 0; n < 4; ++n) {
    vtkAxis* axis = n < 2 ? GetXAxis() : GetYAxis();
    bounds[n] = axis != nullptr && axis->GetLogScaleActive() ? std::log10(std::abs(bounds_[n]))
                                                             : bounds_[n];
  }
}

void Backdrop::Update() {
  if (image_ == nullptr || chart == nullptr || chart->GetScene() == nullptr) {
    return;
  }
  vtkContextScene& scene = *chart->GetScene();
  const int width = scene.GetSceneWidth() - legendRoom * scene.GetLogicalTileScale().GetX();
  const vtkRectf size(0, 0, static_cast<float>(width), static_cast<float>(scene.GetSceneHeight()));
  if (chart->GetSize() != size || chart->GetGeometry()[0] != width) {
    chart->SetSize(size);
  }
}

float Backdrop::placeOf(double value, int axis) {
  const vtkRectd shiftAndScale = GetShiftScale();
  const bool logarithmic = (axis == 0 ? GetXAxis() : GetYAxis())->GetLogScaleActive();
  return static_cast<float>(((logarithmic ? std::log10(value) : value) + shiftAndScale[axis]) *
                            shiftAndScale[2 + axis]);
}

void Backdrop::paintMap(vtkContext2D& painter) {
  const float left = placeOf(bounds_[0], 0);
  const float width = placeOf(bounds_[1], 0) - left;
  const int* size = image_->GetDimensions();
  const auto heightAt = [&](int row) {
    const double share = 1.0 * row / size[1];
    return placeOf(logarithmicImage_ ? bounds_[2] * std::pow(bounds_[3] / bounds_[2], share)
                                     : std::lerp(bounds_[2], bounds_[3], share),
                   1);
  };
  if (logarithmicImage_ == GetYAxis()->GetLogScaleActive()) {
    painter.DrawImage(vtkRectf(left, heightAt(0), width, heightAt(size[1]) - heightAt(0)), image_);
    return;
  }
  // The user has chosen the other scale, so each row of pixels has a height of its own.
  for (int row = 0; row < size[1]; ++row) {
    const vtkNew<vtkImageData> strip;
    strip->SetDimensions(size[0], 1, 1);
    strip->AllocateScalars(VTK_UNSIGNED_CHAR, 4);
    std::copy_n(static_cast<unsigned char*>(image_->GetScalarPointer(0, row, 0)), 4 * size[0],
                static_cast<unsigned char*>(strip->GetScalarPointer()));
    painter.DrawImage(vtkRectf(left, heightAt(row), width, heightAt(row + 1) - heightAt(row)),
                      strip);
  }
}

bool Backdrop::Paint(vtkContext2D* painter) {
  limitAxes(false);
  if (image_ != nullptr) {
    paintMap(*painter);
  }
  if (!source_ || *source_ > bounds_[1]) {
    return true;
  }
  const unsigned char shade = image_ != nullptr ? 255 : 70;
  GetPen()->SetColor(shade, shade, shade);
  GetPen()->SetWidth(1.5);
  GetPen()->SetLineType(vtkPen::DASH_LINE);
  painter->ApplyPen(GetPen());
  const float place = placeOf(*source_, 0);
  const float top = placeOf(GetYAxis()->GetUnscaledMaximum(), 1);
  painter->DrawLine(place, placeOf(GetYAxis()->GetUnscaledMinimum(), 1), place, top);
  const vtkNew<vtkTextProperty> font;
  font->ShallowCopy(GetXAxis()->GetLabelProperties());
  font->SetColor(shade / 255.0, shade / 255.0, shade / 255.0);
  const bool onLeft = *source_ > (bounds_[0] + bounds_[1]) / 2;
  font->SetJustification(onLeft ? VTK_TEXT_RIGHT : VTK_TEXT_LEFT);
  font->SetVerticalJustificationToTop();
  painter->ApplyTextProp(font);
  painter->DrawString(place, top, onLeft ? "Source " : " Source");
  return true;
}

LevelLegend::LevelLegend() {
  colours_->SetColorSpaceToLab();
  vtkColorLegend::SetTransferFunction(colours_);
  SetInteractive(false);
}

void LevelLegend::describe(const std::string& title, const ChartFrame::Range& levels, vtkAxis& left,
                           vtkAxis& bottom) {
  left_ = &left;
  bottom_ = &bottom;
  SetTitle(title);
  Axis->SetRangeLabelsVisible(false);
  for (const auto font : {&vtkAxis::GetTitleProperties, &vtkAxis::GetLabelProperties}) {
    vtkTextProperty& own = *(Axis->*font)();
    vtkTextProperty& other = *(left.*font)();
    own.SetFontFamily(other.GetFontFamily());
    own.SetFontFile(other.GetFontFile());
    own.SetFontSize(other.GetFontSize());
    own.SetColor(other.GetColor());
  }
  if (std::exchange(levels_, levels) != levels) {
    colours_->RemoveAllPoints();
    for (std::size_t n = 0; n < plasma.size(); ++n) {
      colours_->AddRGBPoint(std::lerp(levels[0], levels[1], static_cast<double>(n) / 4),
                            plasma[n][0], plasma[n][1], plasma[n][2]);
    }
  }
}

bool LevelLegend::Paint(vtkContext2D* painter) {
  if (left_ == nullptr || bottom_ == nullptr) {
    return false;
  }
  const auto scale = static_cast<float>(GetScene()->GetLogicalTileScale().GetX());
  SetPosition(vtkRectf(bottom_->GetPoint2()[0] + 10 * scale, left_->GetPoint1()[1], 14 * scale,
                       left_->GetPoint2()[1] - left_->GetPoint1()[1]));
  Axis->SetMargins(static_cast<int>(15 * scale), 5);
  Update();
  Axis->Update();
  return vtkColorLegend::Paint(painter);
}

} // namespace igapml::views
