"""Loading data that comes as groups."""

from playwright.sync_api import expect

CLUBS = {"Chess": "abcde", "<b>Choir</b>": "ef", "Drama": "afg", "Juniors": "ab"}


def test_two_mode_data_is_offered_as_groups_and_they_become_the_cover(app, tmp_path):
    (path := tmp_path / "clubs.csv").write_text("pupil,club\n" + "".join(f"{v},{c}\n" for c in CLUBS for v in CLUBS[c]))
    app.open().upload(path)
    expect(app.figure("Vertices")).to_have_text("11")
    app.click(app.page.get_by_text("The second (club: Chess, <b>Choir</b>, Drama …)"))
    expect(app.figure("Vertices")).to_have_text("7")
    expect(app.page.get_by_text("1 within another and folded into it")).to_be_visible()
    app.goto("Cover")
    expect(app.figure("Long loops left")).to_have_text("1")
    app.picture().get_by_label("Find a vertex").fill("<b>Choir")
    app.page.keyboard.press("Enter")
    expect(app.picture().get_by_role("group", name="Details").locator("strong")).to_have_text("<b>Choir</b>")
    app.goto("Network").click(app.page.get_by_text("No, both are vertices"))
    expect(app.figure("Vertices")).to_have_text("11")


def test_lines_of_any_length_are_offered_as_groups(app, tmp_path):
    (path := tmp_path / "clubs.txt").write_text("a b c d e\ne f\nf g a\n")
    app.open().upload(path)
    expect(app.figure("Edges")).to_have_text("7")
    app.click(app.page.get_by_text("The members of a group"))
    expect(app.figure("Edges")).to_have_text("14")
