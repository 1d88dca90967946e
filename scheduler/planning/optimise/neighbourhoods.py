"""The parts of a schedule that are worth solving again while the rest stays."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from random import Random
from typing import TypeVar

from satcore.circuit import TRUE
from satcore.formula import Model, holds
from satcore.search.neighbourhoods import Neighbourhood
from scheduler.competition.game import Game
from scheduler.formula.decoding import literals_of
from scheduler.formula.season import SeasonVariables

Item = TypeVar("Item")
Free = Callable[[str, int], bool]
"""Whether a team's game in a round may change."""


class Neighbourhoods:
    def __init__(self, variables: SeasonVariables) -> None:
        self.variables, self.teams = variables, variables.teams
        copies = [variables.copies[division.name] for division in variables.divisions]
        self.rounds = [r for r in variables.calendar.rounds if any(r not in c for c in copies)]
        self._model, self._games = b"", list[tuple[str, str, int, int, list[int]]]()
        self._cells = [
            (team, round)
            for team in self.teams
            for round in self.rounds
            if round not in variables.copies[variables.league.division_of[team].name]
        ]
        self._choices = {
            (team, round): [(o, variables.meet[team, o][round]) for o in variables.opponents[team]]
            for team, round in self._cells
        }

    def all(self) -> list[Neighbourhood]:
        kinds: list[Neighbourhood] = [
            self.some_rounds,
            self.run_of_rounds,
            self.some_teams,
            self.hosts_only,
            self.some_patterns,
            self.patterns_in_run,
        ]
        if len(self.variables.divisions) > 1:
            kinds.append(self.some_divisions)
        return kinds

    def _played(self, model: Model) -> list[tuple[str, str, int, int, list[int]]]:
        """Host, guest, round, the literal of the meeting, and those of its host and booking."""
        if model is not self._model:
            variables, games = self.variables, []
            for host, round in self._cells:
                if holds(model, home := variables.home[host][round]):
                    guest, meet = next(
                        c for c in self._choices[host, round] if c[1] > 0 and model[c[1]]
                    )
                    options = variables.bookings.options[host, round].values()
                    if meet == home == TRUE and len(options) == 1:
                        continue
                    booked = [lit for lit in options if lit != home and holds(model, lit)]
                    games.append((host, guest, round, meet, [home, *booked]))
            self._model, self._games = model, games
        return self._games

    def _keep(self, model: Model, free: Free, hosts_too: bool = True) -> list[int]:
        lits = []
        for host, guest, round, meet, hosting in self._played(model):
            if not (free(host, round) or free(guest, round)):
                lits.append(meet)
                if hosts_too:
                    lits += hosting
        return lits

    def _patterns(self, model: Model, free: Free) -> list[int]:
        home = self.variables.home
        lits = [home[team][round] for team, round in self._cells if not free(team, round)]
        return [lit if holds(model, lit) else -lit for lit in lits if abs(lit) != TRUE]

    def _focus(self, size: float, random: Random) -> tuple[list[str], float]:
        """With many divisions, one is enough to work on; the size is then its own."""
        divisions = self.variables.divisions
        if len(divisions) == 1 or random.random() < 1 / len(divisions):
            return self.teams, size
        return list(random.choice(divisions).teams), min(1.0, size * len(divisions) ** 0.5)

    def _run(self, size: float, random: Random) -> range:
        length = max(2, round(size * len(self.rounds)))
        start = random.randint(
            self.rounds[0] - 1, max(self.rounds[0], self.rounds[-1] - length + 2)
        )
        return range(start, start + length)

    def some_rounds(self, model: Model, size: float, random: Random) -> list[int]:
        teams, size = self._focus(size, random)
        return self._in_rounds(model, set(teams), _sample(self.rounds, size, random))

    def run_of_rounds(self, model: Model, size: float, random: Random) -> list[int]:
        teams, size = self._focus(size, random)
        return self._in_rounds(model, set(teams), self._run(size, random))

    def _in_rounds(self, model: Model, teams: set[str], rounds: Collection[int]) -> list[int]:
        """A game elsewhere keeps its round, but swaps hosts if its other meeting does."""
        loose = {
            (h, g) for h, g, round, _, _ in self._played(model) if round in rounds and h in teams
        }
        lits = []
        for host, guest, round, meet, hosting in self._played(model):
            if round not in rounds or host not in teams:
                lits.append(meet)
                if (guest, host) not in loose:
                    lits += hosting
        return lits

    def some_teams(self, model: Model, size: float, random: Random) -> list[int]:
        teams, size = self._focus(size, random)
        chosen = _sample(teams, size, random)
        return self._keep(model, lambda team, _: team in chosen)

    def hosts_only(self, model: Model, size: float, random: Random) -> list[int]:
        chosen = _sample(self.teams, size, random)
        meetings = self._keep(model, lambda _team, _round: False, hosts_too=False)
        return meetings + self._keep(model, lambda team, _: team in chosen)

    def some_patterns(self, model: Model, size: float, random: Random) -> list[int]:
        """Any opponents, but only a few teams may change when they are at home."""
        teams, size = self._focus(size, random)
        chosen, inside = _sample(teams, size, random), set(teams)
        others = self._keep(model, lambda team, _: team in inside)
        return others + self._patterns(model, lambda team, _: team in chosen)

    def patterns_in_run(self, model: Model, size: float, random: Random) -> list[int]:
        teams, size = self._focus(size, random)
        run, inside = self._run(size, random), set(teams)
        others = self._keep(model, lambda team, _: team in inside)
        return others + self._patterns(model, lambda _, round: round in run)

    def some_divisions(self, model: Model, size: float, random: Random) -> list[int]:
        divisions = self.variables.divisions
        chosen = random.sample(divisions, max(1, round(size * len(divisions))))
        teams = {team for division in chosen for team in division.teams}
        return self._keep(model, lambda team, _: team in teams)


