"""Half of a symmetric section, which stands for the whole of it as long as it bends in its plane of symmetry."""

from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Floats, Integers, aligned_zeros
from ._fibre_sections import FibreSections


class HalfFibres(NamedTuple):
    """The fibres at positive x (axis 0) or y, with twice the area. None of this depends on their strengths."""

    axis: int
    kept: Integers  # their numbers in the whole
    x: Floats
    y: Floats
    area: Floats
    temperatures: Floats


def half_fibres(sections: FibreSections, axis: int) -> HalfFibres:
    """Fibres and temperatures must be symmetric in that axis."""
    kept = np.flatnonzero((sections.x, sections.y)[axis] > 0)
    x, y, area = aligned_zeros(3, len(kept))[:, : len(kept)]
    x[:], y[:], area[:] = sections.x[kept], sections.y[kept], 2 * sections.area[kept]
    return HalfFibres(axis, kept, x, y, area, sections.temperatures.take(kept, axis=1))


def halved(sections: FibreSections, half: HalfFibres) -> FibreSections:
    """They keep the whole's tangent stiffness out of their plane, so they become unstable when the whole would."""
    return sections._replace(
        x=half.x,
        y=half.y,
        area=half.area,
        warping=sections.warping[half.kept],
        torsion=2 * sections.torsion[half.kept],
        initial_strain=sections.initial_strain[half.kept],
        group_start=half.kept.searchsorted(sections.group_start),
        temperatures=half.temperatures,
        halved_in=half.axis,
    )
