"""Using the drawing editor as a visitor would. Places are pixels from the middle of the sheet."""

from itertools import pairwise

from playwright.sync_api import expect

from tests.browser.driver import wait_a_frame

# In one step, since a vertex's shape is replaced whenever it changes.
PLACE = """(sheet, where) => {
    const named = typeof where === 'string', [right, down] = named ? [0, 0] : where;
    const box = (named ? sheet.querySelector(`[data-label="${where}"] circle`) : sheet).getBoundingClientRect();
    return [box.x + box.width / 2 + right, box.y + box.height / 2 + down];
}"""


class Sheet:
    def __init__(self, app):
        self.app, self.page = app, app.page
        self.root = self.page.locator(".fv-editor[data-ready=true]")
        self.surface = self.root.get_by_role("application")
        self.verdict = self.root.get_by_role("status")

    def place(self, where):
        """Of a vertex by its label, or of a pair of numbers."""
        wait_a_frame(self.page)
        return self.surface.evaluate(PLACE, where if isinstance(where, str) else list(where))

    def click(self, *places, **options):
        for where in places:
            self.page.mouse.click(*self.place(where), **options)

    def drag(self, *places):
        """From each place to the next, a stroke each."""
        for start, end in pairwise(places):
            self.page.mouse.move(*self.place(start))
            self.page.mouse.down()
            self.page.mouse.move(*self.place(end), steps=2)
            self.page.mouse.up()

    def press(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()

    def says(self, words):
        """Waits for the answer to the last edit."""
        expect(self.root.locator(".fv-findings")).to_have_attribute("aria-busy", "false")
        assert words in self.verdict.inner_text()

    def labels(self):
        wait_a_frame(self.page)
        return self.surface.locator("[data-label]").evaluate_all("all => all.map(node => node.dataset.label)")
