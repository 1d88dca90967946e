"""General counts of games, for what the other rules cannot say."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Any, Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.findings import Cell, Finding, tally
from scheduler.competition.legs import Leg
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount, Names, Rounds
from scheduler.constraints.counting import BY_ROUND, GamesOf, Span, Tally
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Stretches
from scheduler.rules.base import (
    MAX,
    MIN,
    ROUNDS,
    SEASON_DAYS,
    SIDE,
    Problems,
    Side,
    Sight,
    TeamRule,
    limit_problems,
    off_date_problems,
    side_words,
    undated_problems,
    when_words,
)
from scheduler.rules.quotas import Interval, Miss, Pick, Quota, QuotaRule
from scheduler.rules.selection import PlaceRule, Places

Per = Literal[
    "team", "pair", "round", "date", "week", "total", "team-round", "team-date", "team-week"
]
_COUNTS: dict[Per, tuple[Interval, str]] = {
    "team": ("season", "each"),
    "pair": ("season", "for each pair"),
    "round": ("round", "a round"),
    "date": ("date", "a day"),
    "week": ("week", "a week"),
    "total": ("season", "in all"),
    "team-round": ("round", "each, a round"),
    "team-date": ("date", "each, a day"),
    "team-week": ("week", "each, a week"),
}
_MEETING_LIMITS = (Leg.must_meet, Leg.may_meet)


class _GamesRule(PlaceRule, TeamRule):
    opponents: Names | None = Field(None, description="Count only games against these")
    side: Side = SIDE
    min: Amount | None = MIN
    max: Amount | None = MAX

    def problems(self, league: Competition) -> Problems:
        yield from limit_problems(self.min, self.max)
        yield from self.places.problems(league)

    @property
    def _games(self) -> str:
        against = (
            "" if self.opponents is None else f" against {words.listing(self.opponents, 'or')}"
        )
        noun = "game" if (self.min if self.max is None else self.max) == 1 else "games"
        games = f"{words.limits(self.min, self.max)} {side_words(self.side, noun)}"
        return f"{games}{against}{self.places.in_words}"


class Games(QuotaRule, _GamesRule):
    """Counts games by team, opponent, side, date, weekday, start time, venue and stage."""

    rule: Literal["games"] = "games"
    rounds: Rounds | None = ROUNDS
    stages: Names = Field((), description="Count only games of these divisions or cups")
    per: Per = Field("team", description="What there is one count for; with total, one in all")

    def sentence(self, league: Competition) -> str:
        who = "The league" if self.teams is None and self._is_shared else self.who
        return f"{who}: {self._games} {_COUNTS[self.per][1]}{when_words(self.rounds)}"

    @property
    def places(self) -> Places:
        return Places(self.days, self.times, self.venues, self.stages)

    @property
    def sight(self) -> Sight | None:
        """A tie is placed after the divisions' games, so it cannot help to reach a `min`."""
        days = {"date": 0, "week": 6}.get(_COUNTS[self.per][0], SEASON_DAYS)
        if self.min or (days == SEASON_DAYS and not any(self.places)):
            return None
        return Sight(days, self._is_shared, self.side == "home")

    @property
    def _is_shared(self) -> bool:
        return self.per in ("round", "date", "week", "total")

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        if _COUNTS[self.per][0] in ("date", "week"):
            yield from undated_problems(league, "per")
        later = set(self.stages).difference(division.name for division in league.divisions)
        if self.min and later & league.stages.labelled.keys():
            yield "min", "who plays in a cup depends on results, so give only a max"
        if self.min:
            yield from off_date_problems(league, self.rounds)

    def links(self, league: Competition) -> Iterable[Sequence[str]]:
        return [self.concerns(league)] if self._is_shared else []

    def floor(self, league: Competition) -> tuple[int, str]:
        """Where it asks pairs to meet more often, or less, than their division lets them."""
        if self.per != "pair" or self.side != "any" or self.rounds is not None or any(self.places):
            return 0, ""
        opponents = league.members(self.opponents)
        for team in self.concerns(league):
            division = league.division_of[team]
            if division.withdrawn or division.joined or division.matches is not None:
                continue
            legs = league.legs[division.name]
            fewest = most = 0
            for other in (other for other in division.teams if other != team):
                usual = [sum(meet(leg, team, other) for leg in legs) for meet in _MEETING_LIMITS]
                low, high = usual
                if other in opponents:
                    low, high = max(low, self.min or 0), high if self.max is None else self.max
                if low > (high := min(high, usual[1])):
                    how_often = f"{words.limits(*usual)} times"
                    return 1, f"In {division.name}, {team} and {other} meet {how_often}."
                fewest, most = fewest + low, most + high
            if not fewest <= (due := league.games_within(team)) <= most:
                return 1, (
                    f"{team} has {due} games, which {division.name} spreads over its opponents."
                    f" With this rule it would have {words.limits(fewest, most)}."
                )
        return 0, ""

    def cure(self, league: Competition) -> str:
        sides = (words.listing(names or ["a group"]) for names in (self.teams, self.opponents))
        often = self.min if self.min == self.max else f'"{self.min or 0}..{self.max or self.min}"'
        return (
            "Say how often groups meet in the division, in place of such rules:"
            f' meetings = {{ "{" v ".join(sides)}" = {often} }}.'
        )

    def quotas(self, league: Competition) -> Iterator[Quota]:
        teams, others = self.concerns(league), league.members(self.opponents)
        opponents = None if self.opponents is None else frozenset(others)
        limits = _COUNTS[self.per][0], self.min, self.max
        if self._is_shared:
            yield Quota([Pick(team, self.side, opponents) for team in teams], *limits)
        elif self.per == "pair":
            for team, other in product(teams, others):
                if team != other:
                    yield Quota([Pick(team, self.side, frozenset([other]))], *limits, (team,))
        else:
            yield from (Quota([Pick(t, self.side, opponents)], *limits, (t,)) for t in teams)

    def complaint(self, miss: Miss) -> str:
        who = words.listing(miss.quota.about) or (self.who if self.teams else "The league")
        others = miss.quota.picks[0].opponents if self.per == "pair" else None
        games = f" against {words.listing(others)}" if others else miss.games
        return (
            f"{who}: {words.plural(miss.hits, 'game')}{games}{miss.at or when_words(self.rounds)},"
            f" where {self._games} should be"
        )

    def blamed(self, miss: Miss) -> tuple[str, ...]:
        return tuple(pick.team for pick in miss.quota.picks)


