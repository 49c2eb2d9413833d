"""The scenario that governs, with what follows from its response."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...mechanics import DEFLECTION, Model, Response, Span, shear_forces
from ...numerics.arrays import Flags, Floats, Integers
from ..shear import ShearState
from ..structural import ElementSection, Scenario, StructuralModel


@dataclass(frozen=True)
class Governing:
    """One scenario, followed to its end. N and mm."""

    structural: StructuralModel
    scenario: Scenario
    model: Model
    response: Response
    greatest_shear: float | None = None  # force ÷ resistance in any scenario, up to this one's end, if that is checked

    @property
    def spans(self) -> tuple[Span, ...]:
        return self.scenario.structure.spans

    @cached_property
    def span_moments(self) -> Floats:
        """(row, span): the largest along each."""
        forces = self.response.log.forces
        return self.largest_by_span(np.hypot(forces[:, :, 1], forces[:, :, 2]))

    @cached_property
    def shear_forces(self) -> Floats:
        """(row, point, 2): along the section's x and y."""
        return shear_forces(self.scenario.structure, self.model, self.response.log)

    @cached_property
    def shear_state(self) -> ShearState | None:
        """At each row. None unless shear is a criterion of failure."""
        check, log = self.structural.sections.shear, self.response.log
        return check.state(self.model, log.time, log.forces, self.shear_forces, self.response) if check else None

    @cached_property
    def point_sections(self) -> Integers:
        return self.model.elements.beams.section[self.model.criteria.members.points.beam]

    @cached_property
    def lever_arms(self) -> Floats:
        """(point, deformation): from a deformation to the strain at the edge of a rectangle that is as stiff."""
        rigidities = self.model.sections.rigidities[self.point_sections]
        return np.sqrt(3 * rigidities / rigidities[:, :1]) * [3**-0.5, 1, 1]

    @cached_property
    def heated_points(self) -> Flags:
        by_section = [section.fibres.is_heating for section in self.structural.sections.sections]
        return np.array(by_section)[self.point_sections]

    @cached_property
    def heated_spans(self) -> Flags:
        return self.largest_by_span(self.heated_points)

    def largest_by_span(self, by_point: np.ndarray) -> np.ndarray:
        """Of values whose last axis is the integration point."""
        members, spans = self.model.criteria.members, self.model.criteria.spans
        by_member = np.maximum.reduceat(by_point, members.first_point[:-1], axis=-1)
        return np.maximum.reduceat(by_member[..., spans.members], spans.start[:-1], axis=-1)

    def drifts(self, displacement: Floats) -> Floats:
        """By span: how far one end has moved across it against the other, for displacements (..., node, 3)."""
        first, last = self.model.criteria.spans.ends.T
        chords = self.model.criteria.members.coordinates[last] - self.model.criteria.members.coordinates[first]
        moved = displacement[..., last, :] - displacement[..., first, :]
        return np.linalg.norm(np.cross(moved, chords), axis=-1) / np.linalg.norm(chords, axis=-1)

    def member_at(self, point: int) -> int:
        return int(np.searchsorted(self.model.criteria.members.first_point, point, "right")) - 1

    def span_at(self, point: int) -> int:
        spans = self.model.criteria.spans
        return int(np.searchsorted(spans.start, np.argmax(spans.members == self.member_at(point)), "right")) - 1

    def section_at(self, point: int) -> ElementSection:
        return self.structural.sections.sections[self.point_sections[point]]

    def names_in(self, chosen: Flags) -> list[str]:
        """The names of the members of some spans."""
        return [
            self.structural.member_names[member]
            for span in np.flatnonzero(chosen)
            for member in self.spans[span].members
        ]

    def most_deflected_member(self, span: int, row: int) -> int:
        members = list(self.spans[span].members)
        return members[int(self.response.log.movement[row, members, DEFLECTION].argmax())]
