"""Laws of EN 1992-1-2:2004 and EN 1993-1-2:2005, several of which the RC standard adopts. °C and MPa."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, model_validator

from ...notices import Notice, caution, note
from ...numerics.arrays import Floats
from ...schema import Fault, whole
from .._grades import BAR_GRADES, EUROCODE_CONCRETE_GRADES, EUROCODE_CUBES, HIGH_STRENGTH_CUBES, STEEL_GRADES
from .._law import EUROCODE_CONCRETE, EUROCODE_STEEL, Material, MechanicalLaw, Property, ThermalLaw, scaled, tabulated
from .._material_table import Aggregate, ConcreteTable, Density, GradedTable, Modulus, SteelStrength

VALID_RANGE = (20.0, 1200.0)
MOISTURE_LIMIT = 0.03
TEMPERATURES = (20, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200)

# Less moisture means hotter concrete, which errs on the safe side.
_MOISTURE_BEYOND_PEAK = note(
    "moisture-beyond-peak",
    "its moisture of {moisture:g} is beyond EN 1992-1-2's peak, so the value for {limit} is used",
)
_BEYOND_C50 = caution(
    "en1992-strength-beyond-range",
    "its strength of {strength:g} MPa is beyond class C50/60, and the law is for normal concrete",
)
_BEYOND_CLASS = caution(
    "en1992-strength-beyond-class",
    "its strength of {strength:g} MPa is beyond high-strength class {number}, which ends at {limit:g} MPa",
)
_HIGH_STRENGTH = note(
    "en1992-high-strength-class",
    "its hot strength is that of class {number} in EN 1992-1-2 table 6.1N, with the strains of normal concrete",
)
# GB 50010's C30 is weaker than class C30/37, which errs on the safe side.
_GB_GRADE = note(
    "en1992-grade-of-gb50010", "grade {grade} is GB 50010's, of {strength:g} MPa; a Eurocode class is written C30/37"
)

# EN 1992-1-2 table 3.1
CONCRETE_STRENGTH = {
    "siliceous": (1, 1, 0.95, 0.85, 0.75, 0.60, 0.45, 0.30, 0.15, 0.08, 0.04, 0.01, 0),
    "calcareous": (1, 1, 0.97, 0.91, 0.85, 0.74, 0.60, 0.43, 0.27, 0.15, 0.06, 0.02, 0),
}
# Table 6.1N, as magnelPy 0.3.4 has it, with its blanks interpolated.
_HIGH_STRENGTH_TEMPERATURES = (20, 50, 100, 200, 250, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200)
_HIGH_STRENGTH_FACTORS = {
    1: (1, 1, 0.90, 0.90, 0.90, 0.85, 0.75, 0.60, 0.45, 0.30, 0.15, 0.08, 0.04, 0.01, 0),
    2: (1, 1, 0.75, 0.75, 0.75, 0.75, 0.75, 0.60, 0.45, 0.30, 0.15, 0.1125, 0.075, 0.0375, 0),
    3: (1, 1, 0.75, 0.70, 0.675, 0.65, 0.45, 0.30, 0.25, 0.20, 0.15, 0.08, 0.04, 0.01, 0),
}
_STRONGEST_OF_CLASS = {1: 60, 2: 80, 3: 90}  # MPa, of a cylinder
_peak_strain = tabulated(TEMPERATURES[:7], (0.0025, 0.004, 0.0055, 0.007, 0.01, 0.015, 0.025))
_ultimate_strain = tabulated((20, 100, 1100), (0.02, 0.0225, 0.0475))

# Yield strength, proportional limit and modulus: EN 1993-1-2 table 3.1, and EN 1992-1-2 table 3.2a (class N).
_HOT_ROLLED_YIELD = (1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0)
STEEL_FACTORS = {
    "structural": (
        _HOT_ROLLED_YIELD,
        (1, 1, 0.807, 0.613, 0.42, 0.36, 0.18, 0.075, 0.05, 0.0375, 0.025, 0.0125, 0),
        (1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225, 0),
    ),
    "hot-rolled": (
        _HOT_ROLLED_YIELD,
        (1, 1, 0.81, 0.61, 0.42, 0.36, 0.18, 0.07, 0.05, 0.04, 0.02, 0.01, 0),
        (1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.07, 0.04, 0.02, 0),
    ),
    "cold-worked": (
        (1, 1, 1, 1, 0.94, 0.67, 0.40, 0.12, 0.11, 0.08, 0.05, 0.03, 0),
        (1, 0.96, 0.92, 0.81, 0.63, 0.44, 0.26, 0.08, 0.06, 0.05, 0.03, 0.02, 0),
        (1, 1, 0.87, 0.72, 0.56, 0.40, 0.24, 0.08, 0.06, 0.05, 0.03, 0.02, 0),
    ),
}

# EN 1992-1-2 3.3.3
CONCRETE_CONDUCTIVITY: dict[str, Property] = {
    "lower": lambda t: 1.36 - 0.136 * (t / 100) + 0.0057 * (t / 100) ** 2,
    "upper": lambda t: 2.0 - 0.2451 * (t / 100) + 0.0107 * (t / 100) ** 2,
}

dry_specific_heat = tabulated((100, 200, 400), (900, 1000, 1100))  # 3.3.2(1); RC standard eq. 4.2.1-2
density_factor = tabulated((115, 200, 400, 1200), (1.0, 0.98, 0.95, 0.88))  # 3.3.2(3); RC standard eq. 4.2.1-3
tension_factor = tabulated((100, 600), (1.0, 0.0))  # 3.2.2.2


def moisture_specific_heat(temperature: Floats, moisture: float) -> Floats:
    """What the peak of EN 1992-1-2 3.3.2(2) adds to the dry specific heat, in J/(kg·K)."""
    peak = np.interp(moisture, [0.0, 0.015, MOISTURE_LIMIT], [900, 1470, 2020])
    wet = np.interp(temperature, [115, 200], [peak, 1000])
    return np.where(temperature > 100, np.maximum(wet - dry_specific_heat(temperature), 0.0), 0.0)


def moisture_notes(moisture: float) -> list[Notice]:
    if moisture <= MOISTURE_LIMIT:
        return []
    return [_MOISTURE_BEYOND_PEAK(moisture=moisture, limit=MOISTURE_LIMIT)]


@lru_cache(32)
def moist_thermal_law(
    conductivity: Property, specific_heat: Property, density: Property, moisture: float, remembers_peak: bool = True
) -> ThermalLaw:
    return ThermalLaw(
        conductivity=conductivity,
        heat_capacity=lambda t: density(t) * specific_heat(t),
        evaporation=lambda t: density(t) * moisture_specific_heat(t, moisture),
        remembers_peak=remembers_peak,
    )


def concrete_thermal_strain(temperature: Floats, aggregate: str) -> Floats:
    """EN 1992-1-2 3.3.1."""
    t = temperature
    if aggregate == "siliceous":
        return np.minimum(-1.8e-4 + 9e-6 * t + 2.3e-11 * t**3, 14e-3)
    return np.minimum(-1.2e-4 + 6e-6 * t + 1.4e-11 * t**3, 12e-3)


def steel_thermal_strain(temperature: Floats) -> Floats:
    """EN 1993-1-2 3.4.1.1; RC standard eq. 4.1.2."""
    t = temperature
    return np.select([t <= 750, t <= 860], [-2.416e-4 + 1.2e-5 * t + 0.4e-8 * t**2, 11e-3], -6.2e-3 + 2e-5 * t)


def steel_specific_heat(temperature: Floats) -> Floats:
    """J/(kg·K). EN 1993-1-2 3.4.1.2."""
    t = temperature
    cool = 425 + 0.773 * t - 1.69e-3 * t**2 + 2.22e-6 * t**3
    before_peak = 666 + 13002 / (738 - np.minimum(t, 735))
    after_peak = 545 + 17820 / (np.maximum(t, 735) - 731)
    return np.select([t < 600, t < 735, t < 900], [cool, before_peak, after_peak], 650.0)


STEEL_THERMAL_LAW = ThermalLaw(
    conductivity=lambda t: np.where(t < 800, 54 - 3.33e-2 * t, 27.3),  # EN 1993-1-2 3.4.1.3
    heat_capacity=lambda t: 7850.0 * steel_specific_heat(t),
)


def check_steel_curve(strength: float, modulus: float, factors: Sequence[Sequence[float] | Floats]) -> None:
    """The elliptic branch exists only while 2·f_y − f_p < 0.02·E, at every temperature with any strength left.

    `factors` are rows of the yield strength, the proportional limit and the modulus, which end in zero.
    """
    k_y, k_p, k_e = (np.array(row[:-1]) for row in factors)
    limit = np.min(0.02 * modulus * k_e / (2 * k_y - k_p))
    if strength >= limit:
        raise Fault("strength", f"is too high for the Eurocode's curve. Give under {limit:.0f} MPa, or another law.")


def _steel(strength: float, modulus: float, kind: str) -> Material:
    k_y, k_p, k_e = STEEL_FACTORS[kind]
    mechanical = MechanicalLaw(
        curve=EUROCODE_STEEL,
        strength=tabulated(TEMPERATURES, k_y, strength),
        modulus=tabulated(TEMPERATURES, k_e, modulus),
        thermal_strain=steel_thermal_strain,
        shape=tabulated(TEMPERATURES, k_p, strength),
    )
    return Material(STEEL_THERMAL_LAW, mechanical, VALID_RANGE)


def _only_none(value: Any) -> Any:
    if str(value).lower() != "none":
        raise ValueError("would count it twice, as the curve of EN 1992-1-2 already holds it. Remove the key.")
    return "none"


class En1992Concrete(ConcreteTable):
    """EN 1992-1-2 3.2.2 and 3.3.

    Normal or high-strength concrete. Its `strength` is that of a cylinder. Strengths are in MPa, and the density
    is in kg/m³.
    """

    _POSITION = 9
    _GRADES = EUROCODE_CONCRETE_GRADES
    law: Literal["en1992-concrete"] = "en1992-concrete"
    aggregate: Aggregate = "siliceous"
    """The kind of coarse aggregate."""
    density: Density = 2300.0
    """The density at 20 °C."""
    conductivity: Literal["lower", "upper"] = "lower"
    """The limit of thermal conductivity to use, of the two in EN 1992-1-2."""
    transient_strain: Annotated[Literal["none"], BeforeValidator(_only_none)] = "none"
    """The Eurocode's stress-strain curve already includes transient strain, so no law can be added."""
    creep: Annotated[Literal["none"], BeforeValidator(_only_none)] = "none"
    """The Eurocode's stress-strain curve already includes creep, so no law can be added."""
    high_strength_class: Annotated[int, whole(1, 3)] | None = None
    """The class in EN 1992-1-2 table 6.1N: 1 up to C60/75, 2 up to C80/95, and 3 for C90/105. By default that of a
    `grade` above C50/60, and otherwise none."""

    @property
    def _class(self) -> int | None:
        if self.high_strength_class or not self._is_high_strength_grade:
            return self.high_strength_class
        return next(number for number, limit in _STRONGEST_OF_CLASS.items() if self._cold_strength <= limit)

    @property
    def _is_high_strength_grade(self) -> bool:
        return "/" in (self.grade or "") and self._cold_strength in HIGH_STRENGTH_CUBES

    def _with_defaults(self) -> Self:
        table = super()._with_defaults()
        if self._class == self.high_strength_class:
            return table
        return table.model_copy(update={"high_strength_class": self._class})

    def _strength_notes(self) -> list[Notice]:
        strength, number = self._cold_strength, self._class
        if number is None:
            return [_BEYOND_C50(strength=strength)] if self._cube_strength() > EUROCODE_CUBES[50] else []
        limit, notes = _STRONGEST_OF_CLASS[number], [_HIGH_STRENGTH(number=number)]
        if strength > limit:
            notes.append(_BEYOND_CLASS(strength=strength, number=number, limit=limit))
        return notes

    def _cube_strength(self) -> float:
        """Its strength is that of a cylinder, unless a grade of GB 50010 gives it."""
        if self._is_high_strength_grade:
            return float(HIGH_STRENGTH_CUBES[int(self._cold_strength)])
        if self.grade and "/" not in self.grade:
            return super()._cube_strength()
        cylinders, cubes = list(EUROCODE_CUBES), list(EUROCODE_CUBES.values())
        nearest = np.clip(self._cold_strength, cylinders[0], cylinders[-1])
        return float(np.interp(nearest, cylinders, cubes) * (self._cold_strength / nearest))

    def _build(self) -> Material:
        strength = self._cold_strength
        hot_strength = tabulated(TEMPERATURES, CONCRETE_STRENGTH[self.aggregate], strength)
        if self._class:
            hot_strength = tabulated(_HIGH_STRENGTH_TEMPERATURES, _HIGH_STRENGTH_FACTORS[self._class], strength)
        mechanical = MechanicalLaw(
            curve=EUROCODE_CONCRETE,
            strength=hot_strength,
            modulus=lambda t: 1.5 * hot_strength(t) / _peak_strain(t),
            thermal_strain=lambda t: concrete_thermal_strain(t, self.aggregate),
            peak_strain=_peak_strain,
            shape=lambda t: _ultimate_strain(t) / _peak_strain(t),
            tensile_strength=scaled(self._cold_tensile_strength, tension_factor),
        )
        density = scaled(self.density, density_factor)
        thermal = moist_thermal_law(CONCRETE_CONDUCTIVITY[self.conductivity], dry_specific_heat, density, self.moisture)
        notes = moisture_notes(self.moisture) + self._strength_notes()
        if self.grade and "/" not in self.grade:
            notes.append(_GB_GRADE(grade=self.grade, strength=strength))
        return Material(thermal, mechanical, VALID_RANGE, tuple(notes))


