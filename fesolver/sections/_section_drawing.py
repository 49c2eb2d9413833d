"""From a section's table to its polygons. Sizes are in mm, and `size` is the mesh size."""

from dataclasses import replace
from math import ceil
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import shapely

from ..schema import Fault
from . import _outlines, _surface
from ._bar_layout import lay_out_bars
from ._geometry import Geometry, Region
from ._mesh import Part
from ._section_parts import TopSlab, embedded_outline, layer_thickness
from ._shape_traits import contact_resistance_of, fill_of, is_round, is_strip, usual_sides_of

if TYPE_CHECKING:
    from ._section_table import Shape

_SLAB_OVERHANG = 300.0  # each side by default: further away, the beam no longer affects the slab's temperature
_MOST_SUBLAYERS = 8


def coat_name(index: int) -> str:
    """The name of the material that stands for a coat given by its resistance. `index` counts layers from 0."""
    return f"coat of layers[{index + 1}]"


def bonded_name(group: str) -> str:
    """The name of the material that stands for a group of post-installed bars."""
    return f"post-installed bars.{group}"


def bare_outline(section: "Shape", size: float) -> shapely.Polygon:
    """The section with its fill, and without protection, slab or damage."""
    outline, fill = section._outline(size), section._fill_outline(size)
    return shapely.Polygon(outline.exterior, list(fill.interiors)) if fill else outline


def draw(section: "Shape", size: float) -> Geometry:
    """Every region of the section, and the rule that names its sides. Raises a Fault if something does not fit."""
    bare, fill = bare_outline(section, size), section._fill_outline(size)
    body = Region(section._outline(size), Part(section.material))
    within_contact = contact_resistance_of(section) > 0
    layers, protected, is_still_round = _protection(section, bare, size)
    rule = _surface.rule_for(protected, is_still_round, section._side_divide())
    if is_strip(section):
        _, _, right, _ = bare.bounds
        rule = replace(rule, cut_from=(right, -np.inf))

    regions = [*layers, body]
    if fill:
        regions.append(Region(fill, Part(fill_of(section) or section.material, within_contact=within_contact)))
    regions += _damage(section, bare, protected, [*layers, body])
    host = fill or body.polygon
    if section.embedded:
        steel = embedded_outline(section.embedded, size)
        if not host.buffer(1e-6).contains(steel):
            problem = f"reaches outside the {'fill' if fill else 'section'}"
            raise Fault("embedded", f"{problem}. Make it smaller, or move it.")
        regions.append(Region(steel, Part(section.embedded.material, within_contact=within_contact)))
    regions += _bars(section, host, size, within_contact)
    if section.slab:
        slab = _top_slab(section.slab, protected)
        regions += [slab, *_slab_bars(section.slab, slab, size)]
        _, underside, right, top = slab.polygon.bounds
        rule = replace(rule, top=top, quadrants=False, cut_from=(right, underside))
    return Geometry(tuple(regions), rule)


def _bars(section: "Shape", host: shapely.Polygon, size: float, within_contact: bool) -> list[Region]:
    regions = []
    for group in lay_out_bars(section):
        bars = section.bars[group.name]
        material = bonded_name(group.name) if bars.bond else bars.material
        part = Part(material, within_contact=within_contact, prestress=bars.prestress or 0.0)
        if bars.along:
            part = replace(part, along=bars.along, host=fill_of(section) or section.material)
        polygons = _outlines.bars(group.centres, group.diameter, group.clearances, size)
        for polygon, clearance in zip(polygons, group.clearances, strict=True):
            if clearance <= 1:  # its corners could stand out of the face
                polygon = max(shapely.get_parts(polygon & host), key=shapely.area)
            regions.append(Region(polygon, part))
    return regions


def _top_slab(slab: TopSlab, protected: shapely.Polygon) -> Region:
    left, _, right, top = protected.bounds
    least_half_width = max(-left, right)
    half_width = slab.width / 2 if slab.width else least_half_width + _SLAB_OVERHANG
    if half_width < least_half_width - 1e-9:
        raise Fault("slab.width", f"is narrower than what lies under it. Give at least {2 * least_half_width:g} mm.")
    part = Part(slab.material, loaded=bool(slab.composite))
    return Region(shapely.box(-half_width, top, half_width, top + slab.thickness), part)


def _slab_bars(slab: TopSlab, drawn: Region, size: float) -> list[Region]:
    if not slab.bars:
        return []
    from ._shapes.slab_strip import SlabOnTop  # the shapes import this module

    left, underside, right, _ = drawn.polygon.bounds
    strip = SlabOnTop.model_construct(
        material=slab.material, bars=slab.bars, width=right - left, height=slab.thickness, underside=underside
    )
    try:
        bars = _bars(strip, drawn.polygon, size, within_contact=False)
    except Fault as fault:
        raise Fault(f"slab.{fault.key}", str(fault).replace("outside the section", "outside the slab")) from None
    return [Region(bar.polygon, replace(bar.part, loaded=drawn.part.loaded)) for bar in bars]


