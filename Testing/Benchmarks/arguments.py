"""The command line. It needs only the standard library, so it is checked before any set-up."""

import argparse
import contextlib
import sys

CASES = {
    "bistatic-3d": "BeTSSi Model 3 at 1 kHz with Symmetry='None', beside FEniCSx in 3D",
    "bistatic": "the same with Symmetry='Automatic', beside FEniCSx in Fourier modes",
    "monostatic-3d": "Model 3 from 3,601 aspects with Symmetry='None'",
    "monostatic": "the same with Symmetry='Automatic'",
    "mirror": "BeTSSi Model 1 at 100 Hz, with and without its mirror plane",
    "two-cylinders": "BeTSSi Model 5A on tetrahedra at 1 and 3 kHz, beside FEniCSx",
    "submarine": "the BeTSSi submarine from 3,601 aspects at 1 kHz",
    "two-ranks": "the same on two ranks",
    "submarine-2khz": "the same at 2 kHz and Draft",
    "reflector": "BeTSSi Model 4 from 3,601 aspects at 10 kHz",
    "cod-tilt": "a cod from 3,601 tilts at 200 kHz and Draft",
    "cylinder": "the paper's cylinder at k = 50",
    "near-field": "a picture of its near field at k = 100",
    "sphere": "a sphere at ka = 200",
    "10khz": "Model 3 from 3,601 aspects at 10 kHz, at Standard and at Fine",
    "band": "a sphere from 12 to 400 kHz",
    "flooded-hull": "Model 3 as a flooded steel shell, monostatic",
    "elastic-ellipsoid": "an aluminium ellipsoid, beside the coupled peer",
    "hull-band": "Model 3 in 3D at 1,000 frequencies, against direct solves at 20",
    "cod-band": "the cod from 90 to 170 kHz, likewise",
    "drum-band": "the flooded drum at 2,000 frequencies, likewise",
    "drum-map": "its map over frequency and aspect, against direct solves at a tenth of them",
    "stages": "where the time goes in 3D, with rates against matrix multiplication",
    "growth": "time and memory over a tenfold rise in unknowns, on each path",
    "scaling": "the submarine on 1, 2 and 4 ranks, and a model of more that is fitted to those",
    "paper": "Model 3 at the paper's three sizes; needs 16 GB",
    "gas-spheroid": "a gas spheroid's backscatter from 38 to 299 kHz, against COMSOL",
    "forecast": "the forecast's time and memory, for each of the other cases that ran",
}
# These run only when they are named.
LONG = ("submarine-2khz", "reflector", "10khz", "hull-band", "cod-band", "drum-band", "drum-map",
        "scaling", "paper", "gas-spheroid")


def chosen_cases() -> list[str]:
    """The cases that the command line asks for, in the order of CASES."""
    parser = argparse.ArgumentParser(
        prog="Testing/Benchmarks/run", formatter_class=argparse.RawDescriptionHelpFormatter,
        description="Times IGAPML and a FEniCSx peer on the same two cores, and prints Markdown.\n"
                    "Reference data are read from $IGAPML_SHARED, by default ../shared.\n"
                    "The exit status is 1 if a case could not run.",
        epilog="cases:\n" + "\n".join(f"  {name:19}{text}" for name, text in CASES.items()))
    parser.add_argument("cases", nargs="*", metavar="CASE",
                        help=f"by default, all but {', '.join(LONG)}")
    with contextlib.redirect_stdout(sys.stderr):
        names = parser.parse_args().cases
    for name in names:
        if name not in CASES:
            parser.error(f"there is no case {name}; choose from {', '.join(CASES)}")
    return [name for name in CASES if name in names or (not names and name not in LONG)]


if __name__ == "__main__":
    print(*chosen_cases())
