"""Members and frames in fires that have a place: against closed forms, and against the same thing modelled again."""

import meshio
import numpy as np
import pytest
from scipy.optimize import brentq

import fesolver
from fesolver import plot
from fesolver.analysis import SharedWork, analyse_among
from fesolver.analysis._speed_sweep import SpeedTrial, sweep, worst_of
from fesolver.analysis.judging import Fate
from fesolver.case import resolve
from fesolver.numerics.stages import finished
from fesolver.results import element_temperatures
from tests.helpers import COLUMN, ELASTIC, SOLID, STEEL, changed, example, probe, rectangle, run, warned

SIGMA = 5.670374419e-8
POOL = {"curve": "localised", "diameter": 3000, "heat_release": 5, "convection": 35, "duration": 10}
FLOOR = {"curve": "travelling", "position": [0, 0], "floor_length": 12_000, "floor_width": 10_000, "ceiling": 3600}
FLOOR |= {"fire_load": 300, "heat_release_per_area": 500, "speed": 10, "convection": 35}
# It has next to no heat capacity, so a face with no cooler neighbour is at the adiabatic temperature.
FOIL = SOLID | {"density": 10, "conductivity": 0.05}
BAR = rectangle(60, 60) | {"mesh_size": 20}


def device(peak, **keys):
    return {"id": f"at {peak}", "points": [[0, 20], [10, peak], [20, peak]], **keys}


def adiabatic(flux):
    return brentq(lambda t: 35 * (t - 20) + 0.7 * SIGMA * ((t + 273.15) ** 4 - 293.15**4) - flux, 0, 2000)


def alone(fire, section=BAR):
    return run({"materials": {"solid": FOIL}, "section": section, "fire": fire, "output": {"probes": {"top": [0, 25]}}})


def surroundings(section, row=-1):
    return dict(zip(section.gas_sides, section.gas_temperature[row], strict=True))


def single(fire, material=STEEL, section=BAR, **member):
    keys = {"materials": {"solid": material}, "section": section, "fire": fire, "member": member}
    return keys | {"failure": {"criteria": ["collapse"]}}


def cantilever(tip, fire, reverse=False, section=BAR, **member):
    nodes = {"A": [0] * len(tip), "B": tip}
    members = {"AB": {"nodes": ["B", "A"] if reverse else ["A", "B"], "section": "bar", "fire": "one", **member}}
    frame = {"nodes": nodes, "members": members, "supports": {"A": "fixed"}}
    return {"materials": {"solid": ELASTIC}, "sections": {"bar": section}, "fires": {"one": fire}, "frame": frame}


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"position": [0, -4000]}, 523.4),
        ({"position": [0, -6000], "ceiling": 6000}, 294.4),  # the flame does not reach it
        ({"position": [2000, -2500], "ceiling": 2500}, adiabatic(34_690)),
        ({"position": [4000, -2500], "ceiling": 2500, "others": [{"position": [-2000, -2500]}]}, adiabatic(44_150)),
        ({"position": [0, -2500], "ceiling": 2500, "others": [{"position": [1000, -2500]}]}, adiabatic(100_000)),
    ],
)
def test_a_section_in_a_plume_or_under_a_ceiling(keys, expected):
    others = [{"diameter": 3000, "heat_release": 5} | other for other in keys.get("others", ())]
    assert probe(alone(POOL | keys | {"others": others or None, "duration": 30}), "top") == pytest.approx(
        expected, abs=0.3
    )


def test_a_deep_member_that_hangs_from_the_ceiling_is_in_the_flame():
    """The plume is at 900 °C there, and Hasemi's 70 kW/m² would give about 760."""
    result = alone(POOL | {"position": [0, -2000], "ceiling": 2500}, rectangle(60, 1000) | {"mesh_size": 30})
    assert surroundings(result.sections[0])["bottom"] == pytest.approx(900, abs=0.1)


def test_each_face_sees_the_flame_for_itself():
    fire = POOL | {"diameter": 4000, "heat_release": 4 * np.pi, "position": [2530, -1000]}
    faces = surroundings(alone(fire).sections[0])
    assert faces["right"] == pytest.approx(adiabatic(0.7 * 76_360), abs=0.1)
    assert faces["left"] == 20 and all(100 < faces[side] < faces["right"] for side in ("top", "bottom"))


