"""The compiled time loop of conduction: variable-step BDF2 on nodal enthalpy, with a reused factorisation.

With ω = Δt ÷ the last step, the second-order backward difference formula (BDF2) is

    H = H_n + ω² / (1 + 2ω) · (H_n − H_n−1) + γΔt·Q(H),    γ = (1 + ω) / (1 + 2ω).

Enthalpy is the unknown, so no step can jump over a peak in specific heat. Times are in seconds.
"""

from math import ceil
from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Floats
from ..numerics.compile import kernel, routine
from ..numerics.sparse import Columns, solve
from ..numerics.thinned import ThinnedFactor, factorise_thinned
from ._heat_balance import assemble_matrix, heat_flows, update_gas
from ._nodal_state import NodalState, update_from_enthalpy, update_peaks
from ._thermal_network import ThermalNetwork

_MOST_ITERATIONS = 8
_SHORTEST_STEP = 1e-9  # s

# Entries of SteppingState.clock, which lets the loop resume.
TIME, WANTED_STEP, LAST_STEP, STEP_BEFORE = 0, 1, 2, 3
FACTORISED_STEP = 4  # γΔt of the matrix that was factorised; 0 when there is no factor to use
EXTRA_ITERATIONS = 5  # iterations beyond a step's second, since the factorisation
FACTOR_AGE = 6  # steps since the factorisation
CLOCK_SIZE = 7


class SteppingState(NamedTuple):
    """All that the loop needs to resume, and its work space."""

    nodes: NodalState
    clock: Floats
    past: Floats  # (3, node): enthalpy after the last three steps, latest first
    predicted: Floats  # enthalpy, by extrapolation
    from_past: Floats  # the part of the BDF2 formula that past steps give
    factorised_capacity: Floats
    factorised_conductance: Floats  # the rest of the factorised matrix's diagonal
    matrix: Floats
    factor: ThinnedFactor
    row_sum: Floats  # of the matrix, by unknown
    work: Floats


@routine
def _largest_size(values: Floats, count: int) -> float:
    """Of the first so many. Positive floats are in the order of their bits, and only a maximum of those vectorises."""
    largest = np.int64(0)
    for i in range(count):
        largest = max(largest, np.float64(abs(values[i])).view(np.int64))
    return np.int64(largest).view(np.float64)


@routine
def _refactorise(network: ThermalNetwork, pattern: Columns, state: SteppingState, weighted_step: float) -> bool:
    """Assemble and factorise the matrix. False if it is not positive definite."""
    assemble_matrix(network, pattern, state.nodes, weighted_step, state.matrix)
    for node in range(len(state.from_past)):
        state.factorised_capacity[node] = state.nodes.capacity[node]
        state.factorised_conductance[node] = state.matrix[pattern.column_start[node]] - state.nodes.capacity[node]
    for node in range(len(state.row_sum)):
        state.row_sum[node] = state.nodes.capacity[node] if node < len(state.from_past) else 0.0
    definite = factorise_thinned(pattern, state.matrix, state.row_sum, state.factor)
    state.clock[FACTORISED_STEP] = weighted_step if definite else 0.0
    state.clock[EXTRA_ITERATIONS] = state.clock[FACTOR_AGE] = 0.0
    return definite


@routine
def _predict(state: SteppingState, step: float) -> float:
    """Extrapolate the enthalpy by a parabola through the last three steps. Returns γΔt."""
    last, before = state.clock[LAST_STEP], state.clock[STEP_BEFORE]
    ratio = step / last
    quadratic = step * (step + last) / (last + before)
    last_weight, before_weight = ratio + quadratic / last, -quadratic / before
    past_weight = ratio * ratio / (1.0 + 2.0 * ratio)
    for node in range(len(state.nodes.enthalpy)):
        now = state.past[0, node]
        change = now - state.past[1, node]
        guess = now + last_weight * change + before_weight * (state.past[1, node] - state.past[2, node])
        state.predicted[node] = state.nodes.enthalpy[node] = guess
        state.from_past[node] = now + past_weight * change
    return step * (1.0 + ratio) / (1.0 + 2.0 * ratio)


