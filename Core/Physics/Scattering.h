#pragma once

#include "Fem/OperatorColumns.h"
#include "Fem/Symmetry/Decomposition.h"
#include "Fem/TraceProjection.h"
#include "Physics/Acoustics.h"
#include "Physics/Background/Background.h"

#include <map>

// The load l of the weak form in Acoustics.h, and the fields that its solution stands for.
//
// The host is the region that the source is in, and S its surfaces, with n into it. The unknown is
// the scattered pressure within the host, and the total pressure on S and beyond. The step between
// the two is the lifting L: the incident wave's L2 projection on the dofs of S, and zero at all
// others. With a_host the host's share of a,
//
//     l(q) = rho0/rho  integral over S of (dp_inc/dn) q dS  +  a_host(L, q)
//          - i omega rho0  integral over vibrating surfaces of v q dS.
//
// So the incident wave is needed only on S. Where every surface is rigid, the unknown is the
// scattered pressure throughout, and L is zero. A seabed is part of the open fluid as a host, and
// the waves that return from a plane beyond the mesh count as incident.

namespace igapml::physics {

class Scattering {
public:
  /// Gives a region's share of the operator at some dofs.
  using Coupler = std::function<std::unique_ptr<fem::Columns>(int region, const std::vector<int>&)>;

  /// The space must outlive it. `method` solves the projections. With no coupler, it assembles
  /// those columns itself.
  Scattering(const fem::Space& functions, const domain::Model& media, linear::Method method,
             Coupler coupler = {});

  const fem::Space& space;
  const domain::Model model;
  const fem::Form form;
  /// Whether there is a lifting.
  const bool lifted;

  /// The space on the surfaces around the open fluid.
  [[nodiscard]] const fem::TraceSpace& openSurface() const { return open_.trace; }
  /// The dofs that the load of a wave in the open fluid reaches; those of its surfaces come first.
  [[nodiscard]] const std::vector<int>& loadedDofs() const { return open_.reached(); }

  [[nodiscard]] const fem::Constraints& held() const { return held_; }
  /// With a lifting, the L2 projection on those surfaces.
  [[nodiscard]] const fem::TraceProjection& openProjection() const { return *open_.projection; }

  /// Several waves in the open fluid, in one Fourier mode, one a column.
  struct WaveLoads {
    /// On loadedDofs.
    Eigen::MatrixXcd loads;
    /// On the surfaces' dofs; empty without a lifting.
    Eigen::MatrixXcd liftings;
    /// The loads there before the constraints act.
    Eigen::MatrixXcd moments;
  };
  /// From the integrals of the waves' normal derivatives, and if lifted of their values, against
  /// the surfaces' dofs. Many threads may call it at once if the method allows.
  [[nodiscard]] WaveLoads waveLoads(double frequency, int mode, Eigen::MatrixXcd derivatives,
                                    const Eigen::MatrixXcd& values) const {
    return waveLoads(open_, frequency, mode, std::move(derivatives), values);
  }

  /// One source's, in all its modes.
  struct Load {
    fem::SparseField vector;
    /// On the dofs of the host's surfaces; may be empty.
    Eigen::MatrixXcd lifting;
  };
  Load load(const Background& background);

  /// All of it is linear in the source. Each matrix has a column for each mode.
  struct Field {
    /// For each dof: the unknown, and, with a lifting, the field in the host, which lacks it.
    Eigen::MatrixXcd unknowns;
    Eigen::MatrixXcd inHost;
    /// For each function of the open fluid's surfaces: the scattered pressure, and minus its normal
    /// derivative. That is empty where the background gives it exactly.
    Eigen::MatrixXcd trace;
    Eigen::MatrixXcd flux;
  };
  /// From the solution for a load.
  Field field(const Background& background, const Load& load, Eigen::MatrixXcd unknowns);

private:
  /// The surfaces around one region.
  struct Surfaces {
    Surfaces(const Scattering& problem, int around);
    [[nodiscard]] const std::vector<int>& reached() const {
      return coupling ? coupling->rows() : trace.dofs;
    }

    int region;
    fem::TraceSpace trace;
    /// With a lifting both are there: a_host is the coupling.
    std::optional<fem::TraceProjection> projection;
    std::unique_ptr<fem::Columns> coupling;
  };

  Surfaces& surfacesOf(int region);
  [[nodiscard]] WaveLoads waveLoads(const Surfaces& surfaces, double frequency, int mode,
                                    Eigen::MatrixXcd derivatives,
                                    const Eigen::MatrixXcd& values) const;
  [[nodiscard]] Load waveLoad(const Surfaces& around, double frequency,
                              const fem::SurfaceQuadrature& rule,
                              const fem::SurfaceWave& wave) const;
  [[nodiscard]] Load sourceLoad(const Background& background);
  [[nodiscard]] fem::SparseField vibrationLoad(const Background& background) const;
  [[nodiscard]] Eigen::MatrixXcd fluxOf(double frequency, const Load& load,
                                        const Eigen::MatrixXcd& outside);

  linear::Method method_;
  Coupler coupler_;
  fem::Constraints held_;
  fem::Constraints heldOnPlane_;
  Surfaces open_;
  std::map<int, Surfaces> inner_;
};

} // namespace igapml::physics
