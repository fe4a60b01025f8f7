#include "Fem/MatrixFree/Stack.h"

#include "Fem/Assembly/RayLanes.h"
#include "Fem/Assembly/SmallProduct.h"

namespace igapml::fem {
namespace {

/// More fields at once would not stay in the cache.
constexpr Index fieldsAtOnce = 4;

/// One direction's functions, and their derivatives, at four points of a base.
struct Factors {
  std::array<Lanes, spline::maximumDegree + 1> values;
  std::array<Lanes, spline::maximumDegree + 1> derivatives;

  /// The derivative of N / W is (N' - N W' / W) / W, and the forms have the last 1 / W.
  void set(int lane, const spline::Sampling& sampling, int point, double weightDerivative) {
    for (int i = 0; i < sampling.order; ++i) {
      values[i][lane] = sampling.values(i, point);
      derivatives[i][lane] =
          sampling.derivatives(i, point) - weightDerivative * sampling.values(i, point);
    }
  }
};

/// The products of two directions' functions on one element of each, as in Stack::table_.
/// `slopesAt` gives W' / W at a point of the element, and `weightOf` a product's weight.
template <class Slopes, class Weight>
void fillProducts(const ElementRange& first, int row, const ElementRange& second, int column,
                  const Slopes& slopesAt, const Weight& weightOf, Eigen::MatrixXd& table) {
  const int used = first.perElement * second.perElement;
  const Index points = roundedToLanes(used);
  table.resize(3 * points, static_cast<Index>(first.sampling.order) * second.sampling.order);
  Factors u;
  Factors v;
  for (int start = 0; start < used; start += laneCount) {
    Lanes present{};
    for (int lane = 0; lane < laneCount; ++lane) {
      const int q = std::min(start + lane, used - 1);
      const int a = q / second.perElement;
      const int b = q % second.perElement;
      const std::array<double, 2> slopes = slopesAt(a, b);
      u.set(lane, first.sampling, row * first.perElement + a, slopes[0]);
      v.set(lane, second.sampling, column * second.perElement + b, slopes[1]);
      present[lane] = start + lane < used ? 1 : 0;
    }
    for (int i = 0, function = 0; i < first.sampling.order; ++i) {
      for (int j = 0; j < second.sampling.order; ++j, ++function) {
        const Lanes weight = present * weightOf(function);
        double* to = &table(start, function);
        storeLanes(to, weight * u.values[i] * v.values[j]);
        storeLanes(to + points, weight * v.values[j] * u.derivatives[i]);
        storeLanes(to + 2 * points, weight * u.values[i] * v.derivatives[j]);
      }
    }
  }
}

} // namespace

Eigen::MatrixXd Stack::triangleTable(const ElementRange& side, const Eigen::MatrixXd& expansion) {
  Eigen::MatrixXd table;
  fillProducts(
      side, 0, side, 0, [](int, int) { return std::array<double, 2>{}; }, [](int) { return 1.0; },
      table);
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
  fillProducts(
      *block_.ranges[0], first, *block_.ranges[1], second,
      [&](int a, int b) { return rays[a * stride + b].weightDerivatives; },
      [&](int function) { return block_.numbering->weights[lines_[function]]; }, table_);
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
    std::array<const Ray*, laneCount> four{};
    Lanes weights{};
    for (int lane = 0; lane < laneCount; ++lane) {
      const int q = std::min(group * laneCount + lane, points - 1);
      const int a = q / columns.perElement;
      const int b = q % columns.perElement;
      four[lane] = &rays[a * stride + b];
      weights[lane] = rows.rule.weights[first * rows.perElement + a] *
                      columns.rule.weights[second * columns.perElement + b];
    }
    RayLanes(four, weights).geometryAt(radial, block.ranges[2]->rule.weights.data(), {}, geometry_);
    integrand.evaluate(geometry_, std::span(forms_).subspan(group * radial.size(), radial.size()));
  }
}

