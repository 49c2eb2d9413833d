"""Laws from the literature that the standards call for but do not print. °C and MPa.

Those of Guo and Shi, Anderberg's creep and Harmathy's are from memory and not verified against the originals.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..numerics.arrays import Floats
from ._law import CONCRETE_CREEP, STEEL_CREEP, MechanicalLaw, Property, scaled

_TRANSIENT_LIMIT = 800.0  # the tests behind every model end here or sooner
_PSI_PER_MPA = 145.038
_A36_YIELD = 248.0


def guo_shi_strength_factor(temperature: Floats) -> Floats:
    """Prism strength."""
    return 1.0 / (1.0 + 18.0 * (temperature / 1000.0) ** 5.1)


def transient_strain(model: str, temperature: Floats, thermal_strain: Property) -> Floats:
    """β(T): the transient strain under a stress equal to the cold strength."""
    t = np.minimum(temperature, _TRANSIENT_LIMIT)
    rise = t - 20.0
    match model:
        case "guo-shi":
            return (72.0 * (t / 1000.0) ** 2 - t / 1000.0) * 1e-3
        case "anderberg":
            return 2.35 * thermal_strain(np.minimum(t, 550.0)) + 1e-4 * np.maximum(t - 550.0, 0.0)
        case "nielsen":
            return 3.8e-5 * rise
        case "diederichs":
            return 3.3e-10 * rise**3 - 1.72e-7 * rise**2 + 4.12e-5 * rise
    return np.zeros_like(t)


# Strain per √min, under a stress equal to the hot strength.
CONCRETE_CREEP_LAWS: dict[str, Property] = {
    "guo-shi": lambda t: np.expm1(6.0 * t / 1000.0) * 60e-6 / np.sqrt(120.0),
    "anderberg": lambda t: 0.53e-3 * np.exp(3.04e-3 * (t - 20.0)) / np.sqrt(180.0),
}


@lru_cache(32)
def _transient_law(model: str, thermal_strain: Property) -> Property:
    return lambda temperature: transient_strain(model, temperature, thermal_strain)


def with_transient_strain_and_creep(law: MechanicalLaw, strength: float, transient: str, creep: str) -> MechanicalLaw:
    """Add transient strain and creep to a curve that holds neither."""
    law = replace(law, transient_strain=scaled(1 / strength, _transient_law(transient, law.thermal_strain)))
    if creep == "none":
        return law
    return replace(law, creep_kind=CONCRETE_CREEP, creep=CONCRETE_CREEP_LAWS[creep])


def with_steel_creep(law: MechanicalLaw, strength: float) -> MechanicalLaw:
    """Harmathy's law for A36 steel. Another steel is taken to creep alike at the same ratio of stress to strength."""
    return replace(
        law,
        creep_kind=STEEL_CREEP,
        creep=lambda t: np.exp(-38900.0 / (t + 273.15)) / 60.0,
        creep_stress_scale=_PSI_PER_MPA * _A36_YIELD / strength,
    )
