"""Bars and normal concrete of the RC standard (Shaanxi, consultation draft of March 2026), 4.1 and 4.2.

Temperatures are in °C and strengths in MPa. Eqs 4.1.3, 4.1.4 and 4.2.3 go negative as printed, and are held at zero.
"""

from functools import lru_cache
from typing import Literal

import numpy as np

from ...notices import Notice, caution
from ...numerics.arrays import Floats
from .. import _gb50010, _research
from .._law import GUO_CONCRETE, ZERO, Material, MechanicalLaw, Property, scaled
from .._material_table import Aggregate, ConcreteTable, Density
from .._plastic_steel import PlasticSteelTable
from . import eurocode, gansu

VALID_RANGE = (20.0, 1000.0)
INITIAL_SLOPE = 2.2  # of eq. 4.2.6, in strength ÷ peak strain

_BEYOND_C80 = caution(
    "shaanxi-strength-beyond-range",
    "its strength of {strength:g} MPa is beyond grade C80, and the law is for normal concrete",
)


def bar_strength_factor(temperature: Floats) -> Floats:
    """Eq. 4.1.3."""
    t = temperature
    middle = 1.0 / (1.0 + 10.4 * (t / 1000.0) ** 2.84)
    return np.select([t <= 100, t <= 800], [1.0, middle], np.maximum(0.153 - 7.67e-4 * (t - 800.0), 0.0))


def bar_modulus_factor(temperature: Floats) -> Floats:
    """Eq. 4.1.4."""
    t = temperature
    middle = 1.0 / (1.0 + 23.742 * (t / 1000.0) ** 4.785)
    return np.select([t <= 100, t <= 800], [1.0, middle], np.maximum(0.109 - 5.457e-4 * (t - 800.0), 0.0))


concrete_conductivity = gansu.concrete_conductivity  # eq. 4.2.1-1 is the steel standard's 4.2.1-1 too


def concrete_thermal_strain(temperature: Floats, aggregate: str) -> Floats:
    """Eqs 4.2.2-1 and 4.2.2-2, which are EN 1992-1-2's except for a small step at 800 °C in the calcareous one."""
    strain = eurocode.concrete_thermal_strain(temperature, aggregate)
    return np.where(temperature > 800, np.maximum(strain, 12e-3), strain)


def concrete_strength_factor(temperature: Floats) -> Floats:
    """Eq. 4.2.3."""
    t = temperature
    return np.where(t <= 300, 1.0, np.maximum(1.61 - 2.38e-3 * t + 7.34e-7 * t**2, 0.0))


def concrete_tension_factor(temperature: Floats) -> Floats:
    """Eq. 4.2.4."""
    return 1.0 - 0.001 * temperature


def concrete_peak_strain_factor(temperature: Floats) -> Floats:
    """Eq. 4.2.6-2."""
    return 1.0 + (1500.0 * temperature + 5.0 * temperature**2) * 1e-6


@lru_cache(8)
def _modulus_factor(strength_factor: Property) -> Property:
    return lambda temperature: strength_factor(temperature) / concrete_peak_strain_factor(temperature)


@lru_cache(8)
def _thermal_strain(aggregate: str) -> Property:
    return lambda temperature: concrete_thermal_strain(temperature, aggregate)


class ShaanxiRebar(PlasticSteelTable):
    """Bars: RC standard 4.1.

    Strengths and the modulus are in MPa.
    """

    _POSITION = 4
    law: Literal["shaanxi-rebar"] = "shaanxi-rebar"

    def _build(self) -> Material:
        mechanical = self._mechanical_law(bar_strength_factor, bar_modulus_factor, eurocode.steel_thermal_strain)
        # The standard gives bars no thermal properties, so they are the steel standard's.
        return Material(gansu.STEEL_THERMAL_LAW, mechanical, VALID_RANGE)


class ShaanxiMix(ConcreteTable):
    """What the standard's three concretes have in common."""

    aggregate: Aggregate = "siliceous"
    """The kind of coarse aggregate."""
    density: Density = 2400.0
    """The density at 20 °C."""
    transient_strain: Literal["guo-shi", "anderberg", "nielsen", "diederichs", "none"] = "guo-shi"
    """The law of transient strain, which develops during the first heating under compression."""
    creep: Literal["none", "guo-shi", "anderberg"] = "none"
    """The law of creep."""

    def _mechanical_law(
        self, curve: int, strength: Property, modulus: Property, peak_strain: Property, shape: Property = ZERO
    ) -> MechanicalLaw:
        """A curve in compression, with the mix's thermal strain, tension, transient strain and creep."""
        tensile_strength = self._cold_tensile_strength

        def in_tension(temperature: Floats) -> Floats:
            return np.minimum(tensile_strength * concrete_tension_factor(temperature), strength(temperature))

        law = MechanicalLaw(
            curve=curve,
            strength=strength,
            modulus=modulus,
            thermal_strain=_thermal_strain(self.aggregate),
            peak_strain=peak_strain,
            tensile_strength=in_tension if tensile_strength else ZERO,
            shape=shape,
        )
        return _research.with_transient_strain_and_creep(law, self._cold_strength, self.transient_strain, self.creep)

    def _standard_curve(self, strength_factor: Property) -> MechanicalLaw:
        """Eq. 4.2.6. Its own initial slope is the modulus: eq. 4.2.5 comes from other tests and contradicts it."""
        strength, peak_strain = self._cold_strength, _gb50010.peak_strain(self._cold_strength)
        return self._mechanical_law(
            GUO_CONCRETE,
            strength=scaled(strength, strength_factor),
            modulus=scaled(INITIAL_SLOPE * strength / peak_strain, _modulus_factor(strength_factor)),
            peak_strain=scaled(peak_strain, concrete_peak_strain_factor),
        )

    def _mix_notes(self) -> list[Notice]:
        notes = eurocode.moisture_notes(self.moisture)
        if self._cold_strength > _gb50010.PRISM_STRENGTHS["C80"]:
            notes.append(_BEYOND_C80(strength=self._cold_strength))
        return notes


class ShaanxiConcrete(ShaanxiMix):
    """Normal concrete: RC standard 4.2.

    Strengths are in MPa, and the density is in kg/m³.
    """

    _POSITION = 1
    law: Literal["shaanxi-concrete"] = "shaanxi-concrete"
    strength_model: Literal["shaanxi", "guo-shi"] = "shaanxi"
    """The law of the hot strength. Xu, Wang and Luo (2008) used `guo-shi`."""

    def _build(self) -> Material:
        factor = concrete_strength_factor if self.strength_model == "shaanxi" else _research.guo_shi_strength_factor
        density = scaled(self.density, eurocode.density_factor)
        thermal = eurocode.moist_thermal_law(concrete_conductivity, eurocode.dry_specific_heat, density, self.moisture)
        return Material(thermal, self._standard_curve(factor), VALID_RANGE, tuple(self._mix_notes()))
