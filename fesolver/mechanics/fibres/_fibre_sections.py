"""Fibre sections as the kernels see them: one contiguous array for each quantity, and laws as tables. N, mm and MPa."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ...materials import Material
from ...numerics.arrays import Floats, Integers, aligned_zeros, at_times
from ..constitutive import (
    COLD_ROW,
    CURVES,
    ENVELOPE_STRAINS,
    PEAK_TEMPERATURE,
    PROPERTY_COUNT,
    STEEL_CURVES,
    TENSILE_STRENGTH,
    THERMAL_STRAIN,
    cold_modulus,
    law_table,
)
from ._confined_core import ConfinedCore, confinement_left
from ._merging import Fibres

# The deformations of a section, each with the force that does work on it:
#   0     shortening strain               axial force
#   1, 2  curvatures in x and in y        the moments that compress +x and +y
#   3     change in the rate of twist     bimoment
#   4     half the square of that rate    Wagner's term
# A section that does not warp has only the first three.
DEFORMATION_COUNT, BENDING_COUNT = 5, 3

# Rows of FibreState.history. FibreState.trial has the first three. Inelastic strain is transient strain plus creep,
# less the initial strain.
# The plastic history is all the plastic strain that steel has been through, or the widest crack opening of concrete.
# The largest extension is that of steel's averaged strain.
STRESS, CREEP_STRAIN, INELASTIC_STRAIN, PLASTIC_STRAIN, PLASTIC_HISTORY, STRESS_CHANGE, LARGEST_EXTENSION = range(7)
_HISTORY_ROWS, _TRIAL_ROWS = 7, 3

_ROUND_OFF = 1e-9  # K
WHOLE = -1  # in place of the axis in which a section is halved

# Cracked concrete and yielded bars have no stiffness at all, which leaves the strain of a section undefined.
# This share of the cold stiffness always remains. It carries under 0.002 MPa at a strain of 50 %.
RESIDUAL_STIFFNESS = 1e-7


@dataclass(frozen=True)
class HeatedFibres:
    """A section's fibres with their temperatures, which are linear between `times`."""

    fibres: Fibres
    materials: Sequence[Material]  # by part
    axis: Floats  # where the member's axis is, in the section's coordinates
    times: Floats  # min
    temperatures: Floats  # (time, fibre), °C
    unstrained_at: float = 20.0  # °C at which there is no thermal strain
    initial_strain: Floats | float = 0.0  # by fibre: the shortening that prestress or residual stress locks in
    core: ConfinedCore | None = None

    @cached_property
    def is_heating(self) -> bool:
        """Whether its temperatures change, or differ from place to place."""
        return bool(np.ptp(self.temperatures[-1]) > _ROUND_OFF or np.ptp(self.temperatures) > _ROUND_OFF)

    def held_at(self, temperature: float) -> "HeatedFibres":
        """The same section at one temperature for all time, with no thermal strain."""
        uniform = np.full((2, len(self.fibres.area)), temperature)
        return replace(self, times=np.array([0.0, 1.0]), temperatures=uniform, unstrained_at=temperature)

    def turned(self, degrees: float) -> "HeatedFibres":
        """Anticlockwise about its axis."""
        cosine, sine = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
        position = (self.fibres.position - self.axis) @ [[cosine, sine], [-sine, cosine]] + self.axis
        return replace(self, fibres=replace(self.fibres, position=position))


class FibreSections(NamedTuple):
    """Every section of a structure. A section is a run of groups, and a group is a run of fibres of one material."""

    x: Floats  # from the member's axis
    y: Floats
    area: Floats
    warping: Floats  # shortening for a unit change in the rate of twist
    torsion: Floats  # share of the torsional rigidity ÷ modulus
    initial_strain: Floats
    group_start: Integers
    group_curve: Integers
    group_remembers_peak: Integers
    group_takes_tension: Integers  # concrete with a tensile strength
    group_weakens_on_cooling: Integers
    group_is_confined: Integers
    group_creep: Integers
    group_creep_scale: Floats
    group_lost_at: Floats  # min, when it spalls
    tables: Floats  # (group, temperature, column)
    envelopes: Floats  # (group, point)
    confined_envelopes: Floats  # (group, point)
    section_start: Integers
    section_warps: Integers
    section_is_steady: Integers  # set only if its temperatures never change and nothing in it creeps
    rigidities: Floats  # (section, 3): EA and the two EI, cold and uncracked
    times: Floats  # min
    temperatures: Floats  # (time, fibre)
    confinement: Floats  # (time, group): the share that is left
    halved_in: int = WHOLE  # 0 or 1 if the fibres at positive x or y stand for their mirror images too


