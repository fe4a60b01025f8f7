#include "Meshing/Mirrors/Reflection.h"

#include "Meshing/Lattices.h"

#include <bit>

namespace igapml::meshing {
namespace {

void requireSingleEdges(const Cells& cells, const std::vector<bool>& shared) {
  for (int first = 0; first < 4; ++first) {
    for (int second = 0; second < first; ++second) {
      const std::vector<int> rows = rowsOn(3, cells.degree, {first, second});
      for (const auto& nodes : cells.nodes.colwise()) {
        const auto isShared = [&](int row) { return shared[nodes[row]]; };
        if (isShared(rows.front()) && isShared(rows.back()) &&
            !std::ranges::all_of(rows, isShared)) {
          throw AwkwardSurface("An edge of the mesh leaves a mirror plane and returns to it.");
        }
      }
    }
  }
}

/// Appends what `image` makes of each.
template <class Image>
void appendImages(std::vector<int>& list, const Image& image) {
  for (int n = 0, given = count(list); n < given; ++n) {
    list.push_back(image(list[n]));
  }
}

} // namespace

std::vector<int> swappedRows(int dimension, int degree) {
  std::vector<int> corners{1, 0, 2, 3};
  corners.resize(dimension + 1);
  return rowsOn(dimension, degree, corners);
}

std::vector<std::vector<CellImage>> cellsByImage(const Cells& cells,
                                                 const std::array<bool, 3>& mirrors) {
  const int copies = 1 << std::ranges::count(mirrors, true);
  const int meshed = std::max(1, cells.size() / copies);
  const std::vector<int> swapped = swappedRows(cells.dimension, cells.degree);
  const auto reflects = [&](int first, const CellImage& image) {
    const Eigen::Matrix3Xd given = cells.points(Eigen::all, cells.nodes.col(first));
    const Eigen::VectorXi nodes = cells.nodes.col(image.cell);
    const Eigen::Matrix3Xd other =
        cells.points(Eigen::all, image.swapped ? nodes(swapped).eval() : nodes);
    const Eigen::Array3d misfits =
        (given - other).rowwise().norm().cwiseMin((given + other).rowwise().norm());
    return misfits.maxCoeff() <= 1e-11 * (given.colwise() - given.col(0)).norm();
  };
  std::vector<std::vector<CellImage>> lists;
  for (int cell = 0; cell < cells.size(); ++cell) {
    const int first = cell % meshed;
    const CellImage image{cell, std::popcount(static_cast<unsigned>(cell / meshed)) % 2 == 1};
    if (cell != first && cells.regions[cell] == cells.regions[first] && reflects(first, image)) {
      lists[first].push_back(image);
    } else {
      lists.push_back({{cell, false}});
    }
  }
  return lists;
}

void addImage(const Mirror& mirror, double rounding, Mesh& mesh) {
  Cells& cells = mesh.cells;
  const Vector3 signs = Vector3::Ones() - 2 * Vector3::Unit(mirror.axis);
  const auto given = static_cast<int>(cells.points.cols());
  std::vector<bool> shared(given);
  std::vector<int> images(given);
  std::vector<int> doubled;
  for (int node = 0; node < given; ++node) {
    shared[node] = std::abs(cells.points(mirror.axis, node)) < rounding;
    images[node] = shared[node] ? node : given + count(doubled);
    if (shared[node]) {
      cells.points(mirror.axis, node) = cells.directions(mirror.axis, node) = 0;
    } else {
      doubled.push_back(node);
    }
  }
  requireSingleEdges(cells, shared);
  for (Eigen::Matrix3Xd* vectors : {&cells.points, &cells.directions}) {
    vectors->conservativeResize(3, given + count(doubled));
    vectors->rightCols(count(doubled)) =
        signs.asDiagonal() * (*vectors)(Eigen::all, doubled).eval();
  }

  const std::vector<int> richer = swappedRows(2, cells.degree + 1);
  const Index misfits = cells.misfits.cols();
  cells.misfits.conservativeResize(3, 2 * misfits);
  for (Index n = 0; n < misfits; ++n) {
    const Index row = n % count(richer);
    cells.misfits.col(misfits + n) = signs.cwiseProduct(cells.misfits.col(n - row + richer[row]));
  }
  for (Eigen::MatrixXi* list : {&cells.nodes, &cells.faces, &cells.outerFaces}) {
    const Eigen::MatrixXi swapped =
        (*list)(swappedRows(list == &cells.nodes ? 3 : 2, cells.degree), Eigen::all);
    list->conservativeResize(Eigen::NoChange, 2 * swapped.cols());
    list->rightCols(swapped.cols()) = swapped.unaryExpr([&](int node) { return images[node]; });
  }

  // The open fluid and a seabed are their own images.
  const auto regionOf = [&](int region) {
    const int part = region - firstInterior;
    return part >= 0 && part < count(mirror.images) ? firstInterior + mirror.images[part] : region;
  };
  appendImages(cells.regions, regionOf);
  appendImages(cells.parts, [&](int part) { return mirror.images[part]; });
  appendImages(cells.tags, [&](int tag) {
    const Sides sides = mesh.interfaces[tag];
    return numberOf({mirror.images[sides.part], regionOf(sides.outside), sides.zones},
                    mesh.interfaces);
  });
}

} // namespace igapml::meshing
