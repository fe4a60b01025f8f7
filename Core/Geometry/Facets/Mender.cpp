#include "Geometry/Facets/Mender.h"

#include "Base/Memory.h"
#include "Base/Text.h"

#include <utility>

namespace igapml::geometry {
namespace {

MendAnswer askMender(MendRequest& request, const Monitor& monitor) {
  Writer writer;
  MenderTask task = MenderTask::Mend;
  transferAll(writer, task, request);
  const double seconds = 120 + 2e-4 * static_cast<double>(request.facets.triangles.cols());
  const std::vector<double> numbers =
      callWorker({"igapml-repair", "CGAL", seconds, 0.3,
                  request.wrapWhole ? "Wrapping the surface" : "Mending the surface"},
                 writer.numbers, monitor);
  MendAnswer answer;
  Reader reader(numbers);
  transfer(reader, answer);
  return answer;
}

} // namespace

Body mended(MendRequest request, const Monitor& monitor) {
  const auto triangles = static_cast<double>(request.facets.triangles.cols());
  requireFreeMemory(1500 * triangles, text("Mending ", roughly(triangles), " triangles needs"),
                    "Reduce them, as with Decimate.");
  MendAnswer answer;
  try {
    answer = askMender(request, monitor);
  } catch (const Error&) {
    if (std::exchange(request.wrapWhole, true)) {
      throw;
    }
    answer = askMender(request, monitor);
  }
  if (!answer.refusal.empty()) {
    throw GeometryError(answer.refusal);
  }
  if (answer.body.mending.offset > 0) {
    answer.body.mending.wrapped = std::move(request.facets);
  }
  return std::move(answer.body);
}

Facets arranged(std::vector<Facets> surfaces, const Monitor& monitor) {
  Writer writer;
  MenderTask task = MenderTask::Arrange;
  transferAll(writer, task, surfaces);
  const auto size = static_cast<double>(writer.numbers.size());
  requireFreeMemory(400 * size, "Joining the bodies needs",
                    "Reduce their triangles, as with Decimate.");
  const std::vector<double> numbers =
      callWorker({"igapml-repair", "CGAL", 120 + 1e-4 * size, 0, "Joining the bodies"},
                 writer.numbers, monitor);
  Facets joined;
  Reader reader(numbers);
  transfer(reader, joined);
  return joined;
}

} // namespace igapml::geometry
