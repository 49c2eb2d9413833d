"""From a drawing's curves to closed outlines, and from those to areas with holes. mm."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import scipy  # which loads scipy.spatial only when that is used
import shapely

from ...numerics.arrays import Floats
from ...numerics.scipy_sparse import connected_groups
from ...schema import Fault
from ._dxf_entities import Arc, Curve

GAP = 0.01  # mm: points that are nearer to each other are one
_STEP = 2 * np.pi / 72  # between the points of an arc. A circle then has 99.87 % of its area.
_NEARLY_CLOSED = 0.05  # the gap in an outline that was meant to be closed, as a share of its length

Line = list[tuple[float, float]]  # points in a row


class Linework:
    """The curves of some layers as straight lines, which share their points exactly wherever they meet."""

    def __init__(self, path: Path, curves: Mapping[str, list[Curve]], scale: float) -> None:
        self._path, self._scale = path, scale
        pieces = [piece for layer in curves.values() for curve in layer for piece in curve]
        ends = scipy.spatial.KDTree(np.vstack([_ends(piece) for piece in pieces]))
        rows = [scale * (_on_arc(piece, ends, GAP / scale) if isinstance(piece, Arc) else piece) for piece in pieces]
        points = np.vstack(rows)
        self.origin = (points.min(axis=0) + points.max(axis=0)) / 2  # a site's coordinates would cost precision
        points = _merged(points - self.origin)
        self._points = shapely.multipoints(np.unique(points, axis=0))
        lines = iter(np.split(points, np.cumsum([len(row) for row in rows])))
        self._lines = {
            name: [[list(map(tuple, next(lines).tolist())) for _ in curve] for curve in layer]
            for name, layer in curves.items()
        }

    def place(self, point: tuple[float, float]) -> str:
        """In the drawing's own coordinates."""
        x, y = (self.origin + point) / self._scale
        return f"({x:.7g}, {y:.7g})"

    def outlines(self, layers: list[str], strict: bool = True) -> tuple[list[shapely.Polygon], list[Line]]:
        """The closed outlines on these layers, and the lines that are in none. If `strict`, a faulty one is refused."""
        closed: list[list[Line]] = []
        loose: dict[frozenset, Line] = {}  # a line that is drawn twice is kept once
        for curve in (curve for layer in layers for curve in self._lines[layer]):
            lines = [line for line in curve if len(set(line)) > 1]
            if lines and not _without_loose_ends(lines)[1]:
                closed.append(lines)
            else:
                loose |= {frozenset(line): line for line in lines}
        chained, left_over = _without_loose_ends(list(loose.values()))
        if strict:
            self._check_no_gap(left_over)
        polygons = [polygon for lines in [*closed, *_connected(chained)] for polygon in self._enclosed(lines, strict)]
        # Where a corner of one outline lies on the edge of another, both get the point.
        return [shapely.snap(polygon, self._points, GAP / 2) for polygon in polygons], left_over

    def _enclosed(self, lines: list[Line], strict: bool) -> list[shapely.Polygon]:
        """What lines that are joined end to end enclose."""
        noded = shapely.union_all([shapely.LineString(line) for line in lines])
        faces = shapely.get_parts(shapely.polygonize([noded]))
        whole = shapely.union_all(faces)
        if strict and len(faces) > 1:
            is_inner = shapely.length(shapely.intersection(shapely.boundary(faces), whole.boundary)) < GAP
            if is_inner.any() or whole.geom_type != "Polygon":
                place = self.place(faces[is_inner.argmax()].point_on_surface().coords[0])
                problem = f"has lines that cross or branch near {place}, so what is solid is not clear"
                raise Fault("file", f"{self._path} {problem}. Draw each outline and each hole as one closed polyline.")
        return list(shapely.get_parts(whole)) if len(faces) else []

    def _check_no_gap(self, lines: list[Line]) -> None:
        if not lines:
            return
        for chain in shapely.get_parts(shapely.line_merge(shapely.MultiLineString(lines))):
            first, last = chain.coords[0], chain.coords[-1]
            gap = float(np.hypot(*np.subtract(first, last)))
            if gap < _NEARLY_CLOSED * chain.length:
                problem = f"has an outline with a gap of {gap:.3g} mm at {self.place(first)}"
                raise Fault("file", f"{self._path} {problem}. Close it.")


def filled(outlines: list[shapely.Polygon]) -> list[shapely.Polygon]:
    """An outline within another is a hole, one within a hole is solid again, and those that overlap are one."""
    distinct: list[shapely.Polygon] = []
    depths: list[int] = []
    area = shapely.Polygon()
    for outline in sorted(map(shapely.make_valid, outlines), key=shapely.area, reverse=True):
        around = [index for index, other in enumerate(distinct) if is_within(outline, other)]
        if any(is_within(distinct[index], outline) for index in around):  # it is drawn twice
            continue
        distinct.append(outline)
        depths.append(max((depths[index] + 1 for index in around), default=0))
    for depth, outline in sorted(zip(depths, distinct, strict=True), key=lambda pair: pair[0]):
        area = area - outline if depth % 2 else area | outline
    return [piece for piece in shapely.get_parts(area) if piece.area > GAP * piece.length]


def is_within(inner: shapely.Polygon, outer: shapely.Polygon) -> bool:
    return bool(inner.intersects(outer) and (inner - outer).area < GAP * inner.length)


def _ends(piece: Arc | Floats) -> Floats:
    return piece.at(piece.start + np.array([0, piece.sweep])) if isinstance(piece, Arc) else piece[[0, -1]]


def _on_arc(arc: Arc, ends: "scipy.spatial.KDTree", gap: float) -> Floats:
    """Points at fixed angles, and wherever another curve ends on it. So two arcs of one circle have the same chords."""
    near = ends.data[ends.query_ball_point(arc.centre, arc.radius + gap)] - arc.centre
    x, y = near[np.hypot(*near.T) > arc.radius - gap].T
    turns = (np.append(np.arange(0, 2 * np.pi, _STEP), np.arctan2(y, x)) - arc.start) % (2 * np.pi)
    return arc.at(arc.start + np.unique([0, *turns[turns < arc.sweep], arc.sweep]))


def _merged(points: Floats) -> Floats:
    """Each point moved to the first of those that are within GAP of it."""
    first, second = scipy.spatial.KDTree(points).query_pairs(GAP, output_type="ndarray").T
    group = connected_groups(len(points), first, second)
    return points[np.unique(group, return_index=True)[1][group]]


def _without_loose_ends(lines: list[Line]) -> tuple[list[Line], list[Line]]:
    """The lines that are in rings, and the others."""
    at_point = defaultdict(list)
    for index, line in enumerate(lines):
        at_point[line[0]].append(index)
        at_point[line[-1]].append(index)
    loose, to_visit = set(), list(at_point)
    while to_visit:
        remaining = [index for index in at_point[to_visit.pop()] if index not in loose]
        if len(remaining) == 1:
            loose.add(remaining[0])
            to_visit += [lines[remaining[0]][0], lines[remaining[0]][-1]]
    return [line for index, line in enumerate(lines) if index not in loose], [lines[index] for index in sorted(loose)]


def _connected(lines: list[Line]) -> list[list[Line]]:
    """In groups that are joined end to end."""
    if not lines:
        return []
    _, ends = np.unique([point for line in lines for point in (line[0], line[-1])], axis=0, return_inverse=True)
    first, second = ends.reshape(-1, 2).T
    group = connected_groups(ends.max() + 1, first, second)
    groups = defaultdict(list)
    for line, label in zip(lines, group[first], strict=True):
        groups[label].append(line)
    return list(groups.values())
