#pragma once

#include "Field/FarFields.h"

namespace igapml::field {

/// All the frequencies of a solution's far field, rising [Hz].
std::vector<double> frequenciesIn(const helmholtz::Solution& solution);

/// Some directions at one elevation [degrees].
struct Bearings {
  std::span<const double> aspects;
  double elevation = 0;
  /// Whether each has its own source, as in a monostatic sweep.
  bool swept = false;
};

/// The far field at each frequency of one subband, whether it was solved there or is interpolated.
class Spectrum {
public:
  /// As for FarFields.
  Spectrum(const helmholtz::Solution& solution, const helmholtz::Subband* subband);

  [[nodiscard]] const std::vector<double>& frequencies() const { return frequencies_; }

  /// Gives `take` the number of each frequency in turn, and its rows.
  void forEach(const Bearings& bearings, const std::function<void(int, Rows)>& take);
  /// At each frequency [W]. With `total`, that of the point sources too.
  [[nodiscard]] std::vector<double> powers(bool total);

private:
  /// Some frequencies in a row, each a sum of the same responses.
  struct Run {
    int first = 0;
    int end = 0;
    std::vector<int> supports;
    /// Empty if it is one response's own frequency.
    Eigen::VectorXcd weights{};
  };

  [[nodiscard]] Rows rowsOf(int response, const Bearings& bearings, bool withErrors);
  /// Each support's share at frequency n, for values that have the phase of the source's way to the
  /// mesh, or else not.
  [[nodiscard]] Eigen::VectorXcd sharesOf(const Run& run, int n, bool delayed) const;
  /// What a row's phase gains from the mesh's origin to the world's.
  [[nodiscard]] Eigen::VectorXcd phasesAt(double frequency, const Bearings& bearings) const;
  /// Its trace and flux alone.
  [[nodiscard]] helmholtz::Response responseAt(const Run& run, int n) const;

  FarFields fields_;
  const helmholtz::Subband* subband_;
  std::vector<double> frequencies_;
  std::vector<Run> runs_;
};

} // namespace igapml::field
