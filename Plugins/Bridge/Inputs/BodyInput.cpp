#include "Bridge/Inputs/BodyInput.h"

#include "Bridge/Inputs/Surface.h"
#include "Bridge/Inputs/Upstream.h"
#include "Bridge/Model.h"
#include "Formats/Text/Source.h"
#include "Geometry/Transfer.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

#include <algorithm>

namespace igapml::bridge {
namespace {

constexpr const char* bodyKinds =
    "a body from NURBS Geometry or NURBS Reader, or a closed surface.";

/// What one rank has of an input.
struct Share {
  /// A rank has one at most, and then no faces.
  std::vector<geometry::Body> models;
  std::vector<geometry::CellFaces> faces;
  std::vector<std::string> warnings;
  std::string velocityArray;
  /// Whether the faces were made from a body that was not rigid.
  bool lostMaterial = false;
  /// Likewise from one that had surface conditions.
  bool lostConditions = false;
};

template <class Stream>
void transferShare(Stream& stream, Share& share) {
  transferAll(stream, share.models, share.faces, share.warnings, share.velocityArray,
              share.lostMaterial, share.lostConditions);
}

[[noreturn]] void refuseGroup(const std::string& input) {
  throw InputError(text(input, " is a group of data sets, which would lose their exact shapes and "
                               "materials. Connect each body directly."));
}

/// Arrays that a user could expect to drive the surface, or to give it a material.
void noteArrays(vtkDataSet& block, Share& share) {
  for (vtkFieldData* arrays :
       std::array<vtkFieldData*, 2>{block.GetPointData(), block.GetCellData()}) {
    for (int a = 0; a < arrays->GetNumberOfArrays(); ++a) {
      const char* name = arrays->GetArrayName(a);
      std::string word = formats::lowerCase(name != nullptr ? name : "");
      std::erase_if(word, [](char letter) { return letter == '_' || letter == ' '; });
      const auto has = [&](const char* part) { return word.find(part) != std::string::npos; };
      if (has("veloc") || has("displ") || has("accel") || word == "vn" || word == "v" ||
          word == "u") {
        share.velocityArray = formats::shown(name);
      } else if (has("impedance") || has("admittance") || has("soundspeed")) {
        share.warnings.push_back(text("The surface's array ", formats::shown(name),
                                      " is not used. Acoustic Material gives a body its material, "
                                      "and Surface Condition an impedance to a part of it."));
      }
    }
  }
}

/// For an input that has no model. Finds the one that it had, if its shape is unchanged, as after
/// Pass Arrays. Otherwise notes what the earlier filters lost.
void traceBack(const std::vector<vtkDataSet*>& blocks, const std::vector<vtkDataSet*>& upstream,
               const std::string& input, Share& share) {
  for (vtkDataSet* earlier : upstream) {
    if (blocks.size() == 1 && carriesBody(*earlier) && hasPointsOf(*blocks[0], *earlier)) {
      requireFaces(*blocks[0], input);
      share.models.push_back(bodyIn(*earlier, input));
      return;
    }
  }
  const auto curved = [](vtkDataSet* data) { return hasCurvedCells(*data); };
  if (!blocks.empty() && std::ranges::none_of(blocks, curved) &&
      std::ranges::any_of(upstream, curved)) {
    share.warnings.emplace_back("A filter has made the second-order cells flat, so the body has "
                                "lost their curvature. Connect the mesh itself, which keeps it.");
  }
  for (vtkDataSet* earlier : upstream) {
    if (!carriesBody(*earlier)) {
      continue;
    }
    const geometry::Body body = bodyIn(*earlier, input);
    share.lostMaterial = share.lostMaterial || body.material.kind != geometry::MaterialKind::Rigid;
    share.lostConditions = share.lostConditions || !body.conditions.empty();
    share.warnings.insert(share.warnings.end(), body.warnings.begin(), body.warnings.end());
    share.velocityArray = body.velocityArray.empty() ? share.velocityArray : body.velocityArray;
    if (!body.patches.empty() ||
        std::ranges::any_of(body.shells, [](auto& shell) { return !shell.exact.empty(); })) {
      share.warnings.emplace_back(
          "A filter has dropped a body's exact surface, so the flat faces of its picture stand for "
          "it. Connect each body directly, and move it with its own Rotation and Center.");
    }
  }
}

Share shareOf(Job& job, int connection, const std::string& input) {
  vtkDataObject* data = job.input(0, connection);
  if (data == nullptr) {
    throw InputError(text(input, " is not connected; it must be ", bodyKinds));
  }
  for (vtkDataObject* leaf : vtkCompositeDataSet::GetDataSets<vtkDataObject>(data)) {
    if (leaf->IsA("vtkDataSet") == 0) {
      throw InputError(text(input, " has no surface; it must be ", bodyKinds));
    }
  }
  const std::vector<vtkDataSet*> blocks = blocksOf(data);
  Share share;
  if (std::ranges::none_of(blocks, [](vtkDataSet* block) { return carriesModel(*block); })) {
    traceBack(blocks, dataUpstream(job.filter(), connection), input, share);
  } else if (blocks.size() > 1) {
    refuseGroup(input);
  } else {
    modelOf(blocks[0], archive::Kind::Body, input);
    requireFaces(*blocks[0], input);
    share.models.push_back(bodyIn(*blocks[0], input));
  }
  for (vtkDataSet* block : blocks) {
    noteArrays(*block, share);
    if (share.models.empty()) {
      std::ranges::move(facesOf(*block, input, blocks.size() == 1 && job.cluster().size() == 1),
                        std::back_inserter(share.faces));
    }
  }
  return share;
}

/// Adds the other ranks' shares to the first's.
void gatherShares(const linear::Cluster& cluster, Share& whole) {
  Writer writer;
  cluster.together([&] { transferShare(writer, whole); });
  const std::vector<std::vector<double>> all = cluster.gather(std::move(writer.numbers));
  cluster.together([&] {
    for (auto numbers = all.begin(); numbers != all.end(); ++numbers) {
      // Some sources give every rank the whole of their data.
      if (numbers == all.begin() || std::find(all.begin(), numbers, *numbers) != numbers) {
        continue;
      }
      Reader reader(*numbers);
      Share share;
      transferShare(reader, share);
      std::ranges::move(share.models, std::back_inserter(whole.models));
      std::ranges::move(share.faces, std::back_inserter(whole.faces));
      std::ranges::move(share.warnings, std::back_inserter(whole.warnings));
      whole.velocityArray = std::max(whole.velocityArray, share.velocityArray);
      whole.lostMaterial = whole.lostMaterial || share.lostMaterial;
      whole.lostConditions = whole.lostConditions || share.lostConditions;
    }
  });
}

geometry::Body bodyOf(Share& whole, const std::string& input, InputMaterial material,
                      const Monitor& monitor) {
  if (whole.models.empty() && whole.faces.empty()) {
    throw InputError(
        text(input, " is empty. If an earlier filter failed, correct its error first."));
  }
  if (!whole.models.empty() && whole.models.size() + whole.faces.size() > 1) {
    refuseGroup(input);
  }
  if (whole.models.empty() && whole.lostMaterial && material == InputMaterial::Used) {
    throw InputError(text(input,
                          " has lost the material of a body that it was made from, as Append "
                          "does. Connect each body directly to this filter, which takes "
                          "several, or put Acoustic Material last."));
  }
  if (whole.models.empty() && whole.lostConditions) {
    throw InputError(input + " has lost the surface conditions of a body that it was made from, as "
                             "Append does. Put Surface Condition last.");
  }
  geometry::Body body = whole.models.empty() ? geometry::bodyOfCells(whole.faces, monitor)
                                             : std::move(whole.models[0]);
  for (const std::string& warning : whole.warnings) {
    if (std::ranges::count(body.warnings, warning) == 0) {
      body.warnings.push_back(warning);
    }
  }
  body.velocityArray = whole.velocityArray.empty() ? body.velocityArray : whole.velocityArray;
  std::ranges::for_each(body.warnings, monitor.warn);
  return body;
}

} // namespace

geometry::Body gatherBody(Job& job, int connection, const std::string& input,
                          InputMaterial material) {
  Share whole;
  job.cluster().together([&] { whole = shareOf(job, connection, input); });
  if (job.cluster().size() > 1) {
    gatherShares(job.cluster(), whole);
  }
  geometry::Body body;
  job.onFirstRank([&] {
    const std::string doubt = doubtOfReader(job.filter(), connection);
    if (!doubt.empty()) {
      whole.warnings.push_back(doubt);
    }
    const bool empty = whole.models.empty() && std::ranges::all_of(whole.faces, [](auto& piece) {
                         return piece.faces.empty();
                       });
    try {
      body = bodyOf(whole, input, material, job.monitor());
    } catch (const Error& error) {
      const std::string advice = !doubt.empty() ? " " + doubt
                                 : empty        ? adviceOnFailedReader(job.filter())
                                                : "";
      if (advice.empty()) {
        throw;
      }
      throw InputError(error.what() + advice);
    }
  });
  return body;
}

} // namespace igapml::bridge
