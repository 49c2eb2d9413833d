"""The fibre model against OpenSeesPy, its fibre loop alone, and its growth with the frame."""

import re
import tomllib
import tracemalloc
from pathlib import Path

import numba
import numpy as np

import fesolver
from fesolver.analysis.judging import find_governing
from fesolver.mechanics import FibreSections, ModelCache, build_model, fibre_sections, respond
from fesolver.mechanics.fibres import FibreState, accept_properties, section_forces, set_properties, unstressed
from validation._comparison import case_keys, unverified
from validation.opensees_portal import HEATING_RATE, opensees_failure_temperature

from . import _opensees
from ._measure import fastest, ratio, structural_model

_MULTIPLICATIONS = 27  # for a fibre of concrete, counted in the machine code


def column() -> None:
    keys = case_keys("biaxial-column")
    structural, member = structural_model(keys), keys["member"]
    cold, scenario = structural.sections.sections[0].fibres.held_at(20.0), structural.scenarios[0]
    kept = ModelCache()

    def ours(cache: ModelCache = kept) -> float:
        model = build_model(scenario.structure, fibre_sections([cold]), cache)
        return respond(scenario.structure, model, np.inf).last_load_factor * scenario.loads.axial_load

    def first_of_its_kind() -> float:
        return ours(ModelCache())

    def peer(elements: int, step: float) -> float:
        return _opensees.peak_load(cold, member["length"], member["eccentricity"], elements, step)

    converged = peer(16, 0.05)
    our_time, our_load = fastest(ours, 30)
    # The peer gets the fewest elements and the longest steps that bring it within 0.1 %, the resolution of our search.
    settings = [(elements, step) for elements in (4, 8, 16) for step in (1.0, 0.5, 0.25, 0.1)]
    runs = [(*fastest(lambda own=own: peer(*own), 3), own) for own in settings]
    peer_time, peer_load, (elements, step) = min(run for run in runs if abs(run[1] / converged - 1) < 1e-3)
    accuracy = (
        f"{len(cold.fibres.area)} fibres; off the peer's converged {converged:.0f} kN: "
        f"{our_load / converged - 1:+.2%}, "
        f"peer {peer_load / converged - 1:+.2%} with {elements} elements and steps of {step} mm"
    )
    ratio("Mechanics, biaxial column to its peak load", our_time, peer_time, 60, accuracy)
    first = fastest(first_of_its_kind, 30)[0]
    print(f"    with nothing kept from an earlier model it is {peer_time / first:.0f}× ({1000 * first:.1f} ms)")
    _fibre_loop(fibre_sections([cold]))


@numba.njit(_nrt=False)
def _repeat(sections: FibreSections, state: FibreState, deformation: np.ndarray, work: np.ndarray, count: int) -> None:
    set_properties(sections, state, 0.0)
    accept_properties(state)
    for _ in range(count):
        section_forces(sections, state, numba.int64(0), deformation, deformation, 1.0, work[0], work[1:])


def _fibre_loop(sections: FibreSections) -> None:
    state, deformation = unstressed(sections, np.zeros(1, int)), np.array([8e-4, 3e-6, 2e-6, 0.0, 0.0])
    seconds = fastest(lambda: _repeat(sections, state, deformation, np.zeros((6, 5)), 200), 500)[0]
    # Only the concrete curves divide, so a packed division shows that they are vectorised.
    widths = re.findall(r"fdiv[a-z ]*<(\d+) x double>", _repeat.inspect_llvm(_repeat.signatures[0]))
    packed = f"vectorised {max(map(int, widths))} wide" if widths else "NOT VECTORISED"
    print(f"Fibre loop: {1e9 * seconds / 200 / len(sections.area):.2f} ns a fibre, {packed}")
    square = np.ones((300, 300))
    each = fastest(lambda: square @ square, 500)[0] / len(square) ** 3
    print(f"    its {_MULTIPLICATIONS} multiplications take {1e9 * _MULTIPLICATIONS * each:.2f} ns at the pace of BLAS")


def portal() -> None:
    keys = case_keys("steel-portal")
    structural = structural_model(keys)
    our_time, found = fastest(lambda: find_governing(structural, structural.sections.stops), 10)
    peer_time, peer = fastest(opensees_failure_temperature, 1)
    accuracy = f"fails at {20 + HEATING_RATE * found.response.last_time:.0f} °C, peer {peer:.0f} °C"
    ratio("Mechanics, heated steel portal", our_time, peer_time, None, accuracy)
    whole = fastest(lambda: fesolver.run(unverified(keys)), 10)[0]
    print(f"    with our meshing, checks and results it is {peer_time / whole:.0f}× ({1000 * whole:.1f} ms)")


def growth() -> None:
    keys = tomllib.loads((Path(fesolver.__file__).parent / "examples" / "frame.toml").read_text(encoding="utf-8"))
    rows = []
    for bays, storeys in ((3, 3), (17, 6)):
        keys["frame"]["grid"] |= {"bays": [6000] * bays, "storeys": [3600] * storeys}
        case = unverified(keys)
        seconds, result = fastest(lambda case=case: fesolver.run(case), 2)
        tracemalloc.start()
        fesolver.run(case)
        rows.append((storeys * (2 * bays + 1), seconds, tracemalloc.get_traced_memory()[1] / 1e6))
        tracemalloc.stop()
        print("Frame of {} members: {:.2f} s, {:.0f} MB".format(*rows[-1]), f"({result.status})")
    print(
        "    {:.0f}× the members cost {:.1f}× the time and {:.1f}× the memory (target 15×)".format(
            *np.divide(rows[1], rows[0])
        )
    )
