"""Redraw the pictures of the README, the tutorial and the method page from the running app: python -m docs.record

The README's network is the paper's `grid`, which is found as docs/studies.md says.
"""

import io
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import fvsviz
from fvsviz.datasets.catalogue.entries import CATALOGUE
from fvsviz.datasets.catalogue.fetching import Shelf, fetch
from fvsviz.datasets.samples import SAMPLES
from tests.browser.driver import App, guarded_page, launch, serving

IMAGES = Path(__file__).with_name("images")
FRAMES = 16


def screenshot(app: App, **options: object) -> Image.Image:
    app.page.mouse.move(0, 0)
    app.page.wait_for_timeout(900)  # for animations to end
    return Image.open(io.BytesIO(app.page.screenshot(**options))).convert("RGB")


def save(app: App, name: str, **options: object) -> None:
    screenshot(app, **options).quantize(dither=Image.Dither.NONE).save(IMAGES / f"{name}.png", optimize=True)


def seek(app: App, share: float) -> None:
    move = "({ fv: { transport } }, share) => transport.seek(Math.round(share * transport.timeline.last))"
    app.page.locator(".fv-player[data-ready=true]").evaluate(move, share)


def method(app: App) -> None:
    save(app.open("cover"), "cover", clip=app.picture().bounding_box())


def tutorial(app: App, folder: Path) -> None:
    fvsviz.write(SAMPLES["miserables"].load(), path := folder / "people.csv")
    save(app.open().upload(path), "tutorial-network")
    save(app.goto("Cover"), "tutorial-cover")
    app.goto("Decimation").type("Cap", "8").press("Pieces", exact=True).press("Break-up")
    seek(app, 1)
    save(app, "tutorial-pieces")
    app.press("Refine", exact=True)
    app.page.get_by_text("The answer", exact=True).evaluate("(title) => title.scrollIntoView({ block: 'center' })")
    app.page.get_by_test_id("stMain").evaluate("(main) => main.scrollBy(0, 270)")
    save(app, "tutorial-answer")


def readme(app: App, folder: Path) -> None:
    fvsviz.write(fetch(CATALOGUE["grid"], Shelf.from_settings()), path := folder / "US power grid.csv")
    app.open().upload(path).goto("Decimation").choose("Best answer for", "The whole curve")
    app.press("Pieces", exact=True).press("Break-up")
    frames = []
    for frame in range(FRAMES + 1):
        seek(app, (frame / FRAMES) ** 2)  # most happens early
        frames.append(screenshot(app).quantize(dither=Image.Dither.NONE))
    durations = [1200, *[500] * (FRAMES - 1), 2500]
    frames[0].save(IMAGES / "player.gif", save_all=True, append_images=frames[1:], duration=durations, loop=0)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder, "log")) as (url, _), sync_playwright() as tools:
        browser = launch(tools)
        method(App(guarded_page(browser, []), url))
        for draw in tutorial, readme:
            draw(App(guarded_page(browser, []), url), Path(folder))


if __name__ == "__main__":
    main()
