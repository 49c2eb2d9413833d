"""Finding a way in which a structure can move without straining."""

import numpy as np

from ...numerics.arrays import Floats
from ...numerics.scipy_sparse import symmetric_factor
from ..model import Model
from ._response import elastic_matrix

_NO_STIFFNESS = 1e-13  # of the matrix scaled to a unit diagonal: a little above round-off


def free_movement(model: Model) -> Floats | None:
    """(node, degree of freedom): the shape of a mechanism, or None if there is none."""
    from scipy.sparse import csc_array, diags_array, eye_array  # slow, and a single member does without it

    pattern = model.pattern
    lower = csc_array((elastic_matrix(model), pattern.row.astype(np.int32), pattern.column_start.astype(np.int32)))
    scale = 1 / np.sqrt(np.maximum(lower.diagonal(), 1e-30))
    matrix = diags_array(scale) @ (lower + lower.T - diags_array(lower.diagonal())) @ diags_array(scale)
    factor = symmetric_factor(matrix + _NO_STIFFNESS * eye_array(len(scale)), "NATURAL")
    # Inverse iteration finds the mode of least stiffness.
    mode = np.random.default_rng(0).normal(size=len(scale))
    for _ in range(6):
        mode = factor.solve(mode)
        mode /= np.linalg.norm(mode)
    if mode @ (matrix @ mode) > _NO_STIFFNESS:
        return None
    return np.append(mode * scale, 0.0)[model.equations.of_nodes]
