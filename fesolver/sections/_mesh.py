"""A section's mesh, in mm."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from ..numerics.arrays import Flags, Floats, Integers

VOID = -1  # the side of an edge that faces a void
MOST_NODES = 400_000


@dataclass(frozen=True)
class Part:
    """What a triangle is made of, and the part that it plays."""

    material: str
    loaded: bool = True  # protection takes heat but no load
    lost_at: float = np.inf  # min: when it spalls
    lost_side: str = ""  # the side whose surroundings then take its place
    within_contact: bool = False  # inside a tube's wall
    prestress: float = 0.0  # MPa of tension, in a tendon
    along: tuple[tuple[float, float], ...] = ()  # of a bar that stops: from and to, in mm along the member
    host: str = ""  # the material that takes the place of such a bar elsewhere


@dataclass(frozen=True, eq=False)
class SectionMesh:
    nodes: Floats  # (node, 2)
    triangles: Integers  # (triangle, 3), anticlockwise
    triangle_part: Integers
    parts: tuple[Part, ...]
    edges: Integers  # (edge, 2): the boundary, with the solid on the left
    edge_side: Integers  # index into side_names, or VOID
    side_names: tuple[str, ...]
    # A symmetric section is meshed once and mirrored, so that a symmetric fire is solved on that part alone.
    mirrored: tuple[bool, bool] = (False, False)  # whether x → -x and y → -y map the mesh onto itself
    image: Integers | None = None  # for each node, the node that it is a mirror image of
    # (edge, end, face): nodes that lie together on the two faces of an imperfect contact
    contacts: Integers = field(default_factory=lambda: np.empty((0, 2, 2), np.int64))
    is_one_solid: bool = False  # whether it is known to be in one piece

    @cached_property
    def areas(self) -> Floats:
        return signed_areas(self.nodes, self.triangles)

    @cached_property
    def centroids(self) -> Floats:
        return self.nodes.take(self.triangles.T, axis=0).sum(axis=0) / 3

    @cached_property
    def edge_lengths(self) -> Floats:
        return np.linalg.norm(self.nodes[self.edges[:, 0]] - self.nodes[self.edges[:, 1]], axis=1)

    @cached_property
    def edge_triangle(self) -> Integers:
        return _triangles_with_edges(self.triangles, self.edges)

    @cached_property
    def part_nodes(self) -> dict[int, Integers]:
        """The nodes of each part that has triangles."""
        belongs = np.zeros((len(self.parts), len(self.nodes)), bool)
        belongs[self.triangle_part[:, None], self.triangles] = True
        return {part: np.flatnonzero(nodes) for part, nodes in enumerate(belongs) if nodes.any()}

    @cached_property
    def sides_present(self) -> tuple[str, ...]:
        """The names of those that have an edge."""
        return tuple(side for side in self.side_names if self.on_sides({side}).any())

    def with_nodes(self, nodes: Floats) -> "SectionMesh":
        """The same mesh with its nodes moved. What does not depend on their places is not found again."""
        moved = replace(self, nodes=nodes)
        for name in ("edge_triangle", "part_nodes", "sides_present"):
            vars(moved)[name] = getattr(self, name)
        return moved

    def on_sides(self, sides: set[str]) -> Flags:
        """Which edges are on any of these sides."""
        is_chosen = [*(name in sides for name in self.side_names), False]  # the last is for VOID
        return np.array(is_chosen)[self.edge_side]

    def locate(self, point: tuple[float, float]) -> tuple[Integers, Floats, float]:
        """The nodes and weights that interpolate at a point, and how far outside the mesh it is.

        A point outside, as one on a curved outline may be, takes its value from the nearest edge.
        """
        # The area coordinates of the point in every triangle. None is negative in the one that contains it.
        corners = self.nodes[self.triangles] - point
        after, before = np.roll(corners, -1, axis=1), np.roll(corners, 1, axis=1)
        twice_areas = after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0]
        inside = np.flatnonzero(twice_areas.min(axis=1) >= -1e-9)
        if len(inside):
            return self.triangles[inside[0]], twice_areas[inside[0]] / twice_areas[inside[0]].sum(), 0.0
        start, along = self.nodes[self.edges[:, 0]] - point, np.diff(self.nodes[self.edges], axis=1)[:, 0]
        fraction = np.clip(-np.einsum("ex,ex->e", start, along) / self.edge_lengths**2, 0, 1)
        distance = np.linalg.norm(start + fraction[:, None] * along, axis=1)
        edge = distance.argmin()
        return self.edges[edge], np.array([1 - fraction[edge], fraction[edge]]), float(distance[edge])

    def after(self, time: float) -> tuple["SectionMesh", Integers]:
        """What is left once the parts lost by this time are gone, and the old number of each of its nodes."""
        kept = np.array([part.lost_at > time for part in self.parts])[self.triangle_part]
        if kept.all():
            return self, np.arange(len(self.nodes))
        kept_edges = kept[self.edge_triangle]
        lost_edges = boundary_edges(self.triangles[~kept])[:, ::-1]
        newly_exposed = lost_edges[_triangles_with_edges(self.triangles[kept], lost_edges) >= 0]
        lost_parts = self.triangle_part[_triangles_with_edges(self.triangles, newly_exposed[:, ::-1])]
        newly_exposed_side = [self.side_names.index(self.parts[part].lost_side) for part in lost_parts]
        used = np.unique(self.triangles[kept])
        remains = replace(
            self,
            nodes=self.nodes[used],
            triangles=np.searchsorted(used, self.triangles[kept]),
            triangle_part=self.triangle_part[kept],
            edges=np.searchsorted(used, np.vstack([self.edges[kept_edges], newly_exposed])),
            edge_side=np.append(self.edge_side[kept_edges], newly_exposed_side).astype(np.int64),
            image=None if self.image is None else np.searchsorted(used, self.image[used]),
            contacts=np.searchsorted(used, self.contacts),
            is_one_solid=False,
        )
        return remains, used


def signed_areas(nodes: Floats, triangles: Integers) -> Floats:
    """Positive for a triangle whose nodes go anticlockwise."""
    (x1, x2, x3), (y1, y2, y3) = nodes.T.take(triangles.T, axis=1)
    return 0.5 * ((x2 - x1) * (y3 - y1) - (y2 - y1) * (x3 - x1))


def anticlockwise(nodes: Floats, triangles: Integers) -> Integers:
    return np.where((signed_areas(nodes, triangles) < 0)[:, None], triangles[:, ::-1], triangles)


def all_edges(triangles: Integers) -> Integers:
    """Three in a row for each triangle, as (edge, 2). An inner edge appears once in each direction."""
    return triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)


def edge_keys(edges: Integers) -> Integers:
    """One number for each edge, which depends on its direction: its first node in the high 32 bits."""
    return edges[:, 0].astype(np.int64) << 32 | edges[:, 1]


def boundary_edges(triangles: Integers) -> Integers:
    """The edges that belong to one triangle only, in that triangle's direction."""
    edges = all_edges(triangles)
    _, first, counts = np.unique(edge_keys(np.sort(edges, axis=1)), return_index=True, return_counts=True)
    return edges[first[counts == 1]]


