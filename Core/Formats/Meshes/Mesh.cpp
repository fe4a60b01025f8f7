#include "Formats/Meshes/Mesh.h"

#include "Base/Interrupt.h"
#include "Base/Memory.h"
#include "Base/Text.h"
#include "Formats/Tables/Lengths.h"
#include "Formats/Text/Source.h"
#include "Geometry/Shell.h"

#include <utility>

namespace igapml::formats {
namespace {

/// Before one more is added to a list, which doubles as it grows.
template <class Item>
void requireRoomForOne(const Cursor& at, const std::vector<Item>& list, int most,
                       const char* what) {
  if (count(list) >= most) {
    at.fail(text("the file has over ", most, " ", what, ", which is the limit. Coarsen the mesh."));
  }
  if (list.size() == list.capacity() && list.size() > 1'000'000) {
    requireFreeMemory(4.0 * sizeof(Item) * count(list), text("Reading more ", what, " needs"),
                      "Coarsen the mesh.");
  }
  if (list.size() % 65536 == 0) {
    throwIfInterrupted();
  }
}

} // namespace

int cornerCount(ElementShape shape) {
  constexpr std::array corners{2, 0, 3, 4, 4, 5, 6, 8};
  return corners[static_cast<std::size_t>(shape)];
}

void Mesh::addPoint(const Cursor& at, int label, const Vector3& point) {
  requireRoomForOne(at, points, mostMeshNodes, "nodes");
  sorted_ = sorted_ && (labels_.empty() || labels_.back().label <= label);
  labels_.push_back({label, count(points), static_cast<std::uint32_t>(at.last())});
  points.push_back(point);
}

void Mesh::addElement(const Cursor& at, ElementShape shape, int group,
                      std::span<const int> labels) {
  requireRoomForOne(at, elements, mostMeshElements, "elements");
  elements.push_back({shape, group, static_cast<std::uint32_t>(nodes.size()), count(labels),
                      static_cast<std::uint32_t>(at.last())});
  nodes.insert(nodes.end(), labels.begin(), labels.end());
}

int Mesh::addGroup(const Cursor& at, Group group) {
  requireRoomForOne(at, groups, mostMeshGroups, "groups");
  group.face = at.whole(group.face, "a group's number", 0, geometry::highestFace);
  groups.push_back(std::move(group));
  return count(groups) - 1;
}

int Mesh::numberedGroup(const Cursor& at, int number, bool solid, bool automatic) {
  const auto [found, isNew] = numbered_.try_emplace({number, solid, automatic}, count(groups));
  if (isNew) {
    addGroup(at, {.face = number, .solid = solid, .automatic = automatic});
  }
  return found->second;
}

void Mesh::sortLabels() {
  if (!std::exchange(sorted_, true)) {
    std::ranges::stable_sort(labels_, {}, &Label::label);
  }
}

int Mesh::pointLabelled(int label) {
  sortLabels();
  // Most files count their nodes without a gap.
  const std::int64_t guess = labels_.empty() ? -1 : std::int64_t{label} - labels_[0].label;
  if (guess >= 0 && guess < count(labels_) && labels_[guess].label == label) {
    return labels_[guess].point;
  }
  const auto found = std::ranges::lower_bound(labels_, label, {}, &Label::label);
  return found != labels_.end() && found->label == label ? found->point : -1;
}

void Mesh::finish(const Cursor& at) {
  sortLabels();
  for (const Label& label : labels_) {
    const int first = pointLabelled(label.label);
    if (first != label.point && points[first] != points[label.point]) {
      at.failAt(label.position, text("node ", label.label,
                                     " is given twice, at different places. Renumber the nodes."));
    }
  }
  std::array<bool, 2> usersOwn{};
  bool anyFace = false;
  for (const Element& element : elements) {
    for (int n = 0; n < element.size; ++n) {
      int& node = nodes[element.first + n];
      const int label = node;
      node = pointLabelled(label);
      if (node < 0 && (label >= 0 || n < count(cornersOf(element)))) {
        at.failAt(element.position, text("this element has node ", label,
                                         ", which the file does not define. Export the whole mesh "
                                         "again, as one file."));
      }
      if (node >= 0 && !points[node].allFinite()) {
        at.failAt(element.position, text("this element has node ", label,
                                         ", whose coordinates are not finite. Repair the mesh."));
      }
    }
    if (element.shape != ElementShape::Line) {
      anyFace = true;
      usersOwn[isSolid(element.shape) ? 1 : 0] |= !groups[element.group].automatic;
    }
  }
  if (!anyFace) {
    at.failAt(0,
              text("the file has ", count(points), " points, but no faces or volume elements. ",
                   warnings.empty() ? "Mesh the body's surface, and export that." : warnings[0]));
  }
  for (Group& group : groups) {
    group.face = group.automatic && usersOwn[group.solid ? 1 : 0] ? 0 : group.face;
  }
}

double unitInComment(std::string_view comment) {
  const std::string lower = lowerCase(comment.substr(0, 200)) + ' ';
  bool speaksOfUnits = false;
  double unit = 0;
  int named = 0;
  for (std::size_t start = 0, end = 0; start < lower.size(); start = end + 1) {
    end = lower.find_first_of(" \t=:;,.()[]\"'#", start);
    const std::string word = lower.substr(start, end - start);
    speaksOfUnits = speaksOfUnits || word == "unit" || word == "units";
    // A number makes it a scale, as in "1 unit = 10 mm", and "in" is mostly a preposition.
    const double metres = word == "in" ? 0 : unitNamed(word);
    named += numberIn(word) ? 2 : metres > 0 ? 1 : 0;
    unit = std::max(unit, metres);
  }
  return speaksOfUnits && named == 1 ? unit : 0;
}

std::string groupName(std::string_view words) {
  constexpr std::size_t longest = 80;
  std::string name;
  for (words = trimmed(words); !words.empty() && name.size() < longest;) {
    const std::size_t width = characterLength(words);
    const auto first = static_cast<unsigned char>(words[0]);
    if (width == 0 && first >= 0xA0) {
      // Western code pages agree with Unicode here.
      name += {static_cast<char>(0xC0U | first >> 6U), static_cast<char>(first & 0xBFU)};
    } else if (first != '"') {
      name += width == 0 || first < ' ' || first == ';' ? " " : words.substr(0, width);
    }
    words.remove_prefix(std::max<std::size_t>(width, 1));
  }
  return std::string(trimmed(name));
}

} // namespace igapml::formats
