#include "Stages.h"

#include "Base/Text.h"
#include "Base/Worker.h"

namespace igapml::repair {
namespace {

/// A closed part with less than this share of the whole area is a crumb.
constexpr double speckShare = 1e-5;

std::vector<Soup> mendedParts(const Soup& soup, const geometry::MendRequest& request,
                              Steps& steps) {
  const double area = soup.area();
  std::vector<Soup> parts;
  for (Soup& part : outerSurfaces(soup, steps.leftOut)) {
    if (part.area() < speckShare * area ||
        part.volume() < 2 * request.precision.noise() * part.area()) {
      steps.leftOut.push_back(std::move(part));
    } else if (std::optional<Soup> sound = madeSound(part, request.precision, steps.folds)) {
      parts.push_back(std::move(*sound));
    } else {
      std::ranges::move(wrapped(part, request, steps), std::back_inserter(parts));
    }
  }
  return united(std::move(parts), request, steps);
}

geometry::MendAnswer answerTo(const geometry::MendRequest& request) {
  Steps steps;
  const Soup soup = closed(stitched(request.facets, request.precision, steps), steps);
  std::vector<Soup> parts;
  if (soup.size() > 0) {
    parts = request.wrapWhole ? wrapped(soup, request, steps) : mendedParts(soup, request, steps);
  }
  if (parts.empty()) {
    throw GeometryError(text("The surface is open at ",
                             place(Vector3(request.facets.points.col(0))),
                             ", and encloses no volume. Close it, and give sheets a thickness."));
  }
  return judged(parts, request, steps);
}

} // namespace
} // namespace igapml::repair

int main() {
  using namespace igapml;
  return serve([](std::span<const double> numbers) {
    Reader reader(numbers);
    Writer writer;
    geometry::MenderTask task{};
    transfer(reader, task);
    if (task == geometry::MenderTask::Arrange) {
      std::vector<geometry::Facets> surfaces;
      transfer(reader, surfaces);
      geometry::Facets joined = repair::arrangementOf(surfaces);
      transfer(writer, joined);
    } else {
      geometry::MendRequest request;
      transfer(reader, request);
      geometry::MendAnswer answer = repair::answerTo(request);
      transfer(writer, answer);
    }
    return writer.numbers;
  });
}
