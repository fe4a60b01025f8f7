#include "Field/Average.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Base/Types.h"

#include <set>
#include <utility>

namespace igapml::field {
namespace {

/// A table that holds less than this share of the distribution, or of a third octave, is warned of.
constexpr double leastCovered = 0.99;

using Key = std::array<double, 3>;
struct Weighted {
  int row = 0;
  double weight = 0;
};
/// By frequency, elevation and aspect.
using Averages = std::map<Key, std::vector<Weighted>>;

const std::vector<double>* columnNamed(const Table& table, const std::string& name) {
  const auto found = std::ranges::find(table.columns, name, &Table::Column::name);
  return found != table.columns.end() ? &found->values : nullptr;
}

/// The rows that differ only in one member of the key, by that member.
std::map<Key, std::map<double, int>> curvesOf(const Table& table, int along) {
  std::array<const std::vector<double>*, 3> columns{};
  for (int c = 0; const char* name : {"Frequency", "Elevation", "Aspect"}) {
    columns[c++] = columnNamed(table, name);
  }
  if (std::ranges::count(columns, nullptr) > 0 || columnNamed(table, "TargetStrength") == nullptr ||
      columns[0]->empty()) {
    throw InputError("Input needs rows with the columns Frequency, Aspect, Elevation and "
                     "TargetStrength. Connect it to the Table of Far Field.");
  }
  std::map<Key, std::map<double, int>> curves;
  for (int row = 0; row < count(*columns[0]); ++row) {
    Key key{(*columns[0])[row], (*columns[1])[row], (*columns[2])[row]};
    requirePositive("A Frequency in the table", key[0]);
    requireFinite("An angle in the table", key[1] + key[2]);
    const double place = std::exchange(key[along], 0);
    if (!curves[key].emplace(place, row).second) {
      throw InputError(text("Row ", row,
                            " of the table repeats the frequency and the direction of "
                            "another. Average one Far Field at a time."));
    }
  }
  return curves;
}

/// The stretch that a point stands for: halfway to each neighbour, and at an end as far outward.
double widthAt(const std::map<double, int>& curve, std::map<double, int>::const_iterator point) {
  const auto before = point == curve.begin() ? point : std::prev(point);
  const auto after = std::next(point) == curve.end() ? point : std::next(point);
  return (after->first - before->first) / (before == point || after == point ? 1 : 2);
}

Averages overAspect(const Table& table, const AverageSettings& settings, const Monitor& monitor) {
  const double mean = settings.mean;
  const double deviation = settings.deviation;
  requireWithin("Mean", mean, -1e6, 1e6);
  requireWithin("Deviation", deviation, 1e-6, 1e6);
  Averages averages;
  double covered = 1;
  double step = 0;
  for (auto& [shared, curve] : curvesOf(table, 2)) {
    if (curve.size() < 2) {
      throw InputError("The table has one aspect, so there is nothing to average. Turn on the "
                       "solver's MonostaticSweep, or widen Far Field's AspectRange.");
    }
    // A direction counts once, however often the table goes round.
    curve.erase(curve.lower_bound(curve.begin()->first + 360 - 1e-9), curve.end());
    const Key key{shared[0], shared[1], mean};
    double sum = 0;
    for (auto point = curve.cbegin(); point != curve.cend(); ++point) {
      const double away = std::remainder(point->first - mean, 360.0) / deviation;
      const double width = curve.size() > 1 ? widthAt(curve, point) : 360;
      averages[key].push_back({point->second, width * std::exp(-away * away / 2)});
      sum += averages[key].back().weight;
      step = std::max(step, std::abs(away) * deviation < 3 * deviation + width ? width : 0);
    }
    if (!(sum > 0)) {
      throw InputError(text("The table has no aspect near the Mean of ", mean,
                            ". Change Far Field's AspectRange, or lower its AspectStep."));
    }
    covered = std::min(covered, sum / (deviation * std::sqrt(2 * pi) *
                                       std::erf(180 / (deviation * std::sqrt(2)))));
  }
  if (step > deviation) {
    monitor.warn(text("The aspects are ", roughly(step),
                      " degrees apart, which is more than the "
                      "Deviation, so the average is rough. Lower Far Field's AspectStep."));
  } else if (covered < leastCovered) {
    monitor.warn(text("The table's aspects hold only ", roughly(100 * covered),
                      "% of the distribution, and the average is over those. Widen Far Field's "
                      "AspectRange."));
  }
  return averages;
}

Averages overFrequency(const Table& table, const Monitor& monitor) {
  Averages averages;
  std::set<double> partial;
  const double half = std::pow(10, 0.05);
  for (const auto& [shared, curve] : curvesOf(table, 0)) {
    if (curve.size() < 2) {
      throw InputError("The table has one frequency, so there is nothing to average. Give the "
                       "solver a Band.");
    }
    const double low = curve.begin()->first - widthAt(curve, curve.begin());
    const double high = curve.rbegin()->first + widthAt(curve, std::prev(curve.end()));
    for (auto point = curve.cbegin(); point != curve.cend(); ++point) {
      const Key key{std::pow(10, std::round(10 * std::log10(point->first)) / 10), shared[1],
                    shared[2]};
      averages[key].push_back({point->second, widthAt(curve, point)});
      if (key[0] / half < low * leastCovered || key[0] * half > high / leastCovered) {
        partial.insert(key[0]);
      }
    }
  }
  if (!partial.empty()) {
    monitor.warn(text("The table covers only a part of the third octave at ",
                      roughly(*partial.begin()),
                      partial.size() > 1 ? " Hz and of that at " + roughly(*partial.rbegin()) : "",
                      " Hz, and the average is over that part. Widen the solver's Band."));
  }
  return averages;
}

/// Of `value(row)`, over some rows.
double meanOf(const std::vector<Weighted>& rows, const std::function<double(int)>& value) {
  double sum = 0;
  double weights = 0;
  for (const auto& [row, weight] : rows) {
    sum += weight * value(row);
    weights += weight;
  }
  return sum / weights;
}

} // namespace

Table averageEcho(const Table& table, const AverageSettings& settings, const Monitor& monitor) {
  const Averages averages = settings.over == Over::Aspect ? overAspect(table, settings, monitor)
                                                          : overFrequency(table, monitor);
  Table result{{}, table.figures};
  const auto addColumn = [&](const char* name, const auto& valueOf) {
    if (const std::vector<double>* given = columnNamed(table, name)) {
      result.columns.push_back({name, std::vector<double>(averages.size())});
      std::ranges::transform(
          averages, result.columns.back().values.begin(),
          [&](const auto& entry) { return valueOf(entry.first, entry.second, *given); });
    }
  };
  const auto member = [](int n) {
    return [n](const Key& key, const auto& /*rows*/, const auto& /*given*/) { return key[n]; };
  };
  const auto meanLevel = [](const auto& rows, const auto& level) {
    return 10 * std::log10(meanOf(rows, [&](int row) { return std::pow(10, level(row) / 10); }));
  };
  const auto level = [&](const Key& /*key*/, const auto& rows, const auto& given) {
    return meanLevel(rows, [&](int row) { return given[row]; });
  };
  const std::vector<double>& strengths = *columnNamed(table, "TargetStrength");
  addColumn("Frequency", member(0));
  addColumn("Aspect", member(2));
  addColumn("Elevation", member(1));
  addColumn("TargetStrength", level);
  // As if every row erred the same way.
  addColumn("Uncertainty", [&](const Key& key, const auto& rows, const auto& given) {
    return meanLevel(rows, [&](int row) { return strengths[row] + given[row]; }) -
           level(key, rows, strengths);
  });
  addColumn("SoundPressureLevel", level);
  addColumn("Power", [](const Key& /*key*/, const auto& rows, const auto& given) {
    return meanOf(rows, [&](int row) { return given[row]; });
  });
  if (const auto shown = result.figures.numbers.find("ShownFrequency");
      shown != result.figures.numbers.end()) {
    shown->second = std::ranges::min(result.columns[0].values, {}, [&](double frequency) {
      return std::abs(std::log(frequency / shown->second));
    });
  }
  return result;
}

} // namespace igapml::field
