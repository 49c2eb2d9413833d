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
from ..numerics.arrays import Flags, Floats, Integers, unsigned
from ..numerics.cache import Cache
from ..sections import VOID, SectionMesh, air_spaces, enclosed_spaces
from ._network_layout import FOLLOWING, INSULATED, PRECEDING, NetworkLayout, lay_out
from ._shadow import ShadedWalls, shaded_walls
from ._thermal_boundaries import Boundaries, Exposure
from ._thermal_tables import thermal_tables
from ._void_radiation import facets, irradiation_matrix, view_factors

_NO_SURFACE_RESISTANCE = 100.0  # multiplies the heat transfer where a material's conductivity includes its surface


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
    mesh: SectionMesh,
    materials: Sequence[Material],
    boundaries: Boundaries,
    unstretched: SectionMesh | None,
    layouts: Cache[NetworkLayout],
) -> tuple[ThermalNetwork, NetworkLayout]:
    """A mesh that was stretched from another has that one's layout, which is kept in `layouts`."""
    exposures = list(dict.fromkeys(boundaries.exposures.values()))
    edge_exposure = _edge_exposures(mesh, boundaries, exposures)
    voids = _void_walls(mesh, boundaries)
    wall_void = np.repeat(np.arange(len(voids.wall_start) - 1), np.diff(voids.wall_start))
    surfaces = (edge_exposure, voids.wall_node, wall_void)
    if unstretched:
        layout = layouts.get((unstretched, *map(bytes, surfaces)), lambda: lay_out(unstretched, *surfaces))
    else:
        layout = lay_out(mesh, *surfaces)

    corners, area = mesh.triangles.take(layout.triangles, axis=0).T, mesh.areas[layout.triangles]
    x, y = mesh.nodes.T.take(corners, axis=1)
    shape_factors = _shape_factors(x, y, area)
    follows_gas = np.array([material.thermal.includes_surface for material in materials])
    half_edges = _half_edges(mesh, follows_gas, exposures, edge_exposure)
    face_area = np.bincount(layout.end_face, half_edges[edge_exposure != INSULATED].repeat(2)).astype(float)
    convection = np.array([exposure.convection for exposure in exposures])
    emissivity = np.array([exposure.emissivity for exposure in exposures])
    tables = [thermal_tables(material) for material in materials]
    network = ThermalNetwork(
        volume_start=layout.volume_start,
        volume_node=layout.volume_node,
        volume_material=layout.volume_material,
        # Each corner takes a third of its triangle, whose area is in mm².
        volume_size=np.bincount(layout.corner_volume, np.tile(layout.copies * area / 3e6, 3)).astype(float),
        conductance_volumes=layout.conductance_volumes,
        conductance_nodes=layout.conductance_nodes,
        shape_factor=layout.copies * np.bincount(layout.corner_conductance, shape_factors.ravel()).astype(float),
        conductance_entry=layout.conductance_entry,
        contact_nodes=layout.contact_nodes,
        contact_conductance=_contact_conductances(mesh, boundaries.contact_resistance),
        contact_fall=float(boundaries.contact_fall),
        contact_radiation=boundaries.contact_emissivity * STEFAN_BOLTZMANN * boundaries.contact_resistance,
        contact_entry=layout.contact_entry,
        face_node=layout.face_node,
        face_exposure=layout.face_exposure,
        face_convection=face_area * convection[layout.face_exposure],
        face_radiation=face_area * emissivity[layout.face_exposure] * STEFAN_BOLTZMANN,
        voids=voids._replace(wall_node=unsigned(layout.node[voids.wall_node]), wall_entry=layout.wall_entry),
        shadow=shaded_walls(mesh, layout.node, boundaries, exposures, edge_exposure, follows_gas),
        enthalpy=np.stack([own.enthalpy for own in tables], axis=1),
        potential=np.array([own.potential for own in tables]),
        keeps_peak_conductivity=np.array([int(material.thermal.remembers_peak) for material in materials]),
        histories=_gas_histories(exposures),
    )
    return network, layout


def _edge_exposures(mesh: SectionMesh, boundaries: Boundaries, exposures: list[Exposure]) -> Integers:
    """For each edge of the boundary, its index among `exposures`, or INSULATED."""
    edge_exposure = np.full(len(mesh.edges), INSULATED)
    for side, name in enumerate(mesh.side_names):
        if exposure := boundaries.exposures.get(name):
            edge_exposure[mesh.edge_side == side] = exposures.index(exposure)
    return edge_exposure


def _shape_factors(x: Floats, y: Floats, area: Floats) -> Floats:
    """For the side opposite each corner. They and the coordinates are (corner, triangle).

    S = ½ cot θ = −(a·b) / 4A, where θ is the angle at the corner, and a and b are the sides that meet there, taken
    head to tail.
    """
    dx, dy = x[PRECEDING] - x[FOLLOWING], y[PRECEDING] - y[FOLLOWING]
    return -(dx[FOLLOWING] * dx[PRECEDING] + dy[FOLLOWING] * dy[PRECEDING]) / (4 * area)


def _contact_conductances(mesh: SectionMesh, resistance: float) -> Floats:
    """A / R in W/K at each end of each edge in contact, where A is half the edge."""
    lengths = np.linalg.norm(np.diff(mesh.nodes[mesh.contacts[:, :, 0]], axis=1)[:, 0], axis=1)  # mm
    return np.repeat(lengths / 2e3 / max(resistance, 1e-9), 2)


def _half_edges(mesh: SectionMesh, follows_gas: Flags, exposures: list[Exposure], edge_exposure: Integers) -> Floats:
    """By edge, the area in m² that each of its nodes takes. `follows_gas` is by part."""
    half_edges = mesh.edge_lengths / 2e3
    if not follows_gas.any():
        return half_edges
    # What was measured from the gas in a furnace says nothing of the surface on a cold side.
    in_fire = np.isin(edge_exposure, [index for index, exposure in enumerate(exposures) if exposure.is_fire])
    is_unresisting = in_fire & follows_gas[mesh.triangle_part[mesh.edge_triangle]]
    return half_edges * np.where(is_unresisting, _NO_SURFACE_RESISTANCE, 1.0)


def _void_walls(mesh: SectionMesh, boundaries: Boundaries) -> VoidWalls:
    """The network is not numbered yet. So their nodes are the mesh's, and their entries are left empty."""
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
        wall_node=unsigned(mesh.edges[edges].ravel()),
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
