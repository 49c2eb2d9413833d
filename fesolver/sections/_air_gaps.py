"""Air gaps that are open at insulated edges, and the pieces of a mesh that heat can reach. mm."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np
import shapely

from ..numerics.arrays import Flags, Floats, Integers
from ..numerics.scipy_sparse import connected_groups
from ._mesh import VOID, SectionMesh, all_edges, enclosed_spaces, just_outside

_IN_LINE = 1e-4  # of the section's size: how far a node may be from a side of the bounding box, and still be on it


def air_spaces(mesh: SectionMesh) -> Integers:
    """For each edge, a number for the space that it faces inside the bounding box, or -1 if it lies on that box."""
    nodes = snapped_to_box(mesh.nodes)
    (left, bottom), (right, top) = nodes.min(axis=0), nodes.max(axis=0)
    return enclosed_spaces(nodes, mesh.edges, shapely.box(left, bottom, right, top).exterior)


def with_open_gaps(mesh: SectionMesh, insulated: Collection[str], stated: Collection[str]) -> SectionMesh:
    """The mesh with a void in each gap that is open only at insulated edges, as between the boards of a wall strip.

    Such edges stand for more of the same section, so the gap goes on too. Edges on the `stated` sides keep their side.
    """
    is_insulated = mesh.on_sides(set(insulated))
    if not is_insulated.any():
        return mesh
    nodes, space = snapped_to_box(mesh.nodes), air_spaces(mesh)
    ends = nodes[mesh.edges]
    is_sealed = np.zeros((2, 2), bool)  # (low or high, axis): the sides of the box that only insulated edges lie on
    box = np.array([nodes.min(axis=0), nodes.max(axis=0)])
    for side, axis in np.ndindex(2, 2):
        on_side = (ends[:, :, axis] == box[side, axis]).all(axis=1)
        is_sealed[side, axis] = on_side.any() and is_insulated[on_side].all()
    edge_side, is_stated = mesh.edge_side.copy(), mesh.on_sides(set(stated))
    for label in np.unique(space[(space >= 0) & (mesh.edge_side != VOID)]):
        walls = space == label
        if is_sealed[_sides_opened_to(mesh.edges[walls], nodes, box)].all():
            edge_side[walls & ~is_stated] = VOID
    return replace(mesh, edge_side=edge_side)


def _sides_opened_to(walls: Integers, nodes: Floats, box: Floats) -> Flags:
    """(low or high, axis): the sides of the box along which a space with these walls is open."""
    # A wall has the air on its right. So from where a run of walls stops, the opening goes clockwise round the box.
    corners = np.array([box[0], [box[0, 0], box[1, 1]], box[1], [box[1, 0], box[0, 1]], box[0]])
    outline = shapely.LineString(corners)
    corner_places = np.append(0, np.cumsum(np.abs(np.diff(corners, axis=0)).sum(axis=1)))
    side_middles = (corner_places[:-1] + corner_places[1:]) / 2
    stops, starts = (
        shapely.line_locate_point(outline, shapely.points(nodes[np.setdiff1d(walls[:, end], walls[:, 1 - end])]))
        for end in (1, 0)
    )
    is_open = np.zeros(4, bool)  # left, top, right, bottom
    for stop in stops:
        length = ((starts - stop) % outline.length).min()
        apart = np.abs((side_middles - stop - length / 2 + outline.length / 2) % outline.length - outline.length / 2)
        is_open |= apart < (length + np.diff(corner_places)) / 2 - 1e-9 * outline.length
    return is_open[[[0, 3], [2, 1]]]


def snapped_to_box(nodes: Floats, margin: float | None = None) -> Floats:
    """With those that are nearly on the bounding box moved onto it, as a file's coordinates are rounded."""
    low, high = nodes.min(axis=0), nodes.max(axis=0)
    margin = margin or _IN_LINE * (high - low).min()
    return np.where(nodes < low + margin, low, np.where(nodes > high - margin, high, nodes))


def facing_place(mesh: SectionMesh, among: Flags) -> Floats | None:
    """A point on one of these edges that looks straight at another of them, if there is one."""
    edges = mesh.edges[among]
    starts = just_outside(mesh.nodes, edges)
    outward = starts - mesh.nodes[edges].mean(axis=1)
    reach = 2 * np.ptp(mesh.nodes, axis=0).max() / np.linalg.norm(outward, axis=1, keepdims=True)
    rays = shapely.linestrings(np.stack([starts, starts + reach * outward], axis=1))
    looking, _ = shapely.STRtree(shapely.linestrings(mesh.nodes[edges])).query(rays, "intersects")
    return starts[looking[0]] if len(looking) else None


def unreached_triangles(mesh: SectionMesh, heated: Flags, voids_pass_heat: bool) -> Flags:
    """Those that no path joins to the `heated` edges: through the solid, across a contact, or across a void."""
    if mesh.is_one_solid and heated.any():
        return np.zeros(len(mesh.triangles), bool)
    links = [all_edges(mesh.triangles), mesh.contacts.reshape(-1, 2)]
    size = len(mesh.nodes)
    on_void = mesh.edge_side == VOID
    if voids_pass_heat and on_void.any():
        _, void = np.unique(air_spaces(mesh)[on_void], return_inverse=True)
        links.append(np.column_stack([mesh.edges[on_void, 0], size + void]))  # the air of each void is one more node
        size += void.max() + 1
    piece = connected_groups(size, *np.vstack(links).T)
    return ~np.isin(piece[mesh.triangles[:, 0]], piece[mesh.edges[heated]])
