"""The fibre sections of a structure's elements."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ...mechanics import (
    Fibres,
    FibreSections,
    HalfFibres,
    HeatedFibres,
    MemberElements,
    Model,
    ModelCache,
    Response,
    Structure,
    cold_moduli,
    fibre_sections,
    fibre_temperatures,
    half_fibres,
    halved,
    kept_cold,
    make_fibres,
    respond,
    with_torsion,
)
from ...numerics.arrays import Floats
from ...numerics.cache import Cache
from ...sections import stirrups_of
from ..shear import ShearCheck, ShearSection, shear_section
from ..thermal import ROUNDED_SECTIONS, HeatedElements, HeatedSection, mechanical_stops
from ._as_built import as_built, residual_stress_by_triangle

_ROOM_TEMPERATURE = 20.0
_UNEVEN = 5.0  # K


class WeakAxis(NamedTuple):
    direction: Floats  # [x, y] in which the cold section bends most easily
    is_isotropic: bool  # whether it bends alike in all directions


@dataclass(frozen=True, eq=False)
class ElementSection:
    """A section with its temperatures, which any number of elements may have."""

    source: HeatedSection
    fibres: HeatedFibres
    is_heated: bool = True  # or else it has only the source's mesh, as beyond a member's heated length
    absent_bars: frozenset[int] = frozenset()  # the parts of the source's mesh that do not reach it
    angle: float = 0.0  # degrees by which its fibres are turned

    @cached_property
    def shear(self) -> ShearSection | None:
        """None unless it is of concrete."""
        return shear_section(self.source, self.fibres, self.is_heated, self.angle)

    @cached_property
    def weak_axis(self) -> WeakAxis:
        fibres = self.fibres.fibres
        stiffness = fibres.area * cold_moduli(fibres, self.fibres.materials)
        offsets = fibres.position - stiffness @ fibres.position / stiffness.sum()
        rigidities, directions = np.linalg.eigh(offsets.T @ (stiffness[:, None] * offsets))
        direction = directions[:, 0] * np.sign(directions[np.abs(directions[:, 0]).argmax(), 0])
        # An unsymmetric mesh of a symmetric section leaves a trace of skew.
        direction = np.where(np.abs(direction) < 0.03, 0.0, direction)
        return WeakAxis(direction / np.linalg.norm(direction), bool(rigidities[1] < 1.005 * rigidities[0]))


def towards_fire(sections: Iterable[ElementSection]) -> Floats | None:
    """The direction [x, y] from which a fire with a place heats a member most unevenly. None if it is even."""
    imbalances = [section.source.local.imbalance for section in sections if section.source.local]
    greatest = max(imbalances, key=np.linalg.norm, default=np.zeros(2))
    size = np.linalg.norm(greatest)
    return greatest / size if size > _UNEVEN else None


@dataclass(frozen=True)
class FibreCache:
    """What does not depend on the strengths of the materials."""

    fibres: Cache[Fibres] = field(default_factory=lambda: Cache(ROUNDED_SECTIONS))
    stretched: Cache[Fibres] = field(default_factory=lambda: Cache(3))
    temperatures: Cache[Floats] = field(default_factory=lambda: Cache(3))
    stops: Cache[Floats] = field(default_factory=lambda: Cache(3))
    halves: Cache[HalfFibres] = field(default_factory=lambda: Cache(4))


@dataclass(frozen=True, eq=False)
class SectionSet:
    """All the sections of a structure, and what follows from them alone."""

    sections: tuple[ElementSection, ...]
    time_step: float  # min
    cache: ModelCache
    fibre_cache: FibreCache
    checks_shear: bool = False  # of those that have stirrups
    unloaded_columns: Cache[tuple[list[Floats], list[Structure], float]] = field(default_factory=Cache)
    ambient_capacities: Cache[float] = field(default_factory=Cache)  # by whatever else the member's depends on

    @cached_property
    def heated(self) -> FibreSections:
        return fibre_sections([section.fibres for section in self.sections])

    @cached_property
    def cold(self) -> FibreSections:
        """At 20 °C."""
        return kept_cold(self.heated)

    @cached_property
    def symmetry(self) -> tuple[bool, bool]:
        """Whether they are all symmetric in x and in y, with their temperatures."""
        sources = [own.source for own in self.sections]
        if not all(source.field.is_symmetric_on(source.meshed.mesh) for source in sources):
            return False, False
        in_x, in_y = zip(*(source.meshed.mesh.mirrored for source in sources), strict=True)
        return all(in_x), all(in_y)

    def make_ready(self) -> None:
        """These are found when they are first read. A study is faster if that is in a stage without the solver."""
        _ = self.heated, self.stops, self.sections[0].weak_axis

    def response(
        self,
        structure: Structure,
        model: Model,
        load_factor: float,
        times: Floats | None = None,
        reload: bool = False,
        progress: Callable[[float], None] | None = None,
    ) -> Response:
        """As `respond`, for a model that has its heated or its cold sections. Half of them do if they can."""
        axis = structure.symmetric_in
        if axis is not None:
            key = (self._heating, model.sections is self.heated, axis)
            half = halved(model.sections, self.fibre_cache.halves.get(key, partial(half_fibres, model.sections, axis)))
            response = respond(structure, model._replace(sections=half), load_factor, times, reload, progress)
            if response.stays_in_plane(axis):
                return response
        return respond(structure, model, load_factor, times, reload, progress)

    @cached_property
    def shear(self) -> ShearCheck:
        """Of the sections for which shear is a criterion of failure."""
        return ShearCheck([section.shear if self.is_checked_in_shear(section) else None for section in self.sections])

    @cached_property
    def cold_shear(self) -> ShearCheck:
        """The same at 20 °C."""
        return ShearCheck(
            [
                shear_section(own.source, own.fibres.held_at(20.0), False, own.angle) if hot else None
                for own, hot in zip(self.sections, self.shear.sections, strict=True)
            ]
        )

    def is_checked_in_shear(self, section: ElementSection) -> bool:
        return self.checks_shear and stirrups_of(section.source.meshed.table) is not None

    @cached_property
    def stops(self) -> Floats:
        """The times at which a mechanical step ends, in minutes."""
        heated = self.heated
        return self.fibre_cache.stops.get(
            (self._heating, self.time_step), lambda: mechanical_stops(heated.times, heated.temperatures, self.time_step)
        )

    @cached_property
    def _heating(self) -> Hashable:
        """Equal in sets that differ only in their strengths."""
        return tuple((own.source.field, own.fibres.fibres, own.is_heated) for own in self.sections)


@dataclass(frozen=True)
class StructuralCache:
    """What the structures of several cases may share."""

    section_sets: Cache[SectionSet] = field(default_factory=lambda: Cache(3))
    models: ModelCache = field(default_factory=ModelCache)
    fibres: FibreCache = field(default_factory=FibreCache)


class SectionUse(NamedTuple):
    """All that tells one element's section from another's. Elements with equal uses share one section."""

    heated: HeatedSection
    is_heated: bool = True
    angle: float = 0.0  # degrees by which it is turned in a plane frame, whose elements bend about one axis
    absent_bars: frozenset[int] = frozenset()  # the parts of its mesh that stop short of the element


def number_sections(
    members: Sequence[HeatedElements], lengths: Sequence[float], angles: Sequence[float]
) -> tuple[tuple[SectionUse, ...], list[MemberElements]]:
    """The distinct sections, and each member's elements with their numbers. Every element gets its section here."""
    by_member = [_uses(*member) for member in zip(members, lengths, angles, strict=True)]
    distinct = sorted(dict.fromkeys(use for uses in by_member for use in uses), key=lambda use: not use.is_heated)
    number = {use: index for index, use in enumerate(distinct)}
    elements = [
        MemberElements(tuple(member.places.tolist()), tuple(number[use] for use in uses))
        for member, uses in zip(members, by_member, strict=True)
    ]
    return tuple(distinct), elements


