"""A member's capacity at 20 °C, which a load ratio is a share of."""

from dataclasses import replace

import numpy as np

from ...errors import SolverError
from ...mechanics import Structure, build_model
from ...schema import Fault
from ._element_sections import SectionSet

# A section with no tension steel carries its residual stiffness's worth of load, far under this share of EA.
_NEGLIGIBLE_STRAIN = 2e-7


def ambient_capacity(structures: list[Structure], sections: SectionSet) -> float:
    """The least factor on their loads that fails any of them. An axial restraint acts only in the fire."""
    responses = []
    for structure in structures:
        unrestrained = replace(structure, redundant=False, may_snap=False)
        model = build_model(unrestrained, sections.cold, sections.cache)
        response = sections.response(unrestrained, model, np.inf)
        responses.append(sections.cold_shear.until_failure(unrestrained, model, response))
    if not all(response.ending.collapsed for response in responses):
        raise SolverError("The capacity at 20 °C did not converge. Try other solver.elements or section.mesh_size.")
    weakest = min(responses, key=lambda response: response.last_load_factor)
    fibres = sections.sections[0].fibres
    lever_arm = np.abs(fibres.fibres.position - fibres.axis).max()
    strain = np.abs(weakest.log.forces[-1] / [1, lever_arm, lever_arm]).max() / sections.cold.rigidities[0, 0]
    return weakest.last_load_factor if strain > _NEGLIGIBLE_STRAIN else 0.0


def load_at_ratio(capacity: float, ratio: float) -> float:
    if not capacity:
        fix = "Add tension bars, or reduce any prestress."
        raise Fault("member.load_ratio", f"cannot be used, because the capacity at 20 °C is zero. {fix}")
    return ratio * capacity
