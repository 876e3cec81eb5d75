"""The page that steps through a walk, in Chromium, with its keys and its mouse."""

import math
import random

import pytest
from browser import DESKTOP, PHONE, chromium_tab
from lr_witness import lr_pair
from misbehaving import MARKUP

from thetacheck import api, core
from thetacheck.figures.report.page import Exhibit, Group, Page, Section
from thetacheck.figures.report.writing import write_report
from thetacheck.figures.stepper import panels
from thetacheck.files import Instance, Witness, write_witness

PANEL = "document.querySelector('.stepper').stepper.panels[0]"
COMING, HERE, WEDGE = [213, 94, 0], [255, 154, 77], [227, 241, 250]


def random_points(n, reach=1000, centre=0):
    generator = random.Random(n)
    xs, ys = ([centre + generator.randrange(-reach, reach) for _ in range(n)] for _ in "xy")
    return list(dict.fromkeys(zip(xs, ys, strict=True)))


def counting(view, target, memory):
    """Θ-routing that sees two hops, and counts its own."""
    return core.ROUTERS["theta"](view, target, ())[0], (sum(memory) + 1,)


counting.locality = 2


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    with chromium_tab(tmp_path_factory.mktemp("profile")) as opened:
        yield opened


@pytest.fixture
def page(tmp_path):
    return tmp_path / "walk.html"


@pytest.fixture
def walk(page):
    walked = api.build(random_points(30), 6).route(29, 17)
    assert walked.hops > 12
    walked.draw(page)
    return walked


def hops_shown(tab):
    return [int(text.split()[0]) for text in tab.texts("dd.hop")]


def place(tab, vertex, picture="main"):
    found = tab.value(f"{PANEL}.{picture}.places[{vertex}]")
    return found["x"], found["y"]


def colour_at(tab, x, y):
    pixel = f"getImageData({x} * devicePixelRatio, {y} * devicePixelRatio, 1, 1)"
    return tab.value(f"[...{PANEL}.main.context.{pixel}.data.slice(0, 3)]")


@pytest.mark.parametrize("screen", [DESKTOP, PHONE])
def test_keys_buttons_and_the_slider_step_through_the_walk(tab, page, walk, screen):
    tab.open(page, screen)
    moves = [("ArrowLeft", 0), ("ArrowRight", 1), ("PageDown", 11), ("End", walk.hops)]
    moves += [("ArrowRight", walk.hops), ("ArrowLeft", walk.hops - 1), ("Home", 0)]
    for key, hop in moves:
        tab.press(key)
        assert tab.texts("dd.hop")[0].startswith(f"{hop} of {walk.hops}, at {walk.vertices[hop]} ")
        assert colour_at(tab, *place(tab, walk.vertices[hop])) == HERE
    tab.click("[data-action=forward]")
    assert hops_shown(tab) == [1]
    tab.click("[type=range]", across=0.5)
    [middle] = hops_shown(tab)
    assert abs(middle - walk.hops / 2) <= 1
    tab.press("ArrowRight")  # the slider has the focus, and must not take a hop of its own
    assert hops_shown(tab) == [middle + 1]
    assert tab.value("document.documentElement.scrollWidth") <= screen[0]
    assert tab.value(f"{PANEL}.main.canvas.getBoundingClientRect().bottom") < screen[1]


def test_a_hop_can_be_typed_and_the_walk_played_to_its_end(tab, page, walk):
    tab.open(page)
    tab.value("document.querySelector('[type=number]').select()")
    tab.press("1", "2")
    assert hops_shown(tab) == [12]
    tab.click("canvas")
    tab.press("End", "ArrowLeft", "p")
    tab.value("new Promise(done => setTimeout(done, 2 * PLAY_MILLISECONDS))")
    assert tab.texts("dd.next") == ["delivered"]
    assert tab.texts("[aria-pressed=true]") == ["Graph"]


