"""What the solver and the simplified methods both need to know about the buckling of a steel member."""

from collections.abc import Collection

from ..materials import material_of
from ..notices import Notice, of_inputs
from ..sections import (
    GrossSection,
    Shape,
    composite_slab_of,
    fill_of,
    is_hollow,
    is_strip,
    slenderness_of,
    thickest_plate,
)
from ._case import Case
from ._tables.member_table import Beam
from ._tables.mesh_table import MeshFile


def plate_slenderness(case: Case, table: Shape | MeshFile, has_concrete: bool, in_bending: bool | None = None) -> float:
    """Over the limit of class 2 in EN 1993-1-2 4.2.2 (filled: EN 1994-1-1 table 6.3). Zero with no steel plates.

    By default a beam and every member of a frame are taken to be in bending, and a column in compression.
    """
    if table.material is None or not thickest_plate(table):
        return 0.0
    law = material_of(case.materials[table.material]).mechanical
    if law is None or law.is_concrete:
        return 0.0
    if composite_slab_of(table):  # its concrete does not stiffen the walls of a hollow section
        has_concrete = _is_concrete(case, fill_of(table))
    if in_bending is None:
        in_bending = case.frame is not None or isinstance(case.member, Beam)
    return slenderness_of(table, law.cold_strength, has_concrete, in_bending)


def beam_bracing(
    case: Case, gross: GrossSection, has_concrete: bool, heated: Collection[str]
) -> tuple[bool, list[Notice]]:
    """Whether the beam is braced against lateral-torsional buckling, and a warning if that had to be assumed."""
    if isinstance(case.member, Beam) and case.member.braced is not None:
        return case.member.braced, []
    section = case.section
    if section and composite_slab_of(section):  # its studs hold the top flange, so nothing is assumed
        return True, []
    if has_concrete or (section and (is_hollow(section) or is_strip(section))) or _bends_about_weak_axis(gross):
        return True, []
    has_slab = isinstance(section, Shape) and section.slab is not None
    top_is_covered = len(heated) > 0 and "top" not in heated
    if has_slab or top_is_covered:
        return True, [of_inputs.BEAM_ASSUMED_BRACED()]
    return False, [of_inputs.BEAM_ASSUMED_UNBRACED()]


def _is_concrete(case: Case, material: str | None) -> bool:
    law = material_of(case.materials[material]).mechanical if material in case.materials else None
    return bool(law and law.is_concrete)


def _bends_about_weak_axis(gross: GrossSection) -> bool:
    """Under vertical load, within 1 %. Such a beam does not buckle sideways."""
    (lateral, product), (_, vertical) = gross.second_moments
    has_inclined_axes = abs(product) > 0.01 * lateral
    return lateral > 0.99 * vertical and not has_inclined_axes
