"""From a structure to the model that the solvers take."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Floats, Integers
from ...numerics.cache import Cache
from ...numerics.sparse import Pattern
from ..assembly import Equations
from ..criteria import Criteria
from ..elements import Averaging, Elements, GroundSprings, element_equations, make_averaging, strain_scales
from ..fibres import FibreSections
from ._applied_loads import load_vector, offset_loads
from ._description import Structure
from ._discretisation import Discretisation, discretise
from ._numbering import beam_equations, matrix_entries, number_equations
from ._span_layout import beam_runs, make_criteria

_HARDENING = 0.02  # the slope of structural steel beyond its yield plateau ÷ its modulus
_LEAST_STRAIN = 1e-5  # sets the scale of work when there is no load
_SMALL = 64  # elements, up to which a layout is worth keeping: it costs a good share of the analysis, and little memory


class Model(NamedTuple):
    """A structure as the compiled solvers see it. Its arrays may be shared, so nothing may write to them."""

    elements: Elements
    equations: Equations
    pattern: Pattern
    sections: FibreSections
    criteria: Criteria
    least_work: float  # the scale of work when there is no load
    hardening: float  # ÷ the modulus: what yielded steel is given when a state in exact balance is tested for stability
    may_snap: bool


@dataclass(frozen=True)
class Layout:
    """All of a model that does not depend on the size of its loads."""

    mesh: Discretisation
    averaging: Averaging
    solved_beams: int
    catalogue: Integers
    equations: Equations  # with no load
    pattern: Pattern
    criteria: Criteria


@dataclass(frozen=True)
class ModelCache:
    """What models may share. The cases of a study differ mostly in their loads, so many have the same layout."""

    layouts: Cache[Layout] = field(default_factory=lambda: Cache(256))


def build_model(structure: Structure, sections: FibreSections, cache: ModelCache | None = None) -> Model:
    """Springs that are connected after the loading have no stiffness yet: see `with_springs_connected`."""
    if cache is None or sum(len(member.sections) for member in structure.members) > _SMALL:
        layout = _lay_out(structure, sections)
    else:
        layout = cache.layouts.get(_layout_key(structure, sections), lambda: _lay_out(structure, sections))
    mesh = layout.mesh
    elements = Elements(
        beams=mesh.beams,
        averaging=layout.averaging,
        offset_loads=offset_loads(structure, mesh),
        ground_springs=_ground_springs(structure, None),
        rotational_springs=mesh.rotational_springs,
        solved_beams=layout.solved_beams,
        catalogue=layout.catalogue,
    )
    axial_rigidity = sections.rigidities[mesh.beams.section, 0]
    return Model(
        elements=elements,
        equations=layout.equations._replace(load=load_vector(structure, mesh, layout.equations)),
        pattern=layout.pattern,
        sections=sections,
        criteria=layout.criteria,
        least_work=float((axial_rigidity * mesh.beams.length)[: layout.solved_beams].sum()) * _LEAST_STRAIN**2,
        hardening=_HARDENING if structure.redundant else 0.0,
        may_snap=structure.may_snap,
    )


def with_springs_connected(model: Model, structure: Structure, displacement: Floats) -> Model:
    """The model for the fire. Springs that waited for it are unstressed at this displacement (node, 3)."""
    if not any(spring.after_loading for spring in structure.springs):
        return model
    return model._replace(elements=model.elements._replace(ground_springs=_ground_springs(structure, displacement)))


def _ground_springs(structure: Structure, loaded_displacement: Floats | None) -> GroundSprings:
    springs = [spring for spring in structure.springs if not spring.is_rotational]
    stiffness, rest = np.array([spring.stiffness for spring in springs], float), np.zeros(len(springs))
    for index, spring in enumerate(springs):
        if spring.after_loading and loaded_displacement is None:
            stiffness[index] = 0.0
        elif spring.after_loading and loaded_displacement is not None:
            rest[index] = loaded_displacement[spring.joint] @ spring.direction
    return GroundSprings(
        node=np.array([spring.joint for spring in springs], np.int64),
        direction=np.array([spring.direction for spring in springs], float).reshape(-1, 3),
        stiffness=stiffness,
        rest=rest,
    )


def _layout_key(structure: Structure, sections: FibreSections) -> Hashable:
    """The structure with each load reduced to where it acts, in values that can be compared."""
    members = tuple(
        (
            *_comparable(member, "line_load", "load_arm", "forces"),
            any(member.line_load),
            any(member.load_arm),
            tuple((force.node, any(force.arm)) for force in member.forces),
        )
        for member in structure.members
    )
    joint_loads = tuple((force.node, any(force.arm)) for force in structure.forces)
    all_rigid = all(min(member.connections) == np.inf for member in structure.members)
    rigidities = None if all_rigid else sections.rigidities.tobytes()
    bare = _comparable(structure, "members", "forces", "moments")
    return bare, members, joint_loads, sections.section_warps.tobytes(), rigidities


def _comparable(record: object, *left_out: str) -> tuple[Hashable, ...]:
    values = (value for name, value in vars(record).items() if name not in left_out)
    return tuple(value.tobytes() if isinstance(value, np.ndarray) else value for value in values)


def _lay_out(structure: Structure, sections: FibreSections) -> Layout:
    mesh = discretise(structure, sections.rigidities)
    beams = mesh.beams
    solved_beams = len(beams.length) // 2 if structure.mirrored else len(beams.length)
    of_nodes, of_internal = number_equations(structure, mesh, sections.section_warps[beams.section] > 0)
    of_beams = beam_equations(mesh, of_nodes, of_internal)[:solved_beams]
    catalogue, of_elements = element_equations(
        of_nodes,
        of_beams,
        offset_loads(structure, mesh).node,
        _ground_springs(structure, None).node,
        mesh.rotational_springs.nodes,
    )
    size = int(max(of_nodes.max(), of_internal.max())) + 1
    pattern, entries = matrix_entries(size, of_elements)

    runs = beam_runs(structure)
    solved_runs = runs
    if structure.mirrored:
        solved_runs = [replace(runs[0], beams=runs[0].beams[:solved_beams], reversed=runs[0].reversed[:solved_beams])]
    averaging = make_averaging(beams, solved_runs, structure.indeterminate, structure.plane)

    span_length, depth = np.zeros((2, len(beams.length)))
    for span, run in zip(structure.spans, runs, strict=True):
        span_length[run.beams], depth[run.beams] = span.length, span.depth
    strain_scale, movement_scale = np.zeros((2, size + 1))  # restrained degrees of freedom land in a spare last entry
    np.maximum.at(strain_scale, of_beams, strain_scales(beams, depth, span_length)[:solved_beams])
    np.maximum.at(movement_scale, of_nodes[beams.nodes, :3], 1 / span_length[:, None, None])
    equations = Equations(
        of_nodes, of_internal, of_elements, entries, np.zeros(size), strain_scale[:-1], movement_scale[:-1]
    )
    return Layout(mesh, averaging, solved_beams, catalogue, equations, pattern, make_criteria(structure, mesh, runs))