def test_the_underside_of_a_flange_is_heated_from_below():
    points = [[-5, 0], [5, 0], [5, 90], [150, 90], [150, 100], [-150, 100], [-150, 90], [-5, 90]]
    tee = {"shape": "polygon", "points": points, "material": "solid"}
    faces = surroundings(alone(POOL | {"position": [0, -6000, 2000]}, tee).sections[0])
    assert faces["top"] == 20 and faces["left"] - 20 > 0.5 * (faces["bottom"] - 20) > 10


def test_a_fire_grows_and_decays():
    fire = POOL | {"position": [0, -4000], "heat_release": [[0, 0], [10, 10], [20, 0]], "duration": None}
    result = alone(fire)
    assert result.time[-1] == 20
    assert result.sections[0].gas_temperature[[0, 5, 15, 20], 0] == pytest.approx([20, 523.4, 523.4, 20], abs=0.1)


def test_a_fire_that_is_the_same_everywhere_gives_the_result_of_a_table():
    rows = [[0, 20], [10, 900], [120, 1100]]
    changes = {"section.mesh_size": 25, "member.axial_load": 1800}
    table = run(COLUMN, changes | {"fire": {"curve": "table", "points": rows}})
    devices = [{"id": str(at), "at": at, "points": rows} for at in (0, 1100, 3000)]
    placed = run(COLUMN, changes | {"fire": {"curve": "fds", "devices": devices}})
    assert len(placed.sections) == 1 and placed.status == "failed"
    assert placed.fire_resistance_min == pytest.approx(table.fire_resistance_min, abs=1e-3)


def test_free_expansion_is_the_integral_of_the_temperature():
    smoke = {"curve": "large-space", "position": [4000, -5000], "diameter": 2000, "peak_rise": 500, "duration": 60}
    smoke |= {"far_field_ratio": 0.2, "decay_length": 3000, "growth_rate": 0.1, "convection": 1e5}
    keys = changed(cantilever([12_000, 0], smoke), {"materials.solid.conductivity": 50})
    hot_length = 0.2 * 12_000 + 0.8 * (2000 + 3000 * (2 - np.exp(-1) - np.exp(-7 / 3)))
    assert run(keys).structure.displacement[-1, 1, 0] == pytest.approx(1e-5 * 500 * hot_length, rel=0.005)


@pytest.mark.parametrize("at", [5030, 4999])
def test_a_narrow_peak_inside_a_long_element_is_found(at):
    devices = [device(100, at=at - 40), device(900, at=at), device(100, at=at + 40)]
    tie = single({"curve": "fds", "devices": devices}, kind="column", length=20_000, axial_load=-400)
    everywhere = run(tie, {"fire.devices": [device(900)]})
    result = run(tie, {"solver.elements": 2})
    assert result.fire_resistance_min == pytest.approx(everywhere.fire_resistance_min, rel=0.03)
    assert result.outcome["failure_position_mm"] == pytest.approx(at, abs=320)
    assert warned(result, "too cool") and warned(result, "differ by 800 K")


def test_a_small_plume_under_a_long_element_is_found():
    fire = POOL | {"diameter": 300, "heat_release": 0.3, "position": [7777, -800]}
    result = run(cantilever([30_000, 0], fire), {"solver.elements": 2})
    assert max(section.gas_temperature.max() for section in result.sections) == pytest.approx(900)


@pytest.mark.parametrize("tip", [[0, 2000], [0, 2000, 0]])
def test_a_column_bows_away_from_the_fire_however_it_is_described(tip):
    def moved(side=1, **keys):
        fire = POOL | {"position": [side * 3000, 0, 0], "duration": 3}
        return run(cantilever(tip, fire, **keys)).structure.displacement[-1, 1]

    plain = moved()
    assert plain[0] < -5
    assert moved(reverse=True, angle=90) == pytest.approx(plain, abs=0.03 * abs(plain[0]))
    assert moved(side=-1, angle=180) == pytest.approx(plain * [-1, 1, 1], abs=0.03 * abs(plain[0]))


def test_a_turned_section_turns_its_faces():
    """Turned anticlockwise by a right angle, its left faces down."""
    fire = {"position": [500, -6000, 2000], "duration": 1}
    result = run(cantilever([1000, 0], POOL | fire, angle=90))
    faces = surroundings(result.sections[0])
    assert faces["right"] == 20 and faces["left"] > 40
    assert faces["top"] > faces["bottom"] == 20  # unturned, its left faces +z


