"""Prestress, residual stress and confinement: whether a section's materials suit them, and what a user is told."""

from collections.abc import Mapping

from ..materials import CONFINEMENT_FACTORS, MaterialTable, MechanicalLaw, confinement_factor, material_of
from ..notices import Notice, caution, note
from ..schema import Fault
from ..sections import Hollow, Shape, bare_outline, extent_of, fill_of, has_residual_stress, is_confined, outline_of

_LONGEST_BOX = 2.0  # its longer side ÷ its shorter, for confinement
_CORE_STRENGTHS = (10.0, 100.0)  # MPa: those of the tests on the validation page

_PRESTRESS = caution(
    "prestress-anchorage-left-out",
    "The tendons of {key} have their full prestress and bond up to the member's ends. Their transfer length, their "
    "anchorage, shear, and splitting of thin webs are left out, and any of these may fail it sooner.",
)
_CAMBER = note(
    "prestress-on-finished-structure",
    "The prestress of {key} acts on the finished structure, so its supports resist the camber and the shortening. "
    "A deflection is the distance from the straight line, up or down. Its limit counts from the cambered shape.",
)
_RESIDUAL_STRESS = note(
    "residual-stress-not-verified", "The {pattern} residual stresses of {key} are from memory and not verified."
)
_CONFINEMENT = note(
    "confinement-not-verified",
    "The confinement of {key} follows Han's curves, which are partly from memory and not verified. It fades in the "
    "fire by a rule that has been compared with no test. A load ratio is of the confined capacity.",
)
_CONFINEMENT_OUT_OF_RANGE = caution(
    "confinement-out-of-range",
    "The confinement of {key} is outside its model's range. Its confinement factor is {factor:.2g} (range 0.2 to 5), "
    "its core's strength is {strength:g} MPa (10 to 100), and the ratio of its sides is {sides:.2g} (up to 2).",
)
_GAP = note("gap-conductance-not-verified", "The gap conductance of {key} is from memory and not verified.")


def is_prestressed(shape: Shape) -> bool:
    return any(bars.prestress for bars in shape.bars.values())


def confinement_factor_of(shape: Shape, wall: MechanicalLaw, core: MechanicalLaw) -> float:
    """ξ, from the wall's area and all that lies within it."""
    size = max(extent_of(shape)) / 100
    wall_area = outline_of(shape, size).area
    return confinement_factor(wall, core, wall_area / (bare_outline(shape, size).area - wall_area))


def check_built_in_stresses(key: str, shape: Shape, materials: Mapping[str, MaterialTable]) -> None:
    """Raise a Fault if a material does not suit them."""
    own, fill = _law(materials, shape.material), _law(materials, fill_of(shape))
    is_steel = own is not None and not own.is_concrete
    if has_residual_stress(shape) and not is_steel:
        raise Fault(f"{key}.residual_stress", f"is for steel, and {shape.material!r} is not one. Remove it.")
    if is_confined(shape) and not (is_steel and fill and fill.is_concrete):
        raise Fault(f"{key}.confinement", "is for a wall of steel with a fill of concrete. Remove it.")
    for name, bars in shape.bars.items():
        steel = _law(materials, bars.material)
        if not bars.prestress or steel is None:
            continue
        if (fill if fill_of(shape) else own) is None:
            raise Fault(f"{key}.bars.{name}.prestress", "acts on a material that has no strength. Remove it.")
        strength = steel.cold_strength
        if bars.prestress >= strength:
            problem = f"is more than {bars.material!r} can hold"
            raise Fault(f"{key}.bars.{name}.prestress", f"{problem}. Give under {strength:g} MPa, after losses.")


def built_in_notices(key: str, shape: Shape, materials: Mapping[str, MaterialTable], is_loaded: bool) -> list[Notice]:
    notices = [_GAP(key=key)] if isinstance(shape, Hollow) and shape.gap_conductance else []
    if not is_loaded:
        return notices
    if is_prestressed(shape):
        notices += [_PRESTRESS(key=key), _CAMBER(key=key)]
    if has_residual_stress(shape):
        notices.append(_RESIDUAL_STRESS(pattern=shape.residual_stress, key=key))
    wall, core = _law(materials, shape.material), _law(materials, fill_of(shape))
    if is_confined(shape) and wall and core:
        notices.append(_CONFINEMENT(key=key))
        factor, strength = confinement_factor_of(shape, wall, core), core.cold_strength
        sides = max(extent_of(shape)) / min(extent_of(shape))
        if not (_within(factor, CONFINEMENT_FACTORS) and _within(strength, _CORE_STRENGTHS) and sides <= _LONGEST_BOX):
            notices.append(_CONFINEMENT_OUT_OF_RANGE(key=key, factor=factor, strength=strength, sides=sides))
    return notices


def _within(value: float, limits: tuple[float, float]) -> bool:
    return limits[0] <= value <= limits[1]


def _law(materials: Mapping[str, MaterialTable], name: str | None) -> MechanicalLaw | None:
    """None for a listed product too, which has no table yet."""
    return material_of(materials[name]).mechanical if name is not None and name in materials else None
