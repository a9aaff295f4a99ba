"""A server for each test worker, and pages that fail their test on any error or outside request."""

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import App, guard, guarded_page, launch, new_context, serving


@pytest.fixture(scope="session")
def server_log(tmp_path_factory):
    return tmp_path_factory.mktemp("server") / "log.txt"


@pytest.fixture(scope="session")
def server(server_log):
    with serving(server_log, environment={"STREAMLIT_CLIENT_SHOW_ERROR_DETAILS": "full"}) as (url, _):
        yield url


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        browser = launch(playwright)
        yield browser
        browser.close()


@pytest.fixture(scope="package")
def spare(browser):
    """Contexts that no test is using, each by a blank page that keeps its process alive.

    A new context takes as long again to open the app, since it compiles Streamlit's and plotly's scripts anew.
    """
    return []


def blank_page(browser):
    page = new_context(browser).new_page()
    page.route("**/*", lambda route: route.fulfill(content_type="text/html", body=""))
    page.goto("http://127.0.0.1/")
    return page


def forget(blank):
    """Make the context a stranger to every server again."""
    context = blank.context
    for page in context.pages:
        if page is not blank:
            page.evaluate("try { localStorage.clear() } catch {}")
            page.close()
    context.clear_cookies()


@pytest.fixture
def new_page(browser, spare):
    pages, faults, taken = [], [], []

    def make(**options):
        if options:
            pages.append(guarded_page(browser, faults, **options))
        else:
            taken.append(spare.pop() if spare else blank_page(browser))
            pages.append(guard(taken[-1].context.new_page(), faults))
        return pages[-1]

    yield make
    for page in pages:
        if not page.is_closed():
            faults += page.get_by_test_id("stException").all_inner_texts()
    found = list(faults)
    for context in {page.context for page in pages} - {blank.context for blank in taken}:
        context.close()
    for blank in reversed(taken):
        if not blank.is_closed():
            forget(blank)
            spare.append(blank)
    assert found == []


@pytest.fixture
def page(new_page):
    """A blank page, for files that need no server."""
    return new_page()


@pytest.fixture
def visit(new_page, server, server_log):
    """Makes a visitor. Keywords go to Playwright's `new_context`, as in `visit(color_scheme="dark")`."""
    start = server_log.stat().st_size
    yield lambda **options: App(new_page(**options), server)
    logged = server_log.read_bytes()[start:].decode(errors="replace")
    assert "Traceback" not in logged, logged


@pytest.fixture
def app(visit):
    return visit()
