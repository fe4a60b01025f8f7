#include "Linear/SymmetricMatrix.h"

#include "Base/Error.h"
#include "Linear/Matrices.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace igapml::linear {
namespace {

using namespace samples;

TEST(SymmetricMatrix, MultipliesAsItsDenseFormDoes) {
  EXPECT_TRUE(rc::check([](unsigned seed) {
    const SymmetricMatrix matrix = scattered(*rc::gen::inRange(1, 60), 30, seed).matrix;
    const Eigen::MatrixXcd vectors = noise(matrix.size(), *rc::gen::inRange(1, 20), seed);
    RC_ASSERT(multiply(matrix, vectors).isApprox(dense(matrix) * vectors, 1e-13));
    RC_ASSERT(multiplyReal(matrix, matrix.values, vectors.real())
                  .isApprox(dense(matrix) * vectors.real(), 1e-13));
  }));
}

TEST(SymmetricMatrix, MultipliesABlockLargeEnoughForThreads) {
  const SymmetricMatrix matrix = smallShell().matrix;
  const Eigen::MatrixXcd vectors = noise(matrix.size(), 21);
  EXPECT_TRUE(multiply(matrix, vectors).isApprox(dense(matrix) * vectors, 1e-13));
}

TEST(SymmetricMatrix, RefusesWhatIsNotSquare) {
  EXPECT_THROW(multiply(freeChain(4, 1), noise(5, 1)), SolverError);
  EXPECT_THROW(requireValidPattern({{0, 1}, {1}}), SolverError);
  EXPECT_THROW(requireValidPattern({{0, 1}, {-1}}), SolverError);
  EXPECT_THROW(requireValidPattern({{0, 2}, {0}}), SolverError);
}

} // namespace
} // namespace igapml::linear
