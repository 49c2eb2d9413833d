"""The compiled heat balance of a network: the heat flows, and their matrix.

At each node, dH_i/dt = Q_i, where

    Q_i = Σ_j S_ij (φ_j − φ_i) + Σ_j G_ij (T_j − T_i) + hA (T_gas − T_i) + εσA (T_radiator⁴ − T_i⁴)

is the heat from conduction, across contacts, and at boundary faces. The wall of a void adds a term like the last two.
In a shadow, the radiation that falls on a face takes the place of σT_radiator⁴.
"""

import numpy as np
from numba import uint32

from ..fires import KELVIN
from ..numerics.arrays import Floats
from ..numerics.compile import routine
from ..numerics.sparse import Columns
from ._nodal_state import NodalState
from ._shadow import ShadedWalls
from ._thermal_network import GasHistories, ThermalNetwork, VoidWalls


@routine
def update_gas(histories: GasHistories, time: float, gas: Floats) -> None:
    """Each history's temperature at a time in seconds: linear between its points, and constant after the last."""
    for history in range(len(gas)):
        low, high = histories.start[history], histories.start[history + 1] - 1
        if time >= histories.time[high]:
            gas[history] = histories.temperature[high]
            continue
        while high - low > 1:
            middle = (low + high) // 2
            if histories.time[middle] <= time:
                low = middle
            else:
                high = middle
        weight = (time - histories.time[low]) / (histories.time[high] - histories.time[low])
        gas[history] = (1.0 - weight) * histories.temperature[low] + weight * histories.temperature[high]


@routine
def _contact_conductance(cold: float, fall: float, radiation: float, wall: float, fill: float) -> float:
    """G in W/K, between a wall and its fill at two temperatures in °C."""
    cold_share = 1.0 - fall * np.exp(-339.9 * max(wall, 1.0) ** -1.4) if fall > 0.0 else 1.0
    wall, fill = wall + KELVIN, fill + KELVIN
    return cold * (cold_share + radiation * (wall * wall + fill * fill) * (wall + fill))


@routine
def heat_flows(network: ThermalNetwork, nodes: NodalState, flow: Floats) -> None:
    """Q in W: the heat flowing into each node."""
    for node in range(len(flow)):
        flow[node] = 0.0
    for pair in range(len(network.shape_factor)):
        here, there = network.conductance_volumes[pair, 0], network.conductance_volumes[pair, 1]
        conducted = nodes.shape_factor[pair] * (nodes.potential[here] - nodes.potential[there])
        flow[network.conductance_nodes[pair, 0]] -= conducted
        flow[network.conductance_nodes[pair, 1]] += conducted
    for contact in range(len(network.contact_conductance)):
        first, second = network.contact_nodes[contact, 0], network.contact_nodes[contact, 1]
        wall, fill, cold = nodes.temperature[first], nodes.temperature[second], network.contact_conductance[contact]
        conductance = _contact_conductance(cold, network.contact_fall, network.contact_radiation, wall, fill)
        conducted = conductance * (wall - fill)
        flow[first] -= conducted
        flow[second] += conducted
    for face in range(len(network.face_node)):
        node, history = network.face_node[face], 2 * network.face_exposure[face]
        surface, gas, radiator = nodes.temperature[node], nodes.gas[history], nodes.gas[history + 1]
        flow[node] += network.face_convection[face] * (gas - surface)
        flow[node] += network.face_radiation[face] * (_kelvin_to_the_fourth(radiator) - _kelvin_to_the_fourth(surface))
    for void in range(len(network.voids.wall_start) - 1):
        _add_void_flows(network.voids, nodes, void, flow)
    if len(network.shadow.wall_node):
        _add_shadow_flows(network.shadow, nodes, flow)


@routine
def _kelvin_to_the_fourth(temperature: float) -> float:
    square = (temperature + KELVIN) * (temperature + KELVIN)
    return square * square


