"""What other packages may ask of a section, whatever its shape. Sizes are in mm."""

from math import sqrt
from typing import TYPE_CHECKING, NamedTuple

import shapely

from ..numerics.arrays import Floats
from ..schema import with_defaults
from ._geometry import SIDES

if TYPE_CHECKING:
    from ._section_parts import Stirrups, TopSlab
    from ._section_table import SectionTable, Shape


class Gap(NamedTuple):
    """Between a wall and its fill: h = h₀·(1 − fall·exp(−339.9·T^−1.4)), with the wall's T in °C, and radiation."""

    fall: float = 0.0
    emissivity: float = 0.0  # the resultant one of the two faces


def is_round(section: "SectionTable") -> bool:
    """Whether its outline is a circle."""
    return section._IS_ROUND


def is_strip(section: "SectionTable") -> bool:
    """Whether it is a part of a slab or a wall, which continues to the left and the right."""
    return section._IS_STRIP


def is_hollow(section: "SectionTable") -> bool:
    """Whether it has a closed wall, as a tube or a box does, filled or not. False for a user's mesh."""
    return section._IS_HOLLOW


def fill_of(section: "SectionTable") -> str | None:
    """The name of the material inside its wall, if it is filled."""
    return section._fill_material()


def contact_resistance_of(section: "SectionTable") -> float:
    """Between its wall and its fill, in m²·K/W. 0 if it has none."""
    return section._contact_resistance()


def gap_of(section: "SectionTable") -> Gap:
    """How the resistance between its wall and its fill changes with temperature."""
    return section._gap()


def is_confined(section: "SectionTable") -> bool:
    """Whether its wall is to confine its fill."""
    return section._is_confined()


def has_residual_stress(shape: "Shape") -> bool:
    """Whether it is given a pattern of them."""
    return shape.residual_stress not in (None, "none")


def thickest_plate(section: "SectionTable") -> float:
    """The thickness of its thickest web, flange or wall. 0 if it has none."""
    return max(section._plate_thicknesses(), default=0.0)


def slenderness_of(section: "SectionTable", yield_strength: float, has_concrete: bool, in_bending: bool) -> float:
    """Width ÷ thickness of its most slender plate, over the limit of class 2. 0 if it has no plates.

    The limits are those of EN 1993-1-2 4.2.2, or of EN 1994-1-1 table 6.3 for a wall that is filled with concrete.
    `yield_strength` is in MPa at 20 °C.
    """
    return section._plate_slenderness(sqrt(235 / yield_strength), has_concrete, in_bending)


def extent_of(shape: "Shape") -> tuple[float, float]:
    """The overall width and height of the bare section."""
    return shape._extent()


def check_sizes(shape: "Shape") -> None:
    """Raise a Fault if its sizes do not suit one another."""
    shape._check_sizes()


def by_sizes(shape: "Shape") -> "Shape":
    """A rolled section as the I-section or the channel that has its sizes and mean flange. Any other as it is."""
    return shape._by_sizes()


def side_divide_of(shape: "Shape") -> float:
    """The x that divides its left side from its right."""
    return shape._side_divide()


def composite_slab_of(section: "SectionTable") -> "TopSlab | None":
    """The slab on top, if that carries load with it."""
    slab = getattr(section, "slab", None)  # a user's mesh has no such key
    return slab if slab and slab.composite else None


def stirrups_of(section: "SectionTable") -> "Stirrups | None":
    return getattr(section, "stirrups", None)  # a user's mesh has no such key


def bar_ranges(section: "SectionTable") -> dict[str, tuple[tuple[float, float], ...]]:
    """The `along` of each group of bars that has one, by its key within the section, such as `bars.top`."""
    groups = {f"bars.{name}": bars for name, bars in getattr(section, "bars", {}).items()}
    if slab := composite_slab_of(section):
        groups |= {f"slab.bars.{name}": bars for name, bars in (slab.bars or {}).items()}
    return {key: bars.along for key, bars in groups.items() if bars.along}


def cut_offs(section: "SectionTable", length: float) -> list[float]:
    """The places where bars start or stop within a member of this length, in rising order."""
    places = {place for ranges in bar_ranges(section).values() for stretch in ranges for place in stretch}
    return sorted(place for place in places if 0 < place < length - 0.5)


def is_effective(along: tuple[tuple[float, float], ...] | None, position: float) -> bool:
    """Whether bars with this `along` count at a place on the member."""
    return not along or any(start <= position <= end for start, end in along)


def size_keys_of(shape: "Shape") -> tuple[str, str]:
    """The keys that give its overall width and height."""
    return shape._SIZE_KEYS


def drawn_centre(shape: "Shape") -> Floats:
    """Where its centre is in the user's own coordinates."""
    return shape._drawn_centre()


def outline_of(shape: "Shape", size: float) -> shapely.Polygon:
    """The part that is of its `material`, with curves cut into edges of about `size`."""
    return shape._outline(size)


def default_mesh_size(width: float, height: float) -> float:
    """A fortieth of the smaller size, and at most 10 mm. A long thin section gets no more than 4000 such squares."""
    size = max(min(width, height) / 40, (width * height / 4000) ** 0.5)
    return round(min(size, 10.0), 3)


def mesh_size_of(shape: "Shape") -> float:
    """The one given, or else the default."""
    return shape.mesh_size or default_mesh_size(*extent_of(shape))


def usual_sides_of(shape: "Shape") -> tuple[str, ...]:
    """The sides that are heated or protected when the case does not say."""
    if is_strip(shape):
        return ("bottom",)
    if shape.slab:
        return ("left", "right", "bottom")
    return SIDES


def resolve_shape(shape: "Shape") -> "Shape":
    """With every default filled in."""
    return with_defaults(shape)
