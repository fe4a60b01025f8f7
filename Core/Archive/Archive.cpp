#include "Archive/Archive.h"

#include "Archive/Soundness.h"
#include "Base/Text.h"
#include "Helmholtz/Transfer.h"

namespace igapml::archive {
namespace {

template <class Model>
std::vector<double> packAs(Kind kind, const Model& model) {
  Writer writer{{latestFormat, static_cast<double>(kind)}};
  // A Writer changes nothing.
  transfer(writer, const_cast<Model&>(model));
  return std::move(writer.numbers);
}

template <class Model>
Model unpackAs(Kind kind, std::span<const double> numbers) {
  if (kindOf(numbers) != kind) {
    throw InputError("The data set holds another kind of model than this filter takes.");
  }
  Reader reader(numbers.subspan(2), static_cast<int>(numbers[0]));
  Model model;
  transfer(reader, model);
  if (!reader.finished() || !sound(model)) {
    damaged();
  }
  return model;
}

} // namespace

std::vector<double> pack(const geometry::Body& body) {
  return packAs(Kind::Body, body);
}

std::vector<double> pack(const domain::Domain& domain) {
  return packAs(Kind::Domain, domain);
}

std::vector<double> pack(const helmholtz::Solution& solution) {
  return packAs(Kind::Solution, solution);
}

Kind kindOf(std::span<const double> numbers) {
  if (numbers.size() >= 2 && numbers[0] > latestFormat) {
    throw InputError(text("The model was saved in format ", numbers[0],
                          " by a later release; this one reads up to format ", latestFormat,
                          ". Upgrade IGAPML."));
  }
  const auto counts = [](double number, int last) {
    return number >= 1 && number <= last && number == std::floor(number);
  };
  if (numbers.size() < 2 || !counts(numbers[0], latestFormat) ||
      !counts(numbers[1], static_cast<int>(Kind::Solution))) {
    damaged();
  }
  return static_cast<Kind>(numbers[1]);
}

geometry::Body unpackBody(std::span<const double> numbers) {
  return unpackAs<geometry::Body>(Kind::Body, numbers);
}

domain::Domain unpackDomain(std::span<const double> numbers) {
  return unpackAs<domain::Domain>(Kind::Domain, numbers);
}

helmholtz::Solution unpackSolution(std::span<const double> numbers) {
  return unpackAs<helmholtz::Solution>(Kind::Solution, numbers);
}

} // namespace igapml::archive
