"""What a run assumes of shear in concrete, and of bars that stop."""

from itertools import compress

import numpy as np
import shapely

from ...case import Case, Column, bending_loads, eccentricity_of
from ...mechanics import Criterion, row_batches
from ...notices import Notice, caution, note, of_runs
from ...numerics.arrays import Flags, Floats
from ...results.wording import minutes
from ...sections import Shape, lay_out_bars, stirrup_line
from ..shear import ShearCheck, ShearSection
from ._governing import Governing

_SLIGHT_TORSION = 0.3  # MPa: about a sixth of the tensile strength of ordinary concrete
_STRONGEST_CONCRETE = 90.0  # MPa: EN 1992-1-1 3.1.2

_SHEAR_METHOD = note(
    "shear-method",
    "Shear is checked by EN 1992-1-1 6.2, on the reduced section of EN 1992-1-2 B.2 and with the stirrups' "
    "temperatures of its annex D. The rules for fire are from memory and not verified, and have been compared with "
    "no test.",
)
_OVERLOADED_IN_SHEAR = note("overloaded-in-shear", "It is shear that limits the load before the fire, in {members}.")
_SHEAR_NOT_CHECKED = caution(
    "shear-not-checked",
    "Shear is not checked in {members}, and may govern. By {time} min the shear force is more than the concrete alone "
    "can carry. Give the section's stirrups, or check shear separately.",
)
_SHEAR_NOT_JUDGED = caution(
    "shear-not-judged",
    'The verdict leaves out shear, which would fail {members} by {time} min. Add "shear" to failure.criteria.',
)
_SPARSE_STIRRUPS = note(
    "sparse-stirrups",
    "The stirrups of {key} are not counted where they are over 0.75 effective depths apart, as a crack may pass "
    "between them.",
)
_EMBEDDED_STEEL = note("embedded-steel-in-shear", "The shear that the embedded steel of {key} carries is not counted.")
_BARS_OUTSIDE_STIRRUPS = caution(
    "bars-outside-stirrups",
    "The bars {name!r} of {key} do not lie within its stirrups. Real stirrups around them would have less cover, and "
    "be hotter. Check the two covers.",
)
_UNUSUAL_CONCRETE = caution(
    "shear-of-unusual-concrete",
    "The shear check of {key} is for concrete of normal weight up to 90 MPa, and may overstate that of {material!r}.",
)
_TORSION_NOT_CHECKED = caution(
    "torsion-not-checked", "The torque in {members} is more than slight. Torsion is not checked, nor added to shear."
)
_CUT_OFFS = caution(
    "anchorage-left-out",
    "The bars of {key} have their full strength up to the ends of their `along`. Anchorage, laps and the further pull "
    "from shear are not modelled, so `along` must leave out the lengths that those need in fire.",
)


def detailing_warnings(case: Case, governing: Governing, shear_of_other_loads: list[Floats]) -> list[Notice]:
    """The loads that govern need not give the most shear, so it takes the `unchecked_shear_times` of the others too."""
    sections = governing.structural.sections
    notices = [_CUT_OFFS(key=own.source.meshed.key) for own in sections.sections if own.absent_bars]
    shear_times = np.min([unchecked_shear_times(case, governing), *shear_of_other_loads], axis=0)
    notices += _unchecked_shear(governing, shear_times)
    if not sections.shear:
        return notices
    response = governing.response
    notices += [_SHEAR_METHOD(), *_torsion(governing)]
    if response.ending.criterion is Criterion.SHEAR and response.loaded_row is None:
        failed = np.arange(len(governing.point_sections)) == response.ending.point
        notices.append(_OVERLOADED_IN_SHEAR(members=_members_with(governing, failed)))
    checked = [section for section in sections.shear.sections if section]
    for section in {section.heated.meshed.key: section for section in checked}.values():
        notices += _stirrup_notices(case, section, governing.scenario.structure.plane)
    return notices + _stirrups_beyond_law(checked, response.last_time)


def _members_with(governing: Governing, points: Flags) -> str:
    members = dict.fromkeys(governing.member_at(int(point)) for point in np.flatnonzero(points))
    return of_runs.listed([governing.structural.member_names[member] for member in members])


def unchecked_shear_times(case: Case, followed: Governing) -> Floats:
    """(2, member): when shear would fail concrete in which it is not a criterion, without stirrups and with them.

    It is infinite where it never would.
    """
    sections = followed.structural.sections
    first_point = followed.model.criteria.members.first_point[:-1]
    times = np.full((2, len(first_point)), np.inf)
    if isinstance(case.member, Column) and not _has_first_order_shear(case.member, followed):
        return times
    unchecked = [None if sections.is_checked_in_shear(own) else own.shear for own in sections.sections]
    for row, has_stirrups in enumerate((False, True)):
        check = ShearCheck([own if own and bool(own.stirrups) == has_stirrups else None for own in unchecked])
        if check:
            times[row] = np.minimum.reduceat(_times_of_shear_failure(check, followed), first_point)
    return times


