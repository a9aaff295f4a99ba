import math
import re

import networkx as nx
import pytest
from playwright.sync_api import expect

from fvsviz import pipeline
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.solvers.trace import Trace
from fvsviz.views.curves import YARDSTICKS
from fvsviz.views.handout import handout
from fvsviz.views.playback import Entry
from tests.browser.stage import Stage, case, downloaded, pixels, point, run_of

EVERY_STEP = """(root) => Array.from({ length: Number(root.dataset.last) + 1 }, (_, step) => {
    root.fv.transport.seek(step);
    const text = (selector) => root.querySelector(selector).textContent;
    return { phase: root.dataset.phase, said: text('.fv-narration'), legend: text('.fv-legend'),
             line: text('.fv-code [aria-current]') };
})"""


def bipartite(result, removed):
    """The factor graph by networkx. Factors are numbers and vertices are labels."""
    links = [(a, v) for a, members in enumerate(result.factor_graph.factors) for v in members if v not in removed]
    return nx.Graph(links)


def core(result, removed):
    return {node for node in nx.k_core(bipartite(result, removed), 2) if isinstance(node, str)}


def pieces(graph, removed):
    return sorted(map(len, nx.connected_components(nx.restricted_view(graph, removed, []))))


@pytest.mark.parametrize("algorithm", ["fbpd", "corehd"])
def test_every_step_is_narrated_truly_through_all_phases(page, algorithm):
    (graph, network, positions), result = case("small"), run_of("small", algorithm)
    stage = Stage(page).player([result], positions)
    first, *steps, answer = stage.root.evaluate(EVERY_STEP)
    moves = [
        *(("decimation", v) for v in result.feedback_set),
        *(("trees", v) for v in network.named(result.tree_cuts)),
        *(("reinsertion", v) for v in network.named(result.reinserted)),
    ]
    assert len(result.reinserted) and (len(result.tree_cuts) or algorithm == "corehd")
    assert f"leaves {len(core(result, ()))} of the 77" in first["said"] and first["line"] == "prune to the 2-core"
    removed = set()
    for (phase, v), step in zip(moves, steps, strict=True):
        before = set(removed)
        removed ^= {v}
        assert step["phase"] == phase and f"ertex {v}" in step["said"]
        assert f"Removed ({len(removed)})" in step["legend"]
        if phase == "decimation":
            left = len(nx.cycle_basis(bipartite(result, removed)))
            pruned = core(result, before) - core(result, removed) - {v}
            assert re.search(rf"\. {left or 'No'} (long )?loops? (is|are) left", step["said"])
            assert f"In the 2-core ({len(core(result, removed))})" in step["legend"] and "prune" in step["line"]
            assert all(name in step["said"] for name in (pruned if len(pruned) < 4 else [f"{len(pruned)} vertices"]))
            if algorithm == "corehd":
                assert f"has {graph.subgraph(core(result, before)).degree(v)} neighbours" in step["said"]
        elif phase == "trees":
            assert f"largest piece has {pieces(graph, removed)[-1]} " in step["said"] and "cut it" in step["line"]
        else:
            size = len(nx.node_connected_component(nx.restricted_view(graph, removed, []), v))
            assert f"makes has {size} vert" in step["said"] and "put it back" in step["line"]
    assert f"removing {len(removed)} of 77 vertices leaves {len(pieces(graph, removed))} pieces" in answer["said"]
    assert stage.root.locator(".fv-phase").all_inner_texts() == [
        f"Decimation {len(result.feedback_set)}",
        f"Tree breaking {len(result.tree_cuts)}",
        f"Reinsertion {len(result.reinserted)}",
        "Answer",
    ]


@pytest.mark.parametrize(("name", "renderer"), [("small", "vis-network"), ("large", "canvas")])
def test_going_back_restores_the_very_same_picture_in_every_colouring(page, name, renderer):
    stage = Stage(page).player([run_of(name)], case(name)[2], compact=False)
    expect(stage.root.locator(".fv-pane")).to_have_attribute("data-renderer", renderer)
    stage.press("Zoom in")
    place, seen = point(stage.root, 5), set()
    for colour, entry in [
        ("state", "2-core"),
        ("probability", "probability"),
        ("component", "piece"),
        ("cluster",) * 2,
    ]:
        stage.root.get_by_label("Colour").select_option(colour)
        stage.settle().seek(3)
        expect(stage.root.locator(".fv-legend")).to_contain_text(entry)
        before = pixels(stage.root)
        stage.press("Next step")
        assert pixels(stage.root) != before
        stage.press("Previous step")
        assert pixels(stage.root) == before
        stage.press("Last step")
        assert point(stage.root, 5) == place
        stage.press("First step")
        stage.seek(3)
        assert pixels(stage.root) == before
        seen.add(before)
    assert len(seen) == 4


