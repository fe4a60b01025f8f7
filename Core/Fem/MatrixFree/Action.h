#pragma once

#include "Fem/MatrixFree/CellMatrix.h"
#include "Fem/MatrixFree/Stack.h"
#include "Fem/OperatorColumns.h"
#include "Linear/Cluster.h"
#include "Meshing/Mirrors/Reflection.h"

#include <deque>

namespace igapml::fem {

/// A form's matrix on fluids in 3D, applied without being assembled. Blocks are integrated afresh
/// for each product, and only the cells' own matrices are kept. The ranks of a cluster each take
/// some blocks and cells, and all get each whole product.
class Action {
public:
  /// The space must outlive it. All ranks make every call.
  Action(const Space& space, Form form, const linear::Cluster& cluster = {});

  /// About what it holds on a domain, over all ranks [bytes].
  static double bytesOn(const domain::Domain& domain);

  /// Sets the matrix that the calls below are about.
  void setFrequency(double frequency, Stretch stretch);

  /// The product with fields that meet the form's constraints. It is zero at the dofs that are
  /// held.
  void apply(const FieldsView& fields, Eigen::Ref<Fields> result) const;
  /// The product with only the volume terms on the pieces whose number is above 0.
  [[nodiscard]] Fields applyOn(const std::vector<int>& pieces, const FieldsView& fields) const;
  /// Applies it as `apply` does, in the same pass.
  [[nodiscard]] LineFactor lineFactor(const FieldsView& fields, Eigen::Ref<Fields> result) const;

  /// Some columns of one region's share, at the frequency last set. This must outlive them.
  [[nodiscard]] std::unique_ptr<Columns> columns(int region, const std::vector<int>& dofs) const;

private:
  class SomeColumns;
  /// A few stacks of a block, or a cell with its images: what one thread takes at a time.
  struct Item {
    int piece = 0;
    /// The first elements along the block's first two directions, and those after the last.
    std::array<int, 2> first{};
    std::array<int, 2> end{};
    /// For a cell, its place in `cells_`.
    int cell = -1;
  };
  struct Cell {
    std::vector<meshing::CellImage> images;
    CellMatrix matrix{};
  };
  struct SurfacePart {
    Coefficient coefficient;
    std::vector<int> dofs;
    SparseRows matrix;
  };

  void addBlock(int block);
  [[nodiscard]] std::vector<int> dofsOf(const Item& item) const;
  void forEachStack(const Item& item, const std::function<void(Stack&)>& visit) const;
  /// Those of the images that are wanted, one after another, each in the matrix's order.
  [[nodiscard]] std::vector<int> dofsOf(const Cell& cell,
                                        const std::function<bool(int)>& wanted) const;
  void sumOverRanks(Eigen::Ref<Fields> result) const;
  /// Adds the surface terms, and clears the dofs that are held.
  void finish(const FieldsView& fields, Eigen::Ref<Fields> result) const;
  /// Adds the volume terms on the pieces that are wanted.
  void addVolumes(const FieldsView& fields, Eigen::Ref<Fields> result,
                  const std::function<bool(int)>& wanted) const;

  const Space& space_;
  Form form_;
  linear::Cluster cluster_;
  Constraints held_;
  std::deque<ElementRange> ranges_;
  Eigen::MatrixXd triangle_;
  std::vector<Stack::OfBlock> blocks_;
  /// This rank's.
  std::vector<Cell> cells_;
  std::vector<int> swappedRows_;
  std::vector<Item> items_;
  Colouring colours_;
  std::vector<SurfacePart> surfaces_;

  double frequency_ = 0;
  Stretch stretch_;
  Integrands integrands_;
  /// One for each thread.
  mutable std::vector<Stack> stacks_;
};

} // namespace igapml::fem
