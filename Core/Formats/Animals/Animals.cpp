#include "Formats/Animals/Animals.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Formats/Animals/Names.h"
#include "Geometry/Contact/Contact.h"
#include "Geometry/Facets/Faceted.h"

#include <algorithm>
#include <utility>

namespace igapml::formats {
namespace {

/// In a file that names no unit, an animal longer than this [m] is taken for a slip.
constexpr double longestAnimal = 5;
/// With no Part, each is tested against all the others.
constexpr int mostPartsTogether = 50;

std::optional<Vector3> contactOfParts(const geometry::Body& first, const geometry::Body& second) {
  const double size = geometry::bounds(second).diagonal().norm();
  return geometry::findContact(first, second, geometry::joinTolerance * size);
}

class AnimalAssembly {
public:
  AnimalAssembly(const Source& source, Animals animals, const Choices& choices,
                 const Monitor& monitor)
      : source_(source), parts_(std::move(animals.parts)), repairs_(std::move(animals.repairs)),
        choices_(choices), monitor_(monitor), named_(animals.unit),
        unit_(unitInUse(choices.unit, animals.unit)), names_(distinctNames(parts_)) {}

  Reading reading() {
    const std::vector<int> chosen = fleshFirst(chooseAnimalParts(parts_, choices_.part));
    if (count(chosen) > mostPartsTogether) {
      throw SizeError(text("The animal has ", count(chosen), " parts, of which ", mostPartsTogether,
                           " can be read together. Set Part to one."));
    }
    const AnimalPart& first = parts_[chosen[0]];
    if (!first.fault.empty()) {
      throw InputError(source_.name, first.line, first.fault);
    }
    geometry::Body body = first.facets.points.size() > 0 ? faceted(chosen) : lofted(chosen);
    if (count(chosen) == 1) {
      warnIfOutsideFlesh(chosen[0], body);
    }
    const double length = geometry::bounds(body).sizes().maxCoeff();
    if (choices_.unit == 0 && named_ == 0 && length > longestAnimal) {
      warn(text("The file names no unit, so the animal is ", roughly(length),
                " m long. If that is wrong, set Unit."));
    }
    warnOfChoice();
    repairs_.harmless.insert("turned the back toward +y");
    return {std::move(body),
            named_,
            {repairs_.harmless.begin(), repairs_.harmless.end()},
            repairs_.warnings,
            names_};
  }

private:
  void warn(const std::string& warning) { repairs_.warnings.push_back(warning); }

  [[nodiscard]] bool isFlesh(int p) const { return partMentioned(parts_[p].name) == "body"; }

  [[nodiscard]] std::vector<int> fleshFirst(std::vector<int> chosen) const {
    std::stable_partition(chosen.begin(), chosen.end(), [&](int p) { return isFlesh(p); });
    return chosen;
  }

  void take(int p) {
    taken_.push_back(names_[p]);
    for (const std::string& warning : parts_[p].warnings) {
      warn(text(shown(names_[p]), " ", warning));
    }
  }

  geometry::Body loft(int p, geometry::Repairs& repairs) const {
    monitor_.progress(0.3, "Lofting the sections");
    return geometry::makeBody(loftPart(source_, parts_[p], unit_, choices_.cornerAngle, repairs));
  }

  /// The first part, and each other that is sound and clear of those before it.
  geometry::Body lofted(const std::vector<int>& chosen) {
    geometry::Body body = loft(chosen[0], repairs_);
    take(chosen[0]);
    for (const int p : std::span(chosen).subspan(1)) {
      try {
        if (!parts_[p].fault.empty()) {
          throw InputError(parts_[p].fault);
        }
        geometry::Repairs steps = repairs_;
        const geometry::Body more = loft(p, steps);
        if (const auto contact = contactOfParts(body, more)) {
          throw GeometryError(text("It touches or crosses another part at ", place(*contact), "."));
        }
        body.patches.insert(body.patches.end(), more.patches.begin(), more.patches.end());
        repairs_ = std::move(steps);
        take(p);
      } catch (const Error& error) {
        warn(text("Left out ", shown(names_[p]), ": ", error.what()));
      }
    }
    return body;
  }

  geometry::Body faceted(const std::vector<int>& chosen) {
    geometry::Facets all;
    for (const int p : chosen) {
      const geometry::Facets& more = parts_[p].facets;
      if (more.points.size() == 0) {
        warn(text("Left out ", shown(names_[p]), ", which is no surface of triangles."));
        continue;
      }
      const auto before = static_cast<int>(all.points.cols());
      all.points.conservativeResize(3, before + more.points.cols());
      all.points.rightCols(more.points.cols()) = unit_ * more.points;
      all.triangles.conservativeResize(3, all.triangles.cols() + more.triangles.cols());
      all.triangles.rightCols(more.triangles.cols()) = more.triangles.array() + before;
      take(p);
    }
    geometry::Body body = geometry::makeFacetedBody(
        std::move(all), {monitor_.progress, [&](const std::string& warning) { warn(warning); }},
        choices_.largestHole);
    for (const std::string& warning : std::exchange(body.warnings, {})) {
      if (std::ranges::count(repairs_.warnings, warning) == 0) {
        warn(warning);
      }
    }
    return body;
  }

  /// Outlines are traced in two views, so an ellipse through them may poke out between those.
  void warnIfOutsideFlesh(int p, const geometry::Body& body) {
    const auto flesh = std::ranges::find_if(parts_, [&](const AnimalPart& part) {
      return part.animal == parts_[p].animal && !part.sections.empty() &&
             partMentioned(part.name) == "body";
    });
    if (isFlesh(p) || flesh == parts_.end()) {
      return;
    }
    const auto f = static_cast<int>(flesh - parts_.begin());
    std::optional<Vector3> contact;
    try {
      geometry::Repairs ignored;
      contact = contactOfParts(loft(f, ignored), body);
    } catch (const Error&) {
      // The flesh's faults are told when it is chosen.
      return;
    }
    if (contact) {
      warn(text(shown(names_[p]), " pokes through ", shown(names_[f]), " at ", place(*contact),
                ", so a part of it lies outside, and is solved that way. Move it with Center, or "
                "correct the outlines there."));
    }
  }

  void warnOfChoice() {
    const auto isOther = [&](const AnimalPart& part) { return part.animal != parts_[0].animal; };
    if (trimmed(choices_.part).empty() && std::ranges::any_of(parts_, isOther)) {
      warn(text("The file has several animals, and only the first was read: ", listed(taken_),
                ". Set Part to another of those that Parts lists."));
    }
    if (count(taken_) > 1) {
      warn(text("These parts were read as one body, of one material: ", listed(taken_),
                ". To give each its own, open the file once for each, and set Part."));
    }
  }

  const Source& source_;
  std::vector<AnimalPart> parts_;
  geometry::Repairs repairs_;
  const Choices& choices_;
  const Monitor& monitor_;
  double named_;
  double unit_;
  std::vector<std::string> names_;
  std::vector<std::string> taken_;
};

} // namespace

Reading readingOfAnimals(const Source& source, Animals animals, const Choices& choices,
                         const Monitor& monitor) {
  return AnimalAssembly(source, std::move(animals), choices, monitor).reading();
}

} // namespace igapml::formats