class FibreState(NamedTuple):
    """The state of the fibres at every integration point."""

    properties: Floats  # (row, fibre) at the time being tried. Points with the same section share them.
    accepted: Floats  # (row, fibre): those of the properties at the last accepted step that the next one needs
    torsional_rigidity: Floats  # by section
    point_section: Integers
    point_start: Integers  # the first column of each point's fibres in the next two, and then their width
    history: Floats  # (row, column) at the last accepted step
    trial: Floats  # (row, column) within the step being tried
    durations: Floats  # of the last two accepted steps, then of the one being tried
    tangent_modulus: Floats  # by fibre: work space for one point
    least_hardening: Floats  # one number: the least tangent of yielded steel ÷ its modulus; zero but to test stability


def fibre_sections(sections: Sequence[HeatedFibres]) -> FibreSections:
    tables, laws, lost_at, group_sizes, rigidities = [], [], [], [], []
    for section in sections:
        parts, sizes = section.fibres.groups
        for part in parts:
            material = section.materials[part]
            if material.mechanical is None or material.mechanical.curve not in CURVES:
                raise ValueError(f"{section.fibres.parts[part].material!r} has no curve that the fibres know.")
            tables.append(law_table(material, section.unstrained_at))
            laws.append(material.mechanical)
            lost_at.append(section.fibres.parts[part].lost_at)
        group_sizes.append(sizes)
        moduli = np.repeat([cold_modulus(table) for table in tables[-len(parts) :]], sizes)
        rigidities.append(_cold_rigidities(section, moduli))

    areas = np.concatenate([section.fibres.area for section in sections])
    x, y, area = aligned_zeros(3, len(areas))[:, : len(areas)]
    x[:], y[:] = np.vstack([section.fibres.position - section.axis for section in sections]).T
    area[:] = areas
    times = reduce(np.union1d, (section.times for section in sections))
    takes_tension = [
        law.is_concrete and table[:, TENSILE_STRENGTH].any() for law, table in zip(laws, tables, strict=True)
    ]
    confined_envelopes, confinement = _confinement(sections, times)
    initial_strains = [np.full(len(section.fibres.area), section.initial_strain) for section in sections]
    temperatures = [_resampled(section, times) for section in sections]
    return FibreSections(
        x=x,
        y=y,
        area=area,
        warping=np.concatenate([-section.fibres.warping for section in sections]),
        torsion=np.concatenate([section.fibres.torsion for section in sections]),
        initial_strain=np.concatenate(initial_strains),
        group_start=_starts(size for sizes in group_sizes for size in sizes),
        group_curve=np.array([law.curve for law in laws], np.int64),
        group_remembers_peak=np.array([law.is_concrete or law.remembers_peak for law in laws], np.int64),
        group_takes_tension=np.array(takes_tension, np.int64),
        group_weakens_on_cooling=np.array([law.weakens_on_cooling for law in laws], np.int64),
        group_is_confined=np.array(confined_envelopes.any(axis=1), np.int64),
        group_creep=np.array([law.creep_kind for law in laws], np.int64),
        group_creep_scale=np.array([law.creep_stress_scale for law in laws], float),
        group_lost_at=np.array(lost_at, float),
        tables=np.array(tables),
        envelopes=np.array([law.envelope(ENVELOPE_STRAINS) for law in laws]),
        confined_envelopes=confined_envelopes,
        section_start=_starts(map(len, group_sizes)),
        section_warps=np.array([section.fibres.warping.any() for section in sections], np.int64),
        section_is_steady=np.array([_is_steady(section) for section in sections], np.int64),
        rigidities=np.array(rigidities),
        times=times.astype(float),
        temperatures=np.ascontiguousarray(np.hstack(temperatures) if len(sections) > 1 else temperatures[0], float),
        confinement=confinement,
    )


