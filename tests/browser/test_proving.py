from playwright.sync_api import expect

import fvsviz
from fvsviz.datasets.samples import SAMPLES
from tests.browser.test_decimation_page import press


def test_a_small_network_is_proven_unasked_and_a_better_answer_can_be_taken(app):
    app.open("decimation", sample="miserables", algorithm="degree")
    expect(app.page.get_by_text("The proof found a better answer: 12 removed, which is the minimum.")).to_be_visible()
    expect(app.figure("Removed")).not_to_have_text("12")
    app.press("Take that answer")
    expect(app.figure("Removed")).to_have_text("12")
    app.follow(app.page.url)
    expect(app.page.get_by_text("12 removed, which is the minimum.", exact=True)).to_be_visible()


def test_a_larger_network_is_bounded_on_request_and_its_feedback_set_shrunk(app):
    app.open("decimation", sample="radios", refine_moves=20_000, **{"decimation.seconds": 1})
    app.press("How far is this from the minimum?")
    expect(app.page.locator("p", has_text="The minimum is between")).to_contain_text("The gap may be the bound's")

    app.choose("Best answer for", "The feedback set")
    sample = SAMPLES["radios"]
    best = fvsviz.dismantle(
        sample.load(), cover=sample.cover, cap=sample.cap, objective="feedback", refine_moves=20_000
    )
    expect(app.figure("Feedback set")).to_have_text(str(len(best.feedback_set)))
    root = app.page.locator(".fv-player[data-ready=true]")
    press(root, "Next step")
    expect(root).to_contain_text(f"removes vertex {best.feedback_set[0]}: it is a member of the best set")