class RepairNeighbourhoods(Neighbourhoods):
    """Gathers around the games that have moved: elsewhere there is little to gain."""

    def __init__(self, variables: SeasonVariables, published: Sequence[Game]) -> None:
        super().__init__(variables)
        self._published = {(game.home, game.away, game.round) for game in published}
        self._as_published = [(game.teams, literals_of(variables, [game])) for game in published]

    def all(self) -> list[Neighbourhood]:
        near = [self.moved_teams, self.moved_rounds, self.moved_and_more, self.hosts_only]
        return [*near, self.others_as_published]

    def others_as_published(self, model: Model, size: float, random: Random) -> list[int]:
        """Starts again from the list, so it can reach a repair that is nothing like the best."""
        chosen = _leaning(self.teams, [team for team, _ in self._moved(model)], size, random)
        return [
            lit for teams, lits in self._as_published if chosen.isdisjoint(teams) for lit in lits
        ]

    def _moved(self, model: Model) -> list[tuple[str, int]]:
        games = (game[:3] for game in self._played(model) if game[:3] not in self._published)
        return [(team, round) for host, guest, round in games for team in (host, guest)]

    def moved_teams(self, model: Model, size: float, random: Random) -> list[int]:
        chosen = _leaning(self.teams, [team for team, _ in self._moved(model)], size, random)
        return self._keep(model, lambda team, _: team in chosen)

    def moved_rounds(self, model: Model, size: float, random: Random) -> list[int]:
        chosen = _leaning(self.rounds, [round for _, round in self._moved(model)], size, random)
        return self._in_rounds(model, set(self.teams), chosen)

    def moved_and_more(self, model: Model, size: float, random: Random) -> list[int]:
        moved = self._moved(model)
        teams = _leaning(self.teams, [team for team, _ in moved], size, random)
        rounds = _leaning(self.rounds, [round for _, round in moved], size, random)
        cells = set(moved)
        return self._keep(model, lambda t, r: (t, r) in cells or (t in teams and r in rounds))


def _leaning(items: Sequence[Item], hot: Sequence[Item], size: float, random: Random) -> set[Item]:
    """A sample in which an item is the likelier the more often it is in `hot`."""
    heat = Counter(hot)
    order = sorted(items, key=lambda item: random.expovariate(0.3 + heat[item]))
    return set(order[: max(2, int(size * len(items) + random.random()))])


def _sample(items: Sequence[Item], size: float, random: Random) -> set[Item]:
    count = int(size * len(items) + random.random())
    return set(random.sample(items, min(len(items), max(2, count))))
