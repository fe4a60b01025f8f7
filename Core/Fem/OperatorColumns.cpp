#include "Fem/OperatorColumns.h"

#include "Fem/Operator.h"

#include <algorithm>

namespace igapml::fem {

std::vector<int> piecesAt(const Space& space, int region, const std::vector<int>& dofs) {
  std::vector<bool> listed(space.size());
  for (const int dof : dofs) {
    listed[dof] = true;
  }
  const domain::Domain& domain = space.domain;
  std::vector<int> pieces(domain.pieces());
  for (int piece = 0; piece < count(pieces); ++piece) {
    const bool within = domain.hostOf(domain.regionOf(piece)) == region && !domain.absorbs(piece);
    pieces[piece] =
        within && std::ranges::any_of(space.dofsOf(piece), [&](int dof) { return listed[dof]; })
            ? 1
            : 0;
  }
  return pieces;
}

OperatorColumns::OperatorColumns(const Space& space, const Form& form, int region,
                                 const std::vector<int>& columns)
    : rows_(columns) {
  std::vector<int> placeOf(space.size(), -1);
  for (int i = 0; i < count(columns); ++i) {
    placeOf[columns[i]] = i;
  }
  const auto isColumn = [&](int dof) { return placeOf[dof] >= 0 && placeOf[dof] < count(columns); };
  Form own;
  std::ranges::copy_if(
      form.volumeTerms, std::back_inserter(own.volumeTerms),
      [&](const Form::VolumeTerm& term) { return space.domain.hostOf(term.region) == region; });
  Operator near(space, own, piecesAt(space, region, columns));
  const linear::Pattern& pattern = near.pattern();

  // Each of the structure's values is its entry's place in that pattern.
  std::vector<Eigen::Triplet<double>> entries;
  const auto add = [&](int row, int column, std::int64_t entry) {
    if (isColumn(column)) {
      if (placeOf[row] < 0) {
        placeOf[row] = count(rows_);
        rows_.push_back(row);
      }
      entries.emplace_back(placeOf[row], placeOf[column], entry);
    }
  };
  for (int row = 0; row < pattern.size(); ++row) {
    for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
      add(row, pattern.columns[entry], entry);
      if (pattern.columns[entry] != row) {
        add(pattern.columns[entry], row, entry);
      }
    }
  }
  structure_.resize(count(rows_), count(columns));
  structure_.setFromTriplets(entries.begin(), entries.end());
  entries = {};

  for (const Operator::Part& part : near.keepParts()) {
    Eigen::VectorXd whole = Eigen::VectorXd::Zero(std::ssize(pattern.columns));
    forEachEntry(part, pattern,
                 [&](int, std::int64_t entry, double value) { whole[entry] = value; });
    parts_.push_back(
        {part.coefficient, part.power, structure_.coeffs().unaryExpr([&](double entry) {
           return whole[static_cast<Index>(entry)];
         })});
  }
}

template <class Product>
Eigen::MatrixXcd OperatorColumns::byRealAndImaginary(double frequency, int mode,
                                                     const Product& product) const {
  Eigen::VectorXd real = Eigen::VectorXd::Zero(structure_.nonZeros());
  Eigen::VectorXd imaginary;
  for (const Part& part : parts_) {
    const Complex factor = part.coefficient(frequency) * std::pow(mode, part.power);
    real += factor.real() * part.values;
    if (factor.imag() != 0) {
      imaginary.conservativeResizeLike(Eigen::VectorXd::Zero(real.size()));
      imaginary += factor.imag() * part.values;
    }
  }
  const auto with = [&](const Eigen::VectorXd& values) {
    return Eigen::Map<const SparseRows>(structure_.rows(), structure_.cols(), values.size(),
                                        structure_.outerIndexPtr(), structure_.innerIndexPtr(),
                                        values.data());
  };
  Eigen::MatrixXcd result = product(with(real));
  if (imaginary.size() > 0) {
    result += imaginaryUnit * product(with(imaginary));
  }
  return result;
}

Eigen::MatrixXcd OperatorColumns::apply(double frequency, int mode,
                                        const Eigen::MatrixXcd& x) const {
  return byRealAndImaginary(frequency, mode,
                            [&](const auto& matrix) -> Eigen::MatrixXcd { return matrix * x; });
}

Eigen::MatrixXcd OperatorColumns::applyTransposed(double frequency, int mode,
                                                  const Eigen::MatrixXcd& x) const {
  return byRealAndImaginary(frequency, mode, [&](const auto& matrix) -> Eigen::MatrixXcd {
    return matrix.transpose() * x;
  });
}

} // namespace igapml::fem
