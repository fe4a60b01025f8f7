#include "Support/Layered.h"
#include "Support/Scenes.h"

namespace igapml::support {
namespace {

geometry::Body dumbbell() {
  return profile({-2, 0, -1.9, 0.6, -1.2, 1, -0.5, 0.5, 0, 0.2, 0.5, 0.5, 1.2, 1, 1.9, 0.6, 2, 0},
                 89);
}

TEST(Route, SaysWhyItWasTaken) {
  const auto expectRoute = [](const std::vector<geometry::Body>& bodies, const std::string& route,
                              const std::string& reason, double gap = 0) {
    domain::Settings mesh = meshFor(1, Symmetry::Automatic, Accuracy::Draft);
    mesh.gap = gap;
    const Report figures = domain::makeDomain(bodies, mesh).figures;
    EXPECT_EQ(figures.words.at("Route"), route);
    EXPECT_THAT(figures.words.at("RouteReason"), testing::HasSubstr(reason));
  };
  const geometry::Body drop = madeOf(sphere(), fluid(1400, 900));
  expectRoute({sphere()}, "Lofted", "valid layer");
  expectRoute({torus(1, 0.5)}, "Meshed", "a ring");
  expectRoute({sphere(), moved(sphere(), {3, 0, 0})}, "Meshed", "side by side");
  expectRoute({drop, cylinder(0.3, 0.5)}, "Meshed", "unlike shape");
  expectRoute({bottle()}, "Meshed", "hollow edge");
  // A dumbbell's waist is deeper than a gap that the user has fixed, but the automatic one widens.
  expectRoute({dumbbell()}, "Meshed", "cannot be lofted near (", 0.05);
  expectRoute({dumbbell()}, "Lofted", "valid layer");
}

} // namespace
} // namespace igapml::support
