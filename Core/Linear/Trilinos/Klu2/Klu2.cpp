// Compiled alone, as C++17: in C++20, GCC refuses a constructor in a header that KLU2 includes.

#include "Linear/Trilinos/AmesosAdapters.h"

#include <Amesos2_KLU2_decl.hpp>
#include <Amesos2_KLU2_def.hpp>

// How KLU2 gets at our columns. The views own nothing, so Kokkos need not be started.
namespace Amesos2::Util {

using IgapmlColumns = MultiVecAdapter<igapml::linear::AmesosColumns>;

template <class View>
struct get_1d_copy_helper_kokkos_view<IgapmlColumns, View> {
  /// KLU2 solves in place if the loads are called a copy, and the solutions are not.
  template <class... Layout>
  static bool do_get(bool loads, const Teuchos::Ptr<const IgapmlColumns>& given, View& view,
                     Layout... /*contiguous on one rank*/) {
    view = View(reinterpret_cast<typename View::value_type*>(given->data), given->rows,
                given->columns);
    return !loads;
  }
};

// The next two serve distributed data, which KLU2 is never given.

template <class View>
struct put_1d_data_helper_kokkos_view<IgapmlColumns, View> {
  template <class... Arguments>
  static void do_put(const Arguments&... /*unused*/) {}
};

template <class Values, class Indices, class Starts>
struct get_ccs_helper_kokkos_view<MatrixAdapter<igapml::linear::AmesosMatrix>, Values, Indices,
                                  Starts> {
  template <class... Arguments>
  static void do_get(const Arguments&... /*unused*/) {}
};

} // namespace Amesos2::Util

namespace igapml::linear {

std::unique_ptr<AmesosSolver> amesosKlu2(const AmesosMatrix& matrix) {
  return std::make_unique<Amesos2::KLU2<AmesosMatrix, AmesosColumns>>(Teuchos::rcpFromRef(matrix),
                                                                      Teuchos::null, Teuchos::null);
}

} // namespace igapml::linear
