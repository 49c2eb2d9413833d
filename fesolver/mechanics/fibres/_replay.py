"""One section taken through a given history of deformations, to see what its fibres do."""

from dataclasses import dataclass

import numpy as np
from numba import int64

from ...numerics.arrays import Floats
from ...numerics.compile import kernel
from ..constitutive import TEMPERATURE, THERMAL_STRAIN
from ._fibre_history import accept_step, begin_step
from ._fibre_sections import DEFORMATION_COUNT, INELASTIC_STRAIN, STRESS, FibreSections, FibreState, unstressed
from ._hot_properties import accept_properties, set_properties
from ._section_forces import section_forces


@dataclass(frozen=True)
class FibreHistories:
    """Each is (step, fibre). Compression and shortening are positive."""

    stress: Floats  # MPa
    temperature: Floats  # °C
    strain: Floats  # total
    thermal_strain: Floats  # free expansion, which is negative
    inelastic_strain: Floats  # transient strain and creep, less the initial strain
    axial_stiffness: Floats  # by step alone: the section's tangent, in N


def replay(
    section: FibreSections, times: Floats, deformations: Floats, averaged: Floats | None = None
) -> FibreHistories:
    """`section` holds only one. `times` are in minutes, and `deformations` are (step, deformation).

    Its laws soften by the `averaged` deformations, if they are given.
    """
    deformations = np.pad(deformations.astype(float), ((0, 0), (0, DEFORMATION_COUNT - deformations.shape[1])))
    averaged = deformations if averaged is None else np.ascontiguousarray(averaged, float)
    states = np.empty((4, len(times), len(section.area)))
    forces, tangents = np.empty(DEFORMATION_COUNT), np.empty((len(times), DEFORMATION_COUNT, DEFORMATION_COUNT))
    _replay(section, unstressed(section, np.zeros(1, int)), times, deformations, averaged, forces, tangents, states)
    x, y = section.x, section.y
    strain = deformations @ [np.ones_like(x), x, y, section.warping, -(x * x + y * y)]
    stress, temperature, expansion, inelastic_strain = states
    return FibreHistories(stress, temperature, strain, -expansion, inelastic_strain, tangents[:, 0, 0])


@kernel
def _replay(
    section: FibreSections,
    state: FibreState,
    times: Floats,
    deformations: Floats,
    averaged: Floats,
    forces: Floats,
    tangents: Floats,
    states: Floats,
) -> None:
    set_properties(section, state, times[0])
    accept_properties(state)
    for step in range(len(times)):
        begin_step(section, state, times[step], times[step] - times[max(step - 1, 0)])
        section_forces(
            section, state, int64(0), deformations[step], averaged[step], np.float64(1.0), forces, tangents[step]
        )
        accept_step(section, state, deformations[step : step + 1], averaged[step : step + 1])
        for fibre in range(len(section.area)):
            states[0, step, fibre] = state.trial[STRESS, fibre]
            states[1, step, fibre] = state.properties[TEMPERATURE, fibre]
            states[2, step, fibre] = state.properties[THERMAL_STRAIN, fibre]
            states[3, step, fibre] = state.trial[INELASTIC_STRAIN, fibre]
