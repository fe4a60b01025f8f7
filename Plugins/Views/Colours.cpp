#include "Views/Colours.h"

#include "Base/Text.h"
#include "Bridge/Versions.h"
#include "Display/Figures/Charts.h"
#include "Display/Figures/PolarAxes.h"
#include "Views/Information.h"

#include <algorithm>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

namespace igapml::views {
namespace {

using Range = std::array<double, 2>;

/// The annotation that holds the range or the title last set here. State files keep it.
constexpr const char* fittedNote = "IGAPMLFitted";

/// The names and colours of an array's values.
struct Categories {
  void add(int value, const std::string& name, const std::array<double, 3>& colour) {
    names.insert(names.end(), {text(value), name});
    colours.insert(colours.end(), colour.begin(), colour.end());
  }
  void putInto(vtkSMProxy& map) const {
    vtkSMStringVectorProperty::SafeDownCast(map.GetProperty("Annotations"))->SetElements(names);
    vtkSMPropertyHelper(&map, "IndexedColors").Set(colours.data(), colours.size());
  }

  std::vector<std::string> names;
  std::vector<double> colours;
};

void nameRegions(vtkSMProxy& map, int highest) {
  constexpr std::array<std::array<double, 3>, 6> palette{{{0.82, 0.82, 0.80},
                                                          {0.45, 0.72, 0.93},
                                                          {0.96, 0.66, 0.30},
                                                          {0.45, 0.78, 0.50},
                                                          {0.80, 0.55, 0.80},
                                                          {0.90, 0.85, 0.45}}};
  Categories categories;
  for (int region = -1; region <= highest; ++region) {
    const std::array<std::string, 4> words{"Body", "Fluid", "Layer", text("Interior ", region - 1)};
    categories.add(region, words[std::min(region + 1, 3)],
                   palette[region < 2 ? region + 1 : 3 + (region - 2) % 3]);
  }
  categories.putInto(map);
}

void nameConditions(vtkSMProxy& map, int highest) {
  constexpr std::array<std::array<double, 3>, 6> palette{{{0.82, 0.82, 0.80},
                                                          {0.90, 0.35, 0.20},
                                                          {0.20, 0.50, 0.85},
                                                          {0.95, 0.75, 0.20},
                                                          {0.30, 0.68, 0.40},
                                                          {0.65, 0.40, 0.75}}};
  Categories categories;
  for (int condition = 0; condition <= highest; ++condition) {
    categories.add(condition, condition == 0 ? "Material" : text("Condition ", condition),
                   palette[condition == 0 ? 0 : 1 + (condition - 1) % 5]);
  }
  categories.putInto(map);
}

bool hasCategories(std::string_view array) {
  return array == "Region" || array == "Condition";
}

void nameCategories(vtkSMProxy& map, std::string_view array, int highest) {
  (array == "Region" ? nameRegions : nameConditions)(map, highest);
}

void style(vtkSMProxy& map, const std::string& array) {
  if (hasCategories(array)) {
    vtkSMPropertyHelper(&map, "IndexedLookup").Set(1);
    vtkSMPropertyHelper(&map, "AnnotationsInitialized").Set(1);
    nameCategories(map, array, 1);
  } else if (array == "TargetStrength" || array == "Level") {
    vtkSMTransferFunctionProxy::ApplyPreset(&map, array == "Level" ? "Viridis (matplotlib)"
                                                                   : "Plasma (matplotlib)");
    // ParaView would stretch it down to the deepest null.
    vtkSMPropertyHelper(&map, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::NEVER);
  } else {
    vtkSMTransferFunctionProxy::ApplyPreset(&map, "Cool to Warm");
    vtkSMPropertyHelper(&map, "VectorMode").Set("Component");
    // Near Field's points inside a body.
    vtkSMPropertyHelper(&map, "NanColor").Set(std::array{0.25, 0.25, 0.25}.data(), 3);
  }
  map.UpdateVTKObjects();
}

std::string describedRange(vtkSMProxy& map) {
  Range range{};
  vtkSMTransferFunctionProxy::GetRange(&map, range.data());
  return text(range[0], " ", range[1]);
}

/// ParaView's own rescaling moves an end of the range only to that end of the data.
bool hasUsersRange(vtkSMProxy& map, std::string_view fitted, const Range& data) {
  Range range{};
  vtkSMTransferFunctionProxy::GetRange(&map, range.data());
  return (range[0] != data[0] && !fitted.starts_with(text(range[0], " "))) ||
         (range[1] != data[1] && !fitted.ends_with(text(" ", range[1])));
}

} // namespace

void chooseColours(vtkSMProxy& representation) {
  vtkPVDataInformation* data = inputOf(representation);
  for (const std::string array :
       {"InstantPressure", figureIn(data, "HighLevel") != nullptr ? "Level" : "TotalPressure",
        "TargetStrength", "Region", "Condition"}) {
    const int place = hasCategories(array) ? vtkDataObject::CELL : vtkDataObject::POINT;
    if (data == nullptr || data->GetArrayInformation(array.c_str(), place) == nullptr) {
      continue;
    }
    vtkSMSessionProxyManager* session = representation.GetSessionProxyManager();
    const bool isNew =
        session->GetProxy("lookup_tables", (array + ".PVLookupTable").c_str()) == nullptr;
    vtkSMProxy* map =
        vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(array.c_str(), session);
    vtkSMPropertyHelper(&representation, "ColorArrayName")
        .SetInputArrayToProcess(place, array.c_str());
    vtkSMPropertyHelper(&representation, "LookupTable").Set(map);
    if (isNew) {
      style(*map, array);
      fitColours(representation, true);
    }
    return;
  }
}

void fitColours(vtkSMProxy& representation, bool reclaim) {
  vtkSMProxy* map = vtkSMPropertyHelper(&representation, "LookupTable").GetAsProxy();
  const char* name =
      vtkSMPropertyHelper(&representation, "ColorArrayName").GetInputArrayNameToProcess();
  Range range{};
  if (map == nullptr || name == nullptr ||
      !vtkSMTransferFunctionProxy::ComputeDataRange(map, range.data())) {
    return;
  }
  const char* fitted = map->GetAnnotation(fittedNote);
  const std::string_view array = name;
  if (hasCategories(array)) {
    const unsigned named = vtkSMPropertyHelper(map, "Annotations").GetNumberOfElements() / 2;
    if (named > 0 && named < range[1] + (array == "Region" ? 2 : 1) && range[1] < 1000) {
      nameCategories(*map, array, static_cast<int>(range[1]));
      map->UpdateVTKObjects();
    }
    return;
  }
  if (!reclaim && (fitted == nullptr || hasUsersRange(*map, fitted, range))) {
    return;
  }
  vtkPVDataInformation* data = inputOf(representation);
  if (array == "TargetStrength" ||
      (array == "Level" && fitted != nullptr && figureIn(data, "HighLevel") == nullptr)) {
    range = display::levelRange(range, display::shownDecibels);
  } else if (array == "Level" && figureIn(data, "HighLevel") != nullptr) {
    range = {numberIn(data, "LowLevel").value_or(range[0]),
             numberIn(data, "HighLevel").value_or(range[1])};
  } else if (array == "InstantPressure") {
    // The same at every phase.
    range[1] = numberIn(data, "PeakPressure").value_or(std::max(-range[0], range[1]));
    range[0] = -range[1];
  } else if (array.ends_with("Pressure") &&
             vtkSMPropertyHelper(map, "VectorMode").GetAsInt() == 1) {
    range[1] = std::max(-range[0], range[1]);
    range[0] = -range[1];
  } else {
    return;
  }
  if (text(range[0], " ", range[1]) != describedRange(*map)) {
    vtkSMTransferFunctionProxy::RescaleTransferFunction(map, range.data());
  }
  map->SetAnnotation(fittedNote, describedRange(*map).c_str());
}

void labelColours(vtkSMProxy& representation, vtkSMProxy& view) {
  vtkSMProxy* map = vtkSMPropertyHelper(&representation, "LookupTable").GetAsProxy();
  vtkSMProxy* legend = vtkSMTransferFunctionProxy::FindScalarBarRepresentation(map, &view);
  const char* name =
      vtkSMPropertyHelper(&representation, "ColorArrayName").GetInputArrayNameToProcess();
  vtkPVDataInformation* data = inputOf(representation);
  if (legend == nullptr || name == nullptr || data == nullptr) {
    return;
  }
  std::string title = name;
  if (title == "TargetStrength") {
    title = levelTitle(wordIn(data, "LevelMeaning"));
  } else if (const auto amplitude = numberIn(data, "Amplitude"); amplitude && title == "Level") {
    title = text("Total level (dB re ", roughly(*amplitude), " Pa)");
  } else if (const auto end = title.rfind("Pressure"); end != std::string::npos) {
    title = title.substr(0, end) + " pressure (Pa)";
  } else {
    return;
  }
  vtkSMPropertyHelper shown(legend, "Title");
  const char* ours = legend->GetAnnotation(fittedNote);
  if (const std::string now = shown.GetAsString();
      now == name || (ours != nullptr && now == ours)) {
    if (ours == nullptr) {
      vtkSMPropertyHelper(legend, "RangeLabelFormat").Set(bridge::threeDigits);
    }
    shown.Set(title.c_str());
    legend->SetAnnotation(fittedNote, title.c_str());
    legend->UpdateVTKObjects();
  }
}

std::string levelTitle(std::string meaning) {
  std::string title = meaning.empty() ? "Target strength [dB re 1 m^2]" : std::move(meaning);
  if (const auto power = title.find("^2"); power != std::string::npos) {
    title.replace(power, 2, "²");
  }
  // VTK would draw them so anyway.
  std::ranges::replace(title, '[', '(');
  std::ranges::replace(title, ']', ')');
  return title;
}

} // namespace igapml::views
