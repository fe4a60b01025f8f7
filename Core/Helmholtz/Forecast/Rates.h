#pragma once

// What work takes, in seconds and bytes. The times are those of two cores that multiply complex
// matrices at about 1e11 operations a second each in single precision. They were fitted to hulls,
// ellipsoids, a cod, a drum and a bubble; Documentation/long-runs.md has the forecast's errors.

namespace igapml::helmholtz::rates {

/// The machines that were measured took from 0.55 to 1 times these times, so a forecast takes this.
inline constexpr double usualPace = 0.75;
/// Twice the threads, or twice the ranks, divide a time by 2 to this power.
inline constexpr double parallelPower = 0.6;
/// ParaView with the plugins, before any model.
inline constexpr double processBytes = 3.6e8;

// The size of factors.

/// METIS's, over those of plain halving.
inline constexpr double fillPerHalvedFill = 0.55;
inline constexpr double operationsPerHalved = 0.24;
/// For lofted meshes, about an axis and in 3D.
inline constexpr double planeFill = 2;
inline constexpr double shellFill = 1.8;
inline constexpr double shellOperations = 65;
/// A mesh is as fine as if k times the body's mean radius were larger by this.
inline constexpr double shapeSize = 7;
inline constexpr double shapeSizeOfTriangles = 60;

// In 3D.

inline constexpr double assemblyPerEntry = 6e-8;
inline constexpr double orderingPerCellDof = 4e-6;
inline constexpr double factorPerEntry = 4e-8;
inline constexpr double factorPerOperation = 8e-12;
/// For one load alone, and for each of many.
inline constexpr double solvePerEntry = 4e-9;
inline constexpr double solvePerFill = 1.3e-9;
inline constexpr double batchedShare = 0.15;
/// Half a substitution for one of a sweep's loads, and the solves that test them all.
inline constexpr double sweepPerFill = 6e-11;
inline constexpr double sweepTrials = 2;
/// One wave on the surfaces, for each of their functions.
inline constexpr double wavePerSpline = 2.5e-7;
inline constexpr double wavePerCellFunction = 6e-8;
/// The check on two levels, and each of its probes.
inline constexpr double checkPerDof = 1.1e-5;
inline constexpr double probePerDof = 1.4e-6;
/// The check of solids, over the solve.
inline constexpr double coarserWideShare = 0.35;

inline constexpr double bytesPerFill = 8.5;
inline constexpr double bytesPerEntry = 22;
inline constexpr double bytesPerDof = 500;
inline constexpr double checkBytesPerDof = 1800;
inline constexpr double probeBytesPerDof = 300;
/// A load takes so many columns of the unknowns while it is solved. A sweep has so many copies of
/// all of its loads, on the surfaces.
inline constexpr double columnsPerLoad = 3;
inline constexpr double copiesOfLoads = 0.5;
/// Where ranks share a solve, each still has this share of what one alone takes.
inline constexpr double undividedShare = 0.2;

// About an axis, for each mode.

inline constexpr double modeAssemblyPerEntry = 1.5e-7;
inline constexpr double modePerEntry = 2.2e-8;
inline constexpr double modePerOperation = 4e-11;
/// A mode goes whole to one thread. One alone, with all the cache, takes as long as so many of
/// many.
inline constexpr double loneMode = 1.2;
/// One vector of an expansion, over the factorisation.
inline constexpr double vectorShare = 0.13;
inline constexpr double anglePerFill = 1.4e-10;
inline constexpr double wavePerModeFunction = 2e-8;
/// A load and its field, for each dof in each mode.
inline constexpr double fieldPerValue = 6e-8;
/// The check on a second mesh, over the solve: usually, and where a slow fluid rings.
inline constexpr double coarserNarrowShare = 0.6;
inline constexpr double ringingShare = 2;
/// A matrix in all powers of the mode, with its pattern and its layouts.
inline constexpr double modeBytesPerEntry = 100;
/// Among resonances, some frequency is checked on a finer mesh, which multiplies the memory by
/// this.
inline constexpr double finerCheckBytes = 1.5;
/// The copies of a field in all its modes.
inline constexpr double fieldCopies = 8;

// Everywhere.

/// Products of dense matrices in double precision.
inline constexpr double densePerOperation = 2.5e-11;
/// Any frequency takes at least this.
inline constexpr double leastSolve = 5e-4;
/// Meshing, over one solve on that mesh.
inline constexpr double meshingShare = 0.2;
/// A finer mesh's time and memory, over the first's. It is likely for a sweep on tetrahedra, at
/// Standard or finer, above this kR; at 130 a submarine only just passes.
inline constexpr double finerSeconds = 1.7;
inline constexpr double finerBytes = 1.5;
inline constexpr double likelyMissSize = 140;
/// Among so many resonances one is likely to be sharp enough to take finer meshes: two, in 3D.
inline constexpr double likelyMissResonances = 10;
/// The copies of a response that the solver, its solution and the data sets come to hold.
inline constexpr double responseCopies = 6;

} // namespace igapml::helmholtz::rates
