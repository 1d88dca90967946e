"""Mirrored leagues with an odd number of teams, and as few breaks as their planted seasons have.

python -m benchmarks.odd_mirrored FOLDER [--teams 17 19 21 23] [--seeds N]
"""

import argparse
from collections.abc import Iterator
from itertools import combinations, islice, pairwise, product
from pathlib import Path
from random import Random
from typing import Any

import scheduler
from scheduler import Game, League

Data = dict[str, Any]
Leg = list[list[tuple[int, int]]]
"""By round: (host, guest)."""

SHAPES = {
    "hub": "the circle method, with the bye at its hub: one break each",
    "rim": "the same, with the bye on its rim: up to five breaks",
    "hub-stirred": "changed at random while nobody has over two breaks",
    "rim-stirred": "changed at random while nobody has over five",
}
_STIRS = 3000


def _circle(size: int, bye: int, start: int) -> Leg:
    """Of `size` + 1 places, of which `bye` is nobody's. The hub is place `size`."""
    team = [place - (place > bye) for place in range(size + 1)]
    leg = []
    for round in range(size):
        pairs = [(round, size) if round % 2 else (size, round)]
        for step in range(1, size // 2 + 1):
            ends = (round + step) % size, (round - step) % size
            pairs.append(ends[::-1] if step % 2 else ends)
        leg.append([(team[host], team[guest]) for host, guest in pairs if bye not in (host, guest)])
    return leg[start:] + leg[:start]


def _worst(leg: Leg) -> tuple[int, bool]:
    """Over the mirrored season: the most breaks of a team, and whether any has three in a row."""
    sides: list[list[bool]] = [[] for _ in leg]
    for host, guest in (pair for pairs in leg for pair in pairs):
        sides[host].append(True)
        sides[guest].append(False)
    seasons = [[*own, *(not side for side in own)] for own in sides]
    breaks = [[first == second for first, second in pairwise(own)] for own in seasons]
    return max(map(sum, breaks)), any(all(two) for own in breaks for two in pairwise(own))


def _stirred(leg: Leg, most: int, random: Random) -> Leg:
    """Exchanges rounds, or the games of two rounds that hang together, and turns games round."""
    for _ in range(_STIRS):
        changed = [list(pairs) for pairs in leg]
        first = random.randrange(len(leg))
        second = (first + random.choice((0, 1, 2, 4))) % len(leg)
        teams = set(random.choice(leg[first]))
        for _ in leg:
            teams.update(t for p in (*leg[first], *leg[second]) if teams & set(p) for t in p)
        turned = first == second or random.random() < 0.5
        for here, there in ((first, second), (second, first)):
            moved = [p[::-1] if turned else p for p in leg[there] if p[0] in teams]
            changed[here] = [p for p in leg[here] if p[0] not in teams] + moved
        breaks, three_in_a_row = _worst(changed)
        if breaks <= most and not three_in_a_row:
            leg = changed
    return leg


class OddMirrored:
    """Its rules are drawn at random from those that the planted season keeps."""

    def __init__(self, size: int, shape: str, seed: int) -> None:
        self.random = random = Random(f"{size} {shape} {seed}")
        self.teams = [f"Team {number}" for number in range(1, size + 1)]
        at_hub = shape.startswith("hub")
        leg = _circle(size, size if at_hub else random.randrange(size), random.randrange(size))
        while _worst(leg)[0] > 5:
            leg = _circle(size, random.randrange(size), 0)
        if shape.endswith("stirred"):
            leg = _stirred(leg, 2 if at_hub else 5, random)
        names = random.sample(self.teams, size)
        self.games = [
            game
            for round, pairs in enumerate(leg, 1)
            for host, guest in pairs
            for game in (
                Game(round, names[host], names[guest]),
                Game(round + size, names[guest], names[host]),
            )
        ]
        division = {"name": "Top", "teams": self.teams, "order": "mirrored"}
        self.bare = League.from_data({"name": f"{size} teams, {shape}", "divisions": [division]})
        rules = [{"rule": "breaks", "max": _worst(leg)[0]}, *self._shape(), *self._requests()]
        self.league = self.bare.with_rules(*rules)

    def _keeps(self, rule: Data) -> bool:
        return scheduler.check(self.bare.with_rules(rule), self.games).valid

    def _shape(self) -> Iterator[Data]:
        size, random = len(self.teams), self.random
        ends = [{"rule": "breaks", "rounds": round, "max": 0} for round in (2, 2 * size)]
        yield from filter(self._keeps, [{"rule": "max-run", "max": 2}, *ends])
        pairs = random.sample(list(combinations(self.teams, 2)), size * (size - 1) // 2)
        opposite = ({"rule": "complementary", "teams": pair} for pair in pairs)
        yield from islice(filter(self._keeps, opposite), size // 6)
        towns = (
            {"rule": "max-home", "teams": random.sample(self.teams, 4), "max": 3}
            for _ in range(100)
        )
        yield from islice(filter(self._keeps, towns), 2)
        strong = {"rule": "strong-opponents", "opponents": random.sample(self.teams, size // 5)}
        yield strong | {"teams": [t for t in self.teams if self._keeps(strong | {"teams": t})]}
        top = [
            random.choice([game.teams for game in self.games if game.round == round])
            for round in range(1, size + 1)
        ]
        first_leg = {"rounds": f"1..{size}", "hosted": True}
        yield {"rule": "top-matches", "matches": top, "min": 1, "max": 1} | first_leg

    def _requests(self) -> Iterator[Data]:
        size, random = len(self.teams), self.random
        for game in random.sample(self.games, size // 2):
            yield {"rule": "home", "teams": game.home, "rounds": game.round}
        for game in random.sample(self.games, size // 2 + 1):
            yield {"rule": "not-home", "teams": game.away, "rounds": game.round}
        for game in random.sample(self.games, size):
            apart = [r for r in range(1, 2 * size + 1) if (r - game.round) % size]
            barred = sorted(random.sample(apart, 5))
            yield {"rule": "no-match", "matches": [game.teams], "rounds": barred}
        for game in random.sample(self.games, 3):
            yield {"rule": "match", "matches": [game.teams], "rounds": game.round, "hosted": True}


def main() -> None:
    shapes = "\n".join(f"{name}: {meaning}" for name, meaning in SHAPES.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=shapes, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--teams", type=int, nargs="+", default=[17, 19, 21, 23])
    parser.add_argument("--seeds", type=int, default=1, help="leagues of each size and shape")
    args = parser.parse_args()
    if not all(size % 2 and size > 3 for size in args.teams):
        parser.error("--teams takes odd numbers from 5 up")
    args.folder.mkdir(parents=True, exist_ok=True)
    for size, shape, seed in product(args.teams, SHAPES, range(args.seeds)):
        planted, name = (
            OddMirrored(size, shape, seed),
            f"odd{size}_{shape.replace('-', '_')}_{seed}",
        )
        scheduler.write_league(args.folder / f"{name}.toml", planted.league)
        scheduler.write_fixtures(args.folder / f"{name}.csv", planted.games, planted.league)


if __name__ == "__main__":
    main()
