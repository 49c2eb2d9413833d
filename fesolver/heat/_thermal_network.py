"""A mesh of linear triangles with lumped capacity, as a network of nodes and conductances. SI units, per metre.

Node i has the enthalpy H_i = Σ V·h(T_i), summed over its nodal volumes V, with h = ∫ρc dT. The heat that is conducted
from node i to node j in one material is S_ij (φ(T_i) − φ(T_j)), with Kirchhoff's potential φ = ∫k dT and the shape
factor S_ij. Both h and φ are tabulated against temperature.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..fires import STEFAN_BOLTZMANN
from ..materials import Material
from ..numerics import sparse
from ..numerics.arrays import Floats, Integers, unsigned
from ..numerics.scipy_sparse import fill_reducing_order
from ..sections import VOID, SectionMesh, air_spaces, enclosed_spaces
from ._shadow import ShadedWalls, shaded_walls
from ._thermal_boundaries import Boundaries, Exposure
from ._thermal_tables import thermal_tables
from ._void_radiation import facets, irradiation_matrix, view_factors

_NO_SURFACE_RESISTANCE = 100.0  # multiplies the heat transfer where a material's conductivity includes its surface
_SWEPT_NODES = 2000  # beyond which a sweep along the mesh may fill the factor too much
_INSULATED = -1  # in place of the index of an exposure


class VoidWalls(NamedTuple):
    """The walls of all voids. A wall is half an edge, at one node. Radiation is exchanged between facets,
    each of one or more edges. The facets, the walls and the matrix of one void are consecutive."""

    facet_start: Integers
    matrix_start: Integers
    irradiation: Floats  # each void's irradiation matrix, by rows
    facet_area: Floats  # m²
    wall_start: Integers
    wall_node: Integers
    wall_facet: Integers
    wall_area: Floats  # m²
    wall_entry: Integers  # in the system matrix, between the wall's node and one further unknown for its void
    radiation: float  # εσ, W/(m²·K⁴)
    convection: float  # W/(m²·K)


class GasHistories(NamedTuple):
    """The gas and then the radiator of each exposure, end to end."""

    start: Integers
    time: Floats  # s
    temperature: Floats  # °C


class ThermalNetwork(NamedTuple):
    """An `entry` is the place of an off-diagonal term among the values of the system matrix."""

    # A nodal volume is the part of a node that is of one material. Those of one node are consecutive.
    volume_start: Integers
    volume_node: Integers
    volume_material: Integers
    volume_size: Floats  # m³
    # A conductance joins two nodal volumes of one material.
    conductance_volumes: Integers
    conductance_nodes: Integers
    shape_factor: Floats  # m: the conductance ÷ the conductivity
    conductance_entry: Integers
    # A contact joins two nodes across the gap between two parts.
    contact_nodes: Integers
    contact_conductance: Floats  # W/K
    contact_fall: float  # the share of that which is lost as the first node heats
    contact_radiation: float  # εσ ÷ the cold conductance of a unit area
    contact_entry: Integers
    # A boundary face is the part of the outline that one node has under one exposure.
    face_node: Integers
    face_exposure: Integers
    face_convection: Floats  # hA, W/K
    face_radiation: Floats  # εσA, W/K⁴
    voids: VoidWalls
    shadow: ShadedWalls
    enthalpy: Floats  # J/m³: (WET or DRY, material, temperature)
    potential: Floats  # W/m: (material, temperature)
    keeps_peak_conductivity: Integers  # by material: 1 if it cools with the conductivity of its highest temperature
    histories: GasHistories


def build_network(
    mesh: SectionMesh, materials: Sequence[Material], boundaries: Boundaries
) -> tuple[ThermalNetwork, sparse.Columns, Integers]:
    """The network, the pattern of its matrix, and the network's node for each of the mesh's."""
    exposures = list(dict.fromkeys(boundaries.exposures.values()))
    edge_exposure = _edge_exposures(mesh, boundaries, exposures)
    merged_node = _merge_mirror_images(mesh, edge_exposure)
    size, material_count = int(merged_node.max()) + 1, len(materials)

    # Mirror images have the same conductances and volumes, so the triangles on one side stand for all.
    mirror_axes = np.array(mesh.mirrored) & (size < len(mesh.nodes))
    is_image = (mesh.centroids < 0) & mirror_axes
    modelled = np.flatnonzero(~(is_image[:, 0] | is_image[:, 1]))
    copies = 2 ** int(mirror_axes.sum())
    triangles, material, area = mesh.triangles[modelled], mesh.triangle_part[modelled], mesh.areas[modelled]
    conductance_nodes, conductance_material, shape_factor = _conductances(
        mesh.nodes.take(triangles, axis=0), area, merged_node[triangles], material, material_count
    )
    contact_nodes = merged_node[mesh.contacts.reshape(-1, 2)]

    renumbered = _solving_order(mesh, merged_node, np.vstack([conductance_nodes, contact_nodes]))
    node = renumbered[merged_node]
    conductance_nodes, contact_nodes = renumbered[conductance_nodes], renumbered[contact_nodes]

    voids = _void_walls(mesh, node, boundaries)
    void_count = len(voids.wall_start) - 1
    wall_void = np.repeat(np.arange(void_count), np.diff(voids.wall_start))
    wall_unknowns = np.column_stack([voids.wall_node, size + wall_void])
    couplings = np.vstack([conductance_nodes, contact_nodes, wall_unknowns])
    pattern, entries = sparse.columns_of(size + void_count, *couplings.T)
    conductance_entry, contact_entry, wall_entry = np.split(
        unsigned(entries), np.cumsum([len(conductance_nodes), len(contact_nodes)])
    )

    # A nodal volume has the key node × material_count + material. Each corner takes a third of its triangle (mm²).
    corner_keys = node[triangles] * material_count + material[:, None]
    volume_keys, volume_size = _sum_by_key(corner_keys, np.repeat(copies * area / 3e6, 3))
    volume_of_key = np.empty(size * material_count, np.int64)
    volume_of_key[volume_keys] = np.arange(len(volume_keys))
    conductance_keys = conductance_nodes * material_count + conductance_material[:, None]

    face_node, face_exposure, face_area = _boundary_faces(mesh, materials, exposures, edge_exposure, node)
    convection = np.array([exposure.convection for exposure in exposures])
    emissivity = np.array([exposure.emissivity for exposure in exposures])
    follows_gas = np.array([material.thermal.includes_surface for material in materials])

    tables = [thermal_tables(material) for material in materials]
    network = ThermalNetwork(
        volume_start=unsigned(np.searchsorted(volume_keys // material_count, np.arange(size + 1))),
        volume_node=unsigned(volume_keys // material_count),
        volume_material=unsigned(volume_keys % material_count),
        volume_size=volume_size,
        conductance_volumes=unsigned(volume_of_key[conductance_keys]),
        conductance_nodes=unsigned(conductance_nodes),
        shape_factor=shape_factor * copies,
        conductance_entry=conductance_entry,
        contact_nodes=unsigned(contact_nodes),
        contact_conductance=_contact_conductances(mesh, boundaries.contact_resistance),
        contact_fall=float(boundaries.contact_fall),
        contact_radiation=boundaries.contact_emissivity * STEFAN_BOLTZMANN * boundaries.contact_resistance,
        contact_entry=contact_entry,
        face_node=unsigned(face_node),
        face_exposure=unsigned(face_exposure),
        face_convection=face_area * convection[face_exposure],
        face_radiation=face_area * emissivity[face_exposure] * STEFAN_BOLTZMANN,
        voids=voids._replace(wall_entry=wall_entry),
        shadow=shaded_walls(mesh, node, boundaries, exposures, edge_exposure, follows_gas),
        enthalpy=np.stack([own.enthalpy for own in tables], axis=1),
        potential=np.array([own.potential for own in tables]),
        keeps_peak_conductivity=np.array([int(material.thermal.remembers_peak) for material in materials]),
        histories=_gas_histories(exposures),
    )
    return network, pattern, node


def _edge_exposures(mesh: SectionMesh, boundaries: Boundaries, exposures: list[Exposure]) -> Integers:
    """For each edge of the boundary, its index among `exposures`, or _INSULATED."""
    edge_exposure = np.full(len(mesh.edges), _INSULATED)
    for side, name in enumerate(mesh.side_names):
        if exposure := boundaries.exposures.get(name):
            edge_exposure[mesh.edge_side == side] = exposures.index(exposure)
    return edge_exposure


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


def _conductances(
    coordinates: Floats, area: Floats, corners: Integers, material: Integers, material_count: int
) -> tuple[Integers, Integers, Floats]:
    """The two nodes, the material and the shape factor of each.

    A triangle gives each pair of its corners S = ½ cot θ = −(a·b) / 4A, where θ is the angle at the third corner, and
    a and b are the sides that meet there, taken head to tail.
    """
    size = int(corners.max()) + 1
    following, preceding = [1, 2, 0], [2, 0, 1]
    x, y = coordinates.T[:, preceding] - coordinates.T[:, following]  # (corner, triangle): the side opposite each
    shape_factors = -(x[following] * x[preceding] + y[following] * y[preceding]) / (4 * area)
    first, second = corners.T[following], corners.T[preceding]
    pair_keys = np.minimum(first, second) * size + np.maximum(first, second)
    keys, summed = _sum_by_key(pair_keys * material_count + material, shape_factors)
    return np.column_stack(np.divmod(keys // material_count, size)), keys % material_count, summed


def _contact_conductances(mesh: SectionMesh, resistance: float) -> Floats:
    """A / R in W/K at each end of each edge in contact, where A is half the edge."""
    lengths = np.linalg.norm(np.diff(mesh.nodes[mesh.contacts[:, :, 0]], axis=1)[:, 0], axis=1)  # mm
    return np.repeat(lengths / 2e3 / max(resistance, 1e-9), 2)


def _boundary_faces(
    mesh: SectionMesh, materials: Sequence[Material], exposures: list[Exposure], edge_exposure: Integers, node: Integers
) -> tuple[Integers, Integers, Floats]:
    """The node, the exposure and the area in m² of each. A node takes half of each edge that it is on."""
    size = int(node.max()) + 1
    half_edges = mesh.edge_lengths / 2e3
    includes_surface = [material.thermal.includes_surface for material in materials]
    if any(includes_surface):
        # What was measured from the gas in a furnace says nothing of the surface on a cold side.
        in_fire = np.isin(edge_exposure, [index for index, exposure in enumerate(exposures) if exposure.is_fire])
        follows_gas = in_fire & np.array(includes_surface)[mesh.triangle_part[mesh.edge_triangle]]
        half_edges = half_edges * np.where(follows_gas, _NO_SURFACE_RESISTANCE, 1.0)
    exposed = edge_exposure != _INSULATED
    end_keys = edge_exposure[exposed, None] * size + node[mesh.edges[exposed]]
    face_keys, face_area = _sum_by_key(end_keys, np.repeat(half_edges[exposed], 2))
    face_exposure, face_node = np.divmod(face_keys, size)
    return face_node, face_exposure, face_area


def _void_walls(mesh: SectionMesh, node: Integers, boundaries: Boundaries) -> VoidWalls:
    """Their entries in the matrix are not known yet, and are left empty."""
    on_void = mesh.edge_side == VOID
    edges_by_void = []
    if on_void.any() and boundaries.void_emissivity + boundaries.void_convection > 0:
        space, is_open = air_spaces(mesh), enclosed_spaces(mesh.nodes, mesh.edges) < 0
        edges_by_void = [np.flatnonzero(on_void & (space == label)) for label in np.unique(space[on_void])]

    no_indices = np.empty(0, np.int64)
    facet_start, edge_facets, matrices = [0], [], []
    for void_edges in edges_by_void:
        facet = facets(mesh.edges[void_edges])
        view = view_factors(mesh.nodes[mesh.edges[void_edges]], facet, bool(is_open[void_edges].any()))
        edge_facets.append(facet_start[-1] + facet)
        facet_start.append(facet_start[-1] + len(view))
        matrices.append(irradiation_matrix(view, boundaries.void_emissivity).ravel())
    edges = np.concatenate([no_indices, *edges_by_void])
    wall_facet = np.repeat(np.concatenate([no_indices, *edge_facets]), 2)
    wall_area = np.repeat(mesh.edge_lengths[edges] / 2e3, 2)
    return VoidWalls(
        facet_start=unsigned(facet_start),
        matrix_start=unsigned(np.cumsum([0] + [len(matrix) for matrix in matrices])),
        irradiation=np.concatenate([np.empty(0), *matrices]),
        facet_area=np.bincount(wall_facet, wall_area).astype(float),
        wall_start=unsigned(np.cumsum([0] + [2 * len(void_edges) for void_edges in edges_by_void])),
        wall_node=unsigned(node[mesh.edges[edges]].ravel()),
        wall_facet=unsigned(wall_facet),
        wall_area=wall_area,
        wall_entry=unsigned(no_indices),
        radiation=boundaries.void_emissivity * STEFAN_BOLTZMANN,
        convection=float(boundaries.void_convection),
    )


def _gas_histories(exposures: list[Exposure]) -> GasHistories:
    histories = []
    for exposure in exposures:
        histories += [exposure.gas, exposure.radiator or exposure.gas]
    return GasHistories(
        start=np.cumsum([0] + [len(history.times) for history in histories]),
        time=np.concatenate([np.empty(0)] + [60.0 * history.times for history in histories]),
        temperature=np.concatenate([np.empty(0)] + [history.values for history in histories]),
    )


def _sum_by_key(keys: Integers, values: Floats) -> tuple[Integers, Floats]:
    """The distinct keys in rising order, and the sum of the values that have each."""
    distinct, group = np.unique(keys.ravel(), return_inverse=True)
    return distinct, np.bincount(group, values.ravel()).astype(float)
