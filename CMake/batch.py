"""Runs a script under pvbatch so that all ranks end, however the script does."""

import os
import runpy
import sys

# The other ranks are released only when a session closes. Without one, a script that stops before
# its own import, as on a syntax error, would leave them waiting for ever.
import paraview.simple  # noqa: F401

del sys.argv[0]
sys.path[0] = os.path.dirname(os.path.realpath(sys.argv[0]))
try:
    runpy.run_path(sys.argv[0], run_name="__main__")
except SystemExit as stop:
    # It skips MPI's shutdown, which mpirun counts as a failure even if the status is 0.
    if stop.code not in (None, 0):
        raise
