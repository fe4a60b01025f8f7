// The echo of a rigid sphere of radius 1 m at 1 kHz, by the same four steps as the filters take.

#include "Field/Pattern.h"
#include "Geometry/Shapes.h"
#include "Helmholtz/Solver.h"

#include <iostream>

int main() try {
  using namespace igapml;
  const geometry::Body body = geometry::makeShape({});
  const domain::Domain water = domain::makeDomain(body, {.frequency = 1000});
  const helmholtz::Solution field = helmholtz::Solver().solve(water, {});
  const Table echo = field::pattern(field, {.mode = field::Mode::Monostatic});
  std::cout << echo.columns[3].name << ": " << echo.columns[3].values[0] << " dB\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
