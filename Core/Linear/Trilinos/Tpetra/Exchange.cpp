#include "Linear/Trilinos/Tpetra/Exchange.h"

#include <Teuchos_DefaultMpiComm.hpp>
#include <Tpetra_Import.hpp>
#include <Tpetra_Map.hpp>
#include <Tpetra_MultiVector.hpp>

namespace igapml::linear {
namespace {

using Map = Tpetra::Map<>;
/// Debian's Tpetra has no complex numbers, so each column is two.
using Parts = Tpetra::MultiVector<double>;

/// Apart from ParaView's messages. Neither it nor Kokkos is ever shut down, since a solver may
/// outlive MPI.
Teuchos::RCP<const Teuchos::Comm<int>> tpetraWorld() {
  static MPI_Comm world = [] {
    if (!Kokkos::is_initialized()) {
      Kokkos::initialize();
    }
    MPI_Comm copy = MPI_COMM_NULL;
    MPI_Comm_dup(MPI_COMM_WORLD, &copy);
    return copy;
  }();
  return Teuchos::rcp(new Teuchos::MpiComm<int>(world));
}

Teuchos::RCP<const Map> mapOf(const std::vector<int>& unknowns,
                              const Teuchos::RCP<const Teuchos::Comm<int>>& world) {
  const std::vector<Map::global_ordinal_type> numbers(unknowns.begin(), unknowns.end());
  return Teuchos::rcp(new Map(Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid(),
                              numbers.data(), static_cast<int>(numbers.size()), 0, world));
}

} // namespace

struct Exchange::Plan {
  Tpetra::Import<> toHeld;
};

Exchange::Exchange(const std::vector<int>& held, const std::vector<int>& owned) {
  const auto world = tpetraWorld();
  const auto source = mapOf(owned, world);
  plan_ = std::make_unique<const Plan>(Plan{{source, mapOf(held, world)}});
}

Exchange::~Exchange() = default;

void Exchange::run(Kind kind, const std::complex<double>* from, std::ptrdiff_t stride,
                   std::complex<double>* to, std::ptrdiff_t columns,
                   const std::function<void()>& ready) const {
  const Tpetra::Import<>& plan = plan_->toHeld;
  Parts source(kind == Copy ? plan.getSourceMap() : plan.getTargetMap(), 2 * columns, false);
  Parts target(kind == Copy ? plan.getTargetMap() : plan.getSourceMap(), 2 * columns);
  for (std::ptrdiff_t part = 0; part < 2 * columns; ++part) {
    const auto* given = reinterpret_cast<const double*>(from + part / 2 * stride) + part % 2;
    const Teuchos::ArrayRCP<double> values = source.getDataNonConst(part);
    for (std::ptrdiff_t row = 0; row < values.size(); ++row) {
      values[row] = given[2 * row];
    }
  }
  ready();
  if (kind == Copy) {
    target.doImport(source, plan, Tpetra::INSERT);
  } else {
    target.doExport(source, plan, kind == Sum ? Tpetra::ADD : Tpetra::ABSMAX);
  }
  for (std::ptrdiff_t part = 0; part < 2 * columns; ++part) {
    const Teuchos::ArrayRCP<const double> values = target.getData(part);
    auto* wanted = reinterpret_cast<double*>(to + part / 2 * values.size()) + part % 2;
    for (std::ptrdiff_t row = 0; row < values.size(); ++row) {
      wanted[2 * row] = values[row];
    }
  }
}

} // namespace igapml::linear
