"""Outlines as polygons, in mm, from the centre of their bounding box. A curve becomes a polygon of its true area."""

from functools import lru_cache
from math import atan, ceil, pi, sin, sqrt, tan
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from ..numerics.arrays import Floats


def rectangle(width: float, height: float) -> Polygon:
    return shapely.box(-width / 2, -height / 2, width / 2, height / 2)


def circle_sides(diameter: float, mesh_size: float) -> int:
    """A multiple of eight, so that the quadrants end at corners."""
    return 8 * max(4, ceil(pi * diameter / mesh_size / 8))


def circle(diameter: float, sides: int, centre: Floats | tuple[float, float] = (0.0, 0.0)) -> Polygon:
    """For centres (circle, 1, 2) it gives an array of them."""
    return shapely.polygons(centre + _corner_radius(diameter, sides) * _corner_directions(sides))


@lru_cache
def _corner_directions(sides: int) -> Floats:
    angles = 2 * pi * np.arange(sides) / sides
    return np.column_stack([np.cos(angles), np.sin(angles)]).round(15)


def bars(centres: Floats, diameter: float, clearances: Floats, mesh_size: float) -> list[Polygon]:
    sides = np.array([_bar_sides(diameter, clearance, mesh_size) for clearance in clearances.tolist()])
    polygons = np.empty(len(centres), object)
    for count in set(sides.tolist()):
        polygons[sides == count] = circle(diameter, count, centres[sides == count, None])
    return list(polygons)


def _bar_sides(diameter: float, clearance: float, mesh_size: float) -> int:
    """Its corners lie outside the true circle, so a bar near anything else gets more of them."""
    sides = 4 * max(2, round(pi * diameter / mesh_size / 4))
    while sides < 32 and _corner_radius(diameter, sides) - diameter / 2 > clearance / 4:
        sides += 4
    return sides


class Taper(NamedTuple):
    """The inner face of a rolled flange."""

    root_radius: float
    toe_radius: float = 0.0
    slope: float = 0.0


def i_section(width: float, height: float, web: float, flange: float, root_radius: float, mesh_size: float) -> Polygon:
    """With parallel flanges. The top right quarter is drawn from the web to the flange's tip, and then mirrored."""
    root = np.array([web / 2, height / 2 - flange])  # where the faces of the web and the flange meet
    fillet = root + root_radius * ([1, -1] + _arc(pi / 2, root_radius, mesh_size) * [-1, 1])
    return _i_from_quarter(np.vstack([fillet, [width / 2, root[1]], [width / 2, height / 2]]))


def tapered_i_section(
    width: float, height: float, web: float, flange: float, taper: Taper, mesh_size: float
) -> Polygon:
    return _i_from_quarter(_outstand(web / 2, width / 2, height / 2, flange, taper, mesh_size))


def channel(width: float, height: float, web: float, flange: float, taper: Taper, mesh_size: float) -> Polygon:
    """With its web on the left."""
    outstand = _outstand(web - width / 2, width / 2, height / 2, flange, taper, mesh_size)
    top_half = np.vstack([outstand, [-width / 2, height / 2]])
    return shapely.remove_repeated_points(Polygon(np.vstack([top_half[::-1] * [1, -1], top_half])), 1e-9)


def _i_from_quarter(top_right: Floats) -> Polygon:
    right_half = np.vstack([top_right[::-1] * [1, -1], top_right])
    return shapely.remove_repeated_points(Polygon(np.vstack([right_half, -right_half])), 1e-9)


def _outstand(web_face: float, tip: float, top: float, flange: float, taper: Taper, mesh_size: float) -> Floats:
    """A top flange from the web's face, along its underside, to its top right corner. `flange` is its mean."""
    root_radius, toe_radius, slope = taper
    turn = pi / 2 - atan(slope)  # of the outline, at the root and at the toe
    tangent, rise = tan(turn / 2), slope * (tip - web_face) / 2
    root = [web_face, top - flange - rise] + root_radius * (
        [1, -tangent] + _arc(turn, root_radius, mesh_size) * [-1, 1]
    )
    toe = [tip, top - flange + rise] + toe_radius * ([-1, tangent] + _arc(turn, toe_radius, mesh_size) * [1, -1])
    return np.vstack([root, toe[::-1], [tip, top]])


def cross_limbs(width: float, height: float, web: float, flange: float) -> tuple[Polygon, Polygon]:
    """The flange and the web of a cross."""
    return rectangle(width, flange), rectangle(web, height)


def joined(*polygons: Polygon) -> Polygon:
    """Their union, without the corners that are left along straight edges."""
    return shapely.simplify(shapely.normalize(shapely.union_all(polygons)), 1e-7)


def _corner_radius(diameter: float, sides: int) -> float:
    """Of the regular polygon that has the circle's area: n·R²·sin(2π/n)/2 = π·d²/4."""
    return diameter / 2 * sqrt(2 * pi / (sides * sin(2 * pi / sides)))


def _arc(angle: float, radius: float, mesh_size: float) -> Floats:
    """Of a unit circle, anticlockwise from (1, 0). The inner corners are moved out, so the sector keeps its area."""
    sides = max(3, ceil(angle * radius / mesh_size))
    angles = np.linspace(0, angle, sides + 1)
    # With the inner corners at radius r, the triangles' area is a·r² + b·r, which must be half the angle.
    a, b = (sides - 2) / 2 * sin(angles[1]), sin(angles[1])
    radii = np.full(sides + 1, (sqrt(b**2 + 2 * a * angle) - b) / (2 * a))
    radii[[0, -1]] = 1.0
    return (radii * [np.cos(angles), np.sin(angles)]).T.round(15)
