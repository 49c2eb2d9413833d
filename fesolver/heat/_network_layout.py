"""Which nodal volumes, conductances and faces a thermal network has, and how they are numbered.

None of that changes as a mesh is stretched, so the sections of a sampled study share it.
"""

from typing import NamedTuple

import numpy as np

from ..numerics import sparse
from ..numerics.arrays import Integers, unsigned
from ..numerics.scipy_sparse import fill_reducing_order
from ..sections import SectionMesh

INSULATED = -1  # in place of the index of an exposure
FOLLOWING, PRECEDING = [1, 2, 0], [2, 0, 1]  # each corner of a triangle
_SWEPT_NODES = 2000  # beyond which a sweep along the mesh may fill the factor too much


class NetworkLayout(NamedTuple):
    """From `volume_start` on, the fields are as in the network."""

    node: Integers  # the network's, for each of the mesh's
    # Mirror images have the same conductances and volumes, so the triangles on one side stand for all.
    triangles: Integers
    copies: int  # that each stands for
    corner_volume: Integers  # (corner, triangle), flattened: the nodal volume of each corner
    corner_conductance: Integers  # likewise, the conductance along the opposite side
    end_face: Integers  # (exposed edge, end), flattened: the face of each end
    pattern: sparse.Columns  # of the system matrix
    entries_in_factor: int

    volume_start: Integers
    volume_node: Integers
    volume_material: Integers
    conductance_volumes: Integers
    conductance_nodes: Integers
    conductance_entry: Integers
    contact_nodes: Integers
    contact_entry: Integers
    wall_entry: Integers
    face_node: Integers
    face_exposure: Integers


def lay_out(mesh: SectionMesh, edge_exposure: Integers, wall_node: Integers, wall_void: Integers) -> NetworkLayout:
    """Each wall of a void is given by its node in the mesh, and the number of its void."""
    merged_node = _merge_mirror_images(mesh, edge_exposure)
    size, material_count = int(merged_node.max()) + 1, len(mesh.parts)
    mirror_axes = np.array(mesh.mirrored) & (size < len(mesh.nodes))
    is_image = (mesh.centroids < 0) & mirror_axes
    triangles = np.flatnonzero(~(is_image[:, 0] | is_image[:, 1]))
    corners, material = merged_node[mesh.triangles[triangles].T], mesh.triangle_part[triangles]

    # A conductance has the key (lower node × size + higher node) × material_count + material.
    first, second = corners[FOLLOWING], corners[PRECEDING]
    pairs = np.minimum(first, second) * size + np.maximum(first, second)
    keys, corner_conductance = _numbered(pairs * material_count + material)
    pair_keys, conductance_material = np.divmod(keys, material_count)
    conductance_nodes = np.column_stack(np.divmod(pair_keys, size))
    contact_nodes = merged_node[mesh.contacts.reshape(-1, 2)]

    renumbered = _solving_order(mesh, merged_node, np.vstack([conductance_nodes, contact_nodes]))
    node = renumbered[merged_node]
    conductance_nodes, contact_nodes = renumbered[conductance_nodes], renumbered[contact_nodes]

    # Each void has one further unknown.
    couplings = np.vstack([conductance_nodes, contact_nodes, np.column_stack([node[wall_node], size + wall_void])])
    pattern, entries = sparse.columns_of(size + int(wall_void.max(initial=-1)) + 1, *couplings.T)
    conductance_entry, contact_entry, wall_entry = np.split(
        unsigned(entries), np.cumsum([len(conductance_nodes), len(contact_nodes)])
    )

    # A nodal volume has the key node × material_count + material.
    volume_keys, corner_volume = _numbered(renumbered[corners] * material_count + material)
    volume_node, volume_material = np.divmod(volume_keys, material_count)
    volume_of_key = np.empty(size * material_count, np.int64)
    volume_of_key[volume_keys] = np.arange(len(volume_keys))

    is_exposed = edge_exposure != INSULATED
    face_keys, end_face = _numbered(edge_exposure[is_exposed, None] * size + node[mesh.edges[is_exposed]])
    face_exposure, face_node = np.divmod(face_keys, size)
    return NetworkLayout(
        node=node,
        triangles=triangles,
        copies=2 ** int(mirror_axes.sum()),
        corner_volume=corner_volume,
        corner_conductance=corner_conductance,
        end_face=end_face,
        pattern=pattern,
        entries_in_factor=sparse.entries_in_factor(pattern),
        volume_start=unsigned(np.searchsorted(volume_node, np.arange(size + 1))),
        volume_node=unsigned(volume_node),
        volume_material=unsigned(volume_material),
        conductance_volumes=unsigned(volume_of_key[conductance_nodes * material_count + conductance_material[:, None]]),
        conductance_nodes=unsigned(conductance_nodes),
        conductance_entry=conductance_entry,
        contact_nodes=unsigned(contact_nodes),
        contact_entry=contact_entry,
        wall_entry=wall_entry,
        face_node=unsigned(face_node),
        face_exposure=unsigned(face_exposure),
    )


def _numbered(keys: Integers) -> tuple[Integers, Integers]:
    """The distinct keys in rising order, and each key's number among those."""
    return np.unique(keys.ravel(), return_inverse=True)


def _merge_mirror_images(mesh: SectionMesh, edge_exposure: Integers) -> Integers:
    """A number for each node. Mirror images get the same one, provided that the heating is symmetric too."""
    if mesh.image is not None:
        edge_keys = np.sort(mesh.image[mesh.edges], axis=1) @ [len(mesh.nodes), 1]
        _, first, group = np.unique(edge_keys, return_index=True, return_inverse=True)
        if np.array_equal(edge_exposure, edge_exposure[first][group]):
            is_original = np.bincount(mesh.image) > 0
            return (np.cumsum(is_original) - 1)[mesh.image]
    return np.arange(len(mesh.nodes))


def _solving_order(mesh: SectionMesh, merged_node: Integers, couplings: Integers) -> Integers:
    """A new number for each merged node. A small mesh is solved fastest in a sweep along its longer side."""
    size = int(merged_node.max()) + 1
    if size > _SWEPT_NODES:
        return fill_reducing_order(size, *couplings.T)
    places = mesh.nodes[np.unique(merged_node, return_index=True)[1]]
    return np.argsort(np.argsort(places[:, np.ptp(places, axis=0).argmax()], kind="stable"))
