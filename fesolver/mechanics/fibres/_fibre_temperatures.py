"""The temperatures of fibres, from those of the mesh's nodes."""

import numpy as np

from ...heat import TemperatureField
from ...numerics.arrays import Floats, Integers, unsigned
from ...numerics.compile import kernel
from ...sections import SectionMesh
from ._merging import Fibres


def fibre_temperatures(fibres: Fibres, mesh: SectionMesh, field: TemperatureField) -> Floats:
    """(time, fibre): the mean over each fibre at the field's times."""
    source = fibres.original if field.is_symmetric_on(mesh) else np.arange(len(fibres.area))
    triangles = np.flatnonzero(source[fibres.triangle_fibre] == fibres.triangle_fibre)
    fibre = fibres.triangle_fibre[triangles]
    corners, weights = field.node_column[mesh.triangles[triangles]], mesh.areas[triangles] / (3 * fibres.area[fibre])
    means = np.zeros((len(field.times), len(source)))
    values = np.ascontiguousarray(field.values, float)
    _average(values, unsigned(corners), weights, unsigned(fibre), unsigned(source), means)
    return means


@kernel
def _average(
    values: Floats, corners: Integers, weights: Floats, fibre: Integers, source: Integers, means: Floats
) -> None:
    for time in range(len(values)):
        at_nodes, mean = values[time], means[time]
        for triangle in range(len(weights)):
            total = at_nodes[corners[triangle, 0]] + at_nodes[corners[triangle, 1]] + at_nodes[corners[triangle, 2]]
            mean[fibre[triangle]] += weights[triangle] * total
        for image in range(len(source)):
            mean[image] = mean[source[image]]
