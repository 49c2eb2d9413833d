"""One mesh for sections whose sizes differ a little, as those of a sampled study do. mm.

A size that was drawn at random is rounded, the rounded section is meshed, and the nodes are moved to fit the true one.
The mesh then depends on the section alone, so it is the same in a run and in a study.
"""

from math import log10
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy  # which loads scipy.sparse only when that is used
import shapely

from ..numerics.arrays import Floats, Integers
from ..numerics.scipy_sparse import symmetric_factor
from ..schema import Table
from ._geometry import TOLERANCE, Geometry
from ._mesh import VOID, SectionMesh, all_edges
from ._shape_traits import default_mesh_size, extent_of, mesh_size_of

if TYPE_CHECKING:
    from ._section_table import Shape

_SIZE_KEYS = ("width", "height", "diameter", "thickness", "web", "flange", "wall", "cover", "side_cover")
_STEPS_IN_TENFOLD = 20  # so rounding changes a size by 6 % at most
_MOST_AREA_CHANGE = 1.5  # the factor by which a triangle may grow or shrink
_ON_OUTLINE = 10 * TOLERANCE


def with_rounded_sizes(shape: "Shape") -> "Shape | None":
    """The shape with each size that has over two decimals rounded. None if it has no such size."""
    rounded = _rounded(shape).model_copy(
        update={
            "bars": {name: _rounded(bars) for name, bars in shape.bars.items()},
            "layers": tuple(_rounded(layer) for layer in shape.layers),
        }
    )
    if rounded == shape:
        return None
    if mesh_size_of(shape) == default_mesh_size(*extent_of(shape)):
        return rounded.model_copy(update={"mesh_size": default_mesh_size(*extent_of(rounded))})
    return rounded


def _rounded(table: Table) -> Any:
    sizes = {key: size for key, size in table if key in _SIZE_KEYS and size and abs(size - round(size, 2)) > 1e-9}
    steps = {key: round(_STEPS_IN_TENFOLD * log10(size)) for key, size in sizes.items()}
    return table.model_copy(update={key: 10 ** (step / _STEPS_IN_TENFOLD) for key, step in steps.items()})


class StretchableMesh:
    """A node on an outline keeps its place between two corners. Any other moves by the mean of its neighbours."""

    def __init__(self, geometry: Geometry, mesh: SectionMesh) -> None:
        assert mesh.image is not None
        self.mesh, self._geometry, self._image = mesh, geometry, mesh.image
        corners, self._ring = _corners_of(geometry)
        starts = np.flatnonzero(np.diff(self._ring) == 0)
        lines = shapely.linestrings(np.stack([corners[starts], corners[starts + 1]], axis=1))
        points = shapely.points(mesh.nodes)
        # A node is listed once for each line that it lies on.
        line, self._outline_node = shapely.STRtree(points).query(lines, "dwithin", _ON_OUTLINE)
        self._first_corner = starts[line]
        self._place = shapely.line_locate_point(lines[line], points[self._outline_node], normalized=True)[:, None]

        # Mirror images stay exactly so, and a node on an axis of symmetry stays on it.
        sides = np.where(np.abs(mesh.nodes) > TOLERANCE / 2, np.sign(mesh.nodes), 0.0)
        self._senses = np.where(mesh.mirrored, sides, 1.0)

        size = len(mesh.nodes)
        first, second = all_edges(mesh.triangles).T
        neighbours = scipy.sparse.csr_array((np.ones(len(first)), (first, second)), (size, size))
        is_on_no_outline = np.bincount(self._outline_node, minlength=size) == 0
        is_inner = scipy.sparse.diags_array(is_on_no_outline.astype(float))
        # For an inner node n·u − Σ u_neighbour = 0, and for one on an outline u is given.
        self._pull_of_outlines = is_inner @ neighbours
        counts = scipy.sparse.diags_array(np.maximum(self._pull_of_outlines.sum(axis=1), 1.0))
        self._factor = symmetric_factor(counts - self._pull_of_outlines @ is_inner, "MMD_AT_PLUS_A")

    def fitted_to(self, geometry: Geometry) -> SectionMesh | None:
        """None if the geometry is not a small distortion of the mesh's own."""
        corners, ring = _corners_of(geometry)
        parts, own_parts = ([region.part for region in each.regions] for each in (geometry, self._geometry))
        if parts != own_parts or not np.array_equal(ring, self._ring):
            return None
        on_lines = (1 - self._place) * corners[self._first_corner] + self._place * corners[self._first_corner + 1]
        moved = np.zeros_like(self.mesh.nodes)
        moved[self._outline_node] = on_lines - self.mesh.nodes[self._outline_node]
        moved += self._factor.solve(self._pull_of_outlines @ moved)
        mesh = self.mesh.with_nodes(self._senses * (self.mesh.nodes + moved).take(self._image, axis=0))

        # Two outlines that meet at a node may want it in different places, and so may two mirror images.
        fits = np.abs(mesh.nodes[self._outline_node] - on_lines).max() < _ON_OUTLINE
        growth = mesh.areas / self.mesh.areas
        is_sound = growth.min() > 1 / _MOST_AREA_CHANGE and growth.max() < _MOST_AREA_CHANGE
        sides = geometry.rule.sides(mesh.nodes[mesh.edges].mean(axis=1))
        has_same_sides = ((sides == mesh.edge_side) | (mesh.edge_side == VOID)).all()
        return mesh if fits and is_sound and has_same_sides else None


def _corners_of(geometry: Geometry) -> tuple[Floats, Integers]:
    """Those of every outline and hole in order, and the number of the ring that each is on."""
    rings = shapely.get_rings([region.polygon for region in geometry.regions])
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    return corners, ring
