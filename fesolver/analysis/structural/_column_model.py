"""The scenarios of a single column: its loads, and the senses of its imperfection."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...case import Case, Column, Factors, bending_loads, combined, eccentricity_of, imperfection_of, load_direction
from ...mechanics import MemberSetup, Structure, column_structure, end_forces
from ...notices import Notice, of_runs
from ...numerics.arrays import Floats
from ._ambient_capacity import ambient_capacity, load_at_ratio
from ._element_sections import ElementSection, SectionSet, towards_fire
from ._structural_model import KILO, MEGA, LoadFigures, Scenario, StructuralModel, combinations_of

_SAME_SENSE = 0.99  # the cosine of the angle between two imperfections


def column_model(case: Case, column: Column, setup: MemberSetup, sections: SectionSet) -> StructuralModel:
    section = sections.sections[0]
    eccentricity = _eccentricity(column, section)
    only_axial_load = all(load is None for load in bending_loads(column))
    imperfections, under_one_kilonewton, capacity = sections.unloaded_columns.get(
        (setup, eccentricity.tobytes(), imperfection_of(column), only_axial_load),
        lambda: _unloaded_column(column, setup, sections, eccentricity),
    )

    def structures(load: float, factors: Factors) -> list[Structure]:
        if only_axial_load:
            return [replace(structure, forces=end_forces(load, eccentricity)) for structure in under_one_kilonewton]
        lateral, base, top = (combined(bending, factors) + np.zeros(2) for bending in bending_loads(column))
        moments = MEGA * np.array([base, top])
        return [column_structure(setup, load, eccentricity, bow, lateral, moments) for bow in imperfections]

    scenarios = []
    for name, factors in combinations_of(case):
        if column.load_ratio is None:
            load = float(combined(column.axial_load, factors))
        else:
            load = load_at_ratio(capacity, column.load_ratio)
        figures = LoadFigures(name, axial_load=load, ambient_axial_capacity=capacity)
        scenarios += [Scenario(structure, figures) for structure in structures(KILO * load, factors)]
    notices = _eccentricity_notices(column, float(np.linalg.norm(eccentricity)), setup.depth)
    # A lighter load may let an unsymmetric column bow the other way, towards its weaker side.
    is_symmetric = all(section.source.meshed.mesh.mirrored)
    lighter_may_be_worse = not is_symmetric or bool(setup.axial_restraint)
    return StructuralModel(
        sections, tuple(scenarios), ("column",), ("base", "top"), tuple(notices), lighter_may_be_worse
    )


def _unloaded_column(
    column: Column, setup: MemberSetup, sections: SectionSet, eccentricity: Floats
) -> tuple[list[Floats], list[Structure], float]:
    """What does not depend on the size of its load: its imperfections, each under 1 kN, and its capacity in kN."""
    section = sections.sections[0]
    senses = _imperfection_senses(column, section, eccentricity)
    # Where bars stop, its weak axis may change along it.
    for other in {own.absent_bars: own for own in sections.sections[::-1]}.values():
        if other is not section:
            senses += [sense for sense in _imperfection_senses(column, other, eccentricity) if _is_new(sense, senses)]
    to_fire = towards_fire(sections.sections)
    if to_fire is not None and section.weak_axis.is_isotropic and imperfection_of(column):
        senses += [sense for sense in (to_fire, -to_fire) if _is_new(sense, senses)]
    imperfections = [imperfection_of(column) * sense for sense in senses]
    under_one_kilonewton = [_under_one_kilonewton(setup, tuple(eccentricity), tuple(bow)) for bow in imperfections]
    return imperfections, under_one_kilonewton, ambient_capacity(under_one_kilonewton, sections)


@lru_cache(16)  # sampled columns often differ only in their sections
def _under_one_kilonewton(setup: MemberSetup, eccentricity: tuple[float, ...], bow: tuple[float, ...]) -> Structure:
    return column_structure(setup, KILO, np.array(eccentricity), np.array(bow))


def _is_new(sense: Floats, senses: list[Floats]) -> bool:
    return bool(max(sense @ other for other in senses) < _SAME_SENSE)


def _eccentricity(column: Column, section: ElementSection) -> Floats:
    """With the extra eccentricity, which is along the load's direction, or else about the weak axis."""
    given = eccentricity_of(column, section.source.meshed.gross)
    if column.load_angle is not None:
        direction = load_direction(column)
    elif given.any():
        direction = given / np.linalg.norm(given)
    else:
        direction = section.weak_axis.direction
    return given + column.extra_eccentricity * direction


def _imperfection_senses(column: Column, section: ElementSection, eccentricity: Floats) -> list[Floats]:
    """Every sense that may be the worst.

    The one that adds to the eccentricity is enough only if the section, its heating and the other loads are symmetric.
    """
    weak, is_isotropic = section.weak_axis
    if not imperfection_of(column):
        return [weak]
    only_axial_load = all(load is None for load in bending_loads(column))
    is_symmetric_in = np.array(section.source.meshed.mesh.mirrored) & only_axial_load  # x and y
    size = float(np.linalg.norm(eccentricity))
    if not is_isotropic:
        directions = [-weak if weak @ eccentricity < 0 else weak]
    elif size:
        along = eccentricity / size
        directions = [along, *(axis for axis in np.eye(2)[~is_symmetric_in] if abs(axis @ along) < 0.999)]
    else:
        directions = list(np.eye(2))
    senses = []
    for direction in directions:
        senses.append(direction)
        if not is_symmetric_in[np.abs(direction) > 1e-3].all():
            senses.append(-direction)
    return senses


def _eccentricity_notices(column: Column, eccentricity: float, depth: float) -> list[Notice]:
    notices = []
    if eccentricity and column.ends == "fixed-fixed":
        notices.append(of_runs.ECCENTRICITY_AT_FIXED_ENDS())
    if 0 < eccentricity < 0.5 and depth > 50:
        notices.append(of_runs.TINY_ECCENTRICITY(size=eccentricity))
    return notices
