"""What one more game would add to the rules' deviations, from their constraints.

It knows the common kinds only, so its word is a guide: the checker still sees the whole list.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from scheduler.competition.game import Game
from scheduler.constraints.counting import BY_PERIOD, BY_ROUND, Apart, GamesOf, Span, Tally
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Rematches, Stretches
from scheduler.constraints.spots import Spot
from scheduler.league.model import League


class Placed(NamedTuple):
    game: Game
    spot: Spot


_Spans = dict[Hashable, list[tuple[Span, frozenset[Hashable]]]]
"""By value: the spans that have it, each with all of its values."""


class Judge:
    def __init__(self, league: League, scope: Scope, placed: Sequence[Placed]) -> None:
        self._by_dates = league.season.calendar or league.calendar.goes_by_dates
        self.of_team: dict[str, list[Placed]] = defaultdict(list)
        for each in placed:
            self.add(each)
        self._spans: dict[int, _Spans] = {}
        self._about: dict[str, list[tuple[Constraint, int | None]]] = defaultdict(list)
        for _, rule in league.active_rules():
            for constraint in rule.lower(scope):
                for team in _teams_of(constraint):
                    self._about[team].append((constraint, rule.weight))

    def add(self, placed: Placed) -> None:
        for team in placed.game.teams:
            self.of_team[team].append(placed)

    def remove(self, placed: Placed) -> None:
        for team in placed.game.teams:
            self.of_team[team].remove(placed)

    def cost(self, new: Placed) -> int | None:
        """None if it would break a hard rule."""
        total, seen = 0, set[int]()
        for team in new.game.teams:
            for constraint, weight in self._about[team]:
                if id(constraint) not in seen:
                    seen.add(id(constraint))
                    added = self._added(constraint, new)
                    if added > 0 and weight is None:
                        return None
                    total += added * (weight or 0)
        return total

    def _added(self, constraint: Constraint, new: Placed) -> int:
        if isinstance(constraint, Tally):
            return sum(self._to_tally(constraint, new))
        if isinstance(constraint, Apart):
            return sum(self._too_near(constraint, new))
        if isinstance(constraint, Rematches):
            return sum(self._too_soon(constraint, new))
        if isinstance(constraint, Stretches):
            teams = (team for team in new.game.teams if team in constraint.teams)
            return sum(self._to_stretches(constraint, team, new) for team in teams)
        return 0

    def _to_tally(self, tally: Tally, new: Placed) -> Iterator[int]:
        spans = self._spans_of(tally).get(_value(tally, new))
        if not spans or not (weight := sum(g.weight for g in tally.games if _has(g, new.game))):
            return
        for span, values in spans:
            count = sum(
                games.weight
                for games in tally.games
                for old in self._at(games.team, tally, values)
                if _has(games, old.game)
            )
            yield _outside(count + weight, *span[1:3]) - _outside(count, *span[1:3])

    def _at(self, team: str, tally: Tally, values: frozenset[Hashable]) -> list[Placed]:
        if tally.by == BY_PERIOD:  # Most tallies are, and this is the inner loop.
            return [old for old in self.of_team[team] if old.spot.sitting in values]
        return [old for old in self.of_team[team] if _value(tally, old) in values]

    def _spans_of(self, tally: Tally) -> _Spans:
        if (found := self._spans.get(id(tally.spans))) is None:
            found = self._spans[id(tally.spans)] = defaultdict(list)
            for span in tally.spans:
                values = frozenset(span.values)
                if tally.by == BY_PERIOD:
                    values = frozenset().union(*map(attrgetter("sittings"), values))
                for value in values:
                    found[value].append((span, values))
        return found

    def _too_near(self, apart: Apart, new: Placed) -> Iterator[bool]:
        if apart.sittings is None or new.spot.sitting in apart.sittings:
            for own, others in (apart[:2], apart[1::-1])[: 1 + (apart.first != apart.second)]:
                for game, spot in self.of_team[others.team] if _has(own, new.game) else ():
                    if spot.date == new.spot.date and _has(others, game):
                        yield apart.is_too_near(new.spot, spot)

    def _too_soon(self, rematches: Rematches, new: Placed) -> Iterator[bool]:
        home, away = new.game.teams
        for game, _ in self.of_team[home]:
            if away in game.teams and game.date and new.game.date and rematches.unit == "days":
                is_near = abs((game.date - new.game.date).days) < rematches.least
                yield is_near and home in rematches.teams and away in rematches.teams

    def _to_stretches(self, stretches: Stretches, team: str, new: Placed) -> int:
        counted, length = GamesOf(team, stretches.side, stretches.against), stretches.length

        def deviation(placed: Sequence[Placed]) -> int:
            games = sorted((each.game for each in placed), key=self._position)
            hits = [_has(counted, game) for game in games]
            counts = (sum(hits[end - length : end]) for end in range(length, len(hits) + 1))
            return sum(_outside(count, stretches.low, stretches.high) for count in counts)

        old = self.of_team[team]
        return 0 if stretches.by else deviation([*old, new]) - deviation(old)

    def _position(self, game: Game) -> tuple[dt.date, int]:
        return (game.date if self._by_dates else None) or dt.date.min, game.round


def _teams_of(constraint: Constraint) -> set[str]:
    if isinstance(constraint, Tally):
        return {games.team for games in constraint.games}
    if isinstance(constraint, Apart):
        return {constraint.first.team, constraint.second.team}
    return set(constraint.teams) if isinstance(constraint, Rematches | Stretches) else set()


def _value(tally: Tally, placed: Placed) -> Hashable:
    if tally.by == BY_PERIOD:
        return placed.spot.sitting
    return placed.game.round if tally.by == BY_ROUND else attrgetter(*tally.by)(placed.spot)


def _has(games: GamesOf, game: Game) -> bool:
    team, side, against, not_against = games[:4]
    if team == game.home:
        opponent, is_on_side = game.away, side != "away"
    else:
        opponent, is_on_side = game.home, team == game.away and side != "home"
    return is_on_side and (against is None or opponent in against) and opponent not in not_against


def _outside(count: int, low: int | None, high: int | None) -> int:
    return max(0, (low or 0) - count if low is not None else 0, 0 if high is None else count - high)
