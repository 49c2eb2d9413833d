"""The compiled forces and tangent stiffness of a fibre section. Strain and stress are positive in compression."""

import numpy as np

from ...materials import (
    EUROCODE_CONCRETE,
    EUROCODE_STEEL,
    GUO_CONCRETE,
    PLASTIC_STEEL,
    TABULATED_CONCRETE,
    WEIBULL_CONCRETE,
)
from ...numerics.arrays import Floats
from ...numerics.compile import inlined, routine
from ..constitutive import MODULUS, THERMAL_STRAIN, concrete_compression, concrete_tension, is_steel, steel_stress
from ._fibre_sections import (
    BENDING_COUNT,
    INELASTIC_STRAIN,
    LARGEST_EXTENSION,
    PLASTIC_HISTORY,
    PLASTIC_STRAIN,
    RESIDUAL_STIFFNESS,
    STRESS,
    FibreSections,
    FibreState,
)

Deformation = tuple[float, float, float, float, float]
# What averaging adds to the shortening and the two curvatures, and the point's own weight in the average.
Spread = tuple[float, float, float, float]
_TENSION = -1  # in place of a curve: what concrete carries until it has cracked
_CONFINED = -2  # likewise: the group's own curve of concrete, raised by a tube


@inlined
def groups_of(sections: FibreSections, state: FibreState, point: int) -> tuple[int, int]:
    """Where the groups of an integration point's section start and stop."""
    section = state.point_section[point]
    return sections.section_start[section], sections.section_start[section + 1]


@inlined
def fibres_of(sections: FibreSections, state: FibreState, point: int, group: int) -> tuple[int, int, int]:
    """Where a group starts and stops among all the fibres, and what is added to those to get the point's columns."""
    shift = state.point_start[point] - sections.group_start[sections.section_start[state.point_section[point]]]
    start, stop = sections.group_start[group], sections.group_start[group + 1]
    return np.uint64(start), np.uint64(stop), np.uint64(shift)  # type: ignore[return-value]


@inlined
def as_deformation(values: Floats) -> Deformation:
    """As a tuple it stays in registers, as the compiler then knows that no store in a fibre loop changes it."""
    return values[0], values[1], values[2], values[3], values[4]


@inlined
def spread_of(deformations: Floats, averaged: Floats, own_weight: float) -> Spread:
    return averaged[0] - deformations[0], averaged[1] - deformations[1], averaged[2] - deformations[2], own_weight


@inlined
def mechanical_strain(
    sections: FibreSections, properties: Floats, fibre: int, deformation: Deformation, may_warp: bool
) -> float:
    """ε = ε₀ + x·κ_x + y·κ_y + ε_th, and the strains of warping. Expansion that is prevented adds compression."""
    x, y = sections.x[fibre], sections.y[fibre]
    strain = deformation[0] + x * deformation[1] + y * deformation[2] + properties[THERMAL_STRAIN, fibre]
    if may_warp:
        return strain + sections.warping[fibre] * deformation[3] - (x * x + y * y) * deformation[4]
    return strain


@inlined
def _find_stresses(
    curve: int,
    group: int,
    sections: FibreSections,
    state: FibreState,
    point: int,
    deformation: Deformation,
    spread: Spread,
) -> None:
    """And the tangent moduli. `curve` is a constant wherever this is inlined, so each law gets a loop of its own."""
    history, trial, properties = state.history, state.trial, state.properties
    start, stop, shift = fibres_of(sections, state, point, group)
    least_hardening, table = state.least_hardening[0], sections.envelopes[group]
    confined_table = sections.confined_envelopes[group]
    concrete_curve = sections.group_curve[group] if curve == _CONFINED else curve
    for fibre in range(start, stop):
        i = fibre + shift
        x, y = sections.x[fibre], sections.y[fibre]
        # Only a section that is all steel warps.
        strain = mechanical_strain(sections, properties, fibre, deformation, is_steel(curve))
        strain -= trial[INELASTIC_STRAIN, i]
        averaged, own_weight = strain + spread[0] + x * spread[1] + y * spread[2], spread[3]
        plastic = history[PLASTIC_STRAIN, i]
        if curve == _TENSION:
            stress, modulus = concrete_tension(plastic - strain, history[PLASTIC_HISTORY, i], properties, fibre)
            stress, modulus = stress + trial[STRESS, i], modulus + state.tangent_modulus[fibre]
        elif is_steel(curve):
            past, extension = history[PLASTIC_HISTORY, i], history[LARGEST_EXTENSION, i]
            stress, modulus = steel_stress(
                curve, strain, averaged, own_weight, plastic, past, extension, properties, fibre
            )
            modulus = max(modulus, least_hardening * properties[MODULUS, fibre]) if modulus >= 0.0 else modulus
        else:
            stress, modulus = concrete_compression(
                concrete_curve,
                strain,
                averaged,
                own_weight,
                plastic,
                properties,
                fibre,
                table,
                curve == _CONFINED,
                confined_table,
            )
        trial[STRESS, i], state.tangent_modulus[fibre] = stress, modulus


