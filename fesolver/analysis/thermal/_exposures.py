"""A case's fire as the surroundings of each side of a section."""

import hashlib
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...case import Fire, exposed_sides, fire_histories, has_place
from ...fires import FireHistories, History, constant
from ...heat import Exposure
from ...notices import Notice
from ...numerics.arrays import Floats
from ...schema import Fault, check_known
from ...sections import CUT, SIDES, SectionMesh
from ._meshing import MeshedSection, MeshRequest

SAME_TEMPERATURE = 0.01  # K, within which two sides are heated alike


@dataclass(frozen=True)
class LocalHeating:
    """What a fire with a place does to one section of a member."""

    group: str  # the name of all the sections that differ from it only in their place
    meshed: MeshedSection  # which they share
    by_side: dict[str, History]  # adiabatic surface temperatures
    corners: Floats  # min: the times at which a step must end
    notices: tuple[Notice, ...]
    normals: dict[str, Floats]  # of those sides, as [x, y]

    @property
    def imbalance(self) -> Floats:
        """K, as [x, y] towards the sides whose peaks are above the mean."""
        peaks = {side: history.values.max() for side, history in self.by_side.items()}
        mean = sum(peaks.values()) / max(len(peaks), 1)
        return sum(((peak - mean) * self.normals[side] for side, peak in peaks.items()), np.zeros(2))

    @cached_property
    def identity(self) -> tuple[object, ...]:
        """Equal only if it heats a section the same."""
        digest = hashlib.sha256(self.corners.tobytes())
        for history in self.by_side.values():
            digest.update(history.times.tobytes() + history.values.tobytes())
        return tuple(self.by_side), digest.digest(), self.meshed.mesh.mirrored


@dataclass(frozen=True)
class FireExposures:
    """Sides in equal fires share one Exposure object, which is how the heat solver knows them to be alike."""

    fire: Fire
    main: Exposure
    of_own_sides: dict[str, Exposure]  # those that have a fire of their own
    ambient: Exposure  # of a side that is neither exposed nor insulated
    notices: tuple[Notice, ...]

    def by_side(self, sides: tuple[str, ...]) -> dict[str, Exposure]:
        """A side that no heat crosses has none."""
        exposed = exposed_sides(self.fire, sides)
        return {
            side: self.of_own_sides.get(side, self.main) if side in exposed else self.ambient
            for side in sides
            if side not in self.fire.insulated and side != CUT
        }

    def heated_sides(self, by_side: dict[str, Exposure]) -> frozenset[str]:
        return frozenset(side for side, exposure in by_side.items() if exposure is not self.ambient)

    def mesh_request(self) -> MeshRequest:
        by_side = self.by_side(SIDES)
        may_mirror = (by_side.get("left") is by_side.get("right"), by_side.get("top") is by_side.get("bottom"))
        named = frozenset(side for sides in _named_sides(self.fire).values() for side in sides)
        return MeshRequest(self.heated_sides(by_side), may_mirror, named, frozenset(self.fire.insulated))

    def on_mesh(self, mesh: SectionMesh, fire_key: str, is_users_mesh: bool) -> dict[str, Exposure]:
        """By the sides that the mesh has, now or when its cover has gone."""
        present = [*mesh.sides_present, *(part.lost_side for part in mesh.parts if part.lost_side)]
        if is_users_mesh:
            for key, sides in _named_sides(self.fire).items():
                for side in sides:
                    check_known(f"{fire_key}.{key}", side, present, "a side of the mesh")
        by_side = self.by_side(tuple(dict.fromkeys(present)))
        if not self.heated_sides(by_side):
            raise Fault(f"{fire_key}.exposed", f"leaves no edge in the fire. This section's sides are {present}.")
        return by_side


def fire_exposures(fire: Fire, duration: float, local: LocalHeating | None = None) -> FireExposures:
    """Of a fire that has a place, they show without `local` only which sides are heated."""
    start = fire.initial_temperature
    far_from_fire = FireHistories(constant(start), None, [])
    gas, radiator, notices = far_from_fire if has_place(fire) else fire_histories(fire, duration, start)
    main = Exposure(gas, fire.convection, fire.emissivity, radiator)
    if fire.exposed and set(fire.exposed) <= set(fire.sides):  # the main fire heats nothing
        notices = []
    distinct: dict[str, Exposure] = {}
    for side in fire.sides.values():
        gas, radiator, side_notices = fire_histories(side, duration, start)
        convection = fire.convection if side.convection is None else side.convection
        emissivity = fire.emissivity if side.emissivity is None else side.emissivity
        distinct[side.model_dump_json()] = replace(
            main, gas=gas, radiator=radiator, convection=convection, emissivity=emissivity
        )
        notices = [*notices, *side_notices]
    of_own_sides = {name: distinct[side.model_dump_json()] for name, side in fire.sides.items()}
    if local:
        of_own_sides |= _local_exposures(main, local.by_side)
        notices = [*notices, *local.notices]
    ambient = Exposure(constant(start), fire.cold_convection, fire.cold_emissivity or 0.0, is_fire=False)
    return FireExposures(fire, main, of_own_sides, ambient, tuple(notices))


def _local_exposures(main: Exposure, by_side: dict[str, History]) -> dict[str, Exposure]:
    exposures: dict[str, Exposure] = {}
    for side, gas in by_side.items():
        alike = (
            other for other in exposures.values() if np.abs(other.gas.values - gas.values).max() < SAME_TEMPERATURE
        )
        exposures[side] = next(alike, None) or replace(main, gas=gas)
    return exposures


def _named_sides(fire: Fire) -> dict[str, tuple[str, ...]]:
    return {"exposed": fire.exposed or (), "insulated": fire.insulated, "sides": tuple(fire.sides)}