@routine
def _step_error(state: SteppingState, step: float, tolerance: float) -> float:
    """In K at the worst node, by Milne's estimate for BDF2: 2/11 of the difference from the prediction."""
    size, per_joule = len(state.from_past), state.nodes.segments.temperature_slope
    for node in range(size):
        state.work[node] = 2.0 / 11.0 * (state.nodes.enthalpy[node] - state.predicted[node]) * per_joule[node]
    error = _largest_size(state.work, size)
    # A better estimate would change nothing if this one allows the step, and no longer step is to be gained.
    if error < (tolerance if state.clock[WANTED_STEP] >= 2.0 * step else 0.15 * tolerance):
        return error
    # Conduction smooths a local error within the step. Without this, a fine mesh would need ever shorter steps
    # wherever a node passes the moisture's peak.
    for node in range(size):
        state.work[node] *= state.nodes.capacity[node]
    for void_unknown in range(size, len(state.work)):
        state.work[void_unknown] = 0.0
    solve(state.factor.columns, state.factor.values, state.work)
    return _largest_size(state.work, size)


@routine
def _take_step(network: ThermalNetwork, pattern: Columns, state: SteppingState, step: float, tolerance: float) -> float:
    """Solve one step. Returns its estimated error in K, or infinity if the iteration does not converge."""
    weighted_step = _predict(state, step)
    update_gas(network.histories, state.clock[TIME] + step, state.nodes.gas)
    update_from_enthalpy(network, state.nodes)
    size, change = len(state.nodes.enthalpy), state.work
    factorisation_cost = 2.0 + min(0.15 * np.sqrt(size), 15.0)  # in iterations
    similar_step = 0.7 * weighted_step < state.clock[FACTORISED_STEP] < 1.6 * weighted_step
    reusable = similar_step and state.clock[EXTRA_ITERATIONS] < factorisation_cost
    if not reusable and not _refactorise(network, pattern, state, weighted_step):
        return np.inf
    previous = np.inf
    for iteration in range(_MOST_ITERATIONS):
        # `change` holds in turn the heat flows, the residual of the formula, and the correction in K.
        heat_flows(network, state.nodes, change)
        for node in range(size):
            change[node] = state.from_past[node] + weighted_step * change[node] - state.nodes.enthalpy[node]
        solve(state.factor.columns, state.factor.values, change)
        largest = _largest_size(change, size)
        for node in range(size):
            # The capacity may have changed since the factorisation. This is Newton's step for the node by itself.
            capacity, conductance = state.nodes.capacity[node], state.factorised_conductance[node]
            correction = (state.factorised_capacity[node] + conductance) / (capacity + conductance)
            state.nodes.enthalpy[node] += capacity * correction * change[node]
        if not largest < previous:  # which a NaN is not
            break
        update_from_enthalpy(network, state.nodes)
        if largest < 0.5 * tolerance:
            state.clock[EXTRA_ITERATIONS] += max(iteration - 1, 0)
            return _step_error(state, step, tolerance)
        previous = largest
    return np.inf


@kernel
def advance(
    network: ThermalNetwork,
    pattern: Columns,
    state: SteppingState,
    stops: Floats,
    tolerance: float,
    temperatures: Floats,
) -> bool:
    """Step to each of `stops` and store the temperatures there. False if the steps became too short to go on."""
    clock = state.clock
    for row in range(len(stops)):
        while clock[TIME] < stops[row]:
            remaining = stops[row] - clock[TIME]
            count = ceil(remaining / min(clock[WANTED_STEP], 2.0 * clock[LAST_STEP]) * (1.0 - 1e-9))
            step = remaining / count
            error = _take_step(network, pattern, state, step, tolerance)
            if error > tolerance:
                # If the iteration failed with an old factor, the same step is first tried with a new one.
                if np.isfinite(error) or clock[FACTOR_AGE] == 0.0:
                    clock[WANTED_STEP] = 0.5 * step
                if not np.isfinite(error):
                    clock[FACTORISED_STEP] = 0.0
                if step < _SHORTEST_STEP:
                    return False
                continue
            for node in range(len(state.nodes.enthalpy)):
                state.past[2, node] = state.past[1, node]
                state.past[1, node] = state.past[0, node]
                state.past[0, node] = state.nodes.enthalpy[node]
            update_peaks(network, state.nodes)
            clock[TIME] = stops[row] if count == 1 else clock[TIME] + step
            clock[STEP_BEFORE], clock[LAST_STEP] = clock[LAST_STEP], step
            clock[FACTOR_AGE] += 1.0
            if error < 0.15 * tolerance:  # the error grows eightfold when the step doubles
                clock[WANTED_STEP] = max(clock[WANTED_STEP], 2.0 * step)
        for node in range(len(state.nodes.temperature)):
            temperatures[row, node] = state.nodes.temperature[node]
    return True