@inlined
def _integrate(
    sections: FibreSections, state: FibreState, point: int, deformation: Deformation, forces: Floats, tangent: Floats
) -> None:
    """The axial force and the two moments, with their tangent, from the stresses that the groups have just left."""
    first_group, stop_group = groups_of(sections, state, point)
    start, _, shift = fibres_of(sections, state, point, first_group)
    n = mx = my = k = kx = ky = kxx = kxy = kyy = 0.0
    for fibre in range(start, np.uint64(sections.group_start[stop_group])):
        x, y, area = sections.x[fibre], sections.y[fibre], sections.area[fibre]
        force, stiffness = state.trial[STRESS, fibre + shift] * area, state.tangent_modulus[fibre] * area
        n += force
        mx += force * x
        my += force * y
        k += stiffness
        kx += stiffness * x
        ky += stiffness * y
        kxx += stiffness * x * x
        kxy += stiffness * x * y
        kyy += stiffness * y * y
    # The mirror image of a half section cancels every term that is odd in x, or in y. So out of its plane of symmetry
    # the moment is only that of a small curvature: the tangent stiffness times the curvature.
    if sections.halved_in == 0:
        mx, kx, kxy = kxx * deformation[1], 0.0, 0.0
    elif sections.halved_in == 1:
        my, ky, kxy = kyy * deformation[2], 0.0, 0.0
    forces[0], forces[1], forces[2] = n, mx, my
    tangent[0, 0], tangent[0, 1], tangent[0, 2] = k, kx, ky
    tangent[1, 0], tangent[1, 1], tangent[1, 2] = kx, kxx, kxy
    tangent[2, 0], tangent[2, 1], tangent[2, 2] = ky, kxy, kyy


@routine
def _add_warping(sections: FibreSections, state: FibreState, point: int, forces: Floats, tangent: Floats) -> None:
    """Likewise the bimoment and Wagner's term. They stay zero in a section that does not warp."""
    first_group, stop_group = groups_of(sections, state, point)
    start, _, shift = fibres_of(sections, state, point, first_group)
    for row in (3, 4):
        total = k = kx = ky = k_warping = k_wagner = 0.0
        for fibre in range(start, np.uint64(sections.group_start[stop_group])):
            x, y, warping = sections.x[fibre], sections.y[fibre], sections.warping[fibre]
            weight = (warping if row == 3 else -(x * x + y * y)) * sections.area[fibre]
            stiffness = state.tangent_modulus[fibre] * weight
            total += state.trial[STRESS, fibre + shift] * weight
            k += stiffness
            kx += stiffness * x
            ky += stiffness * y
            k_warping += stiffness * warping
            k_wagner -= stiffness * (x * x + y * y)
        forces[row] = total
        for column, value in enumerate((k, kx, ky, k_warping, k_wagner)):
            tangent[row, column] = tangent[column, row] = value


@inlined
def section_forces(
    sections: FibreSections,
    state: FibreState,
    point: int,
    deformations: Floats,
    averaged: Floats,
    own_weight: float,
    forces: Floats,
    tangent: Floats,
) -> None:
    """Fill in the forces at one integration point, and their tangent with respect to its deformations.

    Its laws soften by the `averaged` deformations, which the tangent takes to change by `own_weight` times its own.
    """
    deformation, spread = as_deformation(deformations), spread_of(deformations, averaged, own_weight)
    first_group, stop_group = groups_of(sections, state, point)
    for group in range(first_group, stop_group):
        curve = sections.group_curve[group]
        if sections.group_is_confined[group]:
            _find_stresses(_CONFINED, group, sections, state, point, deformation, spread)
        elif curve == GUO_CONCRETE:
            _find_stresses(GUO_CONCRETE, group, sections, state, point, deformation, spread)
        elif curve == PLASTIC_STEEL:
            _find_stresses(PLASTIC_STEEL, group, sections, state, point, deformation, spread)
        elif curve == EUROCODE_CONCRETE:
            _find_stresses(EUROCODE_CONCRETE, group, sections, state, point, deformation, spread)
        elif curve == EUROCODE_STEEL:
            _find_stresses(EUROCODE_STEEL, group, sections, state, point, deformation, spread)
        elif curve == WEIBULL_CONCRETE:
            _find_stresses(WEIBULL_CONCRETE, group, sections, state, point, deformation, spread)
        elif curve == TABULATED_CONCRETE:
            _find_stresses(TABULATED_CONCRETE, group, sections, state, point, deformation, spread)
        else:  # a curve that has no branch here must not pass for another
            state.trial[STRESS, state.point_start[point]] = np.nan
        if sections.group_takes_tension[group]:
            _find_stresses(_TENSION, group, sections, state, point, deformation, spread)
    _integrate(sections, state, point, deformation, forces, tangent)
    section = state.point_section[point]
    if sections.section_warps[section]:
        _add_warping(sections, state, point, forces, tangent)
    for row in range(BENDING_COUNT):
        residual = RESIDUAL_STIFFNESS * sections.rigidities[section, row]
        forces[row] += residual * deformations[row]
        tangent[row, row] += residual