class En1992Rebar(GradedTable):
    """EN 1992-1-2 3.2.3, class N.

    Reinforcing bars. The strength and the modulus are in MPa.
    """

    _POSITION = 10
    _GRADES = BAR_GRADES
    law: Literal["en1992-rebar"] = "en1992-rebar"
    strength: SteelStrength | None = None
    modulus: Modulus = 200_000.0
    """The elastic modulus at 20 °C."""
    kind: Literal["hot-rolled", "cold-worked"] = "hot-rolled"
    """The process by which the bars were made."""

    @model_validator(mode="after")
    def _check_curve(self) -> Self:
        check_steel_curve(self._cold_strength, self.modulus, STEEL_FACTORS[self.kind])
        return self

    def _build(self) -> Material:
        return _steel(self._cold_strength, self.modulus, self.kind)


class En1993Steel(GradedTable):
    """EN 1993-1-2 3.2 and 3.4.

    Structural carbon steel. The strength and the modulus are in MPa.
    """

    _POSITION = 11
    _GRADES = STEEL_GRADES
    law: Literal["en1993-steel"] = "en1993-steel"
    strength: SteelStrength | None = None
    modulus: Modulus = 210_000.0
    """The elastic modulus at 20 °C."""

    @model_validator(mode="after")
    def _check_curve(self) -> Self:
        check_steel_curve(self._cold_strength, self.modulus, STEEL_FACTORS["structural"])
        return self

    def _build(self) -> Material:
        return _steel(self._cold_strength, self.modulus, "structural")
