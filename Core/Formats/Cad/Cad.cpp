#include "Formats/Cad/Cad.h"

#include "Base/Text.h"
#include "Base/Worker.h"
#include "Geometry/Facets/Faceted.h"

#include <cstring>
#include <utility>

namespace igapml::formats {
namespace {

/// The shares of a read at which the worker starts and ends.
constexpr double workerStarts = 0.05;
constexpr double workerEnds = 0.8;

CadAnswer answerTo(const CadRequest& request, const Monitor& monitor) {
  const std::vector<double> question = packed(request);
  const double megabytes = 8e-6 * count(question);
  std::vector<double> numbers;
  try {
    numbers = callWorker({"igapml-cad", "Open CASCADE", std::min(30 + 30 * megabytes, 900.0),
                          workerStarts, "Reading the faces", workerEnds - workerStarts},
                         question, monitor);
  } catch (const WorkerError& error) {
    throw GeometryError(text(error.what(), " Repair or simplify the model, and export it again."));
  }
  CadAnswer answer;
  Reader reader(numbers);
  transfer(reader, answer);
  return answer;
}

} // namespace

// The text goes last, eight bytes to a number, and its length comes first.
std::vector<double> packed(CadRequest request) {
  Writer writer;
  auto length = static_cast<double>(request.text.size());
  transferAll(writer, length, request.task, request.unit, request.surfaces, request.part,
              request.facets);
  const std::size_t start = writer.numbers.size();
  writer.numbers.resize(start + request.text.size() / sizeof(double) + 1);
  std::memcpy(&writer.numbers[start], request.text.data(), request.text.size());
  return std::move(writer.numbers);
}

CadRequest unpackedRequest(std::span<const double> numbers) {
  CadRequest request;
  double length = 0;
  Reader reader(numbers);
  transferAll(reader, length, request.task, request.unit, request.surfaces, request.part,
              request.facets);
  request.text.resize(static_cast<std::size_t>(length));
  std::memcpy(request.text.data(), numbers.last(request.text.size() / sizeof(double) + 1).data(),
              request.text.size());
  return request;
}

Reading askCad(CadRequest request, const Monitor& monitor) {
  CadAnswer answer = answerTo(request, monitor);
  if (answer.facets.triangles.size() == 0) {
    return std::move(answer.reading);
  }
  Reading repaired;
  try {
    const Monitor last{[&](double share, const std::string& stage) {
      monitor.progress(std::lerp(workerEnds, 1.0, share), stage);
    }};
    repaired.body = geometry::makeFacetedBody(std::move(answer.facets), last, request.largestHole);
  } catch (const GeometryError& error) {
    // What can be had without them is better than nothing.
    const std::string refusal = text("Taken as triangles, the faces make no body: ", error.what());
    request.facets = false;
    try {
      answer = answerTo(request, monitor);
    } catch (const GeometryError& cause) {
      throw GeometryError(text(cause.what(), " ", refusal));
    }
    answer.reading.warnings.push_back(refusal);
    return std::move(answer.reading);
  }
  repaired.body.mending.distance += answer.distance;
  repaired.body.mending.offset += answer.distance / 2;
  repaired.warnings = std::exchange(repaired.body.warnings, {});
  answer.reading.warnings.push_back(text(answer.reason,
                                         " Those faces are taken as triangles, "
                                         "which are within ",
                                         roughly(answer.distance), " m of them."));
  merge(answer.reading, std::move(repaired));
  return std::move(answer.reading);
}

void merge(Reading& reading, Reading more) {
  geometry::Body& body = reading.body;
  int highest = 0;
  for (const geometry::Shell& shell : body.shells) {
    highest = std::max(highest, shell.facets.faces.size() > 0 ? shell.facets.faces.maxCoeff() : 0);
  }
  for (geometry::Shell& shell : more.body.shells) {
    for (int& face : shell.facets.faces) {
      face += face > 0 ? highest : 0;
    }
  }
  const auto surfaces = [](const geometry::Body& b) { return b.patches.size() + b.shells.size(); };
  const bool mixed = surfaces(body) > 0 && surfaces(more.body) > 0;
  geometry::Mending& own = body.mending;
  geometry::Mending& other = more.body.mending;
  if (other.distance > own.distance) {
    own.distance = other.distance;
    own.wrapped = std::move(other.wrapped);
  }
  if (other.opening > own.opening) {
    own.opening = other.opening;
    own.openingPlace = other.openingPlace;
  }
  own.offset = std::max(own.offset, other.offset);
  if (mixed) {
    // A closer wrap would take the place of the other surfaces too.
    body.mending.wrapped = {};
  }
  const auto append = [](auto& list, auto& others) {
    std::ranges::move(others, std::back_inserter(list));
  };
  append(body.patches, more.body.patches);
  append(body.shells, more.body.shells);
  append(reading.harmless, more.harmless);
  append(reading.warnings, more.warnings);
}

} // namespace igapml::formats
