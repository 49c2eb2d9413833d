"""A section with its temperatures against time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...fires import History
from ...heat import Exposure, TemperatureField
from ...notices import Notice
from ...numerics.arrays import Floats, Integers
from ._exposures import LocalHeating
from ._meshing import MeshedSection
from ._profile import TemperatureProfile


@dataclass(frozen=True)
class PartExtremes:
    """The coldest and the hottest that a part of the mesh has been, at each of the field's times. °C."""

    part: int
    coldest: Floats
    hottest: Floats


@dataclass(frozen=True, eq=False)
class HeatedSection:
    name: str
    meshed: MeshedSection
    field: TemperatureField
    initial_temperature: float  # °C, at which it has no thermal strain
    exposures: dict[str, Exposure]
    heated_sides: frozenset[str]
    sources: tuple[History, ...]  # the temperatures that heat it: of fires, or prescribed
    heating_notices: tuple[Notice, ...]
    profile: TemperatureProfile | None = None  # if the temperatures are prescribed
    local: LocalHeating | None = None  # if it is one place in a fire that has a place

    @property
    def notices(self) -> tuple[Notice, ...]:
        """Of its heating and its materials."""
        return (*self.heating_notices, *self.meshed.notices)

    @property
    def heated_edges(self) -> Integers:
        """Those that are heated now or when the cover has gone."""
        mesh = self.meshed.mesh
        return mesh.edges[mesh.on_sides(set(self.heated_sides))]

    @cached_property
    def heated_parts(self) -> Integers:
        """The parts of the mesh that have an edge in the fire."""
        mesh = self.meshed.mesh
        return np.unique(mesh.triangle_part[mesh.edge_triangle[mesh.on_sides(set(self.heated_sides))]])

    @cached_property
    def mean_temperature(self) -> Floats:
        """°C at each of the field's times, over its area."""
        mesh, field = self.meshed.mesh, self.field
        areas = np.bincount(field.node_column[mesh.triangles].ravel(), np.repeat(mesh.areas, 3), field.values.shape[1])
        return field.values @ areas / areas.sum()

    @cached_property
    def extremes(self) -> list[PartExtremes]:
        mesh, field = self.meshed.mesh, self.field
        # Conduction can undershoot the coldest temperature that there is by a little.
        floor = min(self.initial_temperature, *(source.values.min() for source in self.sources))
        extremes = []
        for part, nodes in mesh.part_nodes.items():
            least, greatest = field.range_of(nodes)
            coldest = np.minimum.accumulate(np.maximum(least, floor))
            extremes.append(PartExtremes(part, coldest, np.maximum.accumulate(greatest)))
        return extremes


def share_cooled(sections: list[HeatedSection], time: float) -> float:
    """The least share of its highest rise so far that any fire has lost by a time."""
    shares = []
    for source in (source for heated in sections for source in heated.sources if source.varies):
        highest = source.values[: np.searchsorted(source.times, time, "right")].max()
        shares.append(float((highest - source.at(np.array(time))) / max(highest - source.values[0], 1e-9)))
    return min(shares, default=0.0)
