"""Where a section's bars are, and whether they fit. Sizes are in mm."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import lru_cache
from math import ceil, pi, sqrt
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import shapely

from ..numerics.arrays import Floats
from ..schema import Fault
from . import _bar_patterns
from ._section_parts import MOST_BARS, Bars, embedded_outline
from ._shape_traits import extent_of, is_round, is_strip

if TYPE_CHECKING:
    from ._section_table import Shape

_OVERLAP_TOLERANCE = 0.02  # bars may touch, and a circle is drawn as a polygon


class BarGroup(NamedTuple):
    name: str
    centres: Floats
    diameter: float
    clearances: Floats  # to the nearest face, bar or embedded steel


@dataclass(frozen=True)
class _CacheKey:
    """Equal for sections whose bars are in the same places. A section holds a dict, so it cannot be a key itself."""

    kind: type
    keys: str
    outline: shapely.Polygon
    fill: shapely.Polygon | None
    edge_size: float
    section: Shape = field(compare=False)


def lay_out_bars(section: Shape) -> tuple[BarGroup, ...]:
    """Each group's bars. Raises a Fault if one is outside the section, or overlaps anything."""
    if not section.bars:
        return ()
    edge_size, keys = max(extent_of(section)) / 150, section.model_dump_json(exclude={"mesh_size", "layers"})
    outline, fill = section._outline(edge_size), section._fill_outline(edge_size)
    return _placed(_CacheKey(type(section), keys, outline, fill, edge_size, section))


@lru_cache(64)  # a case needs them when it is read, when it is meshed, and when it is checked
def _placed(key: _CacheKey) -> tuple[BarGroup, ...]:
    section, outline, fill, edge_size = key.section, key.outline, key.fill, key.edge_size
    host = fill or outline  # what the bars lie in
    gross_area = outline.area + fill.area if fill else outline.area
    placed = {name: _place_group(section, name, host, gross_area) for name in section.bars}

    group_names = [name for name, (centres, _) in placed.items() for _ in centres]  # of each bar
    if len(group_names) > MOST_BARS:
        raise Fault("bars", f"are {len(group_names)} in all. Give at most {MOST_BARS}.")
    centres = np.vstack([centres for centres, _ in placed.values()])
    radii = np.array([placed[name][1] / 2 for name in group_names])
    points = shapely.points(centres)

    def position(bar: int) -> str:
        return f"[{centres[bar, 0]:.5g}, {centres[bar, 1]:.5g}]"

    def fault(bar: int, problem: str, fix: str) -> Fault:
        name = group_names[bar]
        given = next(word for word in ("at", "per_side", "count", "spacing") if getattr(section.bars[name], word))
        return Fault(f"bars.{name}.{given}", f"the {2 * radii[bar]:.4g} mm bar at {position(bar)} {problem}. {fix}")

    to_face = shapely.distance(host.boundary, points) * np.where(shapely.contains(host, points), 1, -1) - radii
    if to_face.min() < -_OVERLAP_TOLERANCE:
        fix = "Move it inside, or change its diameter or cover. Places are in mm from the centre of the bounding box."
        raise fault(int(to_face.argmin()), f"is outside the {'fill' if fill else 'section'}", fix)

    gaps = np.linalg.norm(centres[:, None] - centres, axis=2) - radii[:, None] - radii
    np.fill_diagonal(gaps, np.inf)
    if gaps.min() < -_OVERLAP_TOLERANCE:
        other, bar = map(int, np.unravel_index(gaps.argmin(), gaps.shape))
        fix = "Move them apart, or use fewer or thinner bars."
        if np.abs(centres[[bar, other]]).max() < 2:
            fix += " Places are in mm, and these look like metres."
        raise fault(bar, f"overlaps the one of bars.{group_names[other]} at {position(other)}", fix)

    clearances = np.minimum(to_face, gaps.min(axis=1))
    if section.embedded:
        to_steel = shapely.distance(embedded_outline(section.embedded, edge_size), points) - radii
        if to_steel.min() < -_OVERLAP_TOLERANCE:
            raise fault(int(to_steel.argmin()), "overlaps the embedded section", "Move it clear.")
        clearances = np.minimum(clearances, to_steel)
    return tuple(BarGroup(name, *placed[name], clearances[np.array(group_names) == name]) for name in placed)


