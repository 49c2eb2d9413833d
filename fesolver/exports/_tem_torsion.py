"""The torsion data of a .tem file: St Venant's warping function and GJ, at 20 °C. mm and N."""

from dataclasses import dataclass

import numpy as np

from ..materials import MechanicalLaw
from ..numerics.arrays import Floats
from ..results import SectionResult
from ..sections import SectionMesh, refined

_CONCRETE_POISSON, _STEEL_POISSON = 0.2, 0.3


@dataclass(frozen=True)
class Torsion:
    centre: Floats  # about which the section twists
    warping: Floats  # (triangle, 3): ω in mm², and ∂ω/∂x and ∂ω/∂y in mm
    stiffness: float  # GJ, N·mm²


def cold_torsion(section: SectionResult, laws: list[MechanicalLaw | None], centre: Floats | None) -> Torsion | None:
    """About a `centre`, or else about the shear centre. `laws` are by material. None if nothing carries load."""
    from ..mechanics import warping_function  # here, as other exports do not need the solver

    modulus = np.array([law.cold_modulus if law else 0.0 for law in laws])
    poisson = np.array([_CONCRETE_POISSON if law and law.is_concrete else _STEEL_POISSON for law in laws])
    is_solid = section.carries_load & (section.spalls_at != 0)
    modulus, poisson = modulus[section.triangle_material] * is_solid, poisson[section.triangle_material]
    if not modulus.any():
        return None
    # Each triangle is split in four, whose mean values of ω give its slopes.
    edges = section.edges.astype(np.int64)
    nodes, triangles, _ = refined(section.nodes.astype(float), section.triangles.astype(np.int64), edges)
    mesh = SectionMesh(nodes, triangles, np.zeros(len(triangles), np.int64), (), edges[:0], edges[:0, 0], ())
    shear_modulus = np.repeat(modulus / (2 * (1 + poisson)), 4)
    axis = np.zeros(2) if centre is None else centre
    warping, shear = warping_function(mesh, shear_modulus, axis)
    planes = np.column_stack([np.ones(len(warping)), mesh.centroids])
    if centre is None:
        # About the shear centre, ω has no part a + bx + cy. Taking that part away moves the centre by (−c, b).
        weights = np.sqrt(np.repeat(modulus, 4) * mesh.areas)
        linear = np.linalg.lstsq(planes * weights[:, None], warping * weights)[0]
        warping = (warping - planes @ linear) * (shear_modulus > 0)
        axis = np.array([-linear[2], linear[1]])
    by_triangle = warping.reshape(-1, 4)
    slopes = np.linalg.solve(planes.reshape(-1, 4, 3)[:, :3], by_triangle[:, :3, None])[:, 1:, 0]
    return Torsion(axis, np.column_stack([by_triangle.mean(axis=1), slopes]), float(shear_modulus * mesh.areas @ shear))
