"""A section with random sizes takes the mesh of a rounded one. It must be the true section all the same."""

import numpy as np
import pytest

import fesolver
from fesolver.analysis import heated_section
from fesolver.analysis.thermal import _heater, _meshing
from fesolver.case import resolve
from fesolver.heat import HeatAnalysis
from tests.helpers import COLUMN, SOLID, STEEL, changed, run

COVER = "section.bars.main.cover"
TWO_ROWS = {
    side: {"material": "rebar", "diameter": 20, "count": 2, "side": side, "cover": cover, "side_cover": 40}
    for side, cover in (("top", 35.123), ("bottom", 34.567))
}


def meshed(changes):
    keys = changed(COLUMN, {"fire.duration": 1, "materials.steel": STEEL, "materials.board": SOLID} | changes)
    return heated_section(resolve(fesolver.Case(**keys))).meshed


def area_and_centroid(section, material, where=(0, 0)):
    """Of the triangles of a material that are in a direction from the centre."""
    mesh = section.mesh
    chosen = np.array([part.material == material for part in mesh.parts])[mesh.triangle_part]
    chosen &= (mesh.centroids * where >= 0).all(axis=1)
    return mesh.areas[chosen].sum(), np.average(mesh.centroids[chosen], axis=0, weights=mesh.areas[chosen])


@pytest.mark.parametrize("seed", range(4))
def test_the_faces_and_the_bars_are_where_the_case_puts_them(seed):
    width, height, cover, diameter = np.random.default_rng(seed).uniform(0.95, 1.05, 4) * [400, 500, 35, 20]
    sizes = {"section.width": width, "section.height": height, COVER: cover, "section.bars.main.diameter": diameter}
    section = meshed(sizes)
    assert section.unstretched is not None
    assert np.ptp(section.mesh.nodes, axis=0) == pytest.approx([width, height], abs=1e-5)
    assert section.gross.area == pytest.approx(width * height)
    area, centre = area_and_centroid(section, "rebar", (1, -1))
    assert area == pytest.approx(np.pi * diameter**2 / 4)
    assert centre == pytest.approx((np.array([width, height]) / 2 - cover - diameter / 2) * [1, -1])
    assert np.array_equal(np.abs(section.mesh.nodes), section.mesh.nodes[section.mesh.image])


def test_a_wall_and_a_layer_keep_their_thicknesses_across_a_contact():
    box = {"shape": "box", "width": 300, "height": 300, "wall": 8.234, "material": "steel", "fill": "concrete"}
    box |= {"contact_resistance": 0.01, "layers": [{"material": "board", "thickness": 20.345}]}
    section = meshed({"section": box})
    assert section.unstretched is not None and len(section.mesh.contacts)
    assert area_and_centroid(section, "steel")[0] == pytest.approx(300**2 - (300 - 2 * 8.234) ** 2)
    assert area_and_centroid(section, "board")[0] == pytest.approx((300 + 2 * 20.345) ** 2 - 300**2)


def test_rounding_does_not_make_a_section_symmetric():
    section = meshed({"section.bars": TWO_ROWS})
    assert section.mesh.mirrored == (True, False)
    assert area_and_centroid(section, "rebar", (0, 1))[1][1] == pytest.approx(190 - 35.123)
    assert area_and_centroid(section, "rebar", (0, -1))[1][1] == pytest.approx(-190 + 34.567)


def test_bars_that_only_rounding_would_overlap():
    bars = {"material": "rebar", "diameter": 19.001, "at": [[-9.8, 0], [9.8, 0]]}  # which becomes 19.95
    section = meshed({"section.bars.main": bars})
    assert section.unstretched is None
    assert area_and_centroid(section, "rebar")[0] == pytest.approx(np.pi * 19.001**2 / 2)


@pytest.mark.parametrize("cover", [33, 38.1, 19.05])
def test_typed_sizes_are_meshed_as_they_are(cover):
    assert meshed({COVER: cover}).unstretched is None


@pytest.mark.parametrize("cover", [29.861, 33.491])  # at the two ends of those that share one mesh
def test_against_a_mesh_of_its_own(cover, monkeypatch):
    assert meshed({COVER: cover}).unstretched is not None
    stretched = run(COLUMN, {COVER: cover})
    monkeypatch.setattr(_meshing, "with_rounded_sizes", lambda table: None)
    assert stretched.fire_resistance_min == pytest.approx(run(COLUMN, {COVER: cover}).fire_resistance_min, rel=0.005)


@pytest.mark.parametrize(
    "section",
    [
        {"shape": "box", "wall": 8.234},
        {"shape": "box", "wall": 8.234, "fill": "concrete", "contact_resistance": 0.01},
        changed(COLUMN["section"], {"bars.main.cover": 31.234, "spalling": [{"side": "top", "depth": 20, "time": 5}]}),
    ],
    ids=["void", "contact", "spalling"],
)
def test_a_network_that_is_laid_out_on_the_rounded_mesh_heats_the_true_one(section, monkeypatch):
    section = {"width": 200, "height": 301.234, "material": "steel", "mesh_size": 15} | section
    keys = changed(COLUMN, {"fire.duration": 20, "materials.steel": STEEL, "section": section})
    shared = heated_section(resolve(fesolver.Case(**keys)))
    assert shared.meshed.unstretched is not None
    monkeypatch.setattr(_heater, "HeatAnalysis", lambda *arguments: HeatAnalysis(*arguments[:6]))
    own = heated_section(resolve(fesolver.Case(**keys)))
    nodes = np.arange(len(own.meshed.mesh.nodes))
    assert shared.field.of(nodes) == pytest.approx(own.field.of(nodes), abs=0.3)
