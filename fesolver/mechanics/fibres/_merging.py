"""Fibres: the triangles of the thermal mesh, merged where they lie close together at a like depth."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from ...numerics.arrays import Flags, Floats, Integers
from ...sections import Part, SectionMesh

# A fibre is split until its triangles scatter by less than these standard deviations.
_SCATTER = 0.062  # of the section's radius of gyration in that direction
_HEAT_SCATTER = 0.035  # of exp(-depth / _HEATED_DEPTH), which stands in for temperature
_HEATED_DEPTH = 60.0  # mm
_STRESS_SCATTER = 0.05  # of the largest residual stress
# Concrete that bends both ways has the most fibres. Once they are made round, they may be this much wider.
_ROUND_SCATTER, _ROUNDINGS = 1.4, 8


@dataclass(frozen=True, eq=False)
class Fibres:
    """In order of part. Positions are in mm, in the section's axes."""

    position: Floats  # (fibre, 2)
    area: Floats
    part: Integers
    parts: tuple[Part, ...]
    triangle_fibre: Integers  # -1 for a triangle that carries no load
    original: Integers  # the fibre that each is a mirror image of, or else itself
    warping: Floats  # mm²: St Venant's function; zero unless warping is modelled
    torsion: Floats  # mm⁴: share of the torsional rigidity ÷ modulus; zero unless the member may twist

    @cached_property
    def groups(self) -> tuple[Integers, Integers]:
        """The parts that have fibres, and how many each has."""
        return np.unique(self.part, return_counts=True)

    def mean(self, mesh: SectionMesh, by_triangle: Floats) -> Floats:
        """The mean over each fibre of a value that is given by triangle."""
        loaded = self.triangle_fibre >= 0
        return np.bincount(self.triangle_fibre[loaded], (mesh.areas * by_triangle)[loaded]) / self.area

    def stretched_to(self, mesh: SectionMesh) -> "Fibres":
        """Of the same triangles, in a mesh whose nodes have moved."""
        position, area = _places_and_areas(mesh, self.triangle_fibre)
        return replace(self, position=position, area=area)


def _places_and_areas(mesh: SectionMesh, triangle_fibre: Integers) -> tuple[Floats, Floats]:
    loaded = triangle_fibre >= 0
    fibre, area = triangle_fibre[loaded], mesh.areas[loaded]
    fibre_area = np.bincount(fibre, area).astype(float)
    moments = [np.bincount(fibre, area * along[loaded]) for along in mesh.centroids.T]
    return np.column_stack(moments) / fibre_area[:, None], fibre_area


def make_fibres(
    mesh: SectionMesh,
    heated_edges: Integers,
    coarseness: float,
    plane: bool,
    concrete: Flags,
    residual_stress: Floats | None = None,
) -> Fibres:
    """Merge triangles by geometry alone, so that the fire's length cannot change a result.

    With `plane` the section bends about x only, so fibres may be wide and must be thin.
    A coarseness of 0 merges nothing. `concrete` is by part. `residual_stress` is by triangle, in MPa.
    """
    loaded = np.flatnonzero(np.array([part.loaded for part in mesh.parts])[mesh.triangle_part])
    position, area, part = mesh.centroids[loaded], mesh.areas[loaded], mesh.triangle_part[loaded]
    gyration = np.sqrt(area @ (position - area @ position / area.sum()) ** 2 / area.sum())

    # Mirror images are merged alike, or a symmetric section would bend of its own accord.
    flipped = (position < 0) & mesh.mirrored
    original = np.flatnonzero(~flipped.any(axis=1))
    depth = _depth(mesh, heated_edges, position[original])
    features = np.column_stack(
        [position[original] / (_SCATTER * gyration), np.exp(-depth / _HEATED_DEPTH) / _HEAT_SCATTER]
    )
    if plane:
        features *= [0.25 if len(heated_edges) else 0.0, 2.0, 1.0]  # with no heated face, nothing varies across it
        flipped[:, 0] = False
    if residual_stress is not None:
        stress = residual_stress[loaded][original]
        features = np.column_stack([features, stress / (_STRESS_SCATTER * np.abs(stress).max())])
    rounded = concrete[part[original]] & (not plane and coarseness > 0.9)
    features[rounded, :2] /= _ROUND_SCATTER
    group = _split(features, area[original], part[original], coarseness)
    for concrete_part in np.unique(part[original][rounded]):
        within = part[original] == concrete_part
        group[within] = _round_off(features[within], area[original][within], group[within])
    # The mesher lists each mirror image's triangles after the last's, in the same order.
    quadrant = flipped @ [1, 2]
    group = 4 * np.tile(group, len(loaded) // len(original)) + quadrant

    _, first, fibre = np.unique(part * (group.max() + 1) + group, return_index=True, return_inverse=True)
    triangle_fibre = np.full(len(mesh.triangles), -1)
    triangle_fibre[loaded] = fibre
    position, area = _places_and_areas(mesh, triangle_fibre)
    # Each fibre's first triangle is an image of one of the first few, and that one's fibre is its original.
    zeros, originals = np.zeros(len(area)), fibre[first % len(original)]
    return Fibres(position, area, part[first], mesh.parts, triangle_fibre, originals, warping=zeros, torsion=zeros)


def _depth(mesh: SectionMesh, edges: Integers, points: Floats) -> Floats:
    if not len(edges):
        return np.zeros(len(points))
    faces = shapely.simplify(shapely.line_merge(shapely.multilinestrings(mesh.nodes[edges])), 0.1)
    return shapely.distance(faces, shapely.points(points))


def _renumbered(group: Integers) -> tuple[Integers, Integers]:
    """The numbers that are in use, and the groups numbered without gaps."""
    in_use = np.bincount(group) > 0
    return np.flatnonzero(in_use), (np.cumsum(in_use) - 1)[group]


def _round_off(features: Floats, weight: Floats, group: Integers) -> Integers:
    """Lloyd's iteration: move each triangle to the group whose centre is nearest."""
    for _ in range(_ROUNDINGS):
        names, group = _renumbered(group)
        centres = np.array([np.bincount(group, weight * f) for f in features.T]) / np.bincount(group, weight)
        # SciPy's tree would take longer to import than this does to run.
        batches = np.array_split(features, len(features) // 2000 + 1)
        squares = (centres**2).sum(axis=0)
        group = names[np.concatenate([(batch @ (-2 * centres) + squares).argmin(axis=1) for batch in batches])]
    return group


def _split(features: Floats, weight: Floats, group: Integers, limit: float) -> Integers:
    """Halve each group across its widest feature until no feature's standard deviation exceeds the limit."""
    rows = np.arange(len(weight))
    for _ in range(40):
        group = _renumbered(group)[1]
        share = weight / np.bincount(group, weight)[group]
        offset = features - np.column_stack([np.bincount(group, share * f) for f in features.T])[group]
        variance = np.column_stack([np.bincount(group, share * o**2) for o in offset.T])
        wide = variance.max(axis=1) > limit**2 + 1e-12
        if not wide.any():
            break
        in_upper_half = offset[rows, variance.argmax(axis=1)[group]] > 0
        group = 2 * group + (wide[group] & in_upper_half)
    return group
