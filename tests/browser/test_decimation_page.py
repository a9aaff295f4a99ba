from dataclasses import replace

from playwright.sync_api import expect

from fvsviz import pipeline
from fvsviz.datasets.samples import SAMPLES
from fvsviz.run.options import Options
from tests.browser.stage import pixels, point

KARATE = SAMPLES["karate"]


def karate_run(**changes):
    return pipeline.run(KARATE.load(), replace(Options(cap=KARATE.cap, cover=KARATE.cover), **changes))


def player_of(app, curves=4):
    root = app.settle().page.locator(".fv-player[data-ready]")
    expect(root.locator(".fv-curves")).to_have_attribute("data-curves", str(curves))
    return root


def press(root, name):
    root.get_by_role("button", name=name, exact=True).first.click()


def test_playing_sends_nothing_and_a_link_leads_to_the_same_view(app, visit):
    sent = []
    app.page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    root, result = player_of(app.open("decimation", sample="karate")), karate_run()
    main = app.page.get_by_test_id("stMain")
    expect(main).to_contain_text(f"removes {len(result.removed)} of 34 vertices")
    expect(main).to_contain_text(f"the lower bound is {result.lower_bound:.0f}")
    assert root.bounding_box()["y"] + root.bounding_box()["height"] <= 720
    for name in ("Race", "Factor graph"):
        press(root, name)
        app.settle()
    root.get_by_label("Colour").select_option("probability")
    app.page.wait_for_url("**decimation.colour=probability*")
    app.settle()

    assert sent
    sent.clear()
    app.page.on("request", lambda request: "/static/" in request.url or sent.append(request.url))
    for name in ("Last step", "Previous step", "First step", "Next step"):
        press(root, name)
    root.get_by_label("Speed").select_option("50")
    press(root, "Play")
    expect(root).to_have_attribute("data-phase", "answer")
    root.get_by_role("slider").click()
    root.get_by_role("slider").fill("2")
    app.page.wait_for_url("**#step=2")
    assert sent == []

    twin = player_of(visit().follow(app.page.url))
    expect(twin).to_have_attribute("data-step", "2")
    assert (
        twin.locator(".fv-legend, .fv-narration").all_inner_texts()
        == root.locator(".fv-legend, .fv-narration").all_inner_texts()
    )

    press(root, "Zoom in")
    app.settle()
    before = pixels(root)
    app.press("More options").choose("Curves", "The paper's six")
    assert pixels(player_of(app, 6)) == before
    app.goto("Cover").goto("Decimation")
    assert pixels(player_of(app, 6)) == before


def test_what_ifs_branch_beside_the_run_and_are_undone(app):
    root, base = player_of(app.open("decimation", sample="karate")), karate_run()
    labels, narration = KARATE.load().labels, root.locator(".fv-narration")
    press(root, "Next step")
    start = (int(base.trace.order[0]),)
    for count, vertex in enumerate([v for v in (16, 24, 26) if v not in start][:2], 1):
        app.page.mouse.click(*point(root, vertex))
        app.press("What if I remove it?")
        expect(narration).to_contain_text(f"You remove vertex {labels[vertex]}.")
        start += (vertex,)
        drawn = player_of(app, 4 + count).locator(".fv-graph").evaluate("(plot) => plot.data.map((curve) => curve.y)")
        assert drawn[-1] == karate_run(start=start).trace.core_sizes.tolist()
        assert base.trace.core_sizes.tolist() in drawn
    for curves, step in [(5, "2"), (4, "1")]:
        press(root, "Undo what-if")
        expect(player_of(app, curves)).to_have_attribute("data-step", step)
    expect(narration).to_contain_text(f"FBPD removes vertex {base.feedback_set[0]}:")
    assert "what_ifs" not in app.page.url


def test_any_algorithm_is_played_and_refined(app):
    link = {"decimation.what_ifs": '[["bpd",1,999],["none",0,0]]', "decimation.rival": "none", "decimation.panes": "7"}
    link["decimation.seconds"] = 1
    root = player_of(app.open("decimation", sample="karate", algorithm="random", **link), 5)
    press(root, "Next step")
    expect(root).to_contain_text("picked at random")
    app.press("Refine", exact=True)
    main = app.page.get_by_test_id("stMain")
    expect(main).to_contain_text(f"below the {len(karate_run(algorithm='random').removed)} before")
    expect(root.locator("[data-phase=refinement]")).to_be_visible()
    root.get_by_label("Run", exact=True).select_option("bpd")
    expect(main).to_contain_text(f"BPD removes {len(karate_run(algorithm='bpd').removed)} of 34")


def test_the_latest_choice_is_shown_when_the_script_comes_late(app):
    held = []

    def hold_the_first_script(route):
        if not held and route.request.resource_type == "script":
            held.append(route)
        else:
            route.continue_()

    app.page.route(f"{app.url}/_fvsviz/parts/*", hold_the_first_script)
    app.page.goto(f"{app.url}/decimation?sample=karate")
    app.settle(drawn=False)
    for cap in range(9, 1, -1):
        app.type("Cap", str(cap), settle=False).settle(drawn=False)
    held[0].continue_()
    root = player_of(app)
    press(root, "Last step")
    expect(root.locator(".fv-narration")).to_contain_text("within the cap of 2.")