def test_a_single_member_is_the_same_as_a_frame_and_as_its_mirror_image():
    def tip(keys):
        return run(keys).structure.displacement[-1, 1]

    fire = POOL | {"position": [2500, 1500, 0], "duration": 3}
    keys = single(fire, ELASTIC, kind="column", length=2000, ends="fixed-free", axial_load=0.01, imperfection=0)
    as_frame = changed(cantilever([0, 0, 2000], fire), {"frame.up": "z"})
    assert tip(keys) == pytest.approx(tip(as_frame), rel=0.03)
    assert tip(changed(keys, {"fire.position": [-2500, 1500, 0]})) == pytest.approx(tip(keys) * [-1, 1, 1], rel=0.03)


def test_a_column_fails_alike_from_either_side_and_a_beam_from_either_end():
    def resistance(keys, position):
        return run(keys, {"fire.position": position}).fire_resistance_min

    column = single(POOL | {"duration": 30}, kind="column", length=1500, axial_load=350, imperfection=8)
    assert resistance(column, [1700, 0]) == pytest.approx(resistance(column, [-1700, 0]), rel=0.02)
    beam = single(POOL | {"duration": 40}, kind="beam", length=6000, line_load=1.5, braced=True)
    assert resistance(beam, [500, -1000]) == pytest.approx(resistance(beam, [5500, -1000]), rel=0.005)


def test_a_member_in_several_spans_or_partly_heated_keeps_its_places():
    fire = {"curve": "fds", "devices": [device(100, at=0), device(500, at=6000)], "convection": 1e4}
    keys = single(fire, kind="beam", length=6000, spans=[2000, 4000], line_load=0.1, heated_length=[1000, 5000])
    result = run(keys)
    middles = result.structure.nodes[result.structure.elements, 2].mean(axis=1)
    expected = np.where((middles > 1000) & (middles < 5000), 100 + 400 * middles / 6000, 20)
    assert element_temperatures(result)[-1] == pytest.approx(expected, abs=10)


def test_insulation_is_lost_at_the_hottest_place():
    slab = {"shape": "slab", "thickness": 30, "material": "solid"}
    fire = {"curve": "fds", "devices": [device(60, at=0), device(1000, at=2000), device(60, at=3000)]}
    keys = single(fire, ELASTIC, slab, kind="beam", length=3000, line_load=0.1) | {"failure": {}}
    keys = changed(keys, {"failure.criteria": ["insulation"]})
    everywhere = run(keys, {"fire.devices": [device(1000)]})
    assert run(keys).fire_resistance_min == pytest.approx(everywhere.fire_resistance_min, abs=0.01)


def test_shared_work_changes_no_result():
    beam, shared = single(POOL | {"duration": 90}, kind="beam", length=6000, line_load=1.5, braced=True), SharedWork()
    for position in ([3000, -1000], [500, -1000], [3000, -1000]):
        keys = changed(beam, {"fire.position": position})
        among = finished(analyse_among(resolve(fesolver.Case(**keys)), shared)).summary()
        assert among["fire_resistance_min"] == run(keys).fire_resistance_min is not None


def test_verify_doubles_the_heated_sections():
    keys = example("column-beside-fire", {"section.mesh_size": 25, "section.root_radius": 0})
    given, doubled = run(keys), run(keys, {"solver.elements": 16})
    assert len(doubled.sections) >= 1.6 * len(given.sections)
    assert doubled.fire_resistance_min == pytest.approx(given.fire_resistance_min, rel=0.02)


def test_the_worst_speed_is_no_better_than_any_other(tmp_path):
    beam = single(FLOOR | {"position": [-5000, -3000]}, kind="beam", length=1000, line_load=30, braced=True)
    beam = changed(beam, {"solver.elements": 2, "output.residual": False, "fire.duration": 60})
    swept = run(beam, {"fire.speed": [4, 16]})
    others = [run(beam, {"fire.speed": speed}).fire_resistance_min for speed in (4, 9, 16)]
    assert swept.fire_resistance_min <= min(others) < max(others)
    assert swept.outcome["worst_speed_mm_per_s"] == 16 and warned(swept, "at the end of those")
    swept.save(tmp_path / "swept.h5")
    stored = fesolver.read(tmp_path / "swept.h5")
    assert stored.case.fire.speed == (4, 16) and stored.speed_sweep.speed[[0, -1]].tolist() == [4, 16]