def _times_of_shear_failure(check: ShearCheck, followed: Governing) -> Floats:
    """By integration point."""
    log, times = followed.response.log, []
    for rows in row_batches(log):
        time = log.time[rows]
        state = check.state(followed.model, time, log.forces[rows], followed.shear_forces[rows], followed.response)
        times.append(np.where(state.utilisation > 1, time[:, None], np.inf).min(axis=0))
    return np.min(times, axis=0)


def _unchecked_shear(governing: Governing, times: Floats) -> list[Notice]:
    """Where it would be the first to fail."""
    notices = []
    for warning, by_member in zip((_SHEAR_NOT_CHECKED, _SHEAR_NOT_JUDGED), times, strict=True):
        if names := list(compress(governing.structural.member_names, by_member <= governing.response.last_time)):
            notices.append(warning(members=of_runs.listed(names), time=minutes(by_member.min())))
    return notices


def _has_first_order_shear(column: Column, governing: Governing) -> bool:
    """Whether it has more than comes from its own deflection. Ends that are held resist any bending with shear."""
    if any(load is not None for load in bending_loads(column)):
        return True
    if column.ends in ("pinned-pinned", "fixed-free") and not np.any(column.rotational_restraint):
        return False
    meshed = governing.section_at(0).source.meshed
    is_eccentric = eccentricity_of(column, meshed.gross).any() or column.extra_eccentricity
    return bool(is_eccentric or not all(meshed.mesh.mirrored))


def _torsion(governing: Governing) -> list[Notice]:
    """The stress is about 3·T/(A·b), as in a narrow rectangle."""
    if governing.scenario.structure.plane:
        return []
    moduli = [
        own.heated.meshed.gross.area * min(own.along_x.least_width, own.along_y.least_width) / 3 if own else np.inf
        for own in governing.structural.sections.shear.sections
    ]
    torque = np.abs(governing.response.log.torque).max(axis=0)[governing.model.criteria.members.points.beam]
    matters = torque > _SLIGHT_TORSION * np.array(moduli)[governing.point_sections]
    return [_TORSION_NOT_CHECKED(members=_members_with(governing, matters))] if matters.any() else []


def _stirrup_notices(case: Case, section: ShearSection, is_plane: bool) -> list[Notice]:
    meshed, stirrups = section.heated.meshed, section.stirrups
    table, key = meshed.table, meshed.key
    assert isinstance(table, Shape) and stirrups is not None and meshed.stirrup_steel is not None
    notices = [own.about_material(stirrups.material) for own in meshed.stirrup_steel.notes]
    axes = [section.along_y] if is_plane and not section.angle else [section.along_x, section.along_y]
    if any(axis.stirrups_are_too_sparse for axis in axes):
        notices.append(_SPARSE_STIRRUPS(key=key))
    if table.embedded:
        notices.append(_EMBEDDED_STEEL(key=key))
    law = case.materials[table.material].law
    if "lightweight" in law or "gangue" in law or section.along_y.strength[0] > _STRONGEST_CONCRETE:
        notices.append(_UNUSUAL_CONCRETE(key=key, material=table.material))
    hoop = stirrup_line(table)
    for group in lay_out_bars(table):
        # Bars out in a thin flange are far from the stirrups, and are none of their concern.
        gaps = shapely.distance(hoop, shapely.points(group.centres)) - (group.diameter + stirrups.diameter) / 2
        is_inside = shapely.contains_xy(shapely.Polygon(hoop), *group.centres.T)
        if np.where(is_inside, gaps < -1.0, gaps < stirrups.cover).any():
            notices.append(_BARS_OUTSIDE_STIRRUPS(name=group.name, key=key))
    return notices


def _stirrups_beyond_law(sections: list[ShearSection], end: float) -> list[Notice]:
    """One for each steel and end of its data, from the section in which it gets hottest."""
    hottest: dict[str, tuple[float, ShearSection]] = {}
    for section in sections:
        assert section.stirrups is not None
        times, name = section.heated.field.times, section.stirrups.material
        reached = float(section.stirrup_temperature(1, np.append(times[times < end], end)).max())
        if name not in hottest or reached > hottest[name][0]:
            hottest[name] = reached, section
    notices = []
    for name, (reached, section) in hottest.items():
        assert section.heated.meshed.stirrup_steel is not None
        notices += [
            limit.warning(
                material=name, reached=reached, limit=limit.temperature, quantity=limit.quantity, zero_at=limit.zero_at
            )
            for limit in section.heated.meshed.stirrup_steel.ends_of_data
            if reached > limit.temperature + 0.5
        ]
    return notices
