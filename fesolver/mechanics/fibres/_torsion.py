"""St Venant's warping function on a section's mesh, and the torsion and warping constants that follow from it.

The triangles are made quadratic for this: linear ones lock in a thin plate and would overstate its torsion constant.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import scipy  # which loads scipy.sparse only when that is used

from ...materials import Material
from ...numerics.arrays import Floats
from ...numerics.scipy_sparse import symmetric_factor
from ...sections import SectionMesh, all_edges, edge_keys
from ._merging import Fibres

_CONCRETE_POISSON, _STEEL_POISSON = 0.2, 0.3
_POINTS = (np.eye(3) + np.roll(np.eye(3), 1, axis=1)) / 2  # the middles of the edges, which integrate a quadratic


def with_torsion(fibres: Fibres, mesh: SectionMesh, materials: Sequence[Material], axis: Floats, warps: bool) -> Fibres:
    """Give each fibre its share of the cold section's torsion, which its own hot modulus then scales."""
    laws = [material.mechanical for material in materials]
    modulus = np.array([law.cold_modulus if law else 0.0 for law in laws], float)[mesh.triangle_part]
    poisson = np.array([_CONCRETE_POISSON if law and law.is_concrete else _STEEL_POISSON for law in laws])
    ratio = 0.5 / (1 + poisson[mesh.triangle_part])  # G ÷ E
    warping, shear = warping_function(mesh, modulus * ratio * (fibres.triangle_fibre >= 0), axis)
    torsion = fibres.mean(mesh, ratio * shear) * fibres.area
    if not warps:
        return replace(fibres, torsion=torsion)
    return replace(fibres, torsion=torsion, warping=fibres.mean(mesh, warping))


def warping_function(mesh: SectionMesh, shear_modulus: Floats, axis: Floats) -> tuple[Floats, Floats]:
    """By triangle, for a unit rate of twist about the axis: mean warping, and mean square of the shear strain."""
    solid = shear_modulus > 0
    triangles, area = mesh.triangles[solid], mesh.areas[solid]
    corners = mesh.nodes[triangles] - axis
    middles = edge_keys(np.sort(all_edges(triangles), axis=1) + 1).reshape(-1, 3)
    unknowns = np.unique(np.hstack([triangles, middles]), return_inverse=True)[1].reshape(-1, 6)

    slopes = (
        (np.roll(corners, -1, axis=1) - np.roll(corners, 1, axis=1))[..., ::-1] * [1, -1] / (2 * area[:, None, None])
    )
    weights = _POINTS[None, :, :, None]
    at_corners = (4 * weights - 1) * slopes[:, None]
    at_middles = 4 * (weights * np.roll(slopes, -1, axis=1)[:, None] + np.roll(weights, -1, axis=2) * slopes[:, None])
    gradients = np.concatenate([at_corners, at_middles], axis=2)  # (triangle, point, unknown, 2)
    rigid = (_POINTS @ corners)[..., ::-1] * [-1, 1]

    weight = shear_modulus[solid] * area / 3
    blocks = np.einsum("tpix,tpjx->tij", gradients, gradients) * weight[:, None, None]
    rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None, :])
    matrix = scipy.sparse.coo_array((blocks.ravel(), (rows.ravel(), columns.ravel()))).tocsc()
    load = np.bincount(unknowns.ravel(), -(np.einsum("tpix,tpx->ti", gradients, rigid) * weight[:, None]).ravel())
    # A faint spring everywhere fixes the constant in each separate piece.
    springs = scipy.sparse.diags_array(1e-13 * matrix.diagonal())
    solution = symmetric_factor(matrix + springs, "MMD_AT_PLUS_A").solve(load)[unknowns]

    warping, shear = np.zeros((2, len(solid)))
    warping[solid] = solution[:, 3:].mean(axis=1)
    warping[solid] -= weight @ warping[solid] / weight.sum()
    shear[solid] = ((np.einsum("tpix,ti->tpx", gradients, solution) + rigid) ** 2).sum(axis=2).mean(axis=1)
    return warping, shear