@pytest.mark.parametrize("ending", [[], ["Enter"]])
def test_the_keys_work_again_once_a_hop_is_typed(tab, page, walk, ending):
    tab.open(page)
    tab.click("[type=number]", across=0.1)
    tab.press("7", *ending, "ArrowRight", "v")
    assert (hops_shown(tab), tab.texts("[aria-pressed=true]")) == ([8], ["View"])
    tab.press("1")  # the field has let go of the keys
    assert hops_shown(tab) == [8]


# The hops at which the current vertex's name is not painted whole, and clear of the inset.
HOPS_WITHOUT_A_NAME = """(() => {
  const stepper = document.querySelector(".stepper").stepper;
  const [panel] = stepper.panels;
  const context = panel.main.canvas.getContext("2d");
  let painted;
  context.fillText = (text, x, y) => painted.set(text, [x, y, context.measureText(text).width / 2]);
  return [...panel.track.data.walk.keys()].filter(hop => {
    painted = new Map();
    stepper.step = hop;
    panel.draw(stepper);
    const name = painted.get(panel.track.label(panel.track.data.walk[hop]));
    if (name === undefined) return true;
    const [x, y, half] = name;
    const {left, top, width, height} = panel.main.canvas.getBoundingClientRect();
    const inset = panel.inset.canvas.getBoundingClientRect();
    const isCovered = left + x + half > inset.left && left + x - half < inset.right &&
      top + y + 6 > inset.top && top + y - 6 < inset.bottom;
    return isCovered || x < half || x > width - half || y < 6 || y > height - 6;
  });
})()"""


@pytest.mark.parametrize("screen", [DESKTOP, PHONE])
def test_the_current_vertex_has_its_name_however_crowded_it_is(tab, page, screen):
    points = random_points(40) + random_points(30, reach=40, centre=950)
    graph = api.build(points, 12)
    max((graph.route(69, t) for t in range(60, 69)), key=lambda walk: walk.hops).draw(page)
    tab.open(page, screen)
    assert tab.value(HOPS_WITHOUT_A_NAME) == []


@pytest.mark.parametrize("screen", [DESKTOP, PHONE])
def test_a_list_of_neighbours_that_is_cut_says_so_and_opens(tab, page, screen):
    graph = api.build(random_points(80, 10**6), 200)
    graph.route(0, 79).draw(page)
    tab.open(page, screen)
    cut = "[...document.querySelectorAll('dd')].filter(e => e.scrollHeight > e.clientHeight).length"
    assert tab.value(cut) == 1
    assert tab.texts(".facts button:not([hidden])") == [f"Show all {len(graph.neighbours[0])}"]
    tab.click(".facts button")
    assert tab.value(cut) == 0
    api.build(random_points(3), 4).route(0, 2).draw(page)
    tab.open(page, screen)
    assert tab.texts(".facts button:not([hidden])") == []


def test_the_page_of_a_pair_says_and_marks_what_its_figure_does(tab, page, cli):
    write_witness("pair.json", lr_pair("0.01"))
    cli("draw", "pair.json", "-o", page)
    tab.open(page)
    assert "the graphs are alike, so a router starts alike" in tab.texts("#caption")[0]
    assert tab.texts(".legend span")[-3:] == [
        "shared view",
        "not in every graph",
        "vertex that differs",
    ]
    x, y = place(tab, 5)
    red, green, blue = colour_at(tab, x - 8, y - 3)
    assert red > blue > green  # the pink of its halo


def test_a_triangle_is_drawn_where_it_lies(tab, page, cli):
    """From (0, 0) to (30, 100), with k = 4, its far corners are (±100, 100)."""
    instance = Instance([(30, 100), (0, 0), (-100, 101), (100, 101)], 1, 0)
    witness = Witness(format=1, claim="triangle-not-empty", k=4, graphs=[instance])
    write_witness("w.json", witness)
    cli("draw", "w.json", "-o", page)
    tab.open(page)
    drawn = tab.value(
        f"""(() => {{
          const {{main, track}} = {PANEL}, ends = [];
          main.line = (p, q) => ends.push([q.x, q.y]);
          main.strokeOutline(track.data.marks[0].outlines[0]);
          return ends;
        }})()"""
    )
    level = place(tab, 0)[1]
    corners = [(place(tab, 2)[0], level), (place(tab, 3)[0], level), place(tab, 1)]
    assert drawn == [pytest.approx(corner, abs=0.1) for corner in corners]


