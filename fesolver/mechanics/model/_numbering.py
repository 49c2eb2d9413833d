"""Numbering the equations of a structure, and finding where each element's tangent goes in their matrix."""

import numpy as np

from ...numerics import sparse
from ...numerics.arrays import Flags, Integers
from ...numerics.scipy_sparse import fill_reducing_order
from ..elements import NODE_DOFS
from ._description import Structure
from ._discretisation import Discretisation

RESTRAINED = -1  # in place of an equation's number
_REORDER_FROM = 200  # equations
# Before the gaps are closed, each beam has this many numbers, and each node has one more for its rate of twist.
_PER_BEAM, _PER_NODE = 4, NODE_DOFS + 1


def number_equations(structure: Structure, mesh: Discretisation, warps: Flags) -> tuple[Integers, Integers]:
    """The equations of the nodes' degrees of freedom, and of the beams' internal ones. `warps` is by beam.

    The beams' own come first, then those of the nodes along each member, then the joints'. That order suits a chain.
    """
    beam_count, node_count = len(warps), len(mesh.coordinates)
    position = (np.arange(node_count) - len(structure.joints)) % node_count
    first_of_node = _PER_BEAM * beam_count + _PER_NODE * position
    of_nodes = np.where(_restrained(structure, mesh), RESTRAINED, first_of_node[:, None] + np.arange(NODE_DOFS))
    of_nodes[:, :3] = of_nodes[mesh.moves_with, :3]

    of_beams = np.arange(_PER_BEAM * beam_count).reshape(-1, _PER_BEAM)
    if structure.plane:
        of_beams[:, 2] = RESTRAINED  # the curvature out of the plane
    of_twist_rates = _twist_rates(structure, mesh, first_of_node + NODE_DOFS)
    of_internal = np.hstack([of_beams, np.where(warps[:, None], of_twist_rates, RESTRAINED)])
    if structure.mirrored:
        of_internal[beam_count // 2 :] = RESTRAINED

    used = np.unique(np.concatenate([[RESTRAINED], of_nodes.ravel(), of_internal.ravel()]))
    of_nodes, of_internal = np.searchsorted(used, of_nodes) - 1, np.searchsorted(used, of_internal) - 1
    if len(used) - 1 <= _REORDER_FROM:
        return of_nodes, of_internal
    solved = beam_equations(mesh, of_nodes, of_internal)[: beam_count // 2 if structure.mirrored else None]
    rows, columns, _ = _lower_triangles(solved)
    order = fill_reducing_order(len(used) - 1, np.append(rows, columns), np.append(columns, rows))
    renumbered = np.append(order, RESTRAINED)
    return renumbered[of_nodes], renumbered[of_internal]


def beam_equations(mesh: Discretisation, of_nodes: Integers, of_internal: Integers) -> Integers:
    """(beam, degree of freedom)."""
    return np.hstack([of_nodes[mesh.beams.nodes].reshape(len(of_internal), -1), of_internal])


def matrix_entries(size: int, of_elements: Integers) -> tuple[sparse.Pattern, Integers]:
    """The pattern of the matrix, and where each entry of an element's lower triangle goes in it."""
    rows, columns, is_used = _lower_triangles(of_elements)
    pattern, places = sparse.analyse(size, rows, columns)
    entries = np.full(is_used.shape, RESTRAINED, np.int32)
    entries[is_used] = places
    return pattern, entries


def _restrained(structure: Structure, mesh: Discretisation) -> Flags:
    """(node, degree of freedom)."""
    restrained = np.tile(structure.restrained_everywhere, (len(mesh.coordinates), 1))
    restrained[: len(structure.joints)] |= structure.restrained
    restrained[-1] = True  # the ground
    # Nothing rotates a joint at which every member is hinged.
    hinged = set(range(len(structure.joints)))
    for member in structure.members:
        hinged -= {joint for joint, stiffness in zip(member.joints, member.connections, strict=True) if stiffness}
    restrained[sorted(hinged), 3:] = True
    if structure.mirrored:
        nodes = mesh.member_nodes[0]
        middle = len(nodes) // 2
        restrained[nodes[middle], 3:] = True
        restrained[nodes[middle + 1 :]] = True
    return restrained


def _twist_rates(structure: Structure, mesh: Discretisation, by_node: Integers) -> Integers:
    """(beam, end). Warping runs on through a joint between members in line, and is restrained at a fully fixed one."""
    by_joint_and_line: dict[tuple[int, tuple[float, ...]], int] = {}
    first_spare = int(by_node.max()) + 1
    numbers = []
    for member, nodes in zip(structure.members, mesh.member_nodes, strict=True):
        chord = structure.joints[member.joints[1]] - structure.joints[member.joints[0]]
        # This matrix is the same for either sense along a line. Adding zero turns −0 into 0.
        line = tuple((np.outer(chord, chord) / (chord @ chord)).ravel().round(2) + 0.0)
        along = by_node[nodes]
        for place in (0, -1):
            joint = nodes[place]
            if joint < len(structure.joints):
                number = by_joint_and_line.setdefault((joint, line), first_spare + len(by_joint_and_line))
                along[place] = RESTRAINED if structure.restrained[joint, 3:].all() else number
        numbers.append(np.column_stack([along[:-1], along[1:]]))
    return np.vstack(numbers)


def _lower_triangles(of_elements: Integers) -> tuple[Integers, Integers, Flags]:
    """The rows and columns that the elements fill, and which entries of their own matrices those are."""
    free = of_elements >= 0
    is_used = free[:, :, None] & free[:, None, :] & np.tri(of_elements.shape[1], dtype=bool)
    element, row, column = is_used.nonzero()
    return of_elements[element, row], of_elements[element, column], is_used
