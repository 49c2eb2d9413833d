"""[materials.NAME]: the base classes of the laws' tables, and what other packages may ask of any of them."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, Self

from pydantic import StrictBool, model_validator

from ..notices import note
from ..schema import LAST, PASCALS, PERCENT, Fault, Table, TableChoice, check_known, needed, not_given, within
from . import _gb50010
from ._beyond_data import with_safe_end
from ._grades import CONCRETE_GRADES
from ._law import Material

LAWS = TableChoice("law", "The material's law.")

_GIGAPASCALS = "It is in MPa, and this looks like GPa: write {thousandfold:g} if so. "
ConcreteStrength = Annotated[float, within(1, 200, "MPa", large=PASCALS)]
SteelStrength = Annotated[float, within(10, 1e6, "MPa", large=PASCALS)]
Modulus = Annotated[float, within(1000, 1e6, "MPa", _GIGAPASCALS, PASCALS)]
Density = Annotated[float, within(300, 6000, "kg/m³")]
Aggregate = Literal["siliceous", "calcareous"]
Moisture = Annotated[float, within(0, 0.2, large=PERCENT)]
Conductivity = Annotated[float, within(1e-4, 1e6, "W/(m·K)")]

_COOLING_LOSS = note(
    "cooling-loss-not-verified", "its loss on cooling follows EN 1994-1-2 annex C, from memory and not verified"
)


class MaterialTable(Table):
    """The keys of one law. A subclass that declares `law: Literal[...]` can be used in a case under that word."""

    # What is built from the table is kept in slots, which pydantic does not compare, hash, copy or pickle.
    __slots__ = ("_kept_material", "_kept_with_defaults")

    _POSITION: ClassVar[int] = LAST  # in the reference page and in messages that list the laws
    if TYPE_CHECKING:
        law: str

    @classmethod
    def __pydantic_init_subclass__(cls, **keywords: Any) -> None:
        LAWS.register(cls, cls._POSITION)

    def _build(self) -> Material:
        """The law as functions of temperature."""
        raise NotImplementedError

    def _with_options(self, material: Material) -> Material:
        """With what several laws may add alike."""
        return material

    def _moisture(self) -> float:
        return 0.0

    def _cube_strength(self) -> float:
        """Of a concrete, whose strength is taken to be that of a prism."""
        law = material_of(self).mechanical
        return _gb50010.cube_strength(law.cold_strength) if law else 0.0


AnyMaterial = Annotated[MaterialTable, LAWS]


class GradedTable(MaterialTable):
    """A law whose strength is given, or follows from a grade."""

    _GRADES: ClassVar[dict[str, float]]
    grade: str | None = None
    """The grade, which gives the characteristic strength. A concrete grade such as C30 is that of GB 50010. Give either
    this or `strength`."""
    strength: float | None = None
    """The prism strength of concrete, or the yield strength of steel, at 20 °C. No partial factor is applied."""

    @model_validator(mode="after")
    def _check_strength(self) -> Self:
        if self.grade is None:
            needed(self, "so is grade", "strength")
            return self
        grade = self.grade.strip().upper()
        check_known("grade", grade, self._GRADES, "a grade of this law")
        if self.strength not in (None, self._GRADES[grade]):
            problem = f"differs from the {self._GRADES[grade]:g} MPa of grade {self.grade}"
            raise Fault("strength", f"{problem}. Give only one of the two.")
        return self

    @property
    def _cold_strength(self) -> float:
        """In MPa at 20 °C."""
        return self.strength or self._GRADES[str(self.grade).strip().upper()]

    def _with_defaults(self) -> Self:
        return self if self.strength else self.model_copy(update={"strength": self._cold_strength})


class ConcreteTable(GradedTable):
    """The keys that every concrete has."""

    _GRADES = CONCRETE_GRADES
    strength: ConcreteStrength | None = None
    moisture: Moisture = 0.0
    """The moisture content, as a fraction of the mass. It adds the peak in specific heat of EN 1992-1-2, whose data end
    at 0.03."""
    tension: StrictBool = False
    """Whether the concrete carries tension. If so, it cracks at `tensile_strength`, and the stress falls to zero at ten
    times that strain."""
    tensile_strength: Annotated[float, within(0.01, 20, "MPa")] | None = None
    """The tensile strength at 20 °C. The default is that of the grade."""
    cooling_loss: StrictBool | None = None
    """Whether the concrete loses up to 10 % more strength as it cools, as in EN 1994-1-2 annex C. The default is
    false."""

    @model_validator(mode="after")
    def _check_tension(self) -> Self:
        if not self.tension:
            not_given(self, "has no effect unless tension = true", "tensile_strength")
        return self

    @property
    def _cold_tensile_strength(self) -> float:
        """In MPa at 20 °C."""
        if not self.tension:
            return 0.0
        return self.tensile_strength or _gb50010.tensile_strength(_gb50010.prism_strength(self._cube_strength()))

    def _cube_strength(self) -> float:
        return _gb50010.cube_strength(self._cold_strength)

    def _with_options(self, material: Material) -> Material:
        if not self.cooling_loss or material.mechanical is None:
            return material
        mechanical = replace(material.mechanical, weakens_on_cooling=True)
        return replace(material, mechanical=mechanical, notes=(*material.notes, _COOLING_LOSS()))

    def _moisture(self) -> float:
        return self.moisture


def _kept_in(table: MaterialTable, slot: str, make: Callable[[], Any]) -> Any:
    """The cases of a study share their tables, so what follows from a table is made only once."""
    if not hasattr(table, slot):
        object.__setattr__(table, slot, make())
    return getattr(table, slot)


def material_of(table: MaterialTable) -> Material:
    """The table's law, as functions of temperature in °C."""
    return _kept_in(table, "_kept_material", lambda: with_safe_end(table._with_options(table._build())))


def resolve_material(table: MaterialTable) -> MaterialTable:
    """The table with every default that depends on its other keys filled in."""
    return _kept_in(table, "_kept_with_defaults", table._with_defaults)


def moisture_of(table: MaterialTable) -> float:
    """As a fraction of the mass. 0 for a law that has none."""
    return table._moisture()


def cube_strength_of(table: MaterialTable) -> float:
    """A concrete's characteristic cube strength in MPa, which is the number of its grade in GB 50010."""
    return table._cube_strength()


def grade_of(table: MaterialTable) -> str | None:
    """The grade that gives its strength, if one does."""
    return table.grade if isinstance(table, GradedTable) else None


def source_of(table: MaterialTable) -> str:
    """What the law is and where it comes from: the first line of its class's docstring."""
    return (type(table).__doc__ or "").partition("\n")[0]


def grades_of(table_class: type[Table]) -> dict[str, float]:
    """The strength in MPa of each grade that a law accepts. Empty if it has no grades."""
    return table_class._GRADES if issubclass(table_class, GradedTable) else {}
