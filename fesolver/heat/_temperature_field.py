"""The result of a heat analysis."""

from dataclasses import dataclass, field

import numpy as np

from ..numerics.arrays import Floats, Integers, at_times
from ..sections import SectionMesh


@dataclass(frozen=True, eq=False)
class TemperatureField:
    """Temperatures in °C, linear in time between `times`. Nodes that are mirror images have one column of `values`."""

    times: Floats  # min
    values: Floats  # (time, column)
    node_column: Integers  # the column of each node of the mesh
    _ranges: dict[bytes, tuple[Floats, Floats]] = field(default_factory=dict, init=False, repr=False)

    def at(self, times: Floats) -> Floats:
        """°C (time, column) at any times, in minutes, within the field's."""
        return at_times(self.times, self.values, times)

    def of(self, nodes: Integers) -> Floats:
        """°C (time, node) at the field's own times."""
        return self.values[:, self.node_column[nodes]]

    def is_symmetric_on(self, mesh: SectionMesh) -> bool:
        """Whether each node of its mesh is known to be as hot as its mirror images."""
        return mesh.image is not None and np.array_equal(self.node_column[mesh.image], self.node_column)

    def range_of(self, nodes: Integers) -> tuple[Floats, Floats]:
        """The least and the greatest °C of these nodes at each time. They are kept, as many cases may share a field."""
        key = nodes.tobytes()
        if key not in self._ranges:
            values = self.values.take(np.flatnonzero(np.bincount(self.node_column[nodes])), axis=1)
            self._ranges[key] = values.min(axis=1), values.max(axis=1)
        return self._ranges[key]
