"""What an engineer would read from the drawing of a section. mm."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from ..numerics.arrays import Floats
from ..numerics.cache import Cache
from ..sections import (
    SIDES,
    GrossSection,
    Shape,
    bare_outline,
    extent_of,
    gross_section,
    is_round,
    lay_out_bars,
    outline_of,
    rule_for,
    side_divide_of,
)
from ..standards import WeightedOutline, polygon_edges
from ._section_terms import profile_of


@dataclass(frozen=True)
class DrawnBars:
    """Each field has one entry for each bar."""

    groups: tuple[str, ...]
    centres: Floats
    areas: Floats
    diameters: Floats


class SectionDrawing:
    """The geometry of the bare, undamaged section. Each property is calculated when it is first needed."""

    def __init__(self, section: Shape) -> None:
        self.section, self.profile = section, profile_of(section)
        self._segment_length = max(extent_of(section)) / 150  # of the polygon that stands for a curve
        self._covers: dict[tuple[str, ...], Floats] = {}

    @cached_property
    def _bare(self) -> shapely.Polygon:
        return bare_outline(self.section, self._segment_length)

    @cached_property
    def edges(self) -> Floats:
        return polygon_edges(self._bare)

    @cached_property
    def outline(self) -> WeightedOutline:
        return WeightedOutline.of((self.edges, 1.0))

    @cached_property
    def gross(self) -> GrossSection:
        return _gross(self._bare)

    @cached_property
    def without_fill(self) -> GrossSection:
        return _gross(outline_of(self.section, self._segment_length))

    @cached_property
    def bars(self) -> DrawnBars:
        bars = [(group, centre) for group in lay_out_bars(self.section) for centre in group.centres]
        return DrawnBars(
            groups=tuple(group.name for group, _ in bars),
            centres=np.array([centre for _, centre in bars]).reshape(-1, 2),
            areas=np.array([np.pi * group.diameter**2 / 4 for group, _ in bars]),
            diameters=np.array([self.section.bars[group.name].diameter or group.diameter for group, _ in bars]),
        )

    @property
    def bar_ratio(self) -> float:
        return float(self.bars.areas.sum() / self.gross.area)

    @cached_property
    def bars_are_spread(self) -> bool:
        """Whether the bars' centroid is within 0.3·i of the section's, and their radius of gyration is 0.7·i or more.

        i is the section's radius of gyration. Both must be true in x and in y.
        """
        radii = np.sqrt(np.diag(self.gross.second_moments) / self.gross.area)
        offsets = self.bars.centres - self.gross.centroid
        bar_centroid = np.average(offsets, axis=0, weights=self.bars.areas)
        bar_radii = np.sqrt(np.average(offsets**2, axis=0, weights=self.bars.areas))
        return bool((np.abs(bar_centroid) <= 0.3 * radii).all() and (bar_radii >= 0.7 * radii).all())

    def faces(self, sides: tuple[str, ...]) -> shapely.Geometry:
        """The outer boundary on these sides."""
        return _faces(
            self._bare, self._segment_length, is_round(self.section), side_divide_of(self.section), tuple(sides)
        )

    def covers(self, sides: tuple[str, ...]) -> Floats:
        """The cover of each bar to the nearest of these sides."""
        if sides not in self._covers:
            distances = shapely.distance(self.faces(sides), shapely.points(self.bars.centres))
            self._covers[sides] = (distances - self.bars.diameters / 2).round(1)
        return self._covers[sides]


@lru_cache(32)  # the sections of a study often differ only in their bars
def _gross(outline: shapely.Polygon) -> GrossSection:
    return gross_section(polygon_edges(outline))


@lru_cache(32)
def _faces(
    outline: shapely.Polygon, segment_length: float, in_quadrants: bool, divide: float, sides: tuple[str, ...]
) -> shapely.Geometry:
    outer = shapely.Polygon(outline.exterior)
    edges = polygon_edges(shapely.segmentize(outer, segment_length))
    edge_sides = rule_for(outer, in_quadrants, divide).sides(edges.mean(axis=1))
    chosen = edges[np.isin(edge_sides, [SIDES.index(name) for name in sides])]
    return shapely.simplify(shapely.line_merge(shapely.multilinestrings(chosen)), 1e-9)


class DrawingCache:
    """The drawings that were used last. The cases of a study have few sections between them. For one thread."""

    def __init__(self) -> None:
        self._drawings: Cache[SectionDrawing] = Cache(64)

    def drawing_of(self, section: Shape) -> SectionDrawing:
        return self._drawings.get(section.model_dump_json(), lambda: SectionDrawing(section))
