"""A case's section as a mesh, with the material of each part."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...case import Case, MeshFile, SafirFibres, own_mesh, sections_of
from ...errors import SolverError
from ...materials import Material, equivalent_coat, material_of, post_installed
from ...notices import Notice, of_runs
from ...numerics.arrays import Flags, Floats
from ...numerics.cache import Cache
from ...schema import Fault
from ...sections import (
    MOST_NODES,
    Geometry,
    GrossSection,
    Part,
    Polygon,
    SectionMesh,
    Shape,
    StretchableMesh,
    bonded_name,
    boundary_edges,
    check_sizes,
    coat_name,
    composite_slab_of,
    default_mesh_size,
    draw,
    drawn_centre,
    estimated_nodes,
    extent_of,
    gross_section,
    is_effective,
    lay_out_bars,
    layer_thickness,
    mesh_geometry,
    mesh_size_of,
    stirrups_of,
    with_contact,
    with_open_gaps,
    with_rounded_sizes,
)

_STRONGEST_STEEL = 2500.0  # MPa
ROUNDED_SECTIONS = 32  # that are kept, with what follows from their meshes alone


@dataclass(frozen=True)
class MeshRequest:
    """What a section's heating means for its mesh."""

    heated_sides: frozenset[str]  # where it is finest
    may_mirror: tuple[bool, bool]  # whether the heating is symmetric in x and in y
    named_sides: frozenset[str] = frozenset()  # that the fire names, which a user's mesh may define
    insulated_sides: frozenset[str] = frozenset()  # beyond which an open air gap goes on


@dataclass(frozen=True)
class MeshedSection:
    key: str  # in the case
    table: Shape | MeshFile
    mesh: SectionMesh
    materials: tuple[Material, ...]  # by part
    gross: GrossSection
    moved_from: Floats  # where its centre was in the user's own coordinates
    notices: tuple[Notice, ...]
    safir: SafirFibres | None = None
    stirrup_steel: Material | None = None  # stirrups are not in the mesh
    unstretched: SectionMesh | None = None  # that of its rounded sizes, if its mesh was stretched from one

    @cached_property
    def has_concrete(self) -> bool:
        return any(material.mechanical and material.mechanical.is_concrete for material in self.materials)

    def bars_absent_at(self, position: float) -> frozenset[int]:
        """The parts that are bars which do not reach a place on the member, in mm."""
        parts = enumerate(self.mesh.parts)
        return frozenset(number for number, part in parts if part.loaded and not is_effective(part.along, position))

    def without_bars(self, absent: frozenset[int]) -> "MeshedSection":
        """For the mechanics: what lies around each of those parts takes its place."""
        parts, materials = list(self.mesh.parts), list(self.materials)
        hosts = {part.material: own for part, own in zip(parts, materials, strict=True) if part.loaded}
        for number in absent:
            bar = parts[number]
            if bar.host in hosts:
                parts[number], materials[number] = replace(bar, material=bar.host, prestress=0.0), hosts[bar.host]
            else:  # it lies in something that has no strength
                parts[number] = replace(bar, lost_at=-1.0, prestress=0.0)
        return replace(self, mesh=replace(self.mesh, parts=tuple(parts)), materials=tuple(materials), unstretched=None)

    @property
    def slab_underside(self) -> float:
        """Its level in mm, or infinity with no slab on top."""
        return _slab_underside(self.table)

    @property
    def coarseness(self) -> float:
        """Its mesh size as a share of the default, at most 1. Fibres are refined in step."""
        if not self.table.mesh_size:
            return 1.0
        extent = extent_of(self.table) if isinstance(self.table, Shape) else np.ptp(self.mesh.nodes, axis=0)
        return min(self.table.mesh_size / default_mesh_size(*extent), 1.0)


@dataclass(frozen=True)
class MeshCache:
    """A section keeps its mesh when only the strengths of its materials change."""

    drawn: Cache[tuple[SectionMesh, SectionMesh | None]] = field(default_factory=lambda: Cache(3))
    finished: Cache[tuple[SectionMesh, GrossSection]] = field(default_factory=lambda: Cache(3))
    rounded: Cache[StretchableMesh | None] = field(default_factory=lambda: Cache(ROUNDED_SECTIONS))
    finished_rounded: Cache[SectionMesh] = field(default_factory=lambda: Cache(ROUNDED_SECTIONS))


def mesh_section(case: Case, key: str, request: MeshRequest, meshes: MeshCache) -> MeshedSection:
    """Of the section at `key` in the case."""
    table = sections_of(case)[key]
    materials = {name: material_of(material) for name, material in case.materials.items()}
    notices: list[Notice] = []
    safir = rounded = None
    try:
        if isinstance(table, MeshFile):
            own = own_mesh(table, materials, request.named_sides, request.insulated_sides)
            mesh, centre, notices, safir = own.mesh, own.centre, list(own.notices), own.safir
        else:
            mesh, rounded = meshes.drawn.get(_identity(table, request), lambda: _mesh_shape(table, request, meshes))
            centre = drawn_centre(table)
            materials |= _derived_materials(table, materials)
            # An insulated side of a named shape, such as an I against a wall, is insulated between its flanges too.
            if isinstance(table, Polygon):
                mesh = with_open_gaps(mesh, request.insulated_sides, stated=())
    except Fault as fault:
        raise Fault(f"{key}.{fault.key}", str(fault)) from None

    carries_load = bool(case.member or case.frame)
    notices += _material_notices(mesh, materials, carries_load)
    parts = [replace(part, loaded=part.loaded and bool(materials[part.material].mechanical)) for part in mesh.parts]
    by_part = [materials[part.material] if part.loaded else _unloaded(materials[part.material]) for part in parts]
    if carries_load and not np.array([part.loaded for part in parts])[mesh.triangle_part].any():
        raise Fault(f"{key}.material", "has no strength, so nothing carries the load. Give its material a strength.")
    finished, gross = meshes.finished.get((mesh, tuple(parts)), lambda: _finish(table, mesh, tuple(parts)))
    unstretched = None
    if rounded:
        unstretched = meshes.finished_rounded.get((rounded, tuple(parts)), lambda: _at_start(rounded, tuple(parts)))
    stirrups = stirrups_of(table)
    steel = materials[stirrups.material] if stirrups else None
    return MeshedSection(key, table, finished, tuple(by_part), gross, centre, tuple(notices), safir, steel, unstretched)


