"""The strains that are locked into fibres before any load: by prestress, and by residual stress.

Compression and shortening are positive. mm and MPa.
"""

from collections.abc import Sequence

import numpy as np

from ...materials import Material
from ...numerics.arrays import Flags, Floats
from ._merging import Fibres


def cold_moduli(fibres: Fibres, materials: Sequence[Material]) -> Floats:
    """By fibre, at 20 °C."""
    laws = [material.mechanical for material in materials]
    return np.array([law.cold_modulus if law else 0.0 for law in laws])[fibres.part]


def prestrain(fibres: Fibres, moduli: Floats) -> Floats:
    """What leaves the tendons with their prestress, once the rest of the section has shortened under it.

    Elastic shortening is one of the losses that the prestress is net of. So the tendon's strain is σ_p/E_p plus that
    of the concrete beside it, which is found on the uncracked section.
    """
    prestress = np.array([part.prestress for part in fibres.parts])[fibres.part]
    is_tendon = prestress > 0
    if not is_tendon.any():
        return np.zeros(len(prestress))
    plane = np.column_stack([np.ones(len(prestress)), fibres.position])
    rigidity = plane.T @ (plane * (moduli * fibres.area * ~is_tendon)[:, None])
    shortening = plane @ np.linalg.lstsq(rigidity, plane.T @ (prestress * fibres.area), rcond=1e-13)[0]
    return np.where(is_tendon, -prestress / moduli - shortening, 0.0)


def self_equilibrated(fibres: Fibres, stress: Floats, within: Flags, strength: float) -> Floats:
    """The nearest stresses in some fibres that have no axial force, moment or bimoment, and are below a strength."""
    area = fibres.area[within]
    modes = np.column_stack([np.ones(len(stress)), fibres.position, fibres.warping])[within]
    root = np.sqrt(area)
    unbalanced = modes @ np.linalg.lstsq(modes * root[:, None], stress[within] * root, rcond=1e-10)[0]
    balanced = np.zeros(len(stress))
    balanced[within] = stress[within] - unbalanced
    # A fibre that is exactly at yield would start with no stiffness.
    limit = 0.999 * strength
    return balanced * limit / max(np.abs(balanced).max(), limit)