def just_outside(nodes: Floats, edges: Integers) -> Floats:
    """A point beside the middle of each boundary edge, off the solid."""
    along = nodes[edges[:, 1]] - nodes[edges[:, 0]]
    outward = along[:, ::-1] * [1, -1]
    return nodes[edges].mean(axis=1) + 1e-5 * outward


def enclosed_spaces(nodes: Floats, edges: Integers, fence: shapely.LinearRing | None = None) -> Integers:
    """For each boundary edge, a number for the closed space that it faces, or -1 if it faces the outside.

    A `fence` closes spaces as the edges do.
    """
    lines = shapely.linestrings(nodes[edges])
    if fence is not None:
        lines = [shapely.union_all([*lines, fence])]
    spaces = shapely.get_parts(shapely.polygonize(lines))
    space, edge = shapely.STRtree(shapely.points(just_outside(nodes, edges))).query(spaces, "contains")
    faced = np.full(len(edges), -1)
    faced[edge] = space
    return faced


def with_contact(mesh: SectionMesh) -> SectionMesh:
    """Give the parts within a contact their own nodes along it."""
    within = np.array([part.within_contact for part in mesh.parts])[mesh.triangle_part]
    interface = boundary_edges(mesh.triangles[within])
    interface = interface[_triangles_with_edges(mesh.triangles, interface[:, ::-1]) >= 0]
    shared = np.unique(interface)
    copy_of = np.arange(len(mesh.nodes))
    copy_of[shared] = len(mesh.nodes) + np.arange(len(shared))
    return replace(
        mesh,
        nodes=np.vstack([mesh.nodes, mesh.nodes[shared]]),
        triangles=np.where(within[:, None], copy_of[mesh.triangles], mesh.triangles),
        edges=np.where(within[mesh.edge_triangle, None], copy_of[mesh.edges], mesh.edges),
        image=None if mesh.image is None else np.append(mesh.image, copy_of[mesh.image[shared]]),
        contacts=np.stack([interface, copy_of[interface]], axis=2),
    )


def _triangles_with_edges(triangles: Integers, edges: Integers) -> Integers:
    """The triangle that has each edge in that direction, or -1."""
    keys, wanted = edge_keys(all_edges(triangles)), edge_keys(edges)
    order = np.argsort(keys)
    matches = order[np.minimum(np.searchsorted(keys, wanted, sorter=order), len(keys) - 1)]
    return np.where(keys[matches] == wanted, matches // 3, -1)
