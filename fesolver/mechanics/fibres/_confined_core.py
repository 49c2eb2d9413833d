"""The core of a filled tube, and how its confinement fades in a fire."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...materials import Material
from ...numerics.arrays import Flags, Floats
from ._merging import Fibres


@dataclass(frozen=True)
class ConfinedCore:
    part: int
    wall: Flags  # by fibre
    envelope: Callable[[Floats], Floats]  # stress ÷ the plain strength, against strain ÷ the plain peak strain


def confinement_left(
    core: ConfinedCore, fibres: Fibres, materials: Sequence[Material], temperatures: Floats, unstrained_at: float
) -> Floats:
    """At each time, as a share: k_y·(1 − gap ÷ ε_y). What is lost does not come back.

    k_y is the share of strength left at the hottest point of the wall, where a ring is weakest. The gap is the mean
    thermal strain of the wall less that of the core, and ε_y is the wall's yield strain at 20 °C.
    """
    steel, concrete = materials[fibres.part[core.wall][0]], materials[core.part]
    assert steel.mechanical

    def mean_expansion(material: Material, chosen: Flags) -> Floats:
        assert material.mechanical
        strain = material.sample(material.mechanical.thermal_strain, temperatures[:, chosen])
        at_start = material.sample(material.mechanical.thermal_strain, np.array(unstrained_at))
        return np.average(strain, axis=1, weights=fibres.area[chosen]) - at_start

    strength, modulus = steel.mechanical.cold_strength, steel.mechanical.cold_modulus
    gap = mean_expansion(steel, core.wall) - mean_expansion(concrete, fibres.part == core.part)
    hot_strength = steel.sample(steel.mechanical.strength, temperatures[:, core.wall].max(axis=1))
    left = np.minimum(hot_strength / strength, 1.0) * np.clip(1 - gap * modulus / strength, 0.0, 1.0)
    return np.minimum.accumulate(left)
