"""What making a section has left in its fibres: prestress, residual stress, and a tube's hold on its core."""

from dataclasses import replace

import numpy as np
import shapely

from ...case import confinement_factor_of
from ...materials import Material, MechanicalLaw, confined_envelope
from ...mechanics import ConfinedCore, HeatedFibres, cold_moduli, prestrain, self_equilibrated
from ...numerics.arrays import Flags, Floats
from ...sections import (
    Shape,
    fill_of,
    has_residual_stress,
    is_confined,
    is_round,
    mesh_size_of,
    outline_of,
    residual_stresses,
)
from ..thermal import MeshedSection


def residual_stress_by_triangle(meshed: MeshedSection) -> Floats | None:
    """In MPa of compression, if the section has a pattern."""
    table, mesh = meshed.table, meshed.mesh
    if not isinstance(table, Shape) or not has_residual_stress(table):
        return None
    steel, law = _own_steel(meshed)
    stress = np.zeros(len(steel))
    stress[steel] = residual_stresses(table, law.cold_strength, mesh.nodes[mesh.triangles[steel]])
    return stress


def as_built(section: HeatedFibres, meshed: MeshedSection, residual_stress: Floats | None) -> HeatedFibres:
    """`residual_stress` is by triangle. It is kept as a strain, so it fades with the modulus, and as steel yields."""
    table, fibres = meshed.table, section.fibres
    moduli = cold_moduli(fibres, meshed.materials)
    materials = tuple(
        _as_tendon(own) if part.prestress else own for part, own in zip(fibres.parts, section.materials, strict=True)
    )
    section = replace(section, materials=materials, initial_strain=prestrain(fibres, moduli))
    if not isinstance(table, Shape) or (residual_stress is None and not is_confined(table)):
        return section
    triangles, steel = _own_steel(meshed)
    wall = fibres.mean(meshed.mesh, triangles.astype(float)) > 0.5
    if residual_stress is not None:
        stress = self_equilibrated(fibres, fibres.mean(meshed.mesh, residual_stress), wall, steel.cold_strength)
        section = replace(section, initial_strain=section.initial_strain + stress / moduli)
    if not is_confined(table):
        return section
    part = [own.loaded and own.material == fill_of(table) and not own.along for own in fibres.parts].index(True)
    concrete = meshed.materials[part].mechanical
    assert concrete is not None
    envelope = confined_envelope(concrete, confinement_factor_of(table, steel, concrete), is_round(table))
    return replace(section, core=ConfinedCore(part, wall, envelope))


def _as_tendon(steel: Material) -> Material:
    """Heat undoes the drawing or tempering that made it strong, so whatever its law, it does not recover."""
    return replace(steel, mechanical=replace(steel.mechanical, remembers_peak=True)) if steel.mechanical else steel


def _own_steel(meshed: MeshedSection) -> tuple[Flags, MechanicalLaw]:
    """The triangles of the shape itself, and their law. Bars and embedded steel may be of the same material."""
    table, mesh = meshed.table, meshed.mesh
    assert isinstance(table, Shape)
    is_own = np.array([part.loaded and part.material == table.material for part in mesh.parts])[mesh.triangle_part]
    is_own &= shapely.contains_xy(outline_of(table, mesh_size_of(table)), *mesh.centroids.T)
    law = meshed.materials[mesh.triangle_part[is_own][0]].mechanical
    assert law is not None
    return is_own, law
