"""Half of a symmetric section, which stands for the whole of it as long as it bends in its plane of symmetry."""

import numpy as np

from ...numerics.arrays import aligned_zeros
from ._fibre_sections import FibreSections


def halved(sections: FibreSections, axis: int) -> FibreSections:
    """Their fibres at positive x (axis 0) or y, with twice the area. Fibres and temperatures must be symmetric in it.

    They keep the whole's tangent stiffness out of that plane, so they become unstable when the whole would.
    """
    is_kept = (sections.x, sections.y)[axis] > 0
    kept = np.flatnonzero(is_kept)
    x, y, area = aligned_zeros(3, len(kept))[:, : len(kept)]
    x[:], y[:], area[:] = sections.x[kept], sections.y[kept], 2 * sections.area[kept]
    return sections._replace(
        x=x,
        y=y,
        area=area,
        warping=sections.warping[kept],
        torsion=2 * sections.torsion[kept],
        initial_strain=sections.initial_strain[kept],
        group_start=np.searchsorted(kept, sections.group_start),
        temperatures=sections.temperatures.take(kept, axis=1),
        halved_in=axis,
    )
