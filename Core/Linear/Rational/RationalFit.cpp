#include "Linear/Rational/RationalFit.h"

#include <algorithm>
#include <utility>

namespace igapml::linear {
namespace {

constexpr int mostSamplesInPiece = 56;
constexpr int leastTests = 2;
/// A fit must predict so many samples that it has not learnt from.
constexpr int leastPredicted = 2;
/// Tests become supports until the others are within this share of what is allowed.
constexpr double fitMargin = 0.3;
/// A group that is less than this share of its usual length counts as so long.
constexpr double leastLength = 0.2;
/// Samples that are closer than this share of x would differ only by rounding.
constexpr double closestSamples = 1e-10;

/// The unit vector that a tall matrix shortens the most, by inverse iteration.
Eigen::VectorXcd leastDirection(const Eigen::MatrixXcd& matrix) {
  const Index size = matrix.cols();
  const Eigen::HouseholderQR<Eigen::MatrixXcd> factors(matrix);
  Eigen::MatrixXcd upper = factors.matrixQR().topRows(size).triangularView<Eigen::Upper>();
  for (Complex& pivot : upper.diagonal()) {
    pivot = std::abs(pivot) < 1e-15 ? 1e-15 : pivot;
  }
  Eigen::VectorXcd direction = Eigen::VectorXcd::Ones(size);
  for (int step = 0; step < 6; ++step) {
    direction = upper.adjoint().triangularView<Eigen::Lower>().solve(direction).stableNormalized();
    direction = upper.triangularView<Eigen::Upper>().solve(direction).stableNormalized();
  }
  return direction;
}

} // namespace

Eigen::ArrayXd lengthsOf(const std::vector<Group>& groups, const Eigen::VectorXcd& values) {
  Eigen::ArrayXd lengths(count(groups));
  for (Index first = 0, g = 0; g < lengths.size(); first += groups[g++].size) {
    lengths[g] = values.segment(first, groups[g].size).norm();
  }
  return lengths;
}

Eigen::ArrayXd usualLengths(const std::vector<Group>& groups, const Samples& samples) {
  Eigen::ArrayXXd lengths(count(samples), count(groups));
  for (int n = 0; const auto& [x, values] : samples) {
    lengths.row(n++) = lengthsOf(groups, values);
  }
  for (Index g = 0; g < lengths.cols(); ++g) {
    std::sort(lengths.col(g).begin(), lengths.col(g).end());
  }
  return lengths.row(lengths.rows() / 2);
}

RationalFit::RationalFit(double low, double high, std::vector<Group> groups)
    : groups_(std::move(groups)), pieces_{{low, high}} {}

std::vector<double> RationalFit::testsOf(const Piece& piece) const {
  std::vector<double> tests;
  for (auto sample = samples_.lower_bound(piece.low); sample != samples_.upper_bound(piece.high);
       ++sample) {
    if (!std::ranges::binary_search(piece.form.supports, sample->first)) {
      tests.push_back(sample->first);
    }
  }
  return tests;
}

Eigen::VectorXcd RationalFit::valuesOf(const Barycentric& form, double x) const {
  const Eigen::VectorXcd shares = form.shares(x);
  Eigen::VectorXcd sum = Eigen::VectorXcd::Zero(samples_.begin()->second.size());
  for (int j = 0; j < count(shares); ++j) {
    sum += shares[j] * samples_.at(form.supports[j]);
  }
  return sum;
}

Eigen::VectorXcd RationalFit::scaled(Eigen::VectorXcd difference, double x) const {
  const Eigen::ArrayXd lengths = lengthsOf(groups_, samples_.at(x)).max(leastLength * usual_);
  for (Index first = 0, g = 0; g < lengths.size(); first += groups_[g++].size) {
    difference.segment(first, groups_[g].size) *=
        lengths[g] > 0 ? 1 / (groups_[g].tolerance * lengths[g]) : 0;
  }
  return difference;
}

double RationalFit::excessAt(const Piece& piece, double test) const {
  const Eigen::VectorXcd error = scaled(valuesOf(piece.form, test) - samples_.at(test), test);
  return error.allFinite() ? lengthsOf(groups_, error).maxCoeff() : HUGE_VAL;
}

std::pair<double, double> RationalFit::worstOf(const Piece& piece) const {
  std::pair<double, double> worst{piece.low, -1};
  for (const double test : testsOf(piece)) {
    const double excess = excessAt(piece, test);
    worst = excess > worst.second ? std::pair{test, excess} : worst;
  }
  return worst;
}

void RationalFit::fitWeights(Piece& piece) const {
  const std::vector<double>& supports = piece.form.supports;
  const std::vector<double> tests = testsOf(piece);
  const Index functions = samples_.begin()->second.size();
  // Loewner's matrix, which takes the weights to the errors times D.
  Eigen::MatrixXcd loewner = Eigen::MatrixXcd::Zero(
      std::max<Index>(functions * count(tests), count(supports)), count(supports));
  for (int t = 0; t < count(tests); ++t) {
    const Eigen::VectorXcd& own = samples_.at(tests[t]);
    for (int j = 0; j < count(supports); ++j) {
      loewner.col(j).segment(t * functions, functions) =
          scaled(own - samples_.at(supports[j]), tests[t]) / (tests[t] - supports[j]);
    }
  }
  const Eigen::VectorXd scales = (loewner.colwise().norm().array() + 1e-100).inverse();
  piece.form.weights =
      (scales.asDiagonal() * leastDirection(loewner * scales.asDiagonal())).stableNormalized();
}

void RationalFit::refit(Piece& piece) const {
  std::vector<double>& supports = piece.form.supports;
  if (supports.empty()) {
    supports = {testsOf(piece).back()};
  }
  for (;;) {
    fitWeights(piece);
    const auto [test, excess] = worstOf(piece);
    const int tests = count(testsOf(piece));
    if (excess <= fitMargin || tests <= leastTests) {
      piece.fitted = tests + count(supports);
      return;
    }
    supports.insert(std::ranges::upper_bound(supports, test), test);
  }
}

std::vector<double> RationalFit::wantedBy(const Piece& piece) const {
  const Barycentric& form = piece.form;
  const std::vector<double> tests = testsOf(piece);
  // The excess over the sensitivity is about the same everywhere.
  double excessPerSensitivity = 0;
  for (const double test : tests) {
    excessPerSensitivity =
        std::max(excessPerSensitivity, excessAt(piece, test) / form.sensitivity(test));
  }
  const bool fits = worstOf(piece).second <= 1;
  const int predicted = count(tests) + count(form.supports) - piece.fitted;
  const int least = fits ? leastPredicted - predicted : std::max(2, count(form.supports) / 6);
  std::vector<double> places;
  for (const double spot : form.weakSpots(piece.low, piece.high)) {
    const double height = form.sensitivity(spot);
    const auto gapOf = [&](double x) { return std::ranges::upper_bound(form.supports, x); };
    // A test speaks for the peak that it stands on.
    const bool tested = std::ranges::any_of(tests, [&](double test) {
      return gapOf(test) == gapOf(spot) && form.sensitivity(test) > height / 2 &&
             form.sensitivity((test + spot) / 2) > height / 2;
    });
    const auto near = samples_.lower_bound(spot * (1 - closestSamples));
    const bool taken = near != samples_.end() && near->first <= spot * (1 + closestSamples);
    if (!taken && ((count(places) < least && !(fits && tested)) ||
                   (fits && !tested && excessPerSensitivity * height > fitMargin))) {
      places.push_back(spot);
    }
  }
  // With few supports, every peak may have its test.
  std::vector<double> all = tests;
  all.insert(all.end(), form.supports.begin(), form.supports.end());
  all.insert(all.end(), places.begin(), places.end());
  while (count(places) < least) {
    std::ranges::sort(all);
    int widest = 1;
    for (int n = 2; n < count(all); ++n) {
      widest = all[n] - all[n - 1] > all[widest] - all[widest - 1] ? n : widest;
    }
    places.push_back((all[widest - 1] + all[widest]) / 2);
    all.push_back(places.back());
  }
  return places;
}

std::vector<double> RationalFit::wanted() {
  if (usual_.size() == 0) {
    usual_ = usualLengths(groups_, samples_);
  }
  std::vector<double> places;
  for (int p = 0; p < count(pieces_); ++p) {
    if (pieces_[p].finished) {
      continue;
    }
    while (pieces_[p].fitted == 0 || worstOf(pieces_[p]).second > 1) {
      const std::vector<double> all = testsOf({pieces_[p].low, pieces_[p].high});
      if (count(all) <= mostSamplesInPiece) {
        refit(pieces_[p]);
        break;
      }
      const Piece upper{all[all.size() / 2], pieces_[p].high};
      pieces_[p] = {pieces_[p].low, upper.low};
      pieces_.insert(pieces_.begin() + p + 1, upper);
    }
    const std::vector<double> own = wantedBy(pieces_[p]);
    pieces_[p].finished = own.empty();
    places.insert(places.end(), own.begin(), own.end());
  }
  return places;
}

Eigen::VectorXcd RationalFit::at(double x) const {
  const auto piece =
      std::ranges::lower_bound(pieces_.begin(), pieces_.end() - 1, x, {}, &Piece::high);
  return valuesOf(piece->form, x);
}

Eigen::ArrayXd RationalFit::errors() const {
  Eigen::ArrayXd worst = Eigen::ArrayXd::Zero(count(groups_));
  for (const Piece& piece : pieces_) {
    for (const double test : testsOf(piece)) {
      worst = worst.max(
          lengthsOf(groups_, scaled(valuesOf(piece.form, test) - samples_.at(test), test)));
    }
  }
  for (int g = 0; g < count(groups_); ++g) {
    worst[g] *= groups_[g].tolerance;
  }
  return worst;
}

} // namespace igapml::linear