@pytest.mark.parametrize("cones", ["bisector-up", "boundary-right"])
def test_each_hop_shows_the_routers_view_its_memory_and_the_cone_of_t(tab, page, cones):
    graph = api.build(random_points(40), 7, graph="theta", cones=cones)
    walk = max((graph.route(s, 0, counting) for s in range(40)), key=lambda walk: walk.hops)
    walk.draw(page)
    tab.open(page)
    for hop, u in enumerate(walk.vertices[:-1].tolist()):
        view = core.view_at(graph, u, 2)
        seen = [f"{v.id} ({v.x}, {v.y})" for v in view.vertices if v.id != u]
        assert tab.texts("dd.view") == [", ".join(seen)]
        ends = tab.value(f"{PANEL}.track.viewAt({u}).edges")
        assert {(min(e), max(e)) for e in zip(ends[::2], ends[1::2], strict=True)} == view.edges
        assert tab.texts("dd.memory") == [f"[{hop}]" if hop else "empty"]
        cone = core.cone(graph.points[u], graph.points[0], 7, core.turn_of(cones, 7))
        assert tab.texts("dd.target")[0].endswith(f"in cone {cone}")

        # Only the cone is painted, and then the way to t must be shaded.
        moment = f"{PANEL}.track.momentAt({hop})"
        tab.value(
            f"{PANEL}.main.begin({PANEL}.main.canvas), {PANEL}.main.shadeTargetCone({moment})"
        )
        assert colour_at(tab, *place(tab, 0)) == WEDGE
        tab.press("ArrowRight")


def test_a_pair_steps_side_by_side_and_the_shorter_walk_waits(tab, page, cli):
    pair = lr_pair("0.01")
    lengths = [api.build(graph.points, 8).route(0, 6).hops for graph in pair.graphs]
    assert lengths[0] != lengths[1]
    write_witness("pair.json", pair)
    assert cli("draw", "pair.json", "--router", "a", "-o", page).code == 0
    for screen in DESKTOP, PHONE:
        tab.open(page, screen)
        corners = "[...document.querySelectorAll('.main')].map(e => e.getBoundingClientRect())"
        left, right = tab.value(f"{corners}.map(box => box.toJSON())")
        assert left["top"] == right["top"] and left["right"] < right["left"]
        assert right["right"] <= screen[0]
        tab.press("ArrowRight")
        assert hops_shown(tab) == [1, 1]
        tab.press("End")
        assert hops_shown(tab) == lengths


def test_a_cluster_too_small_for_floats_is_followed_and_drawn_true(tab, page):
    centre = 10**400
    points = random_points(5, centre, centre) + random_points(12, 1000, centre)
    walk = api.build(points, 8).route(16, 7, "theta")
    walk.draw(page)
    u, v = walk.vertices[:2].tolist()
    angle = math.atan2(points[v][1] - points[u][1], points[v][0] - points[u][0])
    tab.open(page)
    assert place(tab, u) == place(tab, v)
    for picture in "inset", "main":
        (x, y), (next_x, next_y) = place(tab, u, picture), place(tab, v, picture)
        assert math.dist((x, y), (next_x, next_y)) > 30
        assert math.atan2(y - next_y, next_x - x) == pytest.approx(angle)
        tab.press("h")
    assert colour_at(tab, x + 0.68 * (next_x - x), y + 0.68 * (next_y - y)) == COMING


def test_zooming_doubles_the_scale_and_dragging_moves_the_picture(tab, page, walk):
    tab.open(page)
    before = math.dist(place(tab, 0), place(tab, 1))
    tab.press("+", "+", "-")
    assert math.dist(place(tab, 0), place(tab, 1)) == pytest.approx(2 * before)
    x, y = place(tab, 0)
    tab.click("canvas", drag=40)
    assert place(tab, 0) == pytest.approx((x + 40, y), abs=1)


