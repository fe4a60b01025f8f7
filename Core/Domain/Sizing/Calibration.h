#pragma once

// The constants that were fitted or set by trial, rather than derived. Each group names the cases
// that it came from, or that hold it; run those again after a change. p is the degree, k the
// wavenumber, R the body's radius and e the error that the mesh aims at (aimedError).

namespace igapml::domain::fitted {

// LOFTED MESHES. Fitted to the seven rigid bodies of Testing/Benchmarks/accuracy.py, from kR = 0.01
// to 100, against solves of degree 6, and to the rigid sphere's series.

/// e over the promise: on the axial path, where elements are cheap, and the least in 3D.
inline constexpr double axialAim = 0.1;
inline constexpr double leastVolumeAim = 0.3;
/// In 3D, that share is (kR over this)^2, up to 1.
inline constexpr double fullAimSize = 100;
/// At n elements a wavelength, a wave's error is this times (n - 1)^-2p; n is at least the second.
inline constexpr double waveError = 0.2;
inline constexpr double leastElementsPerWavelength = 2.4;
/// The harmonics of the normal's direction that a field holds even at low frequency.
inline constexpr double normalHarmonics = 4;
/// Over n: how fast elements may lengthen with distance from shorter ones, and from an edge.
inline constexpr double growth = 3;
inline constexpr double edgeGrowth = 4;
/// The element at a right-angled edge is (this times e)^(3/4) of the field's length there.
inline constexpr double edgeError = 6;
/// That length is at most the wavelength over this.
inline constexpr double edgeLengthsPerWavelength = 3;
/// At a tip it is this times the root of the edge's share.
inline constexpr double tipShare = 0.6;
/// A wave that goes w wavelengths gathers 1 + (w / the first)^(the second) times the error.
inline constexpr double phaseWavelengths = 2;
inline constexpr double phaseExponent = 1.2;
/// The gap is the wavelength over the first, or the second times R if that is less.
inline constexpr double gapsPerWavelength = 3;
inline constexpr double gapPerRadius = 0.3;
/// The layer's thickness over that gap.
inline constexpr double thicknessPerGap = 0.5;
/// Elements shrink by this where lines to the user's boundary leave the body at a slant.
inline constexpr double slantShrink = 0.75;
/// A count across the gap may fall short by this much before it is rounded up.
inline constexpr double gapShortfall = 0.1;

// Tuned for the speed of long bodies in 3D.

/// Elements between the C0 lines that narrow the factorisation's separators.
inline constexpr int separatorSpacing = 10;
/// The gap in 3D is at most the wavelength over this.
inline constexpr double volumeGapsPerWavelength = 6;
/// It takes one degree less if a single such element errs by under this share of e, and is narrower
/// than the second times the body's radii of curvature.
inline constexpr double lowerGapAim = 0.2;
inline constexpr double lowerGapWidth = 0.1;

// THE LAYER. Fitted to the same seven bodies; the slender ones set the terms for grazing waves, and
// low frequencies the warp. Documentation/method.md gives the stretch's form.

/// The warp a is this times ln(1 + 1 / (k rho)).
inline constexpr double warpRate = 1.5;
// The layer needs n elements for each of so many periods: the most of the next three, plus the
// warp's, less a shortfall.
/// For grazing waves: base + rate ln(1 + scale kR / e).
inline constexpr double grazingPeriods = 0.6;
inline constexpr double grazingPeriodRate = 0.25;
inline constexpr double grazingPeriodScale = 1e-5;
/// For the wave itself: base + rate times its wavelengths across the layer.
inline constexpr double wavePeriods = 0.35;
inline constexpr double wavePeriodRate = 1.4;
/// For the near field, for each rho of thickness.
inline constexpr double nearFieldPeriods = 0.2;
/// For each unit of a; the second where the material's margin is under the third, as a bubble's is.
inline constexpr double warpPeriods = 0.3;
inline constexpr double resonantWarpPeriods = 0.55;
inline constexpr double resonantLayerMargin = 0.05;
inline constexpr double layerShortfall = 0.3;

/// The kR at which the stretch is halfway from its values for square waves to those for grazing.
inline constexpr double halfGrazingSize = 15;
/// The decay c is base + rate times the layer's functions, for each of those two.
inline constexpr double squareDecay = 0.5;
inline constexpr double squareDecayRate = 0.25;
inline constexpr double grazingDecay = 0.6;
inline constexpr double grazingDecayRate = 0.72;
/// The real stretch b, for square waves, and what grazing adds; it halves at this kt.
inline constexpr double realStretch = 0.2;
inline constexpr double grazingRealStretch = 0.31;
inline constexpr double thickLayerDepth = 3;
/// The near field adds this much for each degree over 1, up to the second, and half of it where
/// k rho is 1 over the third.
inline constexpr double nearRealStretchRate = 0.25;
inline constexpr double mostNearRealStretch = 0.8;
inline constexpr double nearRealStretchFade = 3;

// TETRAHEDRA. Fitted to the bodies of Testing/Benchmarks/any_body.py, against their references and
// the axial path. The BeTSSi submarine's backscatter at 1 kHz set the aim and the longest edge.

/// A cell spans the phase (base + rate p) e^(1 / 2p).
inline constexpr double cellPhase = 2.6;
inline constexpr double cellPhaseRate = 1.6;
/// No edge inside the fluid is longer than this times the usual.
inline constexpr double longestCellShare = 1.3;
/// e over the promise.
inline constexpr double cellAim = 0.3;
/// Errors of phase add up across hollows. Beyond a hollowWidth of the first, smooth cells aim lower
/// as its square, and take one more degree for each factor of the second, up to the third. Set on
/// BeTSSi Model 4 and the submarine.
inline constexpr double harmlessHollow = 7.5;
inline constexpr double hollowPerDegree = 1.35;
inline constexpr int highestHollowDegree = 6;
inline constexpr double cellGapsPerWavelength = 5;
/// The most that the normal turns along a side [rad], and at Fine.
inline constexpr double cellTurn = 0.75;
inline constexpr double fineCellTurn = 0.65;
/// At Fine, cells at an edge are this much longer than e would make them.
inline constexpr double fineEdgeRelief = 1.4;

// CELLS OF BOTH KINDS, from those cases and the next.

/// The turn along a side is also at most this over the cells a wavelength.
inline constexpr double turnPerWavelength = 1.25;
inline constexpr double mostCellGrowth = 1.5;
/// At low frequency, the field varies as if its wavelength were this times R.
inline constexpr double longestWavelengthPerRadius = 1.5;
/// The most that a face is from the true surface, over its root mean square.
inline constexpr double slackPerDistance = 5;

// TRIANGLES IN THE MERIDIAN PLANE. Fitted to the cases of Testing/Benchmarks/coaxial.py, among them
// a bottle at its resonance, against series and the lofted route.

/// They take one more degree beyond this kR.
inline constexpr double planeHighDegreeSize = 10;
/// Their errors of phase add up to twice at this kR.
inline constexpr double planePhaseSize = 3;
/// Edges aim at this share of the promise, and their cells are the second times p^2 e^(3/4).
inline constexpr double planeEdgeAim = 2e-3;
inline constexpr double planeEdgeShare = 2;
/// Their distance from the surface, over that allowed to tetrahedra.
inline constexpr double planeToleranceShare = 0.01;

// MATERIALS. Fitted to soft, coated, fluid and nested spheres against their series, and to a weak
// 7:1 spheroid. A margin is the share of a rigid body's error that the mesh aims at.

inline constexpr double penetrableMargin = 0.5;
inline constexpr double transparentMargin = 0.2;
inline constexpr double surfaceWaveMargin = 0.1;
inline constexpr double leastCoreMargin = 0.03;
inline constexpr double leastMargin = 0.01;
/// A slow body that is x radians across divides it by 1 + (x (1 - 1 / its index))^2 over this.
inline constexpr double trappingScale = 4;
/// Under this margin the degree rises by one; from degree 2, under the second.
inline constexpr double higherDegreeMargin = 0.2;
inline constexpr double higherQuadraticMargin = 0.45;
/// Up to this contrast a body is a weak scatterer.
inline constexpr double transparentContrast = 0.7;
/// Surface waves that are slower than sound by more than this are left unresolved.
inline constexpr double slowestSurfaceWave = 8;
/// Lines across a fluid part must meet its surfaces with a cosine over this; toward an axis, over
/// the second.
inline constexpr double leastInteriorCosine = 0.5;
inline constexpr double leastSpineCosine = 0.2;

// SOLIDS. Set on the cases of Testing/Benchmarks/elastic.py, and on the aluminium drum of
// Testing/Core/Helmholtz/SolidsTest.cpp. Testing/Benchmarks/shells.py measures them on others.

/// A solid rings, so it takes this margin; or the second, and so a degree less, on tetrahedra and
/// where it has no cavity.
inline constexpr double solidMargin = 0.1;
inline constexpr double lesserSolidMargin = 0.25;
/// A wave that loses more nepers than this across the body is followed only as far as it has them.
inline constexpr double carriedDecay = 3;
/// A solid holds a coat still if its shear modulus is this many times the coat's.
inline constexpr double backingStiffness = 5;
/// Elements carry a bending wave as if they had one degree less, so it counts as this much shorter.
/// Tetrahedra cost too much for that, and leave it to error control.
inline constexpr double bendingExcess = 1.3;
/// Along a sphere's meridian, a solid's waves are followed to this times the sound's wavenumber.
inline constexpr double uniformWaveExcess = 2.5;
/// Beside a guided wave, the fluid's elements start at this share of those along it, and grow at
/// the second share of the rate from an edge.
inline constexpr double guidedLengthShare = 0.6;
inline constexpr double guidedGrowthShare = 0.4;
/// On the axial path, a wall takes cells if it has an edge that turns by more than this [rad], or
/// if the sound's waves are over the second times as long as its own.
inline constexpr double leastWallEdge = 0.05;
inline constexpr double mostLoftedSlowness = 2.5;
/// In 3D, the fluid allows elements this many times as long at a wall's edges.
inline constexpr double wallEdgeShare = 3;
/// The strength of the wall's own error at an edge that turns by b is
/// (the first) (thickness / wavelength) (b over a right angle)^(the second).
inline constexpr double wallEdgeError = 2.4;
inline constexpr double wallEdgeTurnExponent = 1.5;
/// The first element across the wall is this times that along it.
inline constexpr double acrossWallExcess = 2;
/// A wall's stress settles within about a thickness, which steeply graded splines miss. So they
/// grow at (the first) aim^(the second) of the usual rate.
inline constexpr double wallGrowthShare = 0.55;
inline constexpr double wallGrowthTightening = 0.1;
/// A wall is thin if the shortest wave along it turns by less than this [rad] over its thickness.
/// In 3D, the count of elements across it may then fall short by the second.
inline constexpr double thinWallPhase = 1;
inline constexpr double wallShortfall = 0.45;
/// In 3D, the mesh that checks solids aims at this times the error, with one degree less. The error
/// is taken as the second times the difference on splines, and the third on tetrahedra. That is
/// enough if the check errs five, or three, times as much.
inline constexpr double solidCoarserAim = 10;
inline constexpr double errorPerCoarserSolid = 0.25;
inline constexpr double errorPerCoarserSolidCells = 0.5;
/// Tetrahedra are not graded across a wall, so the error at its edges falls only as the degree to
/// this power.
inline constexpr double wallEdgeOrderOnCells = 3;
/// A lofted wall's bending waves lose more than that at one degree less, so away from edges its
/// check aims only at this times the error.
inline constexpr double wallCoarserAim = 3;

// PLANES. Rough costs, not fitted. They choose between two ways to the same answer.

/// Bodies within so many gaps of a plane are meshed as far as it.
inline constexpr double leastClearance = 2;
/// Further off, the waves that return from it are summed if there are no more than the first. So
/// many of them, the second, cost as much as the solve itself.
inline constexpr int mostReturningWaves = 400;
inline constexpr double returningWavesPerSolve = 12;
/// Tetrahedra that reach the plane cost this many times more than their volume alone says.
inline constexpr double volumeCostPerGrowth = 6;

// SOLVES. Margins set by trial, and held by the tests that compare a sweep with single solves, and
// weak or small spheres with their series.

/// A sweep's harmonics are cut off at this share of the promise.
inline constexpr double sweepTolerance = 1e-2;
/// With a lifting, at this share of that, times the echo's strength.
inline constexpr double liftedSweepShare = 0.01;
/// Its solves reach this times that tolerance, and up to the second times more for a weak load.
inline constexpr double sweepResidualPerTolerance = 5;
inline constexpr double mostSweepLoosening = 30;
/// With a lifting, this share of that.
inline constexpr double liftedResidualShare = 0.01;
/// Forms with no refinement stand if they err by under this share of the promise.
inline constexpr double roughSweepShare = 0.05;
/// A lifted solve's residual, over the echo's strength.
inline constexpr double residualPerEcho = 1e-6;
/// Any solve's, over the error that a refined mesh is to have.
inline constexpr double residualPerError = 1e-3;

// ERROR CONTROL. Set on the cases of Testing/Core/Helmholtz/ErrorControlTest.cpp, the BeTSSi
// models, and about thirty bodies of revolution in 3D against the axial path.
// Testing/Benchmarks/campaign.py measures them on others.

/// A coarser mesh aims at this times the error, and the error is about the second times the
/// difference from its answer. That estimate stands if it is under the third times the promise.
inline constexpr double coarserAim = 3;
inline constexpr double errorPerCoarserError = 0.25;
inline constexpr double mostErrorByCoarser = 0.2;
/// Triangles err most at edges, which gain little from the degree, so those aim higher again by
/// this.
inline constexpr double coarserCellEdges = 3;
/// A finer mesh aims at the error over this.
inline constexpr double checkReduction = 5;
/// The error over the difference from the answer on a finer mesh, and on two levels.
inline constexpr double finerMeshShortfall = 1.15;
inline constexpr double twoLevelShortfall = 1.3;
/// Krylov steps on the rich level go on while each adds this share to the error that they have
/// found, up to so many. Slender cells take the most.
inline constexpr double leastSmoothingGain = 0.12;
inline constexpr int mostSmoothingSteps = 10;
/// The tolerance of the solve after them, over the source's.
inline constexpr double correctionTolerances = 1e5;
/// In tetrahedra at an edge that turns by b, over the third [rad], the error that the rich level
/// misses is the first times (b over a right angle)^(the second) of what it finds.
inline constexpr double unseenAtRightAngle = 1;
inline constexpr double unseenExponent = 1.5;
inline constexpr double leastSingularBend = 0.35;
/// A sweep is probed at one aspect for so many of its samples, and at no fewer than these.
inline constexpr int samplesPerProbe = 32;
inline constexpr int leastProbes = 48;
inline constexpr int leastWideProbes = 16;
/// A probe in 3D takes this share of the step that would leave the least residual.
inline constexpr double probeDamping = 0.7;
/// A finer mesh aims at this share of the promise, but divides the error by no more than these, on
/// the axial path and in 3D.
inline constexpr double refinedShare = 0.5;
inline constexpr double mostNarrowReduction = 100;
inline constexpr double mostWideReduction = 16;
/// Edges aim lower again, by the reduction to this power, since sharper ones converge more slowly.
inline constexpr double edgeTightening = 0.35;
/// On the axial path, the growth of splines from an edge follows the aim to this power.
inline constexpr double growthTightening = 0.25;
/// Among tetrahedra, a cell's error goes as its size to this power at an edge, and no cell shrinks
/// to less than the second in one round. The whole mesh takes at least the reduction to the third.
inline constexpr double edgeErrorOrder = 1.7;
inline constexpr double leastCellShrink = 0.15;
inline constexpr double leastWholeTightening = 0.3;
/// A cell is refined by itself if it should be shorter than this share of what the whole mesh
/// gives.
inline constexpr double spotShare = 0.85;
/// The degree rises once the aim has fallen by this much less than a power of ten, up to these:
/// on the axial path, and for splines in 3D without and with solids. Tetrahedra have one more.
inline constexpr double degreeHeadStart = 0.45;
inline constexpr int highestPlaneDegree = 10;
inline constexpr int highestVolumeDegree = 5;
inline constexpr int highestSolidDegree = 7;
/// Splines in 3D, whose factor grows fastest with the degree, wait so many powers of ten for each.
inline constexpr double decadesPerVolumeDegree = 1.8;

// WARNINGS. Set by trial on the cases named.

/// The sources of Testing/Core/Helmholtz/SourcesTest.cpp: the least distance from a surface, in
/// elements. An interior source that is any nearer may fall between the points of both meshes'
/// rules.
inline constexpr double pointSourceClearance = 0.7;
inline constexpr double interiorClearance = 0.15;
/// Small and faint spheres: the weakest echo that is clear of rounding, and on cells the least
/// promise times (kR)^2.
inline constexpr double weakestEcho = 1e-10;
inline constexpr double weakestEchoOnCells = 1e-12;
/// The layers of Testing/Core/Domain/LayerTest.cpp: a user's gap under this share of the usual
/// one, or layer over this times rho.
inline constexpr double narrowestGap = 0.25;
inline constexpr double thickestLayer = 100;

// THE RICHER MESH of EstimateError. Set by trial, and held by Testing/Core/Field/EstimateTest.cpp,
// where the estimate must follow the true error: its elements a wavelength over the first mesh's.

inline constexpr double richerLoft = 1.15;
inline constexpr double richerCells = 1.05;

// MEMORY. Rough factors on the counts of entries, for one frequency without a sweep. Compare the
// figure Memory with the peaks in Documentation/performance.md.

/// A lofted shell of S radial lines fills this times p S log2 S blocks.
inline constexpr double shellFill = 2.5;
/// Bytes for each entry of its matrix, and for each of its unknowns.
inline constexpr double bytesPerEntry = 40;
inline constexpr double bytesPerLoftedUnknown = 400;
/// For each of N unknowns on tetrahedra: this times N^(1/3) bytes of factor, and the rest.
inline constexpr double volumeFillBytes = 70;
inline constexpr double bytesPerVolumeUnknown = 3500;
/// Ranks divide this share of that rest.
inline constexpr double dividedVolumeShare = 0.6;
/// While a factor goes to the disk, the fronts at work take this share of its size.
inline constexpr double workingFactorShare = 0.3;
/// On triangles: this times log2 N entries of matrices and factors.
inline constexpr double planeFill = 40;

} // namespace igapml::domain::fitted
