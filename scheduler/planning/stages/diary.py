"""The games that have a place so far, and what stands in the way of one more."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from scheduler import words
from scheduler.checker.tie_rules import (
    WholeSchedule,
    added_findings,
    numbered,
)
from scheduler.competition.dates.calendar import When, ordinal
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.competition.slots import Place
from scheduler.competition.tie_places import place_of
from scheduler.league.model import League
from scheduler.rules import Rule
from scheduler.rules.base import Sight


class Objection(NamedTuple):
    why: str
    rule: int | None = None
    cost: int | None = None
    """Set where it is only a wish that is missed."""
    unless_moved: tuple[Game, ...] = ()
    """Games of a division whose moving would meet it."""

    @property
    def is_final(self) -> bool:
        return self.cost is None and not self.unless_moved


class Rules:
    """The rules that see ties, by the teams and placeholders that they speak of."""

    def __init__(self, league: League, past: Past) -> None:
        self._league, self._past = league, past
        self.place = cache(partial(place_of, league))
        self.added = cache(self._added)
        self.of: dict[str, list[tuple[int, Rule, frozenset[str]]]] = defaultdict(list)
        for number, rule in enumerate(league.rules, 1):
            if rule.enabled and rule.sight:
                teams = frozenset(rule.concerns(league.with_placeholders))
                for team in teams:
                    self.of[team].append((number, rule, teams))

    def _added(
        self, number: int, teams: tuple[str, ...], game: Game, others: tuple[Game, ...]
    ) -> tuple[int, str]:
        """The deviation that the game adds for those teams, and its first finding."""
        view, rule = self._league.with_placeholders, self._league.rules[number - 1]
        if rule.sight and not rule.sight.is_shared and hasattr(rule, "teams"):
            rule = rule.model_copy(update={"teams": teams})
        games = [numbered(view, each) for each in (*others, game)]
        without, whole = (WholeSchedule(view, own, self._past) for own in (games[:-1], games))
        found = list(added_findings(rule, without, whole))
        return sum(f.deviation - f.past for f in found), found[0].message if found else ""


class Diary:
    def __init__(self, league: League, rules: Rules, games: Iterable[Game]) -> None:
        self._league, self._rules = league, rules
        self._of_team: dict[str, list[Game]] = defaultdict(list)
        self._on: dict[When, list[Game]] = defaultdict(list)
        self._at: dict[tuple[str, When], list[Game]] = defaultdict(list)
        self._not_hosted: set[Game] = set()
        for game in games:
            self.add(game)

    def _lists(self, game: Game) -> list[list[Game]]:
        day, venue = game.day, self._rules.place(game).venue
        return [self._on[day], self._at[venue, day], *(self._of_team[t] for t in game.teams)]

    def add(self, game: Game, is_hosted: bool = True) -> None:
        for games in self._lists(game):
            games.append(game)
        if not is_hosted:
            self._not_hosted.add(game)

    def remove(self, game: Game) -> None:
        for games in self._lists(game):
            games.remove(game)

    def on(self, day: When) -> Sequence[Game]:
        return self._on[day]

    def of_team(self, team: str, day: When, within: int = 0) -> list[Game]:
        today = ordinal(day)
        return [g for g in self._of_team[team] if abs(ordinal(g.day) - today) <= within]

    def at_the_place(
        self, place: Place, day: When, can_move: Callable[[Game], bool]
    ) -> Iterator[Objection]:
        for other in self._at[place.venue, day] if place.venue else ():
            if self._league.grounds.clash(place, self._rules.place(other)):
                why = f"{place.where} is taken by {other.title} ({other.when})"
                yield Objection(why, unless_moved=(other,) if can_move(other) else ())

    def to_the_team(
        self, team: str, game: Game, can_move: Callable[[Game], bool]
    ) -> Iterator[Objection]:
        """It plays one game at a time, and `rounds_per_day` in a day. Play-offs count as one."""
        others, most = self.of_team(team, game.day), self._league.season.rounds_per_day
        minutes = self._rules.place(game).minutes if others else range(0)
        at_once = [other for other in others if self._rules.place(other).overlaps(minutes)]
        rest = sorted((other for other in others if other not in at_once), key=can_move)
        if self._league.stages.labelled[game.division].playoffs:
            rest = [other for other in rest if other.division != game.division]
        for other in (*at_once, *rest[most - 1 :]):
            why = f"{team} also has {other.title} ({other.when})"
            if other not in at_once and most > 1:
                why = f"{team} has had {words.plural(most, 'game')} that day (rounds_per_day)"
            yield Objection(why, unless_moved=(other,) if can_move(other) else ())

    def by_the_rules(
        self, teams: Sequence[str], game: Game, is_hosted: bool, can_move: Callable[[Game], bool]
    ) -> Iterator[Objection]:
        """Those rules that speak of some of the game's teams."""
        rules = {entry[0]: entry for team in teams for entry in self._rules.of[team]}
        for number, rule, concerned in rules.values():
            sight = rule.sight or Sight()
            if sight.is_hosting and not is_hosted:
                continue
            own = tuple(team for team in teams if team in concerned)
            others = self._read_by(sight, concerned, own, game.day)
            if not others and sight.takes_two:
                continue
            deviation, message = self._rules.added(number, own, game, tuple(others))
            why, moved = f"Rule {number}: {message}", list[Game]()
            if deviation and rule.weight is not None:
                yield Objection(why, number, rule.weight * deviation)
                continue
            for other in list(filter(can_move, others)) if deviation else ():
                fewer = tuple(each for each in others if each is not other)
                if (left := self._rules.added(number, own, game, fewer)[0]) < deviation:
                    others, deviation = list(fewer), left
                    moved.append(other)
            if deviation or moved:
                yield Objection(why, number, unless_moved=() if deviation else tuple(moved))

    def _read_by(
        self, sight: Sight, concerned: frozenset[str], teams: Sequence[str], day: When
    ) -> list[Game]:
        if sight.days is None:
            return []
        if sight.is_shared and not sight.days:
            games = [game for game in self._on[day] if not concerned.isdisjoint(game.teams)]
        else:
            whose = sorted(concerned) if sight.is_shared else teams
            games = list(dict.fromkeys(g for t in whose for g in self.of_team(t, day, sight.days)))
        return [game for game in games if not (sight.is_hosting and game in self._not_hosted)]
