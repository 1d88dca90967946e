"""How often some hard rules let each team play. Whatever they leave unsaid is taken as allowed."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice

from scheduler.competition.dates.calendar import When, monday_of
from scheduler.competition.game import Game
from scheduler.competition.slots import Place
from scheduler.league.model import League
from scheduler.rules.base import Room


class TeamTerms:
    def __init__(
        self,
        league: League,
        rules: Iterable[int],
        places: Mapping[str, Mapping[dt.date, Sequence[Place]]],
        played: Sequence[Game],
    ) -> None:
        """`places` are by division and date."""
        self._league, self._per_day = league, league.season.rounds_per_day
        self._blocked: dict[str, set[dt.date]] = defaultdict(set)
        self._barred: dict[str, set[Place]] = defaultdict(set)
        self._rest, self._weekly_min = Counter[str](), Counter[str]()
        self._weekly_max: dict[str, int] = {}
        self._played = Counter((t, monday_of(g.date)) for g in played if g.date for t in g.teams)
        for rule in (league.rules[number - 1] for number in rules):
            if rule.weight is None and (room := rule.room):
                for team in rule.concerns(league):
                    self._add(room, team, places.get(league.division_of[team].name, {}))
        for team, barred in self._barred.items():
            own = places.get(league.division_of[team].name, {})
            self._blocked[team].update(date for date in own if barred.issuperset(own[date]))

    def _add(self, room: Room, team: str, places: Mapping[dt.date, Sequence[Place]]) -> None:
        self._rest[team] = max(self._rest[team], room.rest_days)
        self._weekly_min[team] = max(self._weekly_min[team], room.fewest_a_week)
        if (most := room.most_a_week) is not None:
            self._weekly_max[team] = min(self._weekly_max.get(team, most), most)
        if bars := room.bars:
            there = (place for date in self._whole_dates(room) for place in places.get(date, ()))
            self._barred[team].update(p for p in there if bars(p.date, p.time, p.venue))

    def _whole_dates(self, room: Room) -> list[dt.date]:
        """Those of which the rule selects every round."""
        calendar = self._league.calendar
        rounds = Counter(
            s.date for period in calendar.periods(room.rounds) for s in period.sittings
        )
        return [date for date, n in rounds.items() if date and n == len(calendar.rounds_on(date))]

    def is_open_to(self, division: str, place: Place) -> bool:
        """Whether two of its teams could take the place."""
        if not self._barred:
            return True
        teams = self._league.named_sets[division]
        free = (team for team in teams if place not in self._barred.get(team, ()))
        return len(list(islice(free, 2))) == 2

    def most_on(self, teams: Iterable[str], date: dt.date) -> int:
        """Games between these teams."""
        free = sum(date not in self._blocked[team] for team in teams)
        return free * self._per_day // 2 if free > 1 else 0

    def most_games(self, team: str, span: When, dates: Sequence[dt.date]) -> int:
        """In a week, given by its Monday, or in a round. The dates are in order."""
        days, last = 0, dt.date.min
        for date in dates:
            if date not in self._blocked[team] and (date - last).days > self._rest[team]:
                days, last = days + 1, date
        if isinstance(span, int):
            return min(days, 1)
        most = days * self._per_day
        if team in self._weekly_max:
            most = min(most, max(0, self._weekly_max[team] - self._played[team, span]))
        return most

    def fewest_games(self, team: str, monday: When) -> int:
        least = self._weekly_min[team]
        return least if least and monday in self._league.playing_weeks(team) else 0
