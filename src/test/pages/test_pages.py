"""Drives the pages of `--report` in Chromium, from files and with no network."""

import itertools
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.common.by import By

ROOT = Path(__file__).parents[3]
MARKUP = "</title></text></svg><script>document.title='ran'</script><img src=x onerror=\"document.title='ran'\">"
PHASES = "phases --formula formula --energy energy"


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    # Chromium's sandbox does not start as root, and these pages are our own.
    for option in ["headless", "window-size=1100,1000", *["no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(f"--{option}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


class Page:
    def __init__(self, browser, folder):
        self.browser, self.folder = browser, folder

    def open(self, command, header, rows):
        """Runs a command, in which FILE or else the last word is a table of these rows."""
        quoted = ['"' + str(cell).replace('"', '""') + '"' for row in [header, *rows] for cell in row]
        table = self.folder / "<b>&.csv"
        table.write_text("".join(",".join(line) + "\n" for line in itertools.batched(quoted, len(header))))
        words = [table if word == "FILE" else word for word in command.split() + ["FILE"] * ("FILE" not in command)]
        file = self.folder / "page.html"
        subprocess.run(
            [ROOT / "bin/hyperhull", *words, "--report", file], check=True, cwd=self.folder, stdout=subprocess.DEVNULL
        )
        self.browser.get(file.as_uri())
        self.picture = self.browser.find_element(By.TAG_NAME, "svg")

    def boxes(self, selector):
        """The text, left, top, right and bottom of each element that shows."""
        return self.browser.execute_script(
            """return [...document.querySelectorAll(arguments[0])]
                 .filter(e => getComputedStyle(e).display != "none")
                 .map(e => [e.textContent, e.getBoundingClientRect()])
                 .map(([text, box]) => [text, box.left, box.top, box.right, box.bottom])""",
            selector,
        )

    def middles(self, selector):
        return {text: np.array([a + c, b + d]) / 2 for text, a, b, c, d in self.boxes(selector)}

    def press(self, text):
        self.browser.find_element(By.XPATH, f"//button[.='{text}']").click()

    def drag(self, right, down):
        ActionChains(self.browser).drag_and_drop_by_offset(self.picture, right, down).perform()

    def scroll(self, element):
        """Turns the wheel over an element, far enough to double the picture."""
        ActionChains(self.browser).scroll_from_origin(ScrollOrigin.from_element(element), 0, -240).pause(0.3).perform()

    def assert_texts_are_apart(self):
        for one, other in itertools.combinations(self.boxes("svg text"), 2):
            common = np.minimum(one[3:], other[3:]) - np.maximum(one[1:3], other[1:3])
            assert common.min() < 1, (one, other)


@pytest.fixture
def page(browser, tmp_path, request):
    yield Page(browser, tmp_path)
    if folder := os.environ.get("HYPERHULL_SCREENSHOTS"):
        browser.save_screenshot(f"{folder}/{request.node.name}.png")
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    assert browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    assert "NaN" not in browser.execute_script("return document.querySelector('svg').outerHTML")


def stable_oxides(count):
    """The elements, and compounds that crowd near one side of the triangle. A convex energy keeps all stable."""
    random = np.random.default_rng(1)
    amounts = {(1, 0, 0), (0, 1, 0), (0, 0, 1)}
    while len(amounts) < count:
        drawn = random.integers([1, 1, 9], [9, 9, 20])
        amounts.add(tuple((drawn // np.gcd.reduce(drawn)).tolist()))
    return [
        (
            "".join(f"{name}{n}" for name, n in zip(["Li", "Fe", "O"], row, strict=True) if n),
            np.dot(row, row) / sum(row),
        )
        for row in sorted(amounts, reverse=True)
    ]


def test_a_crowded_phase_diagram_shows_every_name(page):
    rows = stable_oxides(30)
    page.open(PHASES, ["formula", "energy"], rows)
    assert page.middles(".moving").keys() == dict(rows).keys()
    page.assert_texts_are_apart()


def test_zooming_finds_room_for_names_that_had_none(page):
    rows = stable_oxides(300)
    page.open(PHASES, ["formula", "energy"], rows)
    first = page.middles(".moving").keys()
    assert f"Zoom in to see {300 - len(first)} more names" in page.boxes(".controls")[0][0]
    assert {"Li1", "Fe1", "O1"} <= first
    hidden = min(dict(rows).keys() - first)
    for _ in range(4):
        page.scroll(page.browser.find_element(By.XPATH, f"//*[starts-with(., '{hidden},')][name()='circle']"))
    assert hidden in page.middles(".moving")
    page.assert_texts_are_apart()


def test_names_stay_out_of_the_ticks(page):
    rows = [("Li", 0), ("O", 0), *((f"Li{n}O{40 - n}", -n * (40 - n)) for n in range(14, 27))]
    page.open(PHASES, ["formula", "energy"], rows)
    frame = page.boxes("svg > .frame")[0]
    assert len(page.boxes(".moving")) == len(rows)
    for _, left, top, right, bottom in page.boxes(".moving"):
        assert frame[1] <= left < right <= frame[3] and frame[2] <= top < bottom <= frame[4]
    page.assert_texts_are_apart()


@pytest.mark.parametrize("unit", [1, 1e-300, 1e307])
def test_the_wheel_zooms_about_the_pointer_and_the_ticks_follow(page, unit):
    page.open("vertices", "xy", unit * np.array([[-10, -10], [10, -10], [0, 10], [2, -2], [4, 0]]))
    before = page.middles("circle")
    page.scroll(page.browser.find_element(By.CSS_SELECTOR, ".inner"))
    after = page.middles("circle")
    np.testing.assert_allclose(after["row 3"], before["row 3"], atol=2)
    np.testing.assert_allclose(after["row 4"] - after["row 3"], 2 * (before["row 4"] - before["row 3"]), atol=0.5)
    page.drag(30, -20)
    after = page.middles("circle")
    np.testing.assert_allclose(after["row 3"], before["row 3"] + [30, -20], atol=3)
    for axis, anchor in enumerate(["middle", "end"]):
        ticks = page.middles(f".tick[text-anchor={anchor}]")
        slope, start = np.polyfit([at[axis] for at in ticks.values()], [float(text) / unit for text in ticks], 1)
        assert start + slope * after["row 3"][axis] == pytest.approx([2, -2][axis], abs=0.05)
    page.press("Reset")
    np.testing.assert_allclose(page.middles("circle")["row 0"], before["row 0"], atol=0.1)


@pytest.mark.parametrize("header", ["xyz", ["lat", "lon", "height"]], ids=["plain", "mirrored"])
def test_a_solid_turns_and_shows_its_near_faces(page, header):
    page.open("vertices", header, list(itertools.product([0, 1], repeat=3)))

    def hidden():
        widths = {text: right - left for text, left, _, right, _ in page.boxes(".vertex")}
        assert len(page.boxes(".face")) == 3
        page.assert_texts_are_apart()
        return [text for text, width in widths.items() if width < max(widths.values()) - 1]

    # From above the corner at the front right, the one that is hidden is (0, 1, 0) in the picture's axes.
    assert hidden() == ["row 2" if header == "xyz" else "row 4"]
    page.drag(328, 0)
    assert hidden() == ["row 4" if header == "xyz" else "row 2"]
    page.picture.send_keys(Keys.ARROW_UP * 5)
    assert hidden() == ["row 5" if header == "xyz" else "row 3"]


@pytest.mark.parametrize("options", ["", "--minimize z"], ids=["whole", "frontier"])
def test_a_solid_stays_in_its_picture(page, options):
    page.open(f"vertices FILE {options}", "xyz", np.random.default_rng(1).normal(size=(2000, 3)))
    page.drag(100, 30)
    picture = page.boxes("svg")[0]
    for _, left, top, right, bottom in page.boxes("circle, svg text, polygon"):
        assert picture[1] <= left <= right <= picture[3] and picture[2] <= top <= bottom <= picture[4]


@pytest.mark.parametrize("options", ["", "--report-columns lat,lon"], ids=["plain", "named"])
def test_longitude_runs_across(page, options):
    page.open(f"vertices FILE {options}", ["lat", "lon"], [[50, 8], [50, 12], [54, 8]])
    dots = page.middles("circle")
    assert (page.boxes(".across")[0][0], page.boxes(".up")[0][0]) == ("lon", "lat")
    assert np.sign(dots["row 1"] - dots["row 0"]).tolist() == [1, 0]
    assert np.sign(dots["row 2"] - dots["row 0"]).tolist() == [0, -1]


def test_a_wide_table_keeps_the_coordinates_in_sight(page):
    rows = [["a" * 200, *[f"some words {row} " * 3] * 29, *point] for row, point in enumerate([(0, 0), (7, 0), (0, 9)])]
    page.open("vertices", [*(f"note {i}" for i in range(30)), "x", "y"], rows)
    heads = page.middles("th")
    assert 0 < heads["x"][0] < heads["y"][0] < page.browser.execute_script("return innerWidth")


@pytest.mark.parametrize(
    ("command", "header"),
    [
        ("vertices --columns 2,3", [MARKUP, MARKUP + "1", "b", "e"]),
        ("vertices", ["name", MARKUP, "b", "e"]),
        ("phases --amounts 2,3 --energy e", ["name", MARKUP, "b", "e"]),
    ],
    ids=["plane", "solid", "phases"],
)
def test_text_stays_text(page, command, header):
    page.open(command, header, [[MARKUP, 1, 0, 0], ["b", 0, 1, 0], ["c", 1, 1, -1], ["d", 3, 1, 2]])
    page.press("Zoom in")
    assert page.browser.title.endswith("<b>&.csv")
    assert [len(page.browser.find_elements(By.TAG_NAME, tag)) for tag in ("script", "img", "b")] == [1, 0, 0]
    assert MARKUP in page.middles("td")


@pytest.mark.parametrize("rows", [[[7]], [[1, 2], [1, 5]], [[1, 2, 3]], np.eye(3), np.eye(6)])
def test_flat_and_wide_points_zoom_too(page, rows):
    page.open("vertices", "abcdef"[: len(rows[0])], rows)
    page.press("Zoom in")
    page.drag(20, 20)
    assert len(page.boxes(".vertex")) == len(rows)


@pytest.mark.parametrize(
    "command",
    [
        "bench FILE --threads 1,2 --warmup 0 --runs 9",
        "latency FILE FILE --rate 100,1000 --warmup 0 --seconds 0.3",
        "tune FILE --seconds 1 -o profile",
    ],
    ids=["bench", "latency", "tune"],
)
def test_charts_of_measurements_can_be_read(page, command):
    page.open(command, "abcdef", np.random.default_rng(1).normal(size=(300, 6)))
    assert page.boxes("svg circle, svg polyline")
    page.assert_texts_are_apart()