def _pieces(geometry: shapely.Geometry, part: Part) -> list[Region]:
    """A region for each polygon, except the slivers that rounding leaves."""
    pieces = shapely.get_parts(shapely.simplify(geometry, 1e-7))
    return [Region(piece, part) for piece in pieces if piece.area > 1e-4 * piece.length]


def _protection(section: "Shape", solid: shapely.Polygon, size: float) -> tuple[list[Region], shapely.Polygon, bool]:
    """The layers, outermost first; the section with them on; and whether that is still round."""
    regions: list[Region] = []
    is_still_round = is_round(section)
    for index, layer in enumerate(section.layers):
        sides, sides_key = layer.sides or usual_sides_of(section), f"layers[{index + 1}].sides"
        if section.slab and "top" in sides:
            raise Fault(sides_key, "has top, where the slab lies. Remove top.")
        part = Part(coat_name(index) if layer.material is None else layer.material, loaded=False)
        # Sublayers give a layer several elements through its thickness without making them short along it.
        thickness = layer_thickness(layer)
        sublayer_count = 1 if layer.resistance else min(ceil(2 * thickness / size - 1e-9), _MOST_SUBLAYERS)
        offsets = np.linspace(0, thickness, sublayer_count + 1)[1:]
        if layer.fit == "box":
            sublayers = [_surface.box_layer(solid, sides, offset) for offset in offsets]
            covered, is_still_round = _outlines.joined(solid, sublayers[-1]), False
        else:
            divide = section._side_divide()
            sublayers = [_surface.contour_layer(solid, sides, offset, is_still_round, divide) for offset in offsets]
            covered = sublayers[-1]
        if covered.area < solid.area * (1 + 1e-9) or covered.geom_type != "Polygon":
            raise Fault(sides_key, "has no face of this outline to lie on. Choose other sides, or another fit.")
        for sublayer in sublayers:
            regions = _pieces(sublayer, part) + regions
        solid = covered
    return regions, solid, is_still_round


class _Loss(NamedTuple):
    """What one spalling or one crack takes away."""

    key: str
    polygon: shapely.Geometry
    time: float  # min
    side: str


def _losses(section: "Shape", bare: shapely.Polygon, protected: shapely.Polygon) -> list[_Loss]:
    """Damage takes the protection in front of it too."""
    protection_thickness = sum(map(layer_thickness, section.layers))
    losses, divide = [], section._side_divide()
    for number, spalling in enumerate(section.spalling, 1):
        pieces = _surface.band(bare, [spalling.side], -spalling.depth, is_round(section), divide)
        if section.layers:
            pieces += _surface.band(bare, [spalling.side], protection_thickness + 1, is_round(section), divide)
        lost = shapely.union_all(shapely.make_valid(pieces)) if pieces else shapely.Polygon()
        lost &= _surface.across(spalling.side, *spalling.between) if spalling.between else protected
        losses.append(_Loss(f"spalling[{number}]", lost, spalling.time, spalling.side))
    for number, crack in enumerate(section.cracks, 1):
        lost = _surface.notch(bare, crack.side, crack.position, crack.depth, crack.width, protection_thickness)
        losses.append(_Loss(f"cracks[{number}]", lost or shapely.Polygon(), 0.0, crack.side))
    return losses


def _damage(section: "Shape", bare: shapely.Polygon, protected: shapely.Polygon, intact: list[Region]) -> list[Region]:
    """The regions that are lost. The earliest loss comes last, so that it holds where two overlap."""
    if not (section.spalling or section.cracks):
        return []
    if any(layer.fit == "box" for layer in section.layers):
        raise Fault("spalling" if section.spalling else "cracks", "cannot be combined with a boxed layer. Use contour.")
    regions, remaining = [], bare
    for loss in sorted(_losses(section, bare, protected), key=lambda loss: -loss.time):
        if (loss.polygon & bare).area < 1e-6:
            raise Fault(loss.key, "misses the section. Places are in mm from the centre of its bounding box.")
        remaining -= loss.polygon
        if remaining.area < 0.02 * bare.area:
            raise Fault(f"{loss.key}.depth", "leaves next to nothing of the section. Reduce it.")
        for region in intact:
            lost_part = replace(region.part, lost_at=loss.time, lost_side=loss.side)
            regions += _pieces(loss.polygon & region.polygon, lost_part)
    return regions