def test_keys_scrubber_and_curves_move_the_clock(page):
    runs = [run_of("small"), run_of("small", "corehd")]
    stage = Stage(page).player(runs, case("small")[2])
    root, last = stage.root, stage.root.get_attribute("data-last")
    for key, step in [("ArrowRight", "1"), ("ArrowRight", "2"), ("ArrowLeft", "1"), ("End", last), ("Home", "0")]:
        page.keyboard.press(key)
        expect(root).to_have_attribute("data-step", step)
    root.get_by_label("Speed").select_option("0.25")
    stage.press("Next step")
    page.keyboard.press("Space")
    expect(root.get_by_role("button", name="Pause")).to_be_visible()
    root.get_by_label("Speed").select_option("100")
    expect(root).to_have_attribute("data-step", last)
    expect(root.get_by_role("button", name="Play", exact=True)).to_be_visible()

    segment = root.locator("[data-phase=reinsertion] i").bounding_box()
    page.mouse.click(segment["x"] + segment["width"] / 2, segment["y"])
    expect(root).to_have_attribute("data-phase", "reinsertion")

    for name, yardstick in YARDSTICKS.items():
        root.get_by_label("Yardstick").select_option(name)
        expect(root.locator(".ytitle")).to_have_text(yardstick.axis)
        expect(root.locator(".fv-curves .fv-why")).to_have_text(yardstick.why)
        drawn = stage.settle().root.locator(".fv-graph").evaluate("(plot) => plot.data.map((curve) => curve.y)")
        assert drawn == [yardstick.values(run.trace).tolist() for run in runs]

    root.get_by_label("Yardstick").select_option("loops")
    expect(root.locator(".ytitle")).to_have_text("Loops left")
    for curve, step in [(0, 4), (1, 2)]:
        stage.settle().seek(step)
        dot = root.locator(".fv-cursor b").bounding_box()
        loops = runs[0].trace.loops_left[step]
        expect(root.locator(".fv-cursor b")).to_have_attribute("data-value", str(loops))
        top = root.evaluate(
            "(root, value) => root.fv.curves.axes[1].l2p(value)", int(runs[curve].trace.loops_left[step])
        )
        stage.press("First step")
        page.mouse.click(dot["x"] + 6, root.locator(".fv-cursor").bounding_box()["y"] + top)
        expect(root).to_have_attribute("data-step", str(step))
        expect(root.get_by_label("Run", exact=True)).to_have_value(str(curve))
    assert b"Loops left" in downloaded(page, root.get_by_role("button", name="Chart as SVG"))


def test_a_race_has_one_clock_and_one_zoom(page):
    runs = [run_of("small", algorithm) for algorithm in ("fbpd", "corehd", "bpd")]
    stage = Stage(page).player(runs, case("small")[2])
    stage.press("Race")
    expect(stage.root.get_by_label("Rival run")).to_have_value("2")
    stage.press("Factor graph")
    panes = stage.root.locator(".fv-pane")
    expect(panes.first).to_have_attribute("data-nodes", str(77 + runs[0].factor_graph.n_factors))
    expect(panes.last).to_have_attribute("data-nodes", "77")
    before = stage.pane("place(9)")
    panes.last.locator(".fv-surface").hover(position={"x": 30, "y": 30})
    page.mouse.wheel(0, -200)
    page.wait_for_function("document.querySelector('.fv').fv.stage.whole.camera.zoom > 1")
    stage.settle()
    assert stage.pane("place(9)", 0) == pytest.approx(stage.pane("place(9)", 1), abs=1)
    assert stage.pane("place(9)") != before

    short, long = len(runs[0].feedback_set), len(runs[2].feedback_set)
    assert short < long
    stage.seek(long)
    assert (stage.legend(0)["Removed"], stage.legend(1)["Removed"]) == (short, long)
    expect(panes.first).to_contain_text(f"FBPD is done after {short} removals")
    expect(panes.last).to_contain_text(f"BPD removes vertex {runs[2].feedback_set[-1]}")


