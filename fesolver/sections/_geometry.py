"""A section as polygons, in mm, from the centre of the bare section's bounding box."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ..numerics.arrays import Floats, Integers
from ._mesh import Part

SIDES = ("left", "right", "top", "bottom")
CUT = "cut"  # where a slab goes on beyond the section, which no heat crosses
TOLERANCE = 1e-6


@dataclass(frozen=True)
class Region:
    polygon: shapely.Polygon
    part: Part


@dataclass(frozen=True)
class SideRule:
    """How an outline is divided into sides."""

    bottom: float
    top: float
    quadrants: bool = False  # a round section
    cut_from: tuple[float, float] = (np.inf, np.inf)  # edges beyond this |x| and above this y are cut
    divide: float = 0.0  # the x between left and right

    def sides(self, midpoints: Floats) -> Integers:
        """The index in (*SIDES, CUT) of the edges that have these midpoints."""
        x, y = midpoints.T
        margin = 10 * TOLERANCE
        if self.quadrants:
            on_top, on_bottom = y > np.abs(x), -y > np.abs(x)
        else:
            on_top, on_bottom = y > self.top - margin, y < self.bottom + margin
        cut = (np.abs(x) > self.cut_from[0] - margin) & (y > self.cut_from[1])
        index = (*SIDES, CUT).index
        conditions = [cut, on_top, on_bottom, x < self.divide]
        return np.select(conditions, [index(CUT), index("top"), index("bottom"), index("left")], index("right"))


@dataclass(frozen=True)
class Geometry:
    regions: tuple[Region, ...]  # where regions overlap, the later one replaces the earlier
    rule: SideRule

    @cached_property
    def solid(self) -> shapely.Geometry:
        return shapely.union_all([region.polygon for region in self.regions], grid_size=TOLERANCE)


@dataclass(frozen=True)
class GrossSection:
    """The bare, undamaged section as a plane figure."""

    area: float
    centroid: Floats
    second_moments: Floats  # ∫ [x, y]ᵀ·[x, y] dA about the centroid
    width: float
    depth: float

    def radius_of_gyration(self, direction: Floats) -> float:
        """Measured along a unit vector: about the axis at right angles to it."""
        return float(np.sqrt(direction @ self.second_moments @ direction / self.area))


def gross_section(edges: Floats, weights: Floats | float = 1.0) -> GrossSection:
    """From the boundary's edges (edge, end, 2), which have the solid on their left."""
    start, end = edges[:, 0], edges[:, 1]
    # Each edge makes a triangle with the origin, and their signed areas add up to the section's.
    triangle_areas = weights * (start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]) / 2
    area = float(triangle_areas.sum())
    centroid = triangle_areas @ (start + end) / (3 * area)
    about_origin = sum((triangle_areas * point.T) @ point for point in (start, end, start + end)) / 12
    width, depth = np.ptp(start[:, 0]), np.ptp(start[:, 1])
    return GrossSection(area, centroid, about_origin - area * np.outer(centroid, centroid), float(width), float(depth))


def ring_edges(ring: shapely.LinearRing) -> Floats:
    """As (edge, end, 2)."""
    corners = shapely.get_coordinates(ring)
    return np.stack([corners[:-1], corners[1:]], axis=1)
