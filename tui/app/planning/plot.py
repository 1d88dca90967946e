"""Cost and bound against time, in Braille dots."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from textual.content import Content
from textual.widget import Widget

_BRAILLE = 0x2800
_DOTS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))
"""By a dot's column and row within its character."""
_STYLES = ("$text-accent", "$text-success")


class Sample(NamedTuple):
    seconds: float
    cost: int
    bound: int


class Plot(Widget):
    """The cost is a solid line and the bound a dotted one, so neither needs its colour."""

    samples: Sequence[Sample] = ()
    seconds = 0.0

    def show(self, samples: Sequence[Sample], seconds: float) -> None:
        self.samples, self.seconds = samples, seconds
        self.refresh()

    def render(self) -> Content:
        width, height = self.size
        return Content("\n").join(plot_lines(self.samples, self.seconds, width, height))


def plot_lines(
    samples: Sequence[Sample], seconds: float, width: int, height: int
) -> Iterator[Content]:
    top = max((sample.cost for sample in samples), default=0)
    low = min((sample.bound for sample in samples), default=0)
    margin = max(4, len(str(top)))
    columns, rows = max(1, width - margin - 2), max(1, height - 1)
    layers = [[[0] * columns for _ in range(rows)] for _ in _STYLES]

    def level(value: int) -> int:
        share = (value - low) / max(1, top - low)
        return round((1 - max(0, min(1, share))) * (4 * rows - 1))

    times, last = [sample.seconds for sample in samples], None
    for x in range(2 * columns):
        if not (known := bisect_right(times, seconds * (x + 1) / (2 * columns))):
            continue
        cost, bound = level(samples[known - 1].cost), level(samples[known - 1].bound)
        previous = level(samples[0].cost) if last is None else last
        last = cost
        solid = range(min(previous, cost), max(previous, cost) + 1)
        dotted = [bound] if x % 4 == 0 else []
        for layer, levels in zip(layers, (solid, dotted), strict=True):
            for y in levels:
                layer[y // 4][x // 2] |= _DOTS[x % 2][y % 4]
    labels = {rows - 1: low, 0: top} if samples else {}
    for row, (costs, bounds) in enumerate(zip(*layers, strict=True)):
        axis = f"{labels.get(row, ''):>{margin}} {'┤' if row in labels else '│'}"
        dots = (
            (chr(_BRAILLE + (cost | bound)), _STYLES[0 if cost else 1]) if cost | bound else " "
            for cost, bound in zip(costs, bounds, strict=True)
        )
        yield Content.assemble((axis, "$text-muted"), *dots).simplify()
    scale = f" {seconds:.0f} s".rjust(columns, "─")
    yield Content.styled(f"{'':{margin}} └{scale}", "$text-muted")
