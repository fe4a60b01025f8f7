#pragma once

#include "Fem/Integrator.h"

#include <functional>
#include <memory>

namespace igapml::fem {

/// A term's factor at a frequency [Hz].
using Coefficient = std::function<Complex(double)>;

/// A bilinear form: the sum of its terms, on the functions that vanish on some interfaces.
struct Form {
  struct VolumeTerm {
    std::shared_ptr<const Integrator> integrator;
    /// The open fluid's terms cover the layer too.
    int region = meshing::openFluid;
    Coefficient coefficient;
  };
  struct SolidTerm {
    VectorIntegrator integrator;
    int region = 0;
    Coefficient coefficient;
  };
  struct SurfaceTerm {
    std::shared_ptr<const SurfaceIntegrator> integrator;
    int tag = 0;
    Coefficient coefficient;
  };

  std::vector<VolumeTerm> volumeTerms;
  std::vector<SurfaceTerm> surfaceTerms;
  /// The tags of the interfaces where the unknown just outside is zero.
  std::vector<int> heldTags;
  std::vector<SolidTerm> solidTerms{};
  /// Those where the vector just inside is zero.
  std::vector<int> clampedTags{};
  /// What is zero where the mesh ends at a plane.
  enum class OnPlane { Nothing, Scalar, NormalComponent };
  OnPlane heldOnPlane = OnPlane::Nothing;
};

/// All the dofs that a form holds at zero, and those of them that the plane does.
Constraints constraintsOf(const Space& space, const Form& form);
Constraints constraintsOnPlane(const Space& space, const Form& form);

/// The complex parameter that takes the place of xi, from 0 to 1, across the layer.
struct Stretched {
  Complex value;
  Complex derivative;
};
using Stretch = std::function<Stretched(double xi)>;

} // namespace igapml::fem