def cover_of(section: Shape, bars: Bars) -> float:
    """Their own, or else that of bars which lie against the stirrups."""
    if bars.cover is None and section.stirrups:
        return section.stirrups.cover + section.stirrups.diameter
    return bars.cover or 0.0


def stirrup_line(section: Shape) -> shapely.LinearRing:
    """The centre line of its stirrups. Raises a Fault if it cannot have them."""
    stirrups, edge_size = section.stirrups, max(extent_of(section)) / 150
    assert stirrups is not None
    if is_strip(section):
        raise Fault("stirrups", "are for a beam or a column, and not for a strip of slab. Remove them.")
    outline = shapely.Polygon(section._outline(edge_size).exterior)
    inner = outline.buffer(-stirrups.cover - stirrups.diameter / 2, join_style="mitre")
    if inner.is_empty or inner.geom_type != "Polygon":
        raise Fault("stirrups.cover", "leaves no room for a closed stirrup. Reduce it, or the stirrups' diameter.")
    return inner.exterior


def _place_group(section: Shape, name: str, host: shapely.Polygon, gross_area: float) -> tuple[Floats, float]:
    """The centres and the diameter."""
    bars = section.bars[name]
    diameter = bars.diameter or 1.0
    centres = _centres(section, name, host, diameter)
    if bars.ratio is not None:
        for _ in range(4):  # the diameter depends on the number of bars, which may depend on the diameter
            diameter = sqrt(4 * bars.ratio * gross_area / (pi * len(centres)))
            centres = _centres(section, name, host, diameter)
    elif bars.spacing and is_strip(section):
        # The strip has a whole number of bars, so their diameter is adjusted to give the right area per metre.
        strip_width, _ = extent_of(section)
        diameter *= sqrt(strip_width / bars.spacing / len(centres))
    return centres, diameter


def _no_room(name: str) -> Fault:
    return Fault(f"bars.{name}.cover", "leaves no room for the bars. Reduce it, or their diameter.")


def _centres(section: Shape, name: str, host: shapely.Polygon, diameter: float) -> Floats:
    bars = section.bars[name]
    if bars.at:
        return np.array(bars.at)
    inset = cover_of(section, bars) + diameter / 2
    if bars.side or (is_strip(section) and not bars.per_side):
        return _row_centres(section, name, host, diameter, inset)

    left, bottom, right, top = host.bounds
    if 2 * inset > min(right - left, top - bottom) + 1e-9:
        raise _no_room(name)
    if is_round(section):
        if bars.per_side:
            raise Fault(f"bars.{name}.per_side", "is for straight sides. Give count or spacing for a ring of bars.")
        host_diameter = 2 * sqrt(shapely.Polygon(host.exterior).area / pi)
        count = bars.count or ceil(pi * (host_diameter - 2 * inset) / (bars.spacing or 1))
        return _bar_patterns.ring(host_diameter, inset, count)
    if bars.count:
        raise Fault(f"bars.{name}.side", "is missing, and `count` gives a row along it. Add it, or use per_side.")
    if bars.per_side:
        limbs = section._limbs()
        if limbs:
            return _bar_patterns.along_limbs(*limbs, inset, bars.per_side)
        return _bar_patterns.around_rectangle(host, inset, bars.per_side)
    centres = _bar_patterns.around_outline(host, inset, bars.spacing or np.inf)
    if len(centres) == 0:
        raise _no_room(name)
    return centres


def _row_centres(section: Shape, name: str, host: shapely.Polygon, diameter: float, inset: float) -> Floats:
    """One row along a side. That of a strip is its bottom by default."""
    bars = section.bars[name]
    line = _bar_patterns.row_line(host, bars.side or "bottom", inset)
    if line is None:
        raise _no_room(name)
    start, end = line
    length = float(np.linalg.norm(end - start))
    spacing = bars.spacing or length
    if is_strip(section):  # the row continues, so its ends are half a spacing from the cuts
        count = bars.count or max(1, round(length / spacing))
        return _bar_patterns.row(start, end, length / count / 2, count)
    margin = inset if bars.side_cover is None else bars.side_cover + diameter / 2
    count = bars.count or ceil((length - 2 * margin) / spacing - 1e-9) + 1
    return _bar_patterns.row(start, end, margin, max(count, 1))
