"""Fitting a small decision tree that minimises the loss of its choices.

C4.5, which Santos used, counts wrong labels. Here a wrong choice may cost twice the work or a
million times, so the splits minimise the loss itself.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from satcore.search.learning import Tree

_SMALLEST_LEAF = 6
"""More than one family has, so that no leaf only recognises a family."""
_LEAST_GAIN = 2.0


class Example(NamedTuple):
    features: dict[str, float]
    losses: dict[str, float]
    """For each choice."""


class _Split(NamedTuple):
    feature: str
    threshold: float
    low: list[Example]
    high: list[Example]


def fit(examples: Sequence[Example], depth: int = 3) -> Tree:
    return _grow(examples, depth)[1]


def _best_choice(examples: Sequence[Example]) -> tuple[float, str]:
    return min((sum(e.losses[choice] for e in examples), choice) for choice in examples[0].losses)


def _splits(examples: Sequence[Example]) -> Iterator[_Split]:
    for feature in examples[0].features:
        for below, above in pairwise(sorted({e.features[feature] for e in examples})):
            threshold = round((below + above) / 2, 4)
            low = [e for e in examples if e.features[feature] <= threshold]
            high = [e for e in examples if e.features[feature] > threshold]
            if min(len(low), len(high)) >= _SMALLEST_LEAF:
                yield _Split(feature, threshold, low, high)


def _grow(examples: Sequence[Example], depth: int) -> tuple[float, Tree]:
    """Splits greedily, and prunes a subtree that gains too little over a leaf."""
    leaf = _best_choice(examples)
    splits = list(_splits(examples)) if depth else []
    if not splits:
        return leaf
    split = min(splits, key=lambda s: _best_choice(s.low)[0] + _best_choice(s.high)[0])
    (low_loss, low), (high_loss, high) = _grow(split.low, depth - 1), _grow(split.high, depth - 1)
    if low_loss + high_loss > leaf[0] - _LEAST_GAIN:
        return leaf
    node = {"feature": split.feature, "threshold": split.threshold, "low": low, "high": high}
    return low_loss + high_loss, node