def _finish(table: Shape | MeshFile, mesh: SectionMesh, parts: tuple[Part, ...]) -> tuple[SectionMesh, GrossSection]:
    """The `parts` say which carry load."""
    loaded = np.array([part.loaded for part in parts])[mesh.triangle_part]
    return _at_start(mesh, parts), _gross_section(table, mesh, loaded)


def _at_start(mesh: SectionMesh, parts: tuple[Part, ...]) -> SectionMesh:
    """With its contacts, and without what is lost before the fire."""
    if parts != mesh.parts:
        mesh = replace(mesh, parts=parts)
    if any(part.within_contact for part in parts):
        mesh = with_contact(mesh)
    return mesh.after(0.0)[0]


def _gross_section(table: Shape | MeshFile, mesh: SectionMesh, loaded: Flags) -> GrossSection:
    """Of the triangles that carry load. Its centroid is the member's axis.

    A composite slab adds only to the depth. Supports and joints hold the beam itself, so the axis stays in that.
    """
    slab = composite_slab_of(table)
    if slab:
        loaded = loaded & (mesh.centroids[:, 1] < _slab_underside(table))
    outline = mesh.edges if loaded.all() or not loaded.any() else boundary_edges(mesh.triangles[loaded])
    gross = gross_section(mesh.nodes[outline])
    return replace(gross, depth=gross.depth + slab.thickness) if slab else gross


def _slab_underside(table: Shape | MeshFile) -> float:
    return extent_of(table)[1] / 2 if isinstance(table, Shape) and table.slab else np.inf


def _unloaded(material: Material) -> Material:
    return replace(material, mechanical=None)


def _material_notices(mesh: SectionMesh, materials: dict[str, Material], carries_load: bool) -> list[Notice]:
    names = dict.fromkeys(part.material for part in mesh.parts)
    notices = [note.about_material(name) for name in names for note in materials[name].notes]
    if not carries_load:
        return notices
    for name in names:
        law = materials[name].mechanical
        strength = law.cold_strength if law else 0.0
        if strength > _STRONGEST_STEEL:
            notices.append(of_runs.IMPLAUSIBLE_STRENGTH(material=name, strength=strength))
    idle = {part.material for part in mesh.parts if part.loaded and not materials[part.material].mechanical}
    return notices + [of_runs.NO_STRENGTH(material=name) for name in sorted(idle)]


def _identity(table: Shape, request: MeshRequest) -> tuple[object, ...]:
    return table.model_dump_json(), request.heated_sides, request.may_mirror


def _mesh_shape(table: Shape, request: MeshRequest, meshes: MeshCache) -> tuple[SectionMesh, SectionMesh | None]:
    """Its mesh, and the one that this was stretched from, if any."""
    rounded = with_rounded_sizes(table)
    if rounded:
        stretchable = meshes.rounded.get(_identity(rounded, request), lambda: _stretchable(rounded, request))
        if stretchable and (mesh := stretchable.fitted_to(draw(table, mesh_size_of(rounded)))):
            return mesh, stretchable.mesh
    return _draw_and_mesh(table, request)[1], None


def _stretchable(rounded: Shape, request: MeshRequest) -> StretchableMesh | None:
    """None if there can be no such section, as when rounding makes two bars overlap."""
    try:
        check_sizes(rounded)
        return StretchableMesh(*_draw_and_mesh(rounded, request))
    except (Fault, SolverError):
        return None


def _draw_and_mesh(table: Shape, request: MeshRequest) -> tuple[Geometry, SectionMesh]:
    size = mesh_size_of(table)
    # A coarse drawing is enough to count by, where a far too fine one would take minutes.
    coarse_size = max(size, max(extent_of(table)) / 300)
    geometry = draw(table, coarse_size)
    nodes = estimated_nodes(geometry, size)
    if nodes > MOST_NODES:
        fix = f"Give at least {1.05 * size * (nodes / MOST_NODES) ** 0.5:.2g} mm, or leave it out."
        if size < 0.1:
            fix += " Sizes are in mm, and this looks like metres."
        raise Fault(
            "mesh_size", f"{size:g} mm would make about {nodes:.2g} nodes, over the limit of {MOST_NODES}. {fix}"
        )
    if size < coarse_size:
        geometry = draw(table, size)
    return geometry, mesh_geometry(geometry, size, request.heated_sides, request.may_mirror)


def _derived_materials(table: Shape, materials: dict[str, Material]) -> dict[str, Material]:
    """Those of coats that are known by their resistance, and of post-installed bars."""
    derived = {}
    for index, layer in enumerate(table.layers):
        if layer.resistance:
            derived[coat_name(index)] = equivalent_coat(layer.resistance, layer_thickness(layer))
    if not any(bars.bond for bars in table.bars.values()):
        return derived
    for group in lay_out_bars(table):
        bars = table.bars[group.name]
        if bars.bond and bars.embedment:
            steel = materials[bars.material]
            if steel.mechanical:
                steel = post_installed(steel, bars.diameter or group.diameter, bars.embedment, bars.bond)
            derived[bonded_name(group.name)] = steel
    return derived
