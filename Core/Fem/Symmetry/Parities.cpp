#include "Fem/Symmetry/Parities.h"

#include "Domain/Loft/Mirrors.h"
#include "Fem/Symmetry/WallAnchors.h"
#include "Spline/Glue.h"

#include <bit>
#include <map>
#include <optional>

namespace igapml::fem {
namespace {

/// Where one or more reflections take each dof and each piece.
struct Images {
  std::vector<int> dofs;
  std::vector<int> pieces;
  /// For each dof, whether it is a component of a vector that they reverse.
  std::vector<bool> reversed{};
};

std::optional<Images> reflect(const domain::Domain& domain, const domain::Numbering& numbering,
                              const spline::PointIndex& index, int axis) {
  Images images;
  for (int dof = 0; dof < numbering.nodes(); ++dof) {
    Vector3 image = numbering.places.col(dof);
    image[axis] *= -1;
    images.dofs.push_back(index.find(image));
  }
  for (int dof = 0; dof < numbering.nodes(); ++dof) {
    if (images.dofs[dof] < 0 || images.dofs[images.dofs[dof]] != dof) {
      return std::nullopt;
    }
  }
  images.dofs.resize(numbering.size());
  images.reversed.resize(numbering.size());
  for (int node = 0; node < numbering.displacements.cols(); ++node) {
    for (int component = 0; component < 3 && numbering.displacements(0, node) >= 0; ++component) {
      const int dof = numbering.displacements(component, node);
      images.dofs[dof] = numbering.displacements(component, images.dofs[node]);
      images.reversed[dof] = component == axis;
    }
  }
  // A piece is known by a sum over its nodes.
  const auto signature = [&](int piece, bool reflected) {
    std::uint64_t sum = 0;
    for (const int node : domain::nodesOf(domain, numbering, piece)) {
      sum += node < 0 ? 0 : spline::scrambled(reflected ? images.dofs[node] : node);
    }
    return sum;
  };
  std::map<std::uint64_t, int> pieceWith;
  for (int piece = 0; piece < domain.pieces(); ++piece) {
    pieceWith[signature(piece, false)] = piece;
  }
  for (int piece = 0; piece < domain.pieces(); ++piece) {
    const auto found = pieceWith.find(signature(piece, true));
    if (found == pieceWith.end() || count(pieceWith) != domain.pieces()) {
      return std::nullopt;
    }
    images.pieces.push_back(found->second);
  }
  return images;
}

/// Every product of the reflections; bit n of an element's number says whether it has the n-th.
std::vector<Images> reflectionGroup(const domain::Domain& domain,
                                    const domain::Numbering& numbering) {
  std::vector<Images> group{{std::vector<int>(numbering.size()), std::vector<int>(domain.pieces()),
                             std::vector<bool>(numbering.size())}};
  std::iota(group[0].dofs.begin(), group[0].dofs.end(), 0);
  std::iota(group[0].pieces.begin(), group[0].pieces.end(), 0);
  spline::PointIndex index(domain::mirrorTolerance * domain.radius);
  for (int dof = 0; domain.mirrors != std::array<bool, 3>{} && dof < numbering.nodes(); ++dof) {
    index.insert(numbering.places.col(dof));
  }
  for (int axis = 0; axis < 3 && index.size() == numbering.nodes(); ++axis) {
    const auto plane =
        domain.mirrors[axis] ? reflect(domain, numbering, index, axis) : std::nullopt;
    for (int g = 0, before = count(group); plane && g < before; ++g) {
      Images product = group[g];
      for (int dof = 0; dof < numbering.size(); ++dof) {
        product.dofs[dof] = plane->dofs[product.dofs[dof]];
        product.reversed[dof] = product.reversed[dof] != plane->reversed[dof];
      }
      for (int& piece : product.pieces) {
        piece = plane->pieces[piece];
      }
      group.push_back(std::move(product));
    }
  }
  return group;
}

Parity parityOf(const std::vector<Images>& group, unsigned odd, const domain::Numbering& numbering,
                std::span<const int> anchors) {
  Parity parity{std::vector<int>(numbering.size(), -1), std::vector<double>(numbering.size()), {}};
  for (int dof = 0; dof < numbering.size(); ++dof) {
    const auto sign = [&](unsigned g) {
      return (std::popcount(g & odd) % 2 == 1) == group[g].reversed[dof] ? 1.0 : -1.0;
    };
    bool free = parity.unknowns[dof] < 0;
    for (unsigned g = 0; g < group.size(); ++g) {
      free = free && (group[g].dofs[dof] != dof || sign(g) > 0);
    }
    for (unsigned g = 0; free && g < group.size(); ++g) {
      parity.unknowns[group[g].dofs[dof]] = parity.size();
      parity.signs[group[g].dofs[dof]] = sign(g);
    }
    if (free) {
      parity.groups.push_back(numbering.groups[dof]);
    }
  }
  // A dof and its anchor have the same sign, and vanish together.
  parity.anchors.resize(anchors.empty() ? 0 : parity.size(), -1);
  for (int dof = 0; dof < count(anchors); ++dof) {
    if (parity.unknowns[dof] >= 0 && anchors[dof] >= 0) {
      parity.anchors[parity.unknowns[dof]] = parity.unknowns[anchors[dof]];
    }
  }
  return parity;
}

} // namespace

Parities findParities(const Space& space) {
  const domain::Domain& domain = space.domain;
  const domain::Numbering& numbering = space.numbering;
  const std::vector<Images> group = reflectionGroup(domain, numbering);
  Parities parities{{}, std::vector<int>(domain.pieces())};
  const std::vector<int> anchors = wallAnchors(space);
  for (unsigned odd = 0; odd < group.size(); ++odd) {
    parities.all.push_back(parityOf(group, odd, numbering, anchors));
  }
  for (int piece = 0; piece < domain.pieces(); ++piece) {
    int first = piece;
    for (const Images& images : group) {
      first = std::min(first, images.pieces[piece]);
    }
    ++parities.copies[first];
  }
  return parities;
}

linear::SymmetricMatrix Parity::fold(const linear::Pattern& pattern,
                                     std::span<const Complex> values) const {
  const auto forEachEntry = [&](const auto& visit) {
    for (int i = 0; i < pattern.size(); ++i) {
      for (auto n = pattern.rowStart[i]; unknowns[i] >= 0 && n < pattern.rowStart[i + 1]; ++n) {
        const int j = pattern.columns[n];
        if (unknowns[j] >= 0) {
          // An entry and its transpose both land on the diagonal if its dofs are images.
          const double factor =
              signs[i] * signs[j] * (i != j && unknowns[i] == unknowns[j] ? 2 : 1);
          visit(std::min(unknowns[i], unknowns[j]), std::max(unknowns[i], unknowns[j]),
                factor * values[n]);
        }
      }
    }
  };
  linear::SymmetricMatrix folded{{std::vector<std::int64_t>(size() + 1), {}}, {}};
  std::vector<std::int64_t> starts(size() + 1);
  forEachEntry([&](int row, int, Complex) { ++starts[row]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  folded.columns.resize(starts.back());
  folded.values.resize(starts.back());
  forEachEntry([&](int row, int column, Complex value) {
    folded.columns[--starts[row]] = column;
    folded.values[starts[row]] = value;
  });
  // Entries that landed together are summed, and the rest closed up.
  std::vector<std::int64_t> slots(size(), -1);
  std::int64_t kept = 0;
  for (int row = 0; row < size(); ++row) {
    for (auto n = starts[row]; n < starts[row + 1]; ++n) {
      std::int64_t& slot = slots[folded.columns[n]];
      if (slot >= folded.rowStart[row]) {
        folded.values[slot] += folded.values[n];
      } else {
        slot = kept++;
        folded.columns[slot] = folded.columns[n];
        folded.values[slot] = folded.values[n];
      }
    }
    folded.rowStart[row + 1] = kept;
  }
  folded.columns.resize(kept);
  folded.values.resize(kept);
  return folded;
}

} // namespace igapml::fem
