"""A material law as a table against temperature, and the properties of a fibre that are read from it."""

from functools import lru_cache

import numpy as np

from ...materials import EUROCODE_STEEL, Material, Property, unscaled
from ...numerics.arrays import Floats

TABLE_START, TABLE_END = -100.0, 1600.0  # °C, with a row for each kelvin
_TEMPERATURES = np.arange(TABLE_START, TABLE_END + 1)
COLD_ROW = int(20 - TABLE_START)  # that of 20 °C

# A tabulated curve has this many points in each peak strain, and ends at this many peak strains.
ENVELOPE_STEPS, ENVELOPE_END = 64, 32
ENVELOPE_STRAINS = np.arange(ENVELOPE_STEPS * ENVELOPE_END + 1) / ENVELOPE_STEPS

# The columns of a law's table, which are also the first rows of the fibres' properties.
# Those before CREEP are read at the highest temperature so far, if the material does not recover.
STRENGTH, MODULUS, PEAK_STRAIN, SHAPE, TENSILE_STRENGTH, TRANSIENT, CREEP, THERMAL_STRAIN = range(8)
# Further rows of the fibres' properties.
INVERSE_PEAK_STRAIN, COMPLIANCE, TEMPERATURE, PEAK_TEMPERATURE = range(8, 12)
# Within a step: the growth of TRANSIENT, and the share of the last change in stress that is expected by its middle.
TRANSIENT_GROWTH, STRESS_EXTRAPOLATION = range(12, 14)
# Of concrete: the share of its strength that cooling has taken, and the share of its confinement that is left.
COOLING_LOSS, CONFINEMENT = range(14, 16)
PROPERTY_COUNT = 16

_RUPTURE_STRAIN = 0.15  # ε_t of EN 1993-1-2 figure 3.1, and of class N bars


def law_table(material: Material, unstrained_at: float) -> Floats:
    """(temperature, column), with no thermal strain at `unstrained_at` °C."""
    law = material.mechanical
    assert law is not None
    columns = {
        STRENGTH: law.strength,
        MODULUS: law.modulus,
        PEAK_STRAIN: law.peak_strain,
        SHAPE: law.shape,
        TENSILE_STRENGTH: law.tensile_strength,
        TRANSIENT: law.transient_strain,
        CREEP: law.creep,
        THERMAL_STRAIN: law.thermal_strain,
    }
    scales, functions = zip(*(unscaled(columns[column]) for column in sorted(columns)), strict=True)
    table = _sampled(functions, material.held_beyond, unstrained_at) * scales
    if law.curve == EUROCODE_STEEL and not table[:, PEAK_STRAIN].any():
        table[:, PEAK_STRAIN] = _RUPTURE_STRAIN
    return table


@lru_cache(32)
def _sampled(functions: tuple[Property, ...], held_beyond: tuple[float, float], unstrained_at: float) -> Floats:
    table, held = np.zeros((len(_TEMPERATURES), len(functions))), np.clip(_TEMPERATURES, *held_beyond)
    for column, function in enumerate(functions):
        table[:, column] = function(held)
    table[:, THERMAL_STRAIN] -= np.interp(unstrained_at, _TEMPERATURES, table[:, THERMAL_STRAIN])
    return table


def cold_modulus(table: Floats) -> float:
    """MPa, at 20 °C."""
    return float(table[COLD_ROW, MODULUS])
