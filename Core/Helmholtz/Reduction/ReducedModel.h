#pragma once

#include "Helmholtz/Factors.h"
#include "Helmholtz/Reduction/FormSamples.h"
#include "Linear/Reduced/ReducedSystem.h"

namespace igapml::helmholtz {

/// One problem's systems over a subband, each reduced to a few unknowns.
struct ReducedModel {
  FormSamples form;
  /// By number. A rank has only its own of those that are dealt.
  std::vector<linear::ReducedSystem> systems;

  /// As Factors::visit, whose systems they stand for.
  void visit(double frequency, const Factors& factors, const linear::Cluster& cluster,
             const Factors::Visit& visit) const;
};

} // namespace igapml::helmholtz
