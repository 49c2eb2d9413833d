"""What a law does above the last temperature of its data. °C and MPa.

A strength that was held there could carry a member through any fire. So it falls to zero in a straight line: on its
last slope, or within 100 K if that is sooner.
"""

from dataclasses import replace

import numpy as np

from ..notices import of_runs
from ._law import EUROCODE_STEEL, EndOfData, Material, Property, tabulated, value_at
from ._user_properties import Rows

LONGEST_FALL = 100.0  # K
_LAST_STRETCH = 10.0  # K, over which the last slope of a formula is taken


def temperature_of_zero(rows: Rows, longest_fall: float = LONGEST_FALL) -> float:
    """Where a table of two rows or more comes to zero, above its last row."""
    (before, earlier_value), (end, last_value) = rows[-2:]
    loss_per_kelvin = (earlier_value - last_value) / (end - before)
    if loss_per_kelvin <= 0:
        return end + longest_fall
    return end + min(last_value / loss_per_kelvin, longest_fall)


def falling_to_zero(rows: Rows, quantity: str, longest_fall: float = LONGEST_FALL) -> tuple[Rows, EndOfData]:
    """A table of two rows or more, continued to zero; and the warning for passing its last row."""
    end, last_value = rows[-1]
    if last_value == 0:
        return rows, EndOfData(end, of_runs.BEYOND_LAW)
    zero_at = temperature_of_zero(rows, longest_fall)
    return (*rows, (zero_at, 0.0)), EndOfData(end, of_runs.FALLS_BEYOND_DATA, quantity, zero_at)


def with_safe_end(material: Material) -> Material:
    """A law with one range for all its properties, continued above that range. Any other is returned as it is."""
    law, end = material.mechanical, material.valid_range[1]
    if material.tables_hold_own_ends or material.ends_of_data or end == np.inf:
        return material
    if law is None or value_at(law.strength, end) <= 0:
        return replace(material, ends_of_data=(EndOfData(end, of_runs.BEYOND_LAW),))

    last_rows = tuple((t, value_at(law.strength, t)) for t in (end - _LAST_STRETCH, end))
    zero_at = temperature_of_zero(last_rows)
    share_left = tabulated((end, zero_at), (1.0, 0.0))

    def held(function: Property) -> Property:
        return lambda temperature: material.sample(function, temperature)

    def falling(function: Property) -> Property:
        return lambda temperature: share_left(temperature) * material.sample(function, temperature)

    # The modulus falls in step, so the curve keeps its shape, and a buckling load falls too.
    mechanical = replace(
        law,
        strength=falling(law.strength),
        modulus=falling(law.modulus),
        tensile_strength=falling(law.tensile_strength),
        shape=falling(law.shape) if law.curve == EUROCODE_STEEL else held(law.shape),
        thermal_strain=held(law.thermal_strain),
        peak_strain=held(law.peak_strain),
        transient_strain=held(law.transient_strain),
        creep=held(law.creep),
    )
    thermal = replace(
        material.thermal,
        conductivity=held(material.thermal.conductivity),
        heat_capacity=held(material.thermal.heat_capacity),
        evaporation=held(material.thermal.evaporation),
    )
    ends = (EndOfData(end, of_runs.FALLS_BEYOND_DATA, "strength", zero_at),)
    return replace(material, thermal=thermal, mechanical=mechanical, tables_hold_own_ends=True, ends_of_data=ends)
