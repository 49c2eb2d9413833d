"""Small cases that tests vary."""

import tomllib
from pathlib import Path

import numpy as np

import fesolver
from fesolver.analysis import SharedWork
from fesolver.analysis._procedure import build_structure
from fesolver.analysis.thermal import Heater
from fesolver.case import resolve
from fesolver.numerics.stages import finished
from validation._comparison import changed, unverified

EXAMPLES = Path(fesolver.__file__).parent / "examples"
CONCRETE = {"law": "shaanxi-concrete", "strength": 30}
REBAR = {"law": "shaanxi-rebar", "strength": 400}
STEEL = {"law": "gansu-steel", "strength": 235}
MODULUS = 206_000
# Properties that do not change with temperature, so that closed forms hold.
SOLID = {"law": "custom", "conductivity": 1.5, "density": 2000, "specific_heat": 1000}
ELASTIC = SOLID | {"strength": 20_000, "modulus": MODULUS, "expansion": 1e-5}
COLD = {"uniform": [[0, 20], [1, 20]]}

COLUMN = {
    "materials": {"concrete": CONCRETE, "rebar": REBAR},
    "section": {
        "shape": "rectangle",
        "width": 300,
        "height": 400,
        "material": "concrete",
        "bars": {"main": {"material": "rebar", "diameter": 20, "per_side": [2, 2], "cover": 30}},
    },
    "fire": {"curve": "iso834", "duration": 240},
    "member": {"kind": "column", "length": 3000, "axial_load": 1200, "eccentricity": [20, 10]},
}


def example(name, changes=None):
    return changed(tomllib.loads((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8")), changes or {})


def run(keys, changes=None):
    """Without the finer run, unless it is asked for."""
    return fesolver.run(unverified(changed(keys, changes or {})))


def rectangle(width, height, material="solid"):
    return {"shape": "rectangle", "width": width, "height": height, "material": material}


def i_section(width, height, web, flange):
    return {"shape": "i", "width": width, "height": height, "web": web, "flange": flange, "material": "solid"}


def member(material, section, temperature=COLD, **keys):
    """One member of one material, under prescribed temperatures, that fails only by collapse."""
    return {
        "materials": {"solid": material},
        "section": section,
        "temperature": temperature,
        "member": keys,
        "failure": {"criteria": ["collapse"]},
    }


def frame(material, section, nodes, members, temperature=None, **keys):
    """Members are named for their two one-letter nodes."""
    heated = {"temperature": "heat"} if temperature else {}
    return {
        "materials": {"solid": material},
        "sections": {"one": section},
        "temperatures": {"heat": temperature} if temperature else {},
        "frame": {
            "nodes": nodes,
            "members": {
                name: {"nodes": list(name), "section": "one", **heated, **own} for name, own in members.items()
            },
            **keys,
        },
    }


def steady_fire(gas, duration, **keys):
    return {"curve": "table", "points": [[0, gas], [duration, gas]], **keys}


def probe(result, name, time=None):
    history = result.summary()["probes_C"][name]
    return history[-1] if time is None else np.interp(time, result.time, history)


def areas(section):
    first, second = (section.nodes[section.triangles[:, i]] - section.nodes[section.triangles[:, 0]] for i in (1, 2))
    return (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2


def area_of(section, material):
    return areas(section)[section.triangle_material == section.material_names.index(material)].sum()


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def structural_model(keys):
    """What a case gives the mechanics to solve."""
    case, shared = resolve(fesolver.Case(**keys)), SharedWork()
    return finished(build_structure(case, Heater(case), shared))[1]


def without_collapse_limits(model, *names):
    """Switch off the limits of those names, or else all of them."""
    for name in names or ("hinge_rotation", "deflection", "end_displacement", "twist", "axial_strain"):
        getattr(model.criteria.collapse, name)[:] = np.inf
