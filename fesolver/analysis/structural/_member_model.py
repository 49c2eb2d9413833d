"""A case's single column or beam as a structural model."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from ...case import (
    Beam,
    Case,
    Column,
    beam_bracing,
    bending_loads,
    by_case,
    check_length,
    criteria_of,
    has_place,
    heated_range,
    imperfection_of,
    spans_of,
)
from ...mechanics import MemberElements, MemberSetup, node_places
from ...notices import Notice, caution
from ...numerics.arrays import Floats
from ...numerics.stages import Stages
from ...schema import Fault
from ...sections import SectionTable, cut_offs, is_hollow
from ..thermal import (
    HeatedElements,
    HeatedSection,
    Heater,
    MemberInFire,
    MeshedSection,
    heat_in_place,
    within_heated_length,
)
from ._beam_model import beam_model
from ._column_model import column_model
from ._element_sections import SectionSet, StructuralCache, element_sections, number_sections
from ._structural_model import KILO, MEGA, StructuralModel

_USUAL_ELEMENTS, _PLAIN_COLUMN_ELEMENTS, _RESTRAINED_STEEL_ELEMENTS = 8, 4, 16
_COMPACT = 0.75  # of its bounding box: a section that fills more is far too stiff in torsion to buckle by twisting

_BRACED_ONLY_AT_TOP = caution(
    "braced-only-at-top",
    "Where the beam hogs, its bottom flange is in compression, and what lies on its top does not brace that flange. "
    "Its buckling is not modelled.",
)


def with_member_defaults(case: Case, heated: HeatedSection) -> tuple[Case, list[Notice]]:
    """The case with the member's defaults that depend on its section, and what a user should know of them."""
    member, meshed = case.member, heated.meshed
    assert member is not None
    check_length(member.length, min(meshed.gross.width, meshed.gross.depth))
    notices: list[Notice] = []
    if isinstance(member, Beam):
        # A user's mesh with no side called top says nothing of what lies there.
        heated_sides = heated.heated_sides if meshed.mesh.on_sides({"top"}).any() else ()
        braced, notices = beam_bracing(case, meshed.gross, meshed.has_concrete, heated_sides)
        if braced and notices and _may_hog(member):  # it is only assumed to be braced, by what lies on it
            notices.append(_BRACED_ONLY_AT_TOP())
        if braced and member.imperfection:
            raise Fault("member.imperfection", "is a sideways bow, and this beam is braced. Add braced = false.")
        imperfection = 0.0 if braced else imperfection_of(member)
        member = member.model_copy(update={"braced": braced, "imperfection": imperfection})
    solver = case.solver.model_copy(
        update={"elements": case.solver.elements or _default_elements(member, heated.meshed)}
    )
    return case.model_copy(update={"member": member, "solver": solver}), notices


def _may_hog(beam: Beam) -> bool:
    """At a support that holds it, or under an upward load."""
    if beam.ends != "pinned-pinned" or len(spans_of(beam)) > 1 or np.any(beam.rotational_restraint):
        return True
    loads = [beam.line_load, *(load for _, load in beam.point_loads or ())]
    return any(np.min(value) < 0 for load in loads for value in by_case(load).values())


def _default_elements(member: Column | Beam, meshed: MeshedSection) -> int:
    """A plain pinned concrete column bends in a smooth half wave. Restrained steel buckles, and kinks at hinges."""
    if member.axial_restraint and not meshed.has_concrete:
        return _RESTRAINED_STEEL_ELEMENTS
    if not isinstance(member, Column) or not meshed.has_concrete or member.ends != "pinned-pinned":
        return _USUAL_ELEMENTS
    if member.heated_length or member.axial_restraint or member.rotational_restraint:
        return _USUAL_ELEMENTS
    if any(load is not None for load in bending_loads(member)) or cut_offs(meshed.table, member.length):
        return _USUAL_ELEMENTS
    return _PLAIN_COLUMN_ELEMENTS