def _uses(member: HeatedElements, length: float, angle: float) -> list[SectionUse]:
    """By element. There is a node at each place where bars stop, so an element has the bars of its middle."""
    middles = length * (member.places[1:] + member.places[:-1]) / 2
    source = member.any_heated
    return [
        SectionUse(heated or source, heated is not None, angle, source.meshed.bars_absent_at(middle))
        for heated, middle in zip(member.sections, middles, strict=True)
    ]


def element_sections(
    uses: Sequence[SectionUse], plane: bool, twists: bool, cache: FibreCache
) -> tuple[ElementSection, ...]:
    """With `plane`, those that are not turned bend about their x alone."""
    # Sections that differ only in their temperatures have the same fibres.
    first_of_kind: dict[object, HeatedFibres] = {}
    sections = []
    for heated, is_heated, angle, absent_bars in uses:
        kind = (id(heated.meshed), heated.heated_sides, heated.initial_temperature, bool(angle), absent_bars)
        if kind in first_of_kind:
            temperatures = fibre_temperatures(first_of_kind[kind].fibres, heated.meshed.mesh, heated.field)
            fibres = replace(first_of_kind[kind], times=heated.field.times, temperatures=temperatures)
        else:
            fibres = first_of_kind[kind] = heated_fibres(heated, plane and not angle, twists, absent_bars, cache)
        if heated.local:  # there are very many, and the solver makes its own copy
            fibres = replace(fibres, temperatures=fibres.temperatures.astype(np.float32))
        if not is_heated:
            fibres = fibres.held_at(min(heated.initial_temperature, _ROOM_TEMPERATURE))
        sections.append(
            ElementSection(heated, fibres.turned(angle) if angle else fibres, is_heated, absent_bars, angle)
        )
    return tuple(sections)


def heated_fibres(
    heated: HeatedSection, plane: bool, twists: bool, absent_bars: frozenset[int], cache: FibreCache | None = None
) -> HeatedFibres:
    """With `plane` the section bends about its x alone. One that twists also warps, if it is all steel."""
    meshed = heated.meshed.without_bars(absent_bars) if absent_bars else heated.meshed
    concrete = np.array(
        [bool(material.mechanical and material.mechanical.is_concrete) for material in meshed.materials]
    )
    residual_stress = residual_stress_by_triangle(meshed)
    cache, mesh = cache or FibreCache(), meshed.mesh
    stress_pattern = None if residual_stress is None else residual_stress.tobytes()
    merged_on, edges = meshed.unstretched or mesh, heated.heated_edges
    fibres = cache.fibres.get(
        (merged_on, edges.tobytes(), meshed.coarseness, plane, concrete.tobytes(), stress_pattern),
        lambda: make_fibres(merged_on, edges, meshed.coarseness, plane, concrete, residual_stress),
    )
    if meshed.unstretched:
        fibres = cache.stretched.get((fibres, mesh), partial(fibres.stretched_to, mesh))
    temperatures = cache.temperatures.get(
        (fibres, heated.field), partial(fibre_temperatures, fibres, mesh, heated.field)
    )
    if twists:
        fibres = with_torsion(fibres, mesh, meshed.materials, meshed.gross.centroid, not meshed.has_concrete)
    section = HeatedFibres(
        fibres=fibres,
        materials=meshed.materials,
        axis=meshed.gross.centroid,
        times=heated.field.times,
        temperatures=temperatures,
        unstrained_at=heated.initial_temperature,
    )
    return as_built(section, meshed, residual_stress)
