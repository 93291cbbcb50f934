"""Camera poses for a NumPy array of scenes, from a generated C header called through cffi.

To run it:

    pip install cffi numpy setuptools
    elim show camera_pose | elim c - --prefix pose -o pose.h
    python poses.py pose.h
"""

import importlib
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import cffi
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# The compiler fills in each `...` from the header.
DECLARATIONS = """
    #define POSE_PARAMS ...
    #define POSE_UNKNOWNS ...
    #define POSE_MAX_SOLUTIONS ...
    typedef enum { ELIM_OK, ... } elim_status;
    typedef struct { int count; double point[...][...]; ...; } pose_solutions;
    void pose_solve_batch(const double *params, size_t count, pose_solutions *out, elim_status *status);
"""


class Answers(NamedTuple):
    """A row for each input."""

    solved: NDArray[np.bool_]
    #: Inputs by solutions by unknowns. Where an input has fewer solutions, the rest are NaN.
    points: Floats


class Solver:
    """A header, compiled in a directory."""

    def __init__(self, header: Path, directory: str) -> None:
        builder = cffi.FFI()
        builder.cdef(DECLARATIONS)
        builder.set_source("_pose", header.read_text(encoding="utf-8"))
        builder.compile(tmpdir=directory)
        sys.path.insert(0, directory)
        module = importlib.import_module("_pose")
        self.ffi, self.lib = module.ffi, module.lib

    def solve(self, params: Floats) -> Answers:
        """Solves for each row. The call copies no input and releases the interpreter's lock."""
        ffi, lib = self.ffi, self.lib
        params = np.ascontiguousarray(params, dtype=np.float64)
        if params.ndim != 2 or params.shape[1] != lib.POSE_PARAMS:
            raise ValueError(f"expected rows of {lib.POSE_PARAMS} numbers, not the shape {params.shape}")
        record = np.dtype(
            {
                "names": ["count", "point"],
                "formats": [np.intc, (np.float64, (lib.POSE_MAX_SOLUTIONS, lib.POSE_UNKNOWNS))],
                "offsets": [ffi.offsetof("pose_solutions", "count"), ffi.offsetof("pose_solutions", "point")],
                "itemsize": ffi.sizeof("pose_solutions"),
            }
        )
        found = np.zeros(len(params), record)
        status = np.zeros(len(params), f"u{ffi.sizeof('elim_status')}")
        lib.pose_solve_batch(
            ffi.from_buffer("double[]", params),
            len(params),
            ffi.from_buffer("pose_solutions[]", found),
            ffi.from_buffer("elim_status[]", status),
        )
        listed = np.arange(lib.POSE_MAX_SOLUTIONS) < found["count"][:, None]
        return Answers(status == lib.ELIM_OK, np.where(listed[:, :, None], found["point"], np.nan))


def scenes(count: int) -> tuple[Floats, Floats]:
    """Each scene's rays and points, and the pose that they were made from: its rotation by rows, then its shift."""
    random = np.random.default_rng(1)
    rotation = np.linalg.qr(random.normal(size=(count, 3, 3))).Q
    rotation *= np.linalg.det(rotation)[:, None, None]
    shift = random.normal(size=(count, 3))
    seen = random.normal(size=(count, 3, 3)) + np.array([0.0, 0.0, 6.0])
    points = (seen - shift[:, None]) @ rotation
    rays = seen / seen[:, :, 2:]
    return np.hstack([rays.reshape(count, 9), points.reshape(count, 9)]), np.hstack([rotation.reshape(count, 9), shift])


def main() -> None:
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_file():
        sys.exit(__doc__)
    params, truth = scenes(10_000)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as directory:
        solver = Solver(Path(sys.argv[1]), directory)
        start = time.perf_counter()
        solved, poses = solver.solve(params)
        seconds = time.perf_counter() - start
    recovered = (np.abs(poses - truth[:, None]).max(axis=2) < 1e-6).any(axis=1)
    print(f"{solved.sum()} of {len(params)} scenes solved, {recovered.sum()} true poses among the solutions")
    print(f"{1e6 * seconds / len(params):.1f} microseconds for each")


if __name__ == "__main__":
    main()