@routine
def _add_void_flows(voids: VoidWalls, nodes: NodalState, void: int, flow: Floats) -> None:
    """A wall takes A [ε (G − σT⁴) + h (T_air − T)], where G is the radiation that falls on it.

    The air stores no heat, so T_air is the walls' mean temperature.
    """
    first, stop = voids.facet_start[void], voids.facet_start[void + 1]
    emission = nodes.emission[first:stop]
    for facet in range(len(emission)):
        emission[facet] = 0.0
    temperature_sum = area = 0.0
    for wall in range(voids.wall_start[void], voids.wall_start[void + 1]):
        temperature, facet = nodes.temperature[voids.wall_node[wall]], voids.wall_facet[wall]
        nodes.emission[facet] += _kelvin_to_the_fourth(temperature) * voids.wall_area[wall] / voids.facet_area[facet]
        temperature_sum += temperature * voids.wall_area[wall]
        area += voids.wall_area[wall]
    for facet in range(len(emission)):
        row, total = voids.irradiation[voids.matrix_start[void] + facet * len(emission) :], 0.0
        for other in range(len(emission)):
            total += row[other] * emission[other]
        nodes.irradiation[first + facet] = total
    for wall in range(voids.wall_start[void], voids.wall_start[void + 1]):
        temperature = nodes.temperature[voids.wall_node[wall]]
        radiated = voids.radiation * (nodes.irradiation[voids.wall_facet[wall]] - _kelvin_to_the_fourth(temperature))
        convected = voids.convection * (temperature_sum / area - temperature)
        flow[voids.wall_node[wall]] += voids.wall_area[wall] * (radiated + convected)


@routine
def _add_shadow_flows(shadow: ShadedWalls, nodes: NodalState, flow: Floats) -> None:
    source, facet_count = nodes.shadow_source, len(nodes.shadow_change)
    for facet in range(facet_count):
        source[facet] = 0.0
    for exposure in range(len(source) - facet_count):
        source[facet_count + exposure] = _kelvin_to_the_fourth(nodes.gas[2 * exposure + 1])
    for wall in range(len(shadow.wall_node)):
        emission = _kelvin_to_the_fourth(nodes.temperature[shadow.wall_node[wall]])
        source[shadow.wall_facet[wall]] += shadow.wall_share[wall] * emission
    for facet in range(facet_count):
        total = 0.0
        for other in range(len(source)):
            total += shadow.change[facet, other] * source[other]
        nodes.shadow_change[facet] = total
    for wall in range(len(shadow.wall_node)):
        flow[shadow.wall_node[wall]] += shadow.wall_radiation[wall] * nodes.shadow_change[shadow.wall_facet[wall]]


@routine
def _add_conductance(pattern: Columns, matrix: Floats, first: int, second: int, entry: int, conductance: float) -> None:
    matrix[pattern.column_start[first]] += conductance
    matrix[pattern.column_start[second]] += conductance
    matrix[entry] -= conductance


@routine
def assemble_matrix(
    network: ThermalNetwork, pattern: Columns, nodes: NodalState, weighted_step: float, matrix: Floats
) -> None:
    """C + γΔt·K in J/K, with C = dH/dT, K ≈ −dQ/dT and the `weighted_step` γΔt in seconds.

    It only steers the iteration, so it need not be exact.
    """
    diagonal, voids = pattern.column_start, network.voids
    for entry in range(len(matrix)):
        matrix[entry] = 0.0
    for node in range(len(nodes.capacity)):
        matrix[diagonal[node]] = nodes.capacity[node]
    for pair in range(len(network.shape_factor)):
        first, second = network.conductance_nodes[pair, 0], network.conductance_nodes[pair, 1]
        here, there = network.conductance_volumes[pair, 0], network.conductance_volumes[pair, 1]
        conductivity = 0.5 * (nodes.segments.conductivity[here] + nodes.segments.conductivity[there])
        conductance = weighted_step * conductivity * nodes.shape_factor[pair]
        _add_conductance(pattern, matrix, first, second, network.conductance_entry[pair], conductance)
    for contact in range(len(network.contact_conductance)):
        first, second = network.contact_nodes[contact, 0], network.contact_nodes[contact, 1]
        wall, fill, cold = nodes.temperature[first], nodes.temperature[second], network.contact_conductance[contact]
        conductance = _contact_conductance(cold, network.contact_fall, network.contact_radiation, wall, fill)
        conductance *= weighted_step
        _add_conductance(pattern, matrix, first, second, network.contact_entry[contact], conductance)
    for face in range(len(network.face_node)):
        node = network.face_node[face]
        radiation = 4.0 * network.face_radiation[face] * (nodes.temperature[node] + KELVIN) ** 3
        matrix[diagonal[node]] += weighted_step * (network.face_convection[face] + radiation)
    # The walls of a void are all joined to one further unknown, which keeps the matrix sparse and its rows in balance.
    for void in range(len(voids.wall_start) - 1):
        void_unknown = uint32(len(nodes.capacity) + void)
        for wall in range(voids.wall_start[void], voids.wall_start[void + 1]):
            node = voids.wall_node[wall]
            transfer = voids.convection + 4.0 * voids.radiation * (nodes.temperature[node] + KELVIN) ** 3
            conductance = weighted_step * voids.wall_area[wall] * transfer
            _add_conductance(pattern, matrix, node, void_unknown, voids.wall_entry[wall], conductance)
