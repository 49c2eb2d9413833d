"""What a material is to the solvers: functions of temperature in °C, which they sample into tables."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..notices import Notice, NoticeKind
from ..numerics.arrays import Floats

Property = Callable[[Floats], Floats]

# The stress-strain curves that the fibre loop knows, and what MechanicalLaw.shape is to each.
GUO_CONCRETE = 0
EUROCODE_CONCRETE = 1  # ultimate strain ÷ peak strain
WEIBULL_CONCRETE = 2  # the exponent β
TABULATED_CONCRETE = 3
PLASTIC_STEEL = 4  # slope after yield ÷ modulus
EUROCODE_STEEL = 5  # proportional limit, MPa

NO_CREEP, CONCRETE_CREEP, STEEL_CREEP = range(3)


@lru_cache(64)
def constant(value: float) -> Property:
    return lambda temperature: np.full(np.shape(temperature), float(value))


def tabulated(temperatures: Sequence[float] | Floats, values: Sequence[float] | Floats, scale: float = 1.0) -> Property:
    return lambda temperature: scale * np.interp(temperature, temperatures, values)


def scaled(scale: float, law: Property) -> Property:
    return _Scaled(scale, law)


@dataclass(frozen=True)
class _Scaled:
    scale: float
    law: Property

    def __call__(self, temperature: Floats) -> Floats:
        return self.scale * self.law(temperature)


def unscaled(law: Property) -> tuple[float, Property]:
    """Its scale and the rest. Materials that differ only in strength, as those of a study do, have the same rest."""
    return (law.scale, law.law) if isinstance(law, _Scaled) else (1.0, law)


def value_at(law: Property, temperature: float) -> float:
    scale, rest = unscaled(law)
    return scale * _value_at(rest, temperature)


@lru_cache(64)
def _value_at(law: Property, temperature: float) -> float:
    return float(law(np.array(temperature)))


ZERO = constant(0.0)


@dataclass(frozen=True)
class ThermalLaw:
    conductivity: Property  # W/(m·K)
    heat_capacity: Property  # J/(m³·K), dry
    evaporation: Property = ZERO  # J/(m³·K), added by moisture on first heating
    remembers_peak: bool = False  # conductivity stays as it was at the highest temperature
    includes_surface: bool = False  # measured from the gas in a furnace, so the surface's own resistance is in it


@dataclass(frozen=True)
class MechanicalLaw:
    curve: int
    strength: Property  # MPa
    modulus: Property  # MPa: the initial slope, and the slope of unloading
    thermal_strain: Property
    peak_strain: Property = ZERO  # for EUROCODE_STEEL it is where rupture starts, which by default is at 15 %
    shape: Property = ZERO
    tensile_strength: Property = ZERO  # MPa: where concrete cracks, or steel stops hardening
    envelope: Callable[[Floats], Floats] = ZERO  # TABULATED_CONCRETE: stress ÷ strength against strain ÷ peak strain
    transient_strain: Property = ZERO  # per MPa of compression, accumulated on first heating
    creep_kind: int = NO_CREEP
    creep: Property = ZERO  # concrete: strain per √min at the hot strength; steel: temperature-compensated h per min
    creep_stress_scale: float = 0.0  # steel: turns MPa into the stress of its creep law
    remembers_peak: bool = False  # as concrete always does
    weakens_on_cooling: bool = False  # concrete: EN 1994-1-2 annex C

    @property
    def is_concrete(self) -> bool:
        """Concrete keeps the strength and stiffness of its highest temperature."""
        return self.curve < PLASTIC_STEEL

    @property
    def cold_strength(self) -> float:
        """At 20 °C."""
        return value_at(self.strength, 20.0)

    @property
    def cold_modulus(self) -> float:
        return value_at(self.modulus, 20.0)


@dataclass(frozen=True)
class EndOfData:
    """A temperature above which a law has no data, and the warning that says what is done there."""

    temperature: float  # °C
    warning: NoticeKind
    quantity: str = ""  # whose data end, if the warning names it
    zero_at: float = np.inf  # °C, where that quantity has fallen to zero


@dataclass(frozen=True)
class Material:
    thermal: ThermalLaw
    mechanical: MechanicalLaw | None = None
    valid_range: tuple[float, float] = (-np.inf, np.inf)  # °C; a warning is due outside it
    notes: tuple[Notice, ...] = ()  # for the result's warnings
    tables_hold_own_ends: bool = False  # each property has its own values outside the valid range
    ends_of_data: tuple[EndOfData, ...] = ()  # `material_of` adds that of the valid range if there are none

    @property
    def held_beyond(self) -> tuple[float, float]:
        """°C, outside which its properties keep their end values."""
        return (-np.inf, np.inf) if self.tables_hold_own_ends else self.valid_range

    def sample(self, law: Property, temperature: Floats) -> Floats:
        """One of this material's properties, holding its end values outside the valid range."""
        return law(np.clip(temperature, *self.held_beyond))