class Window(_GamesRule):
    """Counts a team's games in every stretch of so many rounds, or of so many games."""

    rule: Literal["window"] = "window"
    length: Amount = Field(ge=1, description="The length of the stretch")
    of: Literal["rounds", "games"] = Field("rounds", description="What the length counts")

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: {self._games} in any {self.length} {self.of} in a row"

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        if any(self.places) and self.of == "rounds":
            yield "of", 'with days, times or venues the stretch is of games; write of = "games"'

    def _cells(
        self, schedule: Schedule, team: str, opponents: set[str]
    ) -> tuple[list[int], list[Cell]]:
        """One for each game or round, with the round of each."""
        marks, places = [], self.places
        for entry in schedule.in_order(team):
            hit = entry.opponent in opponents and entry.is_on(self.side)
            marks.append((entry.round, hit and places.has_game(schedule, entry), entry.played))
        if self.of == "games":
            cells = [Cell(hit, hit and played, not played) for _, hit, played in marks]
            return [round for round, _, _ in marks], cells
        hits = Counter(round for round, hit, _ in marks if hit)
        sure = Counter(round for round, hit, played in marks if hit and played)
        rounds = list(schedule.calendar.rounds)
        return rounds, [Cell(hits[r], sure[r], schedule.round_is_open(team, r)) for r in rounds]

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        opponents = set(schedule.league.members(self.opponents))
        for team in self.concerns(schedule.league):
            games = schedule.in_order(team)
            line, cells = self._cells(schedule, team, opponents)
            for start in range(len(line) - self.length + 1):
                end = start + self.length
                if (found := tally(cells[start:end], self.min, self.max)).deviation:
                    certain = self.of == "rounds" or schedule.is_past(team, games[start:end])
                    message = (
                        f"{team} has {found.hits}"
                        f" {schedule.calendar.between(line[start], line[end - 1])},"
                        f" where {self._games} should be"
                    )
                    yield Finding(
                        found.deviation, found.past * certain, message, (team,), line[end - 1]
                    )

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        teams, against = scope.among(self.teams), scope.members(self.opponents)
        places, values = self.places, set[tuple[Any, ...]]()
        if by := places.attributes if any(places) else ():
            values = {
                spot for spot in scope.spots.values(by) if places.has(spot[0].date, *spot[1:])
            }
        if self.of == "games":
            yield Stretches(teams, self.length, self.min, self.max, self.side, against, by, values)
            return
        spans = [
            Span(range(end - self.length + 1, end + 1), self.min, self.max, end)
            for end in range(self.length, scope.calendar.length + 1)
        ]
        for team in teams:
            yield Tally([GamesOf(team, self.side, against)], spans, BY_ROUND, (team,))
