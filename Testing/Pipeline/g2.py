"""Small GoTools files, as one text for each patch."""

import itertools


def cube_faces():
    """The cube from the origin to (1, 1, 1). Half of its faces point inward."""
    faces = []
    for axis, level in itertools.product(range(3), (0, 1)):
        corners = [[u, v][:axis] + [level] + [u, v][axis:] for v in (0, 1) for u in (0, 1)]
        faces.append("200 1 0 0\n3 0\n" + "2 2\n0 0 1 1\n" * 2
                     + "".join("{} {} {}\n".format(*corner) for corner in corners))
    return faces