def _starts(sizes: Iterable[int]) -> Integers:
    """Where each run of these sizes starts, and then where the last ends."""
    return np.array([0, *accumulate(sizes)], np.int64)


def kept_cold(sections: FibreSections) -> FibreSections:
    """The same at 20 °C, with no thermal strain and all their confinement. They are for loading, and not for a fire."""
    tables = sections.tables
    if tables[:, COLD_ROW, THERMAL_STRAIN].any():
        tables = tables.copy()
        tables[:, :, THERMAL_STRAIN] = 0.0
    return sections._replace(
        tables=tables,
        times=np.array([0.0, 1.0]),
        temperatures=np.full((2, len(sections.area)), 20.0),
        confinement=np.ones((2, len(tables))),
    )


def _is_steady(section: HeatedFibres) -> bool:
    creeps = any(material.mechanical and material.mechanical.creep_kind for material in section.materials)
    return not creeps and not section.is_heating


def _confinement(sections: Sequence[HeatedFibres], times: Floats) -> tuple[Floats, Floats]:
    """The confined envelopes (group, point), and the share of them that is left (time, group)."""
    groups = [(section, part) for section in sections for part in section.fibres.groups[0]]
    envelopes, shares = np.zeros((len(groups), len(ENVELOPE_STRAINS))), np.zeros((len(times), len(groups)))
    for group, (section, part) in enumerate(groups):
        if section.core and part == section.core.part:
            envelopes[group] = section.core.envelope(ENVELOPE_STRAINS)
            left = confinement_left(
                section.core, section.fibres, section.materials, section.temperatures, section.unstrained_at
            )
            shares[:, group] = np.interp(times, section.times, left)
    return envelopes, shares


def unstressed(sections: FibreSections, point_section: Integers) -> FibreState:
    """The state before any load or heat, given the section at each integration point."""
    properties = aligned_zeros(2, PROPERTY_COUNT, len(sections.area))
    properties[:, PEAK_TEMPERATURE] = -np.inf
    first_fibre = sections.group_start[sections.section_start]
    # Each point's fibres start on a cache line. A row that is never written to takes no memory.
    widths = (first_fibre[1:] - first_fibre[:-1] + 7) // 8 * 8
    point_start = _starts(widths[point_section].tolist())
    columns = aligned_zeros(_HISTORY_ROWS + _TRIAL_ROWS, int(point_start[-1]))
    state = FibreState(
        properties=properties[0],
        accepted=properties[1],
        torsional_rigidity=np.zeros(len(sections.rigidities)),
        point_section=np.asarray(point_section, np.int64),
        point_start=point_start,
        history=columns[:_HISTORY_ROWS],
        trial=columns[_HISTORY_ROWS:],
        durations=np.zeros(3),
        tangent_modulus=np.zeros(len(sections.area)),
        least_hardening=np.zeros(1),
    )
    if sections.initial_strain.any():
        by_section = np.split(sections.initial_strain, first_fibre[1:-1])
        for start, section in zip(point_start[:-1], point_section, strict=True):
            own = slice(start, start + len(by_section[section]))
            state.history[INELASTIC_STRAIN, own] = state.trial[INELASTIC_STRAIN, own] = -by_section[section]
    return state


def _cold_rigidities(section: HeatedFibres, moduli: Floats) -> list[float]:
    fibres = section.fibres
    axial, (x, y) = fibres.area * moduli, (fibres.position - section.axis).T
    # A single row of fibres has no second moment across it, but the stiffness here must be positive.
    own = 1e-3 * (axial @ fibres.area)
    return [axial.sum(), axial @ (x * x) + own, axial @ (y * y) + own]


def _resampled(section: HeatedFibres, times: Floats) -> Floats:
    if len(times) == len(section.times):
        return section.temperatures
    return at_times(section.times, section.temperatures, times)


def mass_per_length(sections: FibreSections) -> Floats:
    """By section, in tonnes/mm: that of the fibres, as ordinary concrete and steel."""
    density = np.where(np.isin(sections.group_curve, STEEL_CURVES), 7850e-12, 2400e-12)
    by_group = density * np.add.reduceat(sections.area, sections.group_start[:-1])
    return np.add.reduceat(by_group, sections.section_start[:-1])