def heat_single_member(case: Case, heater: Heater) -> HeatedElements:
    """Its elements from end to end, over all its spans, each with its heated section."""
    member = case.member
    assert member is not None and case.section is not None
    if case.fire and has_place(case.fire):
        usual = _default_elements(member, heater.mesh_in_fire("section", case.fire, "fire")[0])
        count = case.solver.elements or usual
        in_fire = MemberInFire(
            member.kind,
            "section",
            case.fire,
            "section",
            member.length,
            _places(member, case.section, count),
            heated=heated_range(member),
        )
        return heat_in_place(case, heater, "fire", [in_fire], min(usual / count, 1.0))[0]
    heated = heater.heat_single_section()
    places = _places(member, case.section, case.solver.elements or _default_elements(member, heated.meshed))
    is_heated = within_heated_length(member.length * places, heated_range(member))
    return HeatedElements(places, [heated if inside else None for inside in is_heated])


def _supports(spans: tuple[float, ...]) -> Floats:
    """Their places, from 0 to 1."""
    return np.append(0.0, np.cumsum(spans)) / sum(spans)


def _places(member: Column | Beam, section: SectionTable, elements: int) -> Floats:
    """Of its nodes, from 0 to 1. A node under each load puts an integration point at the peak moment."""
    loads = member.point_loads or () if isinstance(member, Beam) else ()
    marks = (*(position for position, _ in loads), *heated_range(member), *cut_offs(section, member.length))
    return _places_with_marks(member.length, tuple(spans_of(member)), marks, elements)


@lru_cache(16)
def _places_with_marks(length: float, spans: tuple[float, ...], marks: tuple[float, ...], elements: int) -> Floats:
    places = [np.zeros(1)]
    for start, end in pairwise(_supports(spans)):
        in_span = node_places((end - start) * length, elements, [mark - start * length for mark in marks])
        places.append(start + (end - start) * in_span[1:])
    return np.concatenate(places)


def _by_span(member: Column | Beam, whole: MemberElements) -> tuple[MemberElements, ...]:
    if not (isinstance(member, Beam) and member.spans):
        return (whole,)
    places = np.array(whole.places)
    spans = []
    for first, last in pairwise(np.abs(places[:, None] - _supports(member.spans)).argmin(axis=0)):
        in_span = (places[first : last + 1] - places[first]) / (places[last] - places[first])
        spans.append(MemberElements(tuple(in_span.tolist()), whole.sections[first:last]))
    return tuple(spans)


def member_model(case: Case, whole: HeatedElements, cache: StructuralCache) -> Stages[StructuralModel]:
    """Of a case that `with_member_defaults` has given."""
    member, heated = case.member, whole.any_heated
    assert member is not None
    twists = not member.braced if isinstance(member, Beam) else _can_buckle_by_twisting(heated)
    plane = isinstance(member, Beam) and not twists
    uses, (elements,) = number_sections([whole], [member.length], [0.0])
    checks_shear = "shear" in criteria_of(case)
    sections = cache.section_sets.get(
        (uses, plane, twists, checks_shear),
        lambda: SectionSet(
            element_sections(uses, plane, twists, cache.fibres),
            case.solver.time_step,
            cache.models,
            cache.fibres,
            checks_shear,
        ),
    )
    first_spring, second_spring = MEGA * np.broadcast_to(member.rotational_restraint, 2)
    setup = MemberSetup(
        length=member.length,
        width=heated.meshed.gross.width,
        depth=heated.meshed.gross.depth,
        ends=member.ends,
        elements=_by_span(member, elements),
        twists=twists,
        has_deformation_limits="deformation" in criteria_of(case),
        may_not_shed_load="load-shed" in criteria_of(case),
        axial_restraint=KILO * member.axial_restraint,
        rotational_restraint=(float(first_spring), float(second_spring)),
        symmetric_sections=sections.symmetry,
    )
    sections.make_ready()
    yield
    if isinstance(member, Column):
        return column_model(case, member, setup, sections)
    return beam_model(case, member, setup, sections)


def _can_buckle_by_twisting(heated: HeatedSection) -> bool:
    meshed = heated.meshed
    compact = meshed.gross.area > _COMPACT * meshed.gross.width * meshed.gross.depth
    return not (meshed.has_concrete or compact or is_hollow(meshed.table))