def test_a_long_walk_is_followed_to_its_end(tab, page):
    graph = api.build(random_points(1000, 10**6), 4, engine="fast")
    walk = max((graph.route(999, t) for t in range(990, 999)), key=lambda walk: walk.hops)
    assert walk.hops > 1000
    walk.draw(page)
    tab.open(page, PHONE)
    tab.press("End", "ArrowLeft")
    u = int(walk.vertices[-2])
    memory = core.route(graph, core.A(), 999, walk.target).memories[-2]
    assert f"uᵖ = {'none' if memory[2] is None else memory[2]}," in tab.texts("dd.memory")[0]
    size = tab.value(f"[{PANEL}.main.width, {PANEL}.main.height]")
    assert place(tab, u) == pytest.approx((size[0] / 2, size[1] / 2))


def test_a_graph_with_no_walk_steps_through_its_vertices(tab, page):
    api.build([(0, 0), (1, 9), (2, 5)], 4, graph="theta").draw(page)
    tab.open(page)
    tab.press("ArrowRight", "v", "h")
    assert tab.texts("dd") == ["1 (1, 9)", "2 (2, 5)"]
    api.build([(7, 7)], 4).route(0, 0).draw(page)
    tab.open(page)
    tab.press("ArrowRight", "v", "h", "+")
    assert tab.texts("dd.next") == ["delivered"]


def test_a_reordered_file_keeps_its_own_numbers(tab, page, cli):
    words = "-", "-k", 4, "--source", 0, "--target", 3, "--order", "random", "--seed", 1
    text = "0 0\n10 1\n21 3\n33 7\n"
    numbers = cli("route", *words, "--json", stdin=text).json["walk"]
    cli("draw", *words, "-o", page, stdin=text)
    tab.open(page)
    for number in numbers:
        assert f", at {number} [" in tab.texts("dd.hop")[0]
        tab.press("ArrowRight")


def test_text_from_a_file_stays_text_and_the_page_needs_no_network(tab, page, cli):
    hostile = f"</script>{MARKUP}".replace("\x1b", "")
    instance = Instance([(0, 0), (5, 1)], 0, 1, walk=[0, 1], memories=[[hostile], []])
    witness = Witness(format=1, claim=hostile, k=4, graphs=[instance], router=hostile)
    write_witness("w.json", witness)
    cli("draw", "w.json", "-o", page)
    first = page.read_bytes()
    tab.open(page)
    assert tab.texts("h4, dd.memory") == [f"The recorded walk of {hostile}", f"[{hostile}]"]
    assert tab.texts("img") == []
    assert b"://" not in first and b"default-src 'none'" in first
    cli("draw", "w.json", "-o", page)
    assert page.read_bytes() == first


def test_in_a_report_the_keys_move_only_the_stepper_that_has_the_focus(tab, page):
    instance = Instance([(0, 0), (48, 22), (49, 24)], 1, 2)
    exhibits = [Exhibit(Witness(format=1, claim="not-competitive", k=8, graphs=[instance]))]
    common = {"name": "", "headline": "", "verdict": "", "tone": "good", "exhibits": exhibits}
    group = Group("all", "", [Section(anchor=anchor, **common) for anchor in ("one", "two")])
    write_report(page, Page(title="", summary="", tone="good", groups=[group]))
    tab.open(page)
    tab.click("#one summary")
    tab.click("#one canvas")
    tab.press("ArrowRight")
    assert hops_shown(tab) == [1, 0]
    assert colour_at(tab, *place(tab, 0)) == HERE


def test_a_page_refuses_what_it_cannot_show(cli, monkeypatch, page):
    words = "draw", "-", "-k", 4, "-o", page
    assert "Leave out --cones V" in cli(*words, "--triangles", 0, stdin="0 0\n1 1\n").err
    with pytest.raises(core.InputError, match="Leave out cones_at"):
        api.build([(0, 0), (1, 1)], 4).draw(page, cones_at=[0])
    monkeypatch.setattr(panels, "MAX_POINTS", 1)
    assert "holds up to 1 points" in cli(*words, stdin="0 0\n1 1\n").err
    assert not page.exists()
