// Debian's Teuchos declares these members but is built without them. Belos uses them only on its
// small Hessenberg matrix, so Teuchos's own generic loops serve for all but one.

#include <Teuchos_BLAS.hpp>

#include <complex>

namespace Teuchos {
namespace {

using Scalar = std::complex<double>;
using GenericBlas = DefaultBLASImpl<int, Scalar>;

} // namespace

void BLAS<int, Scalar>::ROTG(Scalar* da, Scalar* db, double* c, Scalar* s) const {
  GenericBlas().ROTG(da, db, c, s);
}

// As LAPACK's ZROT. The generic loop conjugates the sine in both rows, which is not a rotation:
// with it GMRES reports residuals that it has not reached.
void BLAS<int, Scalar>::ROT(const int& n, Scalar* dx, const int& incx, Scalar* dy, const int& incy,
                            double* c, Scalar* s) const {
  for (int i = 0; i < n; ++i, dx += incx, dy += incy) {
    const Scalar x = *dx;
    *dx = *c * x + *s * *dy;
    *dy = *c * *dy - std::conj(*s) * x;
  }
}

void BLAS<int, Scalar>::AXPY(const int& n, const Scalar alpha, const Scalar* x, const int& incx,
                             Scalar* y, const int& incy) const {
  GenericBlas().AXPY(n, alpha, x, incx, y, incy);
}

Scalar BLAS<int, Scalar>::DOT(const int& n, const Scalar* x, const int& incx, const Scalar* y,
                              const int& incy) const {
  return GenericBlas().DOT(n, x, incx, y, incy);
}

double BLAS<int, Scalar>::NRM2(const int& n, const Scalar* x, const int& incx) const {
  return GenericBlas().NRM2(n, x, incx);
}

int BLAS<int, Scalar>::IAMAX(const int& n, const Scalar* x, const int& incx) const {
  return GenericBlas().IAMAX(n, x, incx);
}

void BLAS<int, Scalar>::TRSM(ESide side, EUplo uplo, ETransp transa, EDiag diag, const int& m,
                             const int& n, const Scalar alpha, const Scalar* A, const int& lda,
                             Scalar* B, const int& ldb) const {
  GenericBlas().TRSM(side, uplo, transa, diag, m, n, alpha, A, lda, B, ldb);
}

} // namespace Teuchos
