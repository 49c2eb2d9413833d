"""Heating a case's sections. Each distinct mesh is made once, and each distinct heating is solved once."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from ...case import (
    Case,
    Fire,
    FrameMember,
    MeshFile,
    Temperature,
    duration_of,
    exposed_sides,
    has_place,
    held_ends,
    is_smooth,
    member_fire,
    sections_of,
    temperature_tables,
)
from ...fires import constant
from ...heat import DEFAULT_TOLERANCE, Boundaries, HeatAnalysis, NetworkLayout, thermal_tables
from ...notices import Notice, of_runs
from ...numerics.arrays import Floats
from ...numerics.cache import Cache
from ...schema import Fault
from ...sections import SIDES, Shape, contact_resistance_of, gap_of, usual_sides_of
from ._exposures import LocalHeating, fire_exposures
from ._heated_section import HeatedSection
from ._mesh_warnings import heat_path_warnings
from ._meshing import ROUNDED_SECTIONS, MeshCache, MeshedSection, MeshRequest, mesh_section
from ._profile import profile_notices, profile_on, uniform_profile
from ._stops import corner_times, heat_stops, prescribed_times

Progress = Callable[[str, float], None]
MOST_VALUES = 200_000_000  # temperatures in one section's field, or in all those of the fires that have a place
_WARM_START = 60.0  # °C
_ROOM_TEMPERATURE = 20.0  # °C
_KEPT = 3  # of each kind of work, besides one for each further section of a frame


@dataclass(frozen=True)
class ThermalCache:
    """The meshing and heating that cases may share. Each stage is reused even if a later one differs."""

    meshes: MeshCache = field(default_factory=MeshCache)
    meshed_sections: Cache[MeshedSection] = field(default_factory=lambda: Cache(_KEPT))
    network_layouts: Cache[NetworkLayout] = field(default_factory=lambda: Cache(ROUNDED_SECTIONS))
    heat_analyses: Cache[HeatAnalysis] = field(default_factory=lambda: Cache(_KEPT))
    heated_sections: Cache[HeatedSection] = field(default_factory=lambda: Cache(_KEPT))

    def make_room(self, further_sections: int) -> None:
        meshes = (self.meshes.drawn, self.meshes.finished)
        for cache in (*meshes, self.meshed_sections, self.heat_analyses, self.heated_sections):
            cache.size = max(cache.size, _KEPT + 2 * further_sections)


class Heater:
    def __init__(
        self, case: Case, progress: Progress | None = None, cache: ThermalCache | None = None, horizon: float = np.inf
    ) -> None:
        """Heating stops at the `horizon`, in minutes."""
        self._case, self._progress, self._cache, self._horizon = case, progress, cache or ThermalCache(), horizon
        self._duration = duration_of(case)
        self._carries_load = bool(case.member or case.frame)
        materials = tuple((name, material.model_dump_json()) for name, material in case.materials.items())
        self._materials_key = (materials, self._carries_load)
        self._timing_key = (self._duration, case.solver.time_step, case.output.interval)
        self._heated: dict[object, HeatedSection] = {}
        self._expected_values = 0

    @property
    def sections(self) -> list[HeatedSection]:
        """Those that have been heated so far."""
        return list(self._heated.values())

    def heat_single_section(self) -> HeatedSection:
        """Of a case that has no frame."""
        fire = self._case.fire
        return self._heat("section", "section", fire or self._case.temperature, "fire" if fire else "temperature")

    def heat_member(self, member: FrameMember) -> HeatedSection:
        key = f"sections.{member.section}"
        if member.fire is not None:
            name = heating_name(member)
            return self._heat(name, key, member_fire(self._case.fires[member.fire], member), f"fires.{member.fire}")
        if member.temperature is not None:
            prescribed = self._case.temperatures[member.temperature]
            name = f"{member.section} at {member.temperature}"
            return self._heat(name, key, prescribed, f"temperatures.{member.temperature}")
        return self._heat(f"{member.section}, cold", key, None, "")

    def mesh_in_fire(
        self, key: str, fire: Fire, fire_key: str, may_mirror: tuple[bool, bool] = (True, True)
    ) -> tuple[MeshedSection, frozenset[str]]:
        """The section at `key`, and its heated sides. `may_mirror` is false in an axis in which the fire is uneven."""
        table = sections_of(self._case)[key]
        exposures = fire_exposures(_with_sides_named(fire, table), self._duration)
        request = exposures.mesh_request()
        in_both = (request.may_mirror[0] and may_mirror[0], request.may_mirror[1] and may_mirror[1])
        meshed = self._mesh(key, replace(request, may_mirror=in_both))
        by_side = exposures.on_mesh(meshed.mesh, fire_key, is_users_mesh=not isinstance(table, Shape))
        return meshed, exposures.heated_sides(by_side)

    def expect(self, count: int, local: LocalHeating, fire_key: str) -> None:
        """Raise a Fault if so many more sections of one mesh would have too many temperatures to keep."""
        times = self._stops(local.meshed, [local.corners])
        nodes = len(local.meshed.mesh.nodes) // 2 ** sum(local.meshed.mesh.mirrored)
        self._expected_values += count * nodes * int(np.searchsorted(times, self._horizon))
        if self._expected_values > MOST_VALUES:
            problem = f"needs {len(self._heated) + count} sections or more, with over {MOST_VALUES:.0e} temperatures"
            raise Fault(fire_key, f"{problem}. Increase output.interval and solver.time_step, or the mesh_size.")

    def heat_locally(self, name: str, key: str, fire: Fire, fire_key: str, local: LocalHeating) -> HeatedSection:
        """The section at `key`, at one place in a fire that has a place."""
        # The fire's devices may hold long records. All that they do to this section is in `local`.
        return self._heat(name, key, fire.model_copy(update={"devices": None}), fire_key, local)

    def _heat(
        self,
        name: str,
        key: str,
        heating: Fire | Temperature | None,
        heating_key: str,
        local: LocalHeating | None = None,
    ) -> HeatedSection:
        """The section at `key` in the case under a heating, or cold."""
        table = sections_of(self._case)[key]
        if isinstance(heating, Fire):
            assert has_place(heating) == (local is not None)
            heating = _with_sides_named(heating, table)
        identity = (table.model_dump_json(), heating.model_dump_json() if heating else None, local and local.identity)

        def solve() -> HeatedSection:
            if isinstance(heating, Fire):
                return self._in_fire(name, key, heating, heating_key, local)
            return self._prescribed(name, key, heating, heating_key)

        if identity not in self._heated:
            self._cache.make_room(len(self._heated))
            notices = local and local.notices
            cache_key = (name, key, identity, notices, self._materials_key, self._timing_key, self._horizon)
            self._heated[identity] = self._cache.heated_sections.get(cache_key, solve)
        return self._heated[identity]

    def _mesh(self, key: str, request: MeshRequest) -> MeshedSection:
        table = sections_of(self._case)[key]
        if self._progress:
            self._progress("Meshing", 0.0)
        sides = (request.heated_sides, request.may_mirror) if isinstance(table, Shape) else request.named_sides
        cache_key = (key, table.model_dump_json(), sides, request.insulated_sides, self._materials_key)
        return self._cache.meshed_sections.get(
            cache_key, lambda: mesh_section(self._case, key, request, self._cache.meshes)
        )

    def _stops(self, meshed: MeshedSection, marks: list[Floats]) -> Floats:
        case = self._case
        spalling = np.array([part.lost_at for part in meshed.mesh.parts])
        stops = heat_stops(self._duration or 1.0, case.solver.time_step, case.output.interval, [*marks, spalling])
        if len(stops) * len(meshed.mesh.nodes) > MOST_VALUES:
            problem = f"and {len(stops)} times would make over {MOST_VALUES:.0e} temperatures"
            raise Fault(f"{meshed.key}.mesh_size", f"{problem}. Increase it, or output.interval and solver.time_step.")
        return stops

    def _prescribed(self, name: str, key: str, heating: Temperature | None, heating_key: str) -> HeatedSection:
        meshed = self._mesh(key, prescribed_mesh_request(heating))
        profile = profile_on(meshed, heating, heating_key) if heating else uniform_profile(constant(_ROOM_TEMPERATURE))
        times = self._stops(meshed, [prescribed_times(history) for history in profile.histories])
        notices = profile_notices(profile, meshed, times, heating_key)
        for rows in temperature_tables(heating) if heating else ():
            notices += held_ends("A temperature table", rows, self._duration)
        heights = meshed.mesh.nodes[:, 1]
        start = profile.initial_mean(heights)
        return HeatedSection(
            name=name,
            meshed=meshed,
            field=profile.field(times[times < self._horizon + 1e-9], heights),
            initial_temperature=start,
            exposures={},
            heated_sides=frozenset(),
            sources=profile.histories,
            heating_notices=(*notices, *self._warm_start(start)),
            profile=profile,
        )

    def _in_fire(self, name: str, key: str, fire: Fire, fire_key: str, local: LocalHeating | None) -> HeatedSection:
        table, start = sections_of(self._case)[key], fire.initial_temperature
        exposures = fire_exposures(fire, self._duration, local)
        notices = list(exposures.notices)
        if duration_of(fire) < self._duration and not (fire.points or isinstance(fire.flux, tuple) or local):
            notices.append(of_runs.FIRE_EXTENDED(duration=self._duration, key=fire_key))
        meshed = local.meshed if local else self._mesh(key, exposures.mesh_request())
        by_side = exposures.on_mesh(meshed.mesh, fire_key, is_users_mesh=not isinstance(table, Shape))
        notices += heat_path_warnings(meshed, exposures.heated_sides(by_side), fire.insulated)
        fires = dict.fromkeys(exposure for exposure in by_side.values() if exposure is not exposures.ambient)
        sources = tuple(exposure.radiator or exposure.gas for exposure in fires)
        of_own_sides = [by_side[side] for side in fire.sides if side in by_side]
        own_sources = [exposure.radiator or exposure.gas for exposure in of_own_sides]

        def begin_analysis() -> HeatAnalysis:
            if local:  # every place has the same stops, or the structure would need the union of them all
                corners = [local.corners, *(corner_times(source) for source in own_sources)]
            else:
                corners = [] if is_smooth(fire) else [corner_times(source) for source in sources]
            times = self._stops(meshed, corners)
            boundaries = Boundaries(
                by_side,
                table.void_emissivity,
                table.void_convection,
                contact_resistance_of(table),
                contact_fall=gap_of(table).fall,
                contact_emissivity=gap_of(table).emissivity,
                shadow=bool(fire.shadow),
                slab_underside=meshed.slab_underside,
            )
            tolerance = DEFAULT_TOLERANCE * min(self._case.solver.time_step, 1.0) ** 2
            layouts = self._cache.network_layouts
            return HeatAnalysis(
                meshed.mesh, meshed.materials, boundaries, start, times, tolerance, meshed.unstretched, layouts
            )

        # Materials that differ only in strength share a heat analysis.
        thermal_laws = tuple(thermal_tables(material).identity for material in meshed.materials)
        geometry = (table.model_dump_json(), meshed.mesh.nodes.tobytes())
        cache_key = (geometry, fire.model_dump_json(), local and local.identity, thermal_laws, self._timing_key)
        analysis = self._cache.heat_analyses.get(cache_key, begin_analysis)
        return HeatedSection(
            name=name,
            meshed=meshed,
            field=analysis.until(self._horizon, self._report_heating if self._progress else None),
            initial_temperature=start,
            exposures=by_side,
            heated_sides=exposures.heated_sides(by_side),
            sources=sources,
            heating_notices=(*notices, *self._warm_start(start)),
            local=local,
        )

    def _report_heating(self, time: float) -> None:
        if self._progress:
            self._progress("Heating", time / self._duration)

    def _warm_start(self, start: float) -> list[Notice]:
        if start > _WARM_START and self._carries_load:
            return [of_runs.WARM_START(start=start)]
        return []


def heating_name(member: FrameMember) -> str:
    """Of a member in a fire."""
    name = f"{member.section} in {member.fire}"
    return f"{name} ({', '.join(sorted(member.exposed))})" if member.exposed else name


def _with_sides_named(fire: Fire, table: Shape | MeshFile) -> Fire:
    """So that equal fires compare as equal."""
    if not isinstance(table, Shape):
        return fire
    exposed = tuple(sorted(exposed_sides(fire, usual_sides_of(table))))
    return fire.model_copy(update={"exposed": exposed, "insulated": tuple(sorted(fire.insulated))})


def prescribed_mesh_request(heating: Temperature | None) -> MeshRequest:
    """For a section that has prescribed temperatures, or stays cold."""
    uniform = heating is None or len(set(temperature_tables(heating))) == 1
    return MeshRequest(frozenset(SIDES), (True, uniform))
