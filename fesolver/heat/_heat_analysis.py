"""Mesh, materials and boundaries in; temperatures against time out."""

from collections.abc import Callable, Sequence

import numpy as np

from ..errors import SolverError
from ..materials import Material
from ..numerics.arrays import Floats, Integers
from ..numerics.cache import Cache
from ..numerics.thinned import empty_factor
from ..sections import SectionMesh
from . import _heat_stepping
from ._network_layout import NetworkLayout
from ._nodal_state import NodalState, initial_nodes
from ._temperature_field import TemperatureField
from ._thermal_boundaries import Boundaries
from ._thermal_network import build_network

DEFAULT_TOLERANCE = 0.1  # K of error in a step, at the worst node
_VALUES_PER_CALL = 200_000  # the kernel returns after so many, for the progress bar and for Ctrl-C


class HeatAnalysis:
    """Temperatures at `times` (min, rising from 0), calculated only as far as they are asked for.

    `materials` are by part of the mesh, `initial_temperature` is in °C, and `tolerance` is in K per step. No step
    passes one of the times. A part that spalls is removed just after the first of them that reaches its own time, and
    its place then has the gas's temperature. A stage is a run of times between two such losses.

    Meshes that are stretched from one `unstretched` mesh share the layout of their networks, through `layouts`.
    """

    def __init__(
        self,
        mesh: SectionMesh,
        materials: Sequence[Material],
        boundaries: Boundaries,
        initial_temperature: float,
        times: Floats,
        tolerance: float = DEFAULT_TOLERANCE,
        unstretched: SectionMesh | None = None,
        layouts: Cache[NetworkLayout] | None = None,
    ) -> None:
        self._mesh, self._materials, self._boundaries = mesh, materials, boundaries
        self._unstretched, self._layouts = unstretched, layouts or Cache()
        self._times, self._tolerance = times, float(tolerance)
        loss_times = [part.lost_at for part in mesh.parts if part.lost_at < times[-1]]
        loss_rows = {int(np.searchsorted(times, time - 1e-9)) for time in loss_times}
        self._loses_parts = bool(loss_rows)
        self._stage_ends = sorted({*loss_rows, len(times) - 1} - {0})  # the last row of each stage that is left
        self._rows_done = 0
        self._fields: dict[int, TemperatureField] = {}  # by their rows, so that what follows from one can be kept
        self._not_converged_at: float | None = None  # min
        initial = np.full(len(mesh.nodes), float(initial_temperature))
        self._peak_temperature = initial.copy()
        self._begin_stage(initial)
        if self._loses_parts:  # each stage numbers its nodes anew, so the field has a column for each of the mesh's
            self._node_column: Integers = np.arange(len(mesh.nodes))
            self._values = np.tile(initial, (len(times), 1))
            self._fill_lost_parts_with_gas()
        else:
            self._node_column = self._network_node
            self._values = np.empty((len(times), len(self._state.nodes.enthalpy)))

    def until(self, time: float = np.inf, progress: Callable[[float], None] | None = None) -> TemperatureField:
        """The field up to a time in minutes. `progress` is called now and then with the minute that is reached."""
        row_count = int(np.searchsorted(self._times, time + 1e-9))
        while self._rows_done < row_count:
            if self._rows_done > self._stage_ends[0]:
                # The last row of a stage is also the first of the next.
                self._rows_done = self._stage_ends.pop(0)
                self._peak_temperature[self._remaining_nodes] = self._state.nodes.peak_temperature[self._network_node]
                self._begin_stage(self._values[self._rows_done])
            rows_per_call = max(1, _VALUES_PER_CALL // len(self._state.nodes.enthalpy))
            stop = min(self._rows_done + rows_per_call, row_count, self._stage_ends[0] + 1)
            self._advance(slice(self._rows_done, stop))
            if progress:
                progress(self._times[self._rows_done - 1])
        if row_count not in self._fields:
            times, values = self._times[:row_count], self._values[:row_count]
            self._fields[row_count] = TemperatureField(times, values, self._node_column)
        return self._fields[row_count]

    def _fill_lost_parts_with_gas(self) -> None:
        """At all times but the first. The analysis overwrites that for as long as a node remains."""
        mesh = self._mesh
        for index, part in sorted(enumerate(mesh.parts), key=lambda item: item[1].lost_at):
            if exposure := self._boundaries.exposures.get(part.lost_side):
                nodes = mesh.triangles[mesh.triangle_part == index].ravel()
                self._values[1:, nodes] = exposure.gas.at(self._times[1:])[:, None]

    def _begin_stage(self, temperature: Floats) -> None:
        """Build the network of what remains at the first time that is not done. `temperature` is by mesh node."""
        times = self._times[self._rows_done :]
        mesh, self._remaining_nodes = self._mesh.after(times[0] + 1e-9)
        unstretched = self._unstretched if mesh is self._mesh else None
        self._network, layout = build_network(mesh, self._materials, self._boundaries, unstretched, self._layouts)
        self._pattern, self._network_node = layout.pattern, layout.node
        present, peak = np.empty((2, len(self._network.volume_start) - 1))
        present[self._network_node] = temperature[self._remaining_nodes]
        peak[self._network_node] = self._peak_temperature[self._remaining_nodes]
        self._state = _initial_state(layout, initial_nodes(self._network, present, peak), 60.0 * times[:2])

    def _advance(self, rows: slice) -> None:
        state, seconds = self._state, 60.0 * self._times[rows]
        values = np.empty((len(seconds), len(state.nodes.enthalpy))) if self._loses_parts else self._values[rows]
        # The cases of a study share one analysis, and each that needs a later time must get the same error.
        if self._not_converged_at is None:
            converged = _heat_stepping.advance(self._network, self._pattern, state, seconds, self._tolerance, values)
            if not converged:
                self._not_converged_at = state.clock[_heat_stepping.TIME] / 60
        if self._not_converged_at is not None:
            raise SolverError(
                f"The heat analysis did not converge at {self._not_converged_at:.4g} min. "
                "Check the thermal properties, or try another section.mesh_size."
            )
        if self._loses_parts:
            self._values[rows, self._remaining_nodes] = values[:, self._network_node]
        self._rows_done = rows.stop


def _initial_state(layout: NetworkLayout, nodes: NodalState, first_times: Floats) -> _heat_stepping.SteppingState:
    """`first_times` are the first two output times, in seconds."""
    size, pattern = len(nodes.enthalpy), layout.pattern
    clock = np.zeros(_heat_stepping.CLOCK_SIZE)
    clock[_heat_stepping.TIME] = first_times[0]
    clock[_heat_stepping.WANTED_STEP] = (first_times[1] - first_times[0]) / 256
    # A past at rest for a long time makes the first step one of backward Euler.
    clock[_heat_stepping.LAST_STEP] = clock[_heat_stepping.STEP_BEFORE] = 1e12 * clock[_heat_stepping.WANTED_STEP]
    return _heat_stepping.SteppingState(
        nodes=nodes,
        clock=clock,
        past=np.tile(nodes.enthalpy, (3, 1)),
        predicted=np.empty(size),
        from_past=np.empty(size),
        factorised_capacity=np.empty(size),
        factorised_conductance=np.empty(size),
        matrix=np.empty(len(pattern.row)),
        factor=empty_factor(pattern, layout.entries_in_factor),
        row_sum=np.empty(len(pattern.column_start) - 1),
        work=np.empty(len(pattern.column_start) - 1),
    )