def test_a_sweep_finds_a_slow_fire_that_alone_fails_it():
    def try_speed(speed, _):
        temperature = 600 - 100 * np.log(speed / 2.5) ** 2
        return SpeedTrial(speed, Fate("failed", 400.0) if temperature > 599 else Fate("survived", 90.0), temperature, 0)

    assert worst_of(sweep((1, 16), try_speed)).fate.status == "failed"


@pytest.mark.parametrize(
    ("fire", "words"),
    [
        (POOL | {"position": [0, -4000], "diameter": 12_000, "heat_release": 60}, "beyond the 50 MW"),
        (POOL | {"position": [0, -4000], "heat_release": [[0, 0], [30, 5]]}, "until 30 min"),
        (POOL | {"position": [20_000, 0]}, "No face in fire is heated by more"),
        (POOL | {"position": [0, -1000], "diameter": 10_000, "heat_release": 13}, "a flame only 171 mm long"),
        (POOL | {"position": [0, -4000], "ceiling": 3000}, "1000 mm above the fire's ceiling"),
        ({"curve": "fds", "devices": [{"id": "a", "points": [[0, 293], [5, 900]]}]}, "looks like kelvin"),
        (FLOOR | {"duration": 10}, "the worst may be yet to come"),
        (FLOOR | {"duration": 10, "position": [3000, 0]}, "3000 mm beyond"),
        (FLOOR | {"duration": 10, "speed": 30}, "outside the 0.1 to 19.3"),
    ],
)
def test_cautions(fire, words):
    assert any(words in caution for caution in alone(fire).outcome["cautions"])


@pytest.mark.parametrize(
    ("fire", "words"),
    [
        (POOL | {"position": [400_000, 0]}, "fire: heats nothing"),
        (POOL | {"position": [4000, 0], "exposed": ["left"]}, "heats nothing"),
        (POOL | {"position": [2, -4]}, "looks like metres"),
        (POOL | {"position": [0, -4000], "heat_release": 5000}, "looks like kW"),
        (POOL, "position: is missing"),
        ({"duration": 5, "ceiling": 3000}, "ceiling: is for curve = 'localised' or 'travelling'"),
        ({"duration": 5, "sides": {"top": {"curve": "localised"}}}, "cannot be one side's"),
        ({"curve": "fds", "devices": [device(500, sides="top")]}, "has none for the side 'bottom'"),
        ({"curve": "fds", "devices": [device(500), device(600)]}, "has two at one place"),
    ],
)
def test_refusals(fire, words):
    with pytest.raises(fesolver.InputError, match=words):
        alone(fire)


@pytest.mark.parametrize("name", ["column", "steel-column"])
def test_no_simplified_method_passes_it(name):
    keys = example(name, {"fire": POOL | {"position": [6000, 0]}, "check": {"required": 5}, "section.mesh_size": 30})
    checked = fesolver.check(fesolver.Case(**keys))
    assert any("out of the range of the simplified methods" in warning for warning in checked.warnings)
    assert not any(method["in_range"] or method["passes"] for method in checked.methods.values())


def test_the_file_the_report_and_paraview_show_the_fire(tmp_path):
    keys = cantilever([6000, 0], FLOOR | {"duration": 20})
    plot.section(fesolver.Case(**keys))
    run(keys).save(tmp_path / "run.h5")
    result = fesolver.read(tmp_path / "run.h5")
    result.export(tmp_path / "run.vtu", time=15)
    grid = meshio.read(tmp_path / "run.vtu")
    burning = grid.points[grid.cells_dict["triangle"][grid.cell_data_dict["burning"]["triangle"] == 1], 0]
    assert [burning.min(), burning.max()] == pytest.approx([3000, 9000], abs=61)
    assert np.ptp(grid.point_data["temperature"][grid.cells_dict["line"]]) > 50
    result.report(tmp_path / "run.html")
    assert "the place of the fire" in (tmp_path / "run.html").read_text(encoding="utf-8")


def test_a_run_is_verified_unless_that_would_not_fit_in_memory(monkeypatch):
    keys = example("column-beside-fire", {"section.mesh_size": 25, "section.root_radius": 0, "solver.verify": True})
    assert run(keys).outcome["settled"]
    monkeypatch.setattr("fesolver.analysis._refinement._MOST_BYTES_IN_PLACE", 0)
    outcome = run(keys).outcome
    assert outcome["settled"] is None and any("is not verified" in caution for caution in outcome["cautions"])