def test_a_vertex_tells_its_story_and_its_loop_is_seen_to_break(page):
    (graph, network, positions), result = case("small"), run_of("small")
    stage = Stage(page).player([result], positions)
    label = result.feedback_set[2]
    stage.seek(2)
    stage.find(label)
    facts = stage.facts()
    assert facts["Degree"] == str(graph.degree(label)) and facts["Removed"] == "at step 3"
    probability = 1 / (1 + math.exp(-result.trace.scores[2]))
    assert float(re.search(r"[\d.]+", facts["Probability"])[0]) == pytest.approx(100 * probability, abs=0.8)
    stage.press("First step")
    idle = next(v for v in core(result, ()) if v not in result.feedback_set)
    stage.find(idle)
    exit_step = next(k for k in range(99) if idle not in core(result, result.feedback_set[:k]))
    assert stage.facts()["Pruned"] == f"at step {exit_step}"
    assert float(re.search(r"[\d.]+", stage.facts()["Probability"])[0]) <= 100

    stage.seek(2)
    stage.press("Long loop")
    loop = stage.root.evaluate("(root) => root.fv.loop")
    ring = [node for v, a in zip(loop["vertices"], loop["factors"], strict=True) for node in (network.labels[v], a)]
    assert label in ring and len(set(ring)) == len(ring) >= 4
    assert nx.is_path(bipartite(result, result.feedback_set[:2]), [*ring, ring[0]])
    expect(stage.root.locator(".fv-legend")).to_contain_text("Long loop")
    stage.press("Next step")
    expect(stage.root.locator(".fv-legend")).to_contain_text("Loop, broken")


def test_curves_grow_while_the_step_and_the_zoom_stay(page):
    positions, first, second = case("small")[2], run_of("small"), run_of("small", "bpd")
    part = Trace(second.factor_graph, second.trace.order[:5], second.trace.scores[:5])
    stage = Stage(page).player([Entry(first.options), Entry(second.options, part)], positions)
    expect(stage.root).to_contain_text("FBPD(4) is being computed")
    expect(stage.root.get_by_role("button", name="Play")).to_be_disabled()
    stage.player([first, Entry(second.options, part)], positions)
    stage.seek(4)
    stage.press("Zoom in")
    before, fetched = pixels(stage.root), len(stage.fetched)
    stage.player([first, second], positions)
    page.wait_for_function(f"document.querySelector('.fv-graph').data[1].x.at(-1) == {len(second.feedback_set)}")
    assert pixels(stage.root) == before and len(stage.fetched) == fetched + 1


def test_runs_without_loops_or_vertices_and_baselines_play_to_the_end(page):
    stage = Stage(page)
    for graph, algorithm, removed in [
        (nx.path_graph(7), "fbpd", 1),
        (nx.empty_graph(1), "fcorehd", 0),
        (nx.empty_graph(0), "bpd", 0),
        (nx.star_graph(6), "degree", 1),
        (nx.complete_graph(5), "random", 2),
    ]:
        result = pipeline.run(Network.from_networkx(graph), Options(algorithm=algorithm, cap=3), keep_beliefs=True)
        stage.player([result], case("small")[2][: len(graph)], colour="probability")
        steps = stage.root.evaluate(EVERY_STEP)
        assert f"removing {removed} of {len(graph)} vert" in steps[-1]["said"]
        assert not re.search("NaN|undefined|null", str(steps))


def test_the_handout_plays_offline_and_keeps_labels_as_text(new_page, tmp_path):
    labels = [
        "</script><script>alert(1)</script>",
        "<img src=x onerror=alert(1)>",
        "東京",
        "Αθήνα",
        "القاهرة",
        "$title",
    ]
    graph = nx.relabel_nodes(nx.wheel_graph(6), dict(enumerate(labels)))
    graph.name = "<b>Wheel</b> $rows"
    network = Network.from_networkx(graph)
    results = [pipeline.run(network, Options(algorithm=name, cap=2)) for name in ("corehd", "fbpd")]
    (tmp_path / "handout.html").write_text(handout(results, case("small")[2][:6]), "utf-8")
    page, requests = new_page(offline=True, color_scheme="dark"), []
    page.on("request", lambda request: request.url.startswith("data:") or requests.append(request.url))
    page.goto((tmp_path / "handout.html").as_uri())
    expect(page.locator(".fv-curves")).to_have_attribute("data-curves", "2")
    expect(page.get_by_role("heading", level=1)).to_have_text(graph.name)
    expect(page.locator(".fv")).to_have_css("background-color", "rgb(14, 17, 23)")
    page.get_by_role("button", name="Next step").click()
    expect(page.locator(".fv-narration")).to_contain_text(f"CoreHD removes vertex {labels[0][:27]}")
    page.get_by_label("Dark").uncheck()
    expect(page.locator(".fv")).to_have_css("background-color", "rgb(255, 255, 255)")
    assert downloaded(page, page.get_by_role("button", name="Chart as PNG")).startswith(b"\x89PNG")
    assert [url for url in requests if not url.startswith("blob:")] == [page.url.partition("#")[0]]
