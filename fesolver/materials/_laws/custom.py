"""Materials from a user's own tables. °C and MPa."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, model_validator

from ...notices import of_runs
from ...schema import PASCALS, PERCENT, Fault, Fraction, Number, exactly_one, not_given, rising, within
from .._beyond_data import falling_to_zero
from .._law import GUO_CONCRETE, PLASTIC_STEEL, TABULATED_CONCRETE, ZERO, EndOfData, Material, MechanicalLaw, Property
from .._material_table import Conductivity, MaterialTable, Moisture
from .._user_properties import Rows, as_property, common_range, number_or_rows
from . import eurocode, shaanxi

_STRESS = number_or_rows(Annotated[float, within(0, 1e7, "MPa", large=PASCALS)])
_POSITIVE = number_or_rows(Annotated[float, within(1e-6, 1e9)])
_PEAK_STRAIN = number_or_rows(Annotated[float, within(1e-5, 0.1, large=PERCENT)])
_THERMAL_STRAIN = number_or_rows(Annotated[float, within(-0.2, 0.2)])
_FALLING_KEYS = ("strength", "modulus")
_HELD_KEYS = ("conductivity", "specific_heat", "density", "peak_strain", "thermal_strain")


def _continued(given: float | Rows, key: str) -> tuple[float | Rows, list[EndOfData]]:
    """A property as it goes on above its last row, and the warning for that.

    A strength or a modulus falls to zero. If its last two rows are equal, it is meant to be constant and is held.
    """
    if not isinstance(given, tuple) or len(given) == 1:
        return given, []
    (_, earlier_value), (end, last_value) = given[-2:]
    is_level = earlier_value == last_value > 0
    if key in _FALLING_KEYS and not is_level:
        rows, end_of_data = falling_to_zero(given, key)
        return rows, [end_of_data]
    return given, [EndOfData(end, of_runs.HELD_BEYOND_DATA, key)]


class CustomMaterial(MaterialTable):
    """Each property is a number, rows of [°C, value], or a Python function of °C.

    Stresses are in MPa, the conductivity in W/(m·K), the specific heat in J/(kg·K), and the density in kg/m³.
    """

    _POSITION = 12

    law: Literal["custom"] = "custom"
    conductivity: Annotated[float | Rows, *number_or_rows(Conductivity)]
    """The thermal conductivity: a number, or rows of [°C, value]."""
    specific_heat: Annotated[float | Rows, *_POSITIVE]
    """The specific heat in J/(kg·K): a number, or rows of [°C, value]."""
    density: Annotated[float | Rows, *_POSITIVE]
    """The density in kg/m³: a number, or rows of [°C, value]."""
    moisture: Moisture = 0.0
    """The moisture content, as a fraction of the mass. It adds the peak in specific heat of EN 1992-1-2, whose data end
    at 0.03."""
    strength: Annotated[float | Rows, *_STRESS] | None = None
    """The strength, if the material carries load. With it, give `modulus` or `peak_strain`, and `expansion` or
    `thermal_strain`."""
    modulus: Annotated[float | Rows, *_STRESS] | None = None
    """The elastic modulus. It makes the material elastic-perfectly plastic, like steel."""
    peak_strain: Annotated[float | Rows, *_PEAK_STRAIN] | None = None
    """The strain at the peak stress. It makes the material behave like concrete, with no tension."""
    curve: Annotated[tuple[tuple[Number, Fraction], ...], AfterValidator(rising("strain"))] | None = None
    """The stress-strain curve of a material with `peak_strain`, as rows of [strain ÷ peak strain, stress ÷ strength].
    The default is the RC standard's eq. 4.2.6."""
    expansion: Annotated[float, within(-1e-3, 1e-3, "per K")] | None = None
    """The coefficient of thermal expansion."""
    thermal_strain: Annotated[float | Rows, *_THERMAL_STRAIN] | None = None
    """The thermal strain. Give either this or `expansion`."""

    @model_validator(mode="after")
    def _check_mechanical_keys(self) -> Self:
        if self.strength is None:
            not_given(self, "has no effect without strength", "modulus", "peak_strain", "expansion", "thermal_strain")
        else:
            exactly_one(self, "modulus", "peak_strain")
            exactly_one(self, "expansion", "thermal_strain")
        if self.peak_strain is None:
            not_given(self, "is for a concrete-like material, which has peak_strain", "curve")
        if self.curve and (self.curve[0] != (0, 0) or not any(stress for _, stress in self.curve)):
            raise Fault(
                "curve", "must start at [0, 0] and rise. Give rows of [strain ÷ peak_strain, stress ÷ strength]."
            )
        law = self._mechanical_law()
        if law:
            strength, modulus = law.cold_strength, law.cold_modulus
            if not strength * modulus > 0:
                raise Fault("strength", "or the modulus is zero at 20 °C. Give their values in MPa.")
            if self.modulus and strength > 0.2 * modulus:
                raise Fault("modulus", "is too low for the strength. Give it in MPa, not in GPa or as a factor.")
        return self

    def _moisture(self) -> float:
        return self.moisture

    def _build(self) -> Material:
        thermal = eurocode.moist_thermal_law(
            as_property(self.conductivity),
            as_property(self.specific_heat),
            as_property(self.density),
            self.moisture,
            remembers_peak=False,
        )
        properties = {key: getattr(self, key) for key in (*_FALLING_KEYS, *_HELD_KEYS)}
        valid_range = common_range(*properties.values())
        ends = tuple(end for key, given in properties.items() for end in _continued(given, key)[1])
        notes = tuple(eurocode.moisture_notes(self.moisture))
        return Material(
            thermal, self._mechanical_law(), valid_range, notes, tables_hold_own_ends=True, ends_of_data=ends
        )

    def _thermal_strain_law(self) -> Property:
        if self.thermal_strain is not None:
            return as_property(self.thermal_strain)
        expansion = self.expansion or 0.0
        return lambda t: expansion * t

    def _mechanical_law(self) -> MechanicalLaw | None:
        """With a modulus it is elastic-perfectly plastic. With a peak strain it is like concrete, with no tension."""
        if self.strength is None:
            return None
        strength, thermal_strain = as_property(_continued(self.strength, "strength")[0]), self._thermal_strain_law()
        if self.peak_strain is None:
            modulus = as_property(_continued(self.modulus or 0.0, "modulus")[0])
            return MechanicalLaw(PLASTIC_STEEL, strength, modulus, thermal_strain, tensile_strength=strength)

        peak_strain = as_property(self.peak_strain)
        if self.curve:
            curve, envelope = TABULATED_CONCRETE, as_property(self.curve)
            slope = max(stress / strain for strain, stress in self.curve[1:])
        else:
            curve, envelope, slope = GUO_CONCRETE, ZERO, shaanxi.INITIAL_SLOPE
        return MechanicalLaw(
            curve=curve,
            strength=strength,
            modulus=lambda t: slope * strength(t) / peak_strain(t),
            thermal_strain=thermal_strain,
            peak_strain=peak_strain,
            envelope=envelope,
        )
