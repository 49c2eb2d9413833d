"""The compiled state of a network's nodes: temperature, capacity and potential from enthalpy, and their peaks."""

from typing import NamedTuple

import numpy as np
from numba import int64

from ..numerics.arrays import Floats, Integers
from ..numerics.compile import inlined, routine
from ._thermal_network import ThermalNetwork
from ._thermal_tables import DRY, TABLE_START, TABLE_STEP, WET


class Segments(NamedTuple):
    """Within one interval of the tables, T is linear in H and φ is linear in T. These are the present lines."""

    lowest: Floats  # J, by node: the range of enthalpy in which they hold
    highest: Floats
    temperature_offset: Floats  # T = offset + H·slope
    temperature_slope: Floats
    potential_offset: Floats  # φ = offset + T·conductivity, by nodal volume
    conductivity: Floats
    outside: Integers  # work space: the nodes that have left their range


class NodalState(NamedTuple):
    """What changes with time. The arrays are by node unless they say otherwise."""

    enthalpy: Floats  # J
    temperature: Floats  # °C
    interval: Integers  # of the tables, which holds that temperature
    capacity: Floats  # dH/dT, J/K
    potential: Floats  # W/m, by nodal volume
    segments: Segments
    # Below its highest enthalpy so far a node is dry: the heat that drove off its moisture does not come back.
    peak_enthalpy: Floats
    peak_temperature: Floats
    has_cooled: Integers  # one number: 1 once any node has been well below its highest temperature
    conductivity_ratio: Floats  # by nodal volume: k at the highest temperature ÷ k at the present one
    shape_factor: Floats  # by conductance: the network's, times the mean of that ratio at its two ends
    gas: Floats  # °C, by history
    emission: Floats  # T⁴ in K⁴, by facet of a void
    irradiation: Floats  # ÷ σ, by facet of a void
    shadow_source: Floats  # T⁴ in K⁴, by source of the shadow
    shadow_change: Floats  # in the radiation that falls on it ÷ σ, by shaded facet


def initial_nodes(network: ThermalNetwork, temperature: Floats, peak: Floats) -> NodalState:
    """From each node's present and highest temperatures, in °C."""

    def intervals(temperatures: Floats) -> Integers:
        return np.clip((temperatures - TABLE_START) / TABLE_STEP, 0, network.potential.shape[1] - 2).astype(np.int64)

    def enthalpy(table: int, temperatures: Floats) -> Floats:
        volume_temperature = temperatures[network.volume_node]
        interval = intervals(volume_temperature)
        low = network.enthalpy[table, network.volume_material, interval]
        high = network.enthalpy[table, network.volume_material, interval + 1]
        per_volume = low + ((volume_temperature - TABLE_START) / TABLE_STEP - interval) * (high - low)
        return np.bincount(network.volume_node, network.volume_size * per_volume).astype(float)

    peak_enthalpy = present_enthalpy = enthalpy(WET, peak)
    if (temperature != peak).any():
        present_enthalpy = peak_enthalpy + enthalpy(DRY, temperature) - enthalpy(DRY, peak)
    size, volume_count, facet_count = len(temperature), len(network.volume_size), len(network.voids.facet_area)
    shaded_count, source_count = network.shadow.change.shape
    segments = Segments(
        lowest=np.full(size, np.inf),  # so that every node's lines are found at the first update
        highest=np.full(size, -np.inf),
        temperature_offset=np.zeros(size),
        temperature_slope=np.zeros(size),
        potential_offset=np.zeros(volume_count),
        conductivity=np.zeros(volume_count),
        outside=np.empty(size, np.uint32),
    )
    return NodalState(
        enthalpy=present_enthalpy.copy(),
        temperature=temperature,
        interval=intervals(temperature),
        capacity=np.empty(size),
        potential=np.empty(volume_count),
        segments=segments,
        peak_enthalpy=peak_enthalpy,
        peak_temperature=peak,
        has_cooled=np.zeros(1, np.int64),
        conductivity_ratio=np.ones(volume_count),
        shape_factor=network.shape_factor.copy(),
        gas=np.empty(len(network.histories.start) - 1),
        emission=np.empty(facet_count),
        irradiation=np.empty(facet_count),
        shadow_source=np.empty(source_count),
        shadow_change=np.empty(shaded_count),
    )


@inlined
def _node_enthalpy(network: ThermalNetwork, table: int, node: int, point: int) -> float:
    """H = Σ V·h in J, at one of the temperatures of the WET or the DRY table."""
    total = 0.0
    for volume in range(network.volume_start[node], network.volume_start[node + np.uint32(1)]):
        per_volume = network.enthalpy[np.uint32(table), network.volume_material[volume], np.uint32(point)]
        total += network.volume_size[volume] * per_volume
    return total


@routine
def _evaporation_heat(network: ThermalNetwork, node: int, peak_enthalpy: float, peak_temperature: float) -> float:
    """The J that have gone into driving off a node's moisture."""
    position = (peak_temperature - TABLE_START) / TABLE_STEP
    interval = min(max(int(position), 0), network.potential.shape[1] - 2)
    low = _node_enthalpy(network, int64(DRY), node, interval)
    high = _node_enthalpy(network, int64(DRY), node, interval + 1)
    return peak_enthalpy - (low + (position - interval) * (high - low))


