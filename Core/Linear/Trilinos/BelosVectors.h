#pragma once

// Internal to Krylov.cpp: what Belos needs in order to work on Eigen's vectors.

#include "Linear/Cluster.h"

#include <BelosMultiVecTraits.hpp>

#include <memory>
#include <vector>

namespace igapml::linear {

/// Some columns of a matrix that several views may share. Each rank has its own rows of them.
template <class Scalar>
struct KrylovVectors {
  std::vector<std::shared_ptr<Eigen::VectorX<Scalar>>> columns;
  Cluster cluster;
  /// Over all ranks.
  Index wholeLength = 0;

  KrylovVectors() = default;
  /// One column. All ranks make the call.
  explicit KrylovVectors(Index length, const Cluster& ranks = {})
      : columns{std::make_shared<Eigen::VectorX<Scalar>>(length)}, cluster(ranks),
        wholeLength(static_cast<Index>(ranks.total(static_cast<double>(length)))) {}

  /// With the same rows, and no columns.
  [[nodiscard]] Teuchos::RCP<KrylovVectors> emptyLike() const {
    auto empty = Teuchos::rcp(new KrylovVectors);
    empty->cluster = cluster;
    empty->wholeLength = wholeLength;
    return empty;
  }
  /// The sum of each rank's part of a product.
  [[nodiscard]] Scalar overRanks(Scalar part) const {
    if constexpr (std::is_same_v<Scalar, Complex>) {
      cluster.sum(std::span(&part, 1));
      return part;
    } else {
      return cluster.total(part);
    }
  }
  Eigen::VectorX<Scalar>& operator[](int j) const { return *columns[j]; }
  [[nodiscard]] int size() const { return count(columns); }
};

} // namespace igapml::linear

template <class Scalar>
class Belos::MultiVecTraits<Scalar, igapml::linear::KrylovVectors<Scalar>> {
  using Vectors = igapml::linear::KrylovVectors<Scalar>;
  using Dense = Teuchos::SerialDenseMatrix<int, Scalar>;
  using Indices = std::vector<int>;

public:
  static Teuchos::RCP<Vectors> Clone(const Vectors& x, int number) {
    auto clone = x.emptyLike();
    for (int j = 0; j < number; ++j) {
      clone->columns.push_back(std::make_shared<Eigen::VectorX<Scalar>>(x[0].size()));
    }
    return clone;
  }
  static Teuchos::RCP<Vectors> CloneCopy(const Vectors& x) {
    auto copy = Clone(x, x.size());
    Assign(x, *copy);
    return copy;
  }
  static Teuchos::RCP<Vectors> CloneCopy(const Vectors& x, const Indices& indices) {
    return CloneCopy(*CloneView(x, indices));
  }
  static Teuchos::RCP<Vectors> CloneViewNonConst(const Vectors& x, const Indices& indices) {
    auto view = x.emptyLike();
    for (const int j : indices) {
      view->columns.push_back(x.columns[j]);
    }
    return view;
  }
  static Teuchos::RCP<const Vectors> CloneView(const Vectors& x, const Indices& indices) {
    return CloneViewNonConst(x, indices);
  }
  static std::ptrdiff_t GetGlobalLength(const Vectors& x) { return x.wholeLength; }
  static int GetNumberVecs(const Vectors& x) { return x.size(); }

  /// y = alpha x b + beta y. As in the BLAS, y is not read if beta is zero.
  static void MvTimesMatAddMv(Scalar alpha, const Vectors& x, const Dense& b, Scalar beta,
                              Vectors& y) {
    if (beta == 0.0) {
      MvInit(y);
    } else if (beta != 1.0) {
      MvScale(y, beta);
    }
    for (int j = 0; j < y.size(); ++j) {
      for (int i = 0; i < x.size(); ++i) {
        y[j] += (alpha * b(i, j)) * x[i];
      }
    }
  }
  static void MvAddMv(Scalar alpha, const Vectors& x, Scalar beta, const Vectors& y, Vectors& sum) {
    for (int j = 0; j < sum.size(); ++j) {
      sum[j] = alpha * x[j] + beta * y[j];
    }
  }
  static void MvScale(Vectors& x, Scalar factor) {
    for (int j = 0; j < x.size(); ++j) {
      x[j] *= factor;
    }
  }
  /// products = alpha x^H y
  static void MvTransMv(Scalar alpha, const Vectors& x, const Vectors& y, Dense& products) {
    for (int j = 0; j < y.size(); ++j) {
      for (int i = 0; i < x.size(); ++i) {
        products(i, j) = alpha * x.overRanks(x[i].dot(y[j]));
      }
    }
  }
  static void MvDot(const Vectors& x, const Vectors& y, std::vector<Scalar>& products) {
    for (int j = 0; j < x.size(); ++j) {
      products[j] = x.overRanks(y[j].dot(x[j]));
    }
  }
  /// Only the 2-norm is asked for.
  static void MvNorm(const Vectors& x, std::vector<double>& norms, NormType /*type*/ = TwoNorm) {
    for (int j = 0; j < x.size(); ++j) {
      norms[j] = std::sqrt(x.cluster.total(x[j].squaredNorm()));
    }
  }
  static void SetBlock(const Vectors& from, const Indices& indices, Vectors& to) {
    Assign(from, *CloneViewNonConst(to, indices));
  }
  static void Assign(const Vectors& from, Vectors& to) {
    for (int j = 0; j < to.size(); ++j) {
      to[j] = from[j];
    }
  }
  static void MvRandom(Vectors& x) {
    for (int j = 0; j < x.size(); ++j) {
      x[j].setRandom();
    }
  }
  static void MvInit(Vectors& x, Scalar value = 0) {
    for (int j = 0; j < x.size(); ++j) {
      x[j].setConstant(value);
    }
  }
};
