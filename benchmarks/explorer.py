"""From the hand to the new picture, in JupyterLab in Chromium: python -m benchmarks.explorer

The peer is `ipywidgets.interact`, drawing the same panels on a new pyplot figure for each move.
"""

import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import Any

import nbformat
import numpy as np
import psutil

import ipmlib as ipm
from ipmlib.lessons import affine_scaling
from tests import browser

MOVES = 25
CELLS = [
    """import ipmlib as ipm
from ipmlib.lessons import affine_scaling
scene = affine_scaling.ellipsoids().at(k=-1)
ipm.explore(scene)""",
    """import matplotlib.pyplot as plt
from ipywidgets import FloatSlider, interact
from ipmlib.views._canvas import SIZE, Canvas
same = affine_scaling.ellipsoids().at(k=-1)
@interact(beta=FloatSlider(0.5, min=0.05, max=0.99, step=0.01, description="peer"))
def draw(beta):
    Canvas(same.panels, figure=plt.figure(figsize=SIZE, dpi=100)).update(same.frame(beta=beta))
    plt.show()""",
]
# Note when the hand last acted, and when each picture arrived.
WATCH = """() => {
    window.seen = {hand: 0, pictures: []};
    for (const type of ["keydown", "pointermove"])
        addEventListener(type, () => { seen = {hand: performance.now(), pictures: []}; }, true);
    document.addEventListener("load", () => seen.pictures.push(performance.now()), true);
}"""


def delays(page: Any, act: Any) -> list[float]:
    """Milliseconds from each act to the first picture after it."""
    found = []
    for i in range(MOVES + 3):
        act(i)
        page.wait_for_timeout(200)  # asking the page meanwhile would slow it down
        page.wait_for_function("seen.pictures.length > 0", polling=200)
        found.append(page.evaluate("seen.pictures[0] - seen.hand"))
    return found[3:]


def in_the_browser(page: Any) -> None:
    ours = browser.explorer(page)
    page.evaluate(WATCH)
    handle = browser.slider(ours, "β")
    handle.focus()
    slider = median(delays(page, lambda _: page.keyboard.press("ArrowRight")))

    box = ours.locator(".ipm img").bounding_box()
    x, y = box["x"] + 0.25 * box["width"], box["y"] + 0.55 * box["height"]
    page.mouse.move(x, y)
    page.mouse.down()
    drag = median(delays(page, lambda i: page.mouse.move(x + i + 1, y - i)))
    page.mouse.up()

    box = handle.bounding_box()
    page.mouse.move(box["x"] + 8, box["y"] + 8)
    page.mouse.down()
    for offset in (-50, 20, -50, 10):
        page.mouse.move(box["x"] + offset, box["y"] + 8, steps=40)
    page.wait_for_timeout(2000)
    late = page.evaluate("seen.pictures.map(t => Math.round(t - seen.hand))")
    page.mouse.up()

    browser.slider(page.locator("body"), "peer").focus()
    page.wait_for_timeout(1500)
    peer = median(delays(page, lambda _: page.keyboard.press("ArrowRight")))
    print(f"slider {slider:.0f} ms, interact {peer:.0f} ms: {peer / slider:.1f} times faster")
    print(f"dragging the start {drag:.0f} ms: {drag / slider:.2f} of the slider's time")
    print(f"after a fast drag of 160 moves, pictures arrived at {late} ms")


def memory() -> None:
    explorer, sizes = ipm.explore(affine_scaling.ellipsoids(), k=-1), []
    for batch in np.random.default_rng(0).uniform(0.3, 0.99, (11, 200)):
        for beta in batch:
            explorer.controls["beta"].value = beta
        sizes.append(psutil.Process().memory_info().rss / 1e6)
    print(f"memory over 2,000 moves: {sizes[0]:.0f} MB to {sizes[-1]:.0f} MB")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        cells = [nbformat.v4.new_code_cell(source) for source in CELLS]
        nbformat.write(
            nbformat.v4.new_notebook(cells=cells, metadata=kernel), Path(folder, "b.ipynb")
        )
        with browser.lab(folder) as server, browser.chromium(height=1600) as page:
            browser.run_notebook(page, server, "b.ipynb")
            in_the_browser(page)
    memory()


if __name__ == "__main__":
    main() if browser.CHROMIUM else sys.exit(browser.NO_BROWSER)
