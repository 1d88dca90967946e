"""Seeded leagues with a planted schedule: the rules are drawn from those that it keeps.

python -m benchmarks.generate FOLDER [--teams 16 20 24] [--seed N]
python -m benchmarks.generate FOLDER --tenfold LEAGUE
"""

import argparse
from itertools import islice, product
from pathlib import Path
from random import Random
from typing import Any

import scheduler
from scheduler import Game, League
from scheduler.formula.textbook import textbook_season

Data = dict[str, Any]


class Planted:
    """A professional league. For twenty teams it has some fifty rules, and a hundred wishes."""

    def __init__(self, size: int, order: str, seed: int) -> None:
        self.random, self.size = Random(f"{size} {order} {seed}"), size
        self.teams = [f"Team {number}" for number in range(1, size + 1)]
        division = {"name": "Top", "teams": self.teams, "order": "mirrored"}
        mirrored = League.from_data({"divisions": [division]})
        places = self.random.sample(self.teams, size)
        self.games = textbook_season(mirrored, mirrored.divisions[0], places)
        self.bare = mirrored.edited(
            name=f"{size} teams, {order}", divisions=[division | {"order": order}]
        )
        self.rounds = list(self.bare.calendar.rounds)
        self.league = self.bare.with_rules(*filter(self._keeps, self._rules()))

    def _keeps(self, rule: Data) -> bool:
        return scheduler.check(self.bare.with_rules(rule), self.games).valid

    def _some(self, count: float) -> list[Game]:
        return self.random.sample(self.games, round(count))

    def _rules(self) -> list[Data]:
        size, random, last = self.size, self.random, self.rounds[-1]
        rules: list[Data] = [
            {"rule": "max-run", "max": 2},
            {"rule": "breaks", "max": max(3, size // 5)},
            {"rule": "breaks", "rounds": [2], "max": 0},
            {"rule": "breaks", "rounds": [last], "max": 0},
            {"rule": "min-gap", "min": size // 4},
        ]
        towns = (
            {"rule": "max-home", "teams": random.sample(self.teams, 4), "max": 3}
            for _ in range(500)
        )
        rules += islice(filter(self._keeps, towns), size // 10)
        rules += [
            {"rule": "home", "teams": g.home, "rounds": g.round} for g in self._some(0.45 * size)
        ]
        rules += [
            {"rule": "not-home", "teams": g.away, "rounds": g.round}
            for g in self._some(0.55 * size)
        ]
        for game in self._some(size):
            met = {other.round for other in self.games if set(other.teams) == set(game.teams)}
            barred = random.sample(sorted(set(self.rounds) - met), size // 4)
            rules.append({"rule": "no-match", "matches": [game.teams], "rounds": sorted(barred)})
        rules += [
            {"rule": "match", "matches": [game.teams], "rounds": game.round, "hosted": True}
            for game in self._some(0.15 * size)
        ]
        strong = {"rule": "strong-opponents", "opponents": random.sample(self.teams, size // 5)}
        spared = [team for team in self.teams if self._keeps(strong | {"teams": team})]
        rules.append(strong | {"teams": spared[: size // 10]})
        first_leg = self.rounds[: len(self.rounds) // 2]
        top = [random.choice([g for g in self.games if g.round == r]).teams for r in first_leg]
        return [*rules, {"rule": "top-matches", "matches": top, "min": 1, "max": 1}]

    def wishes(self) -> League:
        random, wishes = self.random, list[Data]()
        for team in self.teams:
            for round in random.sample(self.rounds, 4):
                kind = random.choice(("home", "not-home"))
                wishes.append({"rule": kind, "teams": team, "rounds": round, "by": team})
            pair = [team, random.choice([other for other in self.teams if other != team])]
            wishes.append(
                {
                    "rule": "match",
                    "matches": [pair],
                    "rounds": random.sample(self.rounds, 3),
                    "by": team,
                }
            )
        return self.league.with_rules(*(wish | {"weight": random.randint(1, 5)} for wish in wishes))

    def edited(self, count: int) -> League:
        """With rules that the planted schedule breaks. A repair may be far away, or not exist."""
        edits = (
            {"rule": "no-match", "matches": [g.teams], "rounds": g.round} for g in self._some(count)
        )
        return self.league.with_rules(*edits)


def tenfold(league: League) -> League:
    """Ten copies side by side, with names of their own. Rules must name their teams."""
    names, data = set(league.named_sets), league.to_data()

    def renamed(value: Any, copy: int) -> Any:
        if isinstance(value, dict):
            return {key: renamed(item, copy) for key, item in value.items()}
        if isinstance(value, list):
            return [renamed(item, copy) for item in value]
        return f"{value} #{copy}" if value in names else value

    copies = {
        key: [renamed(table, copy) for copy in range(1, 11) for table in data.get(key, ())]
        for key in ("divisions", "rules")
    }
    return League.from_data(data | copies)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--teams", type=int, nargs="+", default=[16, 20, 24])
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--tenfold", type=Path, metavar="LEAGUE")
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    if args.tenfold:
        larger = tenfold(scheduler.read_league(args.tenfold))
        scheduler.write_league(args.folder / f"{args.tenfold.stem}x10.toml", larger)
        return
    for size, order in product(args.teams, ("phased", "mirrored")):
        planted, name = Planted(size, order, args.seed), f"{order}{size}"
        scheduler.write_fixtures(args.folder / f"{name}.csv", planted.games, planted.league)
        kinds = {
            "": planted.league,
            "-wishes": planted.wishes(),
            "-edit1": planted.edited(1),
            "-edit5": planted.edited(5),
        }
        for suffix, league in kinds.items():
            scheduler.write_league(args.folder / f"{name}{suffix}.toml", league)


if __name__ == "__main__":
    main()
