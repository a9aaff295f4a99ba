from playwright.sync_api import expect

CALLS = "90 1 2\n90 2 3\n91 3 1\n92 1 4\n92 4 2\n"


def test_two_readings_are_shown_with_their_counts_one_click_apart(app, tmp_path):
    (path := tmp_path / "calls.txt").write_text(CALLS)
    main = app.open().upload(path).page.get_by_test_id("stMain")
    expect(main.get_by_test_id("stAlert")).to_contain_text("can be read in two ways")
    for vertices in ("4", "7", "4"):
        expect(app.figure("Vertices")).to_have_text(vertices)
        expect(main).to_contain_text("columns 2 and 3\n4 vertices\n5 edges", use_inner_text=True)
        expect(main).to_contain_text("columns 1 and 2\n7 vertices\n5 edges", use_inner_text=True)
        app.press("Read it this way")
