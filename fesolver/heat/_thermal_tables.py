"""A material's thermal law as tables against temperature."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..materials import Material, Property, ThermalLaw
from ..numerics.arrays import Floats

# °C. The laws' breaks (100, 115, 200, 735 °C...) are all on this grid. Beyond its ends the last interval is extended.
TABLE_START, TABLE_STEP, TABLE_END = -100.0, 5.0, 1600.0
WET, DRY = 0, 1  # the enthalpy tables with and without the heat of evaporation
_SAMPLES_PER_STEP = 10  # close enough to catch a narrow peak


class ThermalTables(NamedTuple):
    """They are shared, so nothing may write to them."""

    enthalpy: Floats  # J/m³: (WET or DRY, temperature)
    potential: Floats  # W/m
    identity: tuple[bytes, bool, bool]  # equal for materials that heat alike


def thermal_tables(material: Material) -> ThermalTables:
    return _tables(material.thermal, material.held_beyond)


@lru_cache(64)
def _tables(law: ThermalLaw, held_beyond: tuple[float, float]) -> ThermalTables:
    width = TABLE_STEP / _SAMPLES_PER_STEP
    middles = np.clip(np.arange(TABLE_START + width / 2, TABLE_END, width), *held_beyond)

    def integral(function: Property) -> Floats:
        """∫ dT at the tables' temperatures, by the midpoint rule."""
        return np.append(0.0, np.cumsum(function(middles).reshape(-1, _SAMPLES_PER_STEP).sum(axis=1) * width))

    dry = integral(law.heat_capacity)
    enthalpy, potential = np.array([dry + integral(law.evaporation), dry]), integral(law.conductivity)
    identity = (enthalpy.tobytes() + potential.tobytes(), law.remembers_peak, law.includes_surface)
    return ThermalTables(enthalpy, potential, identity)