@inlined
def _find_segment(network: ThermalNetwork, nodes: NodalState, node: int) -> None:
    """The search starts at the node's last interval."""
    segments, last = nodes.segments, network.potential.shape[1] - 2
    interval, peak = nodes.interval[node], nodes.peak_enthalpy[node]
    table, evaporated = int64(WET), 0.0
    if nodes.enthalpy[node] < peak:
        table, evaporated = int64(DRY), _evaporation_heat(network, node, peak, nodes.peak_temperature[node])
    enthalpy = nodes.enthalpy[node] - evaporated
    if nodes.enthalpy[node] > segments.highest[node]:  # as it heats, it has most likely reached the next
        interval = min(interval + 1, last)
    low, high = _node_enthalpy(network, table, node, interval), _node_enthalpy(network, table, node, interval + 1)
    while enthalpy > high and interval < last:
        interval += 1
        low, high = high, _node_enthalpy(network, table, node, interval + 1)
    while enthalpy < low and interval > 0:
        interval -= 1
        low, high = _node_enthalpy(network, table, node, interval), low

    start, slope = TABLE_START + TABLE_STEP * interval, TABLE_STEP / (high - low)
    nodes.interval[node], nodes.capacity[node] = interval, (high - low) * (1.0 / TABLE_STEP)
    segments.temperature_offset[node], segments.temperature_slope[node] = start - (low + evaporated) * slope, slope
    segments.lowest[node] = max(low, peak) if table == WET else low + evaporated
    segments.highest[node] = high if table == WET else min(high + evaporated, peak)
    for volume in range(network.volume_start[node], network.volume_start[node + np.uint32(1)]):
        material = network.volume_material[volume]
        below = network.potential[material, np.uint32(interval)]
        conductivity = (network.potential[material, np.uint32(interval + 1)] - below) * (1.0 / TABLE_STEP)
        segments.potential_offset[volume], segments.conductivity[volume] = below - start * conductivity, conductivity


@routine
def update_from_enthalpy(network: ThermalNetwork, nodes: NodalState) -> None:
    """Temperature, capacity and potential from enthalpy."""
    segments, count = nodes.segments, np.uint64(0)
    # Listing the nodes first keeps a branch that the processor cannot foresee out of this loop.
    for node in range(len(nodes.enthalpy)):
        enthalpy = nodes.enthalpy[node]
        segments.outside[count] = node
        count += np.uint64((enthalpy < segments.lowest[node]) | (enthalpy > segments.highest[node]))
    for index in range(count):
        _find_segment(network, nodes, segments.outside[index])
    for node in range(len(nodes.enthalpy)):
        rise = nodes.enthalpy[node] * segments.temperature_slope[node]
        nodes.temperature[node] = segments.temperature_offset[node] + rise
    for volume in range(len(nodes.potential)):
        temperature = nodes.temperature[network.volume_node[volume]]
        nodes.potential[volume] = segments.potential_offset[volume] + temperature * segments.conductivity[volume]


@routine
def update_peaks(network: ThermalNetwork, nodes: NodalState) -> None:
    """After a step: note new highest temperatures, and give cooler concrete the conductivity of its highest."""
    lowest, cooled_count = nodes.segments.lowest, 0
    for node in range(len(nodes.enthalpy)):
        enthalpy, temperature = nodes.enthalpy[node], nodes.temperature[node]
        peak, peak_temperature = nodes.peak_enthalpy[node], nodes.peak_temperature[node]
        lowest[node] = enthalpy if enthalpy > peak else lowest[node]
        nodes.peak_temperature[node] = temperature if enthalpy > peak else peak_temperature
        nodes.peak_enthalpy[node] = max(enthalpy, peak)
        cooled_count += temperature < peak_temperature - 1.0
    if cooled_count or nodes.has_cooled[0]:
        nodes.has_cooled[0] = 1
        _keep_peak_conductivity(network, nodes)


@routine
def _keep_peak_conductivity(network: ThermalNetwork, nodes: NodalState) -> None:
    changed = False
    for volume in range(len(nodes.conductivity_ratio)):
        node, material, ratio = network.volume_node[volume], network.volume_material[volume], 1.0
        if nodes.temperature[node] < nodes.peak_temperature[node] - 1.0 and network.keeps_peak_conductivity[material]:
            table, interval = network.potential[material], nodes.interval[node]
            peak = min(int((nodes.peak_temperature[node] - TABLE_START) / TABLE_STEP), len(table) - 2)
            ratio = (table[peak + 1] - table[peak]) / (table[interval + 1] - table[interval])
        changed |= ratio != nodes.conductivity_ratio[volume]
        nodes.conductivity_ratio[volume] = ratio
    if changed:
        for pair in range(len(network.shape_factor)):
            first, second = network.conductance_volumes[pair, 0], network.conductance_volumes[pair, 1]
            ratios = nodes.conductivity_ratio[first] + nodes.conductivity_ratio[second]
            nodes.shape_factor[pair] = 0.5 * ratios * network.shape_factor[pair]
