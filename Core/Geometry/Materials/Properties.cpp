#include "Geometry/Materials/Properties.h"

#include "Base/Error.h"
#include "Base/Text.h"

#include <algorithm>
#include <functional>

namespace igapml::geometry {
namespace {

/// What a material must be to read a property, in the words of a remedy.
struct Use {
  bool (*holds)(const Material&);
  const char* remedy;
};

constexpr Use anyMedium{[](const Material& m) { return m.penetrable(); },
                        "Material is Fluid or Elastic"};
constexpr Use anySolid{[](const Material& m) { return m.solid(); }, "Material is Elastic"};
constexpr Use withSoundSpeed{[](const Material& m) {
                               return m.fluid() ||
                                      (m.solid() && m.constants == ElasticConstants::Speeds);
                             },
                             "Material is Fluid, or Elastic with ElasticConstants at Speeds"};
constexpr Use withSpeeds{
    [](const Material& m) { return m.solid() && m.constants == ElasticConstants::Speeds; },
    "Material is Elastic and ElasticConstants is Speeds"};
constexpr Use withModuli{
    [](const Material& m) { return m.solid() && m.constants == ElasticConstants::Moduli; },
    "Material is Elastic and ElasticConstants is Moduli"};
constexpr Use withFilling{
    [](const Material& m) { return m.solid() && m.filling == Filling::Fluid; },
    "Material is Elastic and Filling is Fluid"};
constexpr Use withImpedance{[](const Material& m) { return m.kind == MaterialKind::Impedance; },
                            "Material is Impedance"};

struct Property {
  std::function<void(Material&, double)> set;
  Use use;
};

const std::map<std::string, Property>& properties() {
  const auto member = [](double Material::*own, Use use) {
    return Property{[own](Material& m, double value) { m.*own = value; }, use};
  };
  static const std::map<std::string, Property> all{
      {"SoundSpeed", member(&Material::soundSpeed, withSoundSpeed)},
      {"Density", member(&Material::density, anyMedium)},
      {"Attenuation", member(&Material::attenuation, anyMedium)},
      {"ShearSpeed", member(&Material::shearSpeed, withSpeeds)},
      {"ShearAttenuation", member(&Material::shearAttenuation, anySolid)},
      {"YoungsModulus", member(&Material::youngsModulus, withModuli)},
      {"PoissonRatio", member(&Material::poissonRatio, withModuli)},
      {"LossFactor", member(&Material::lossFactor, anySolid)},
      {"ShearViscosity", member(&Material::shearViscosity, anySolid)},
      {"BulkViscosity", member(&Material::bulkViscosity, anySolid)},
      {"FillingSoundSpeed", member(&Material::fillingSoundSpeed, withFilling)},
      {"FillingDensity", member(&Material::fillingDensity, withFilling)},
      {"ImpedanceReal",
       {[](Material& m, double value) { m.impedance.real(value); }, withImpedance}},
      {"ImpedanceImaginary",
       {[](Material& m, double value) { m.impedance.imag(value); }, withImpedance}}};
  return all;
}

} // namespace

std::vector<std::string> tableProperties() {
  std::vector<std::string> names;
  for (const auto& [name, property] : properties()) {
    names.push_back(name);
  }
  return names;
}

double interpolated(const std::vector<double>& rows, const std::vector<double>& values,
                    double frequency) {
  const auto above = std::ranges::upper_bound(rows, frequency) - rows.begin();
  const auto next = std::min(above, std::ssize(rows) - 1);
  const auto last = std::max<Index>(above - 1, 0);
  const double share = next == last ? 0 : (frequency - rows[last]) / (rows[next] - rows[last]);
  return std::lerp(values[last], values[next], share);
}

Material atFrequency(const Material& material, double frequency) {
  Material own = material;
  own.table = {};
  for (const auto& [name, values] : material.table.columns) {
    properties().at(name).set(own, interpolated(material.table.frequencies, values, frequency));
  }
  return own;
}

void checkTable(const Material& material) {
  const auto& [frequencies, columns] = material.table;
  for (int row = 0; row < count(frequencies); ++row) {
    requireWithin("A Frequency of MaterialTable", frequencies[row], 0, 1e30);
    if (row > 0 && frequencies[row] <= frequencies[row - 1]) {
      throw InputError(text("MaterialTable has ", frequencies[row], " Hz after ",
                            frequencies[row - 1],
                            " Hz. Give each frequency once, in rising order."));
    }
  }
  for (const auto& [name, values] : columns) {
    const auto found = properties().find(name);
    if (found == properties().end() || values.size() != frequencies.size() || values.empty()) {
      throw InputError(text("MaterialTable's column ", name,
                            " is no property, or lacks a value for each frequency."));
    }
    if (const Use& use = found->second.use; !use.holds(material)) {
      throw InputError(text("MaterialTable has the column ", name, ", which is used only where ",
                            use.remedy, ". Set that, or remove the column."));
    }
  }
}

void requireCovered(const MaterialTable& table, double frequency) {
  constexpr double rounding = 1e-9;
  const std::vector<double>& rows = table.frequencies;
  if (!rows.empty() &&
      (frequency < rows.front() * (1 - rounding) || frequency > rows.back() * (1 + rounding))) {
    throw InputError(text("MaterialTable covers ", rows.front(), " to ", rows.back(),
                          " Hz, but the frequency is ", frequency,
                          " Hz. Add rows to the table, or solve within its range."));
  }
}

Material fillingOf(const Material& solid) {
  if (solid.filling == Filling::Vacuum) {
    return {MaterialKind::Soft};
  }
  Material fluid{MaterialKind::Fluid, 1, solid.fillingSoundSpeed, solid.fillingDensity};
  for (const std::string name : {"SoundSpeed", "Density"}) {
    if (const auto own = solid.table.columns.find("Filling" + name);
        own != solid.table.columns.end()) {
      fluid.table.frequencies = solid.table.frequencies;
      fluid.table.columns[name] = own->second;
    }
  }
  return fluid;
}

} // namespace igapml::geometry
