#include "Fem/MatrixFree/Stack.h"

#include "Fem/Assembly/RayLanes.h"

namespace igapml::fem {
namespace {

/// More fields at once would not stay in the cache.
constexpr Index fieldsAtOnce = 4;

/// The products of two directions' functions on one element of each, as in Stack::table_.
void fillProducts(const ElementRange& first, int row, const ElementRange& second, int column,
                  Eigen::MatrixXd& table) {
  const Index points = roundedToLanes(first.perElement * second.perElement);
  table.setZero(3 * points, static_cast<Index>(first.sampling.order) * second.sampling.order);
  for (int i = 0, function = 0; i < first.sampling.order; ++i) {
    for (int j = 0; j < second.sampling.order; ++j, ++function) {
      double* to = table.col(function).data();
      for (int a = row * first.perElement; a < (row + 1) * first.perElement; ++a) {
        for (int b = column * second.perElement; b < (column + 1) * second.perElement; ++b, ++to) {
          to[0] = first.sampling.values(i, a) * second.sampling.values(j, b);
          to[points] = first.sampling.derivatives(i, a) * second.sampling.values(j, b);
          to[2 * points] = first.sampling.values(i, a) * second.sampling.derivatives(j, b);
        }
      }
    }
  }
}

Complex sumOf(const ComplexLanes& lanes) {
  return lanes[0] + lanes[1] + lanes[2] + lanes[3];
}

} // namespace

Eigen::MatrixXd Stack::triangleTable(const ElementRange& side, const Eigen::MatrixXd& expansion) {
  Eigen::MatrixXd table;
  fillProducts(side, 0, side, 0, table);
  return table * expansion;
}

std::vector<int> Stack::linesOn(const OfBlock& block, int first, int second) {
  const spline::Extents extents = block.numbering->extents();
  std::vector<int> lines;
  if (block.triangle != nullptr) {
    for (int line = 0; line < block.triangle->cols(); ++line) {
      lines.push_back(line * extents[2]);
    }
    return lines;
  }
  const int row = block.ranges[0]->functionsOn(first).first;
  const int column = block.ranges[1]->functionsOn(second).first;
  for (int i = 0; i < block.ranges[0]->sampling.order; ++i) {
    for (int j = 0; j < block.ranges[1]->sampling.order; ++j) {
      lines.push_back(spline::flatIndex(extents, row + i, column + j, 0));
    }
  }
  return lines;
}

void Stack::fillTable(int first, int second, const Ray* rays, int stride) {
  if (block_.triangle != nullptr) {
    table_ = *block_.triangle;
    return;
  }
  const int across = block_.ranges[1]->perElement;
  fillProducts(*block_.ranges[0], first, *block_.ranges[1], second, table_);
  // The derivative of w N / W is w (N' - N W' / W) / W, and the forms have the last 1 / W.
  Eigen::ArrayX2d slopes = Eigen::ArrayX2d::Zero(points_, 2);
  for (int q = 0; q < block_.ranges[0]->perElement * across; ++q) {
    const Ray& ray = rays[q / across * stride + q % across];
    slopes.row(q) << ray.weightDerivatives[0], ray.weightDerivatives[1];
  }
  for (int function = 0; function < count(lines_); ++function) {
    auto own = table_.col(function).array();
    own *= block_.numbering->weights[lines_[function]];
    own.segment(points_, points_) -= own.head(points_) * slopes.col(0);
    own.tail(points_) -= own.head(points_) * slopes.col(1);
  }
}

void Stack::moveTo(const OfBlock& block, int first, int second, const Ray* rays, int stride,
                   std::span<const Stretched> radial, const Integrand& integrand) {
  block_ = block;
  lines_ = linesOn(block, first, second);
  const ElementRange& rows = *block.ranges[0];
  const ElementRange& columns = *block.ranges[1];
  const int points = rows.perElement * columns.perElement;
  points_ = roundedToLanes(points);
  fillTable(first, second, rays, stride);

  geometry_.resize(radial.size());
  forms_.resize(points_ / laneCount * radial.size());
  for (int group = 0; group < points_ / laneCount; ++group) {
    RayLanes ray;
    for (int lane = 0; lane < laneCount; ++lane) {
      const int q = std::min(group * laneCount + lane, points - 1);
      const int a = q / columns.perElement;
      const int b = q % columns.perElement;
      ray.set(lane, rays[a * stride + b],
              rows.rule.weights[first * rows.perElement + a] *
                  columns.rule.weights[second * columns.perElement + b]);
    }
    for (int r = 0; r < count(radial); ++r) {
      ray.geometryAt(radial[r], block.ranges[2]->rule.weights[r], {}, geometry_[r]);
    }
    integrand.evaluate(geometry_, std::span(forms_).subspan(group * radial.size(), radial.size()));
  }
}

void Stack::multiply(int fields) {
  const spline::Sampling& radial = block_.ranges[2]->sampling;
  const int along = count(radial.first);
  atPoints_.noalias() = table_ * local_;
  tested_.setZero(atPoints_.rows(), atPoints_.cols());
  const Index imaginary = atPoints_.rows();
  const Index next = 2 * imaginary;
  const Index kind = points_;
  const auto load = [&](const double* from) {
    return ComplexLanes{loadLanes(from), loadLanes(from + imaginary)};
  };
  const auto add = [&](double* to, const ComplexLanes& value) {
    storeLanes(to, loadLanes(to) + value.real);
    storeLanes(to + imaginary, loadLanes(to + imaginary) + value.imag);
  };
  for (Index field = 0; field < fields; ++field) {
    for (Index group = 0; group < points_ / laneCount; ++group) {
      for (int r = 0; r < along; ++r) {
        const Index start = (field * radial.functions + radial.first[r]) * next + group * laneCount;
        const double* values = &radial.values(0, r);
        const double* slopes = &radial.derivatives(0, r);
        ComplexLanes u;
        std::array<ComplexLanes, 3> du;
        const double* from = atPoints_.data() + start;
        for (int i = 0; i < radial.order; ++i, from += next) {
          const ComplexLanes own = load(from);
          u += own * values[i];
          du[0] += load(from + kind) * values[i];
          du[1] += load(from + 2 * kind) * values[i];
          du[2] += own * slopes[i];
        }
        const auto& [g, mass] = forms_[group * along + r];
        const ComplexLanes value = mass * u;
        const ComplexLanes first = g[T00] * du[0] + g[T01] * du[1] + g[T02] * du[2];
        const ComplexLanes second = g[T01] * du[0] + g[T11] * du[1] + g[T12] * du[2];
        const ComplexLanes third = g[T02] * du[0] + g[T12] * du[1] + g[T22] * du[2];
        double* to = tested_.data() + start;
        for (int i = 0; i < radial.order; ++i, to += next) {
          add(to, value * values[i] + third * slopes[i]);
          add(to + kind, first * values[i]);
          add(to + 2 * kind, second * values[i]);
        }
      }
    }
  }
  product_.noalias() = table_.transpose() * tested_;
}

void Stack::apply(const FieldsView& fields, Eigen::Ref<Fields> result) {
  const int length = block_.ranges[2]->sampling.functions;
  for (Index first = 0; first < fields.rows(); first += fieldsAtOnce) {
    const auto some = static_cast<int>(std::min(fieldsAtOnce, fields.rows() - first));
    const auto forEachValue = [&](const auto& visit) {
      for (int function = 0; function < count(lines_); ++function) {
        for (int r = 0; r < length; ++r) {
          const int dof = dofAt(function, r);
          for (Index field = 0; field < some && dof >= 0; ++field) {
            visit(first + field, dof, function, 2 * (field * length + r));
          }
        }
      }
    };
    local_.setZero(count(lines_), 2L * some * length);
    forEachValue([&](Index field, int dof, int function, Index column) {
      local_(function, column) = fields(field, dof).real();
      local_(function, column + 1) = fields(field, dof).imag();
    });
    multiply(some);
    forEachValue([&](Index field, int dof, int function, Index column) {
      result(field, dof) += Complex(product_(function, column), product_(function, column + 1));
    });
  }
}

void Stack::addRepeated(int dof, std::span<const int> repeated, LineFactor& factor) {
  const spline::Extents extents{1, count(lines_), block_.ranges[2]->sampling.functions};
  local_.setZero(extents[1], 2L * extents[2]);
  spline::forEachIndex(extents, [&](spline::Extents at, int) {
    local_(at[1], 2L * at[2]) = dofAt(at[1], at[2]) == dof ? 1 : 0;
  });
  multiply(1);
  spline::forEachIndex(extents, [&](spline::Extents at, int) {
    // Two repeated dofs meet twice.
    if (const int other = dofAt(at[1], at[2]);
        other >= dof || (other >= 0 && !std::ranges::binary_search(repeated, other))) {
      factor.add(dof, other, {product_(at[1], 2L * at[2]), product_(at[1], 2L * at[2] + 1)});
    }
  });
}

void Stack::addTo(LineFactor& factor) {
  const ElementRange& range = *block_.ranges[2];
  const spline::Sampling& radial = range.sampling;
  const int along = count(radial.first);
  // Where a side collapses, neighbouring functions are one dof, whose entries need their cross
  // terms.
  std::vector<int> repeated;
  const int row = block_.ranges[1]->sampling.order;
  for (int function = 1; function < count(lines_) && block_.triangle == nullptr; ++function) {
    for (int r = 0; r < radial.functions; ++r) {
      if (const int dof = dofAt(function, r);
          dof >= 0 &&
          (dof == dofAt(function - 1, r) || (function >= row && dof == dofAt(function - row, r)))) {
        repeated.push_back(dof);
      }
    }
  }
  std::ranges::sort(repeated);
  repeated.erase(std::unique(repeated.begin(), repeated.end()), repeated.end());
  for (const int dof : repeated) {
    addRepeated(dof, repeated, factor);
  }

  const auto plain = [&](int dof) {
    return dof >= 0 && !std::ranges::binary_search(repeated, dof);
  };
  // For each function of the base and each radial point, what multiplies the radial functions'
  // value times value, value times derivative, and derivative times derivative.
  Eigen::MatrixXcd sums(count(lines_), 3L * along);
  for (int function = 0; function < count(lines_); ++function) {
    for (int r = 0; r < along; ++r) {
      std::array<ComplexLanes, 3> kinds;
      for (Index group = 0; group < points_ / laneCount; ++group) {
        const double* from = &table_(group * laneCount, function);
        const Lanes value = loadLanes(from);
        const Lanes first = loadLanes(from + points_);
        const Lanes second = loadLanes(from + 2L * points_);
        const auto& [g, mass] = forms_[group * along + r];
        kinds[0] += g[T00] * (first * first) + g[T01] * (2 * first * second) +
                    g[T11] * (second * second) + mass * (value * value);
        kinds[1] += g[T02] * (first * value) + g[T12] * (second * value);
        kinds[2] += g[T22] * (value * value);
      }
      for (int kind = 0; kind < 3; ++kind) {
        sums(function, 3 * r + kind) = sumOf(kinds[kind]);
      }
    }
  }
  Eigen::VectorXcd entries;
  for (int e = 0; e < range.elements; ++e) {
    const auto [first, end] = range.functionsOn(e);
    for (int k = first; k < end; ++k) {
      for (int l = first; l <= k; ++l) {
        entries.setZero(count(lines_));
        for (Index r = Index{e} * range.perElement; r < Index{e + 1} * range.perElement; ++r) {
          const double a = radial.values(k - first, r);
          const double b = radial.values(l - first, r);
          const double da = radial.derivatives(k - first, r);
          const double db = radial.derivatives(l - first, r);
          entries += sums.col(3 * r) * (a * b) + sums.col(3 * r + 1) * (a * db + da * b) +
                     sums.col(3 * r + 2) * (da * db);
        }
        for (int function = 0; function < count(lines_); ++function) {
          if (plain(dofAt(function, k)) && plain(dofAt(function, l))) {
            factor.add(dofAt(function, k), dofAt(function, l), entries[function]);
          }
        }
      }
    }
  }
}

} // namespace igapml::fem