template <class Order>
void Stack::multiplyOn(Order order, int element, Index group, Index field, Index fields) {
  const ElementRange& range = *block_.ranges[2];
  const spline::Sampling& radial = range.sampling;
  const Index first = Index{element} * range.perElement;
  const Index imaginary = atPoints_.rows();
  const Index next = 2 * fields * imaginary;
  const Index kind = points_;
  const Index start = radial.first[first] * next + 2 * field * imaginary + group * laneCount;
  const auto load = [&](const double* from) {
    return ComplexLanes{loadLanes(from), loadLanes(from + imaginary)};
  };
  const auto store = [&](double* to, const ComplexLanes& value) {
    storeLanes(to, value.real);
    storeLanes(to + imaginary, value.imag);
  };
  const double* values = &radial.values(0, first);
  const double* slopes = &radial.derivatives(0, first);
  const PointForm* forms = &forms_[group * count(radial.first) + first];
  Flux* fluxes = fluxes_.data();
  for (int q = 0; q < order; ++q) {
    ComplexLanes u;
    std::array<ComplexLanes, 3> du;
    const double* from = atPoints_.data() + start;
    for (int i = 0; i < order; ++i, from += next) {
      const ComplexLanes own = load(from);
      const double value = values[q * order + i];
      u += own * value;
      du[0] += load(from + kind) * value;
      du[1] += load(from + 2 * kind) * value;
      du[2] += own * slopes[q * order + i];
    }
    const auto& [g, mass] = forms[q];
    fluxes[q] = {mass * u, g[T00] * du[0] + g[T01] * du[1] + g[T02] * du[2],
                 g[T01] * du[0] + g[T11] * du[1] + g[T12] * du[2],
                 g[T02] * du[0] + g[T12] * du[1] + g[T22] * du[2]};
  }
  double* to = tested_.data() + start;
  for (int i = 0; i < order; ++i, to += next) {
    std::array sums{load(to), load(to + kind), load(to + 2 * kind)};
    for (int q = 0; q < order; ++q) {
      const double value = values[q * order + i];
      sums[0] += fluxes[q][0] * value + fluxes[q][3] * slopes[q * order + i];
      sums[1] += fluxes[q][1] * value;
      sums[2] += fluxes[q][2] * value;
    }
    store(to, sums[0]);
    store(to + kind, sums[1]);
    store(to + 2 * kind, sums[2]);
  }
}

void Stack::multiply(int fields) {
  const ElementRange& range = *block_.ranges[2];
  atPoints_.setZero(table_.rows(), local_.rows());
  columns_.resize(atPoints_.cols());
  for (int column = 0; column < count(columns_); ++column) {
    columns_[column] = column * atPoints_.rows();
  }
  addProduct({static_cast<int>(table_.rows()), count(lines_), table_.data(), table_.rows(),
              local_.data(), local_.rows(), atPoints_.data(), columns_});
  tested_.setZero(atPoints_.rows(), atPoints_.cols());
  withFixedLength(range.sampling.order, [&](auto order) {
    for (Index group = 0; group < points_ / laneCount; ++group) {
      for (int element = 0; element < range.elements; ++element) {
        for (Index field = 0; field < fields; ++field) {
          multiplyOn(order, element, group, field, fields);
        }
      }
    }
  });
  product_.resize(local_.rows(), local_.cols());
  setInnerProducts(tested_, table_, product_);
}

void Stack::apply(const FieldsView& fields, Eigen::Ref<Fields> result) {
  const int length = block_.ranges[2]->sampling.functions;
  for (Index first = 0; first < fields.rows(); first += fieldsAtOnce) {
    const auto some = static_cast<int>(std::min(fieldsAtOnce, fields.rows() - first));
    const auto forEachDof = [&](Eigen::MatrixXd& local, const auto& visit) {
      auto* values = reinterpret_cast<Complex*>(local.data());
      for (const int line : lines_) {
        for (const int dof : std::span(block_.numbering->dofs).subspan(line, length)) {
          for (Index field = first; field < first + some; ++field) {
            visit(field, dof, *values++);
          }
        }
      }
    };
    local_.setZero(2L * some * length, count(lines_));
    forEachDof(local_, [&](Index field, int dof, Complex& value) {
      if (dof >= 0) {
        value = fields(field, dof);
      }
    });
    multiply(some);
    forEachDof(product_, [&](Index field, int dof, const Complex& value) {
      if (dof >= 0) {
        result(field, dof) += value;
      }
    });
  }
}

} // namespace igapml::fem
