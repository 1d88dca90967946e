"""Whether each game's official may take it, and why some games have none."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache

from scheduler import words
from scheduler.competition.dates.calendar import When
from scheduler.competition.dates.past import Past
from scheduler.competition.findings import Finding
from scheduler.competition.game import OFFICIAL, Game
from scheduler.competition.tables import Official
from scheduler.competition.tie_places import place_of
from scheduler.competition.values.fields import WEEKDAYS
from scheduler.errors import unknown
from scheduler.league.model import League

Panel = Callable[[Game], set[str]]
"""Gives the officials who take a game's division."""


class _Day:
    """The games of one day that need an official, and who can come."""

    def __init__(
        self, league: League, games: Sequence[Game], panel: Panel, barred: Mapping[str, set[str]]
    ) -> None:
        self.games, self._league, self._panel, self._barred = games, league, panel, barred
        self.taken: dict[str, list[Game]] = defaultdict(list)
        for game in games:
            self.taken[game.extra(OFFICIAL)].append(game)
        self._present = cache(self._present_in)

    def _present_in(self, round: int) -> set[str]:
        calendar, date = self._league.calendar, self.games[0].date
        return {
            official.name
            for official in self._league.officials
            if not (official.days and date and WEEKDAYS[date.weekday()] not in official.days)
            if not calendar.covers(official.unavailable, calendar.sitting(round, date))
        }

    def able(self, game: Game) -> set[str]:
        names = self._panel(game) & self._present(game.round)
        return names.difference(*(self._barred.get(team, ()) for team in game.teams))

    def objection(self, name: str, game: Game) -> str:
        if name not in self._panel(game):
            return "does not take that division"
        if barred := [team for team in game.teams if name in self._barred.get(team, ())]:
            return f"may not take {barred[0]}"
        return "" if name in self._present(game.round) else "is not available then"


def _days(league: League, games: Sequence[Game]) -> dict[When, _Day]:
    days, barred = defaultdict(list), defaultdict(set)
    for official in league.officials:
        for team in league.members(official.not_teams):
            barred[team].add(official.name)
    panels: dict[str, set[str]] = {}

    def panel(game: Game) -> set[str]:
        division = league.division_of.get(game.home)
        is_own = division and game.division not in league.stages.labelled
        name = division.name if division and is_own else game.division
        if name not in panels:
            panels[name] = {official.name for official in league.officials_for(game)}
        return panels[name]

    for game in games:
        if panel(game):
            days[game.day].append(game)
    return {when: _Day(league, listed, panel, barred) for when, listed in days.items()}


def _clash(league: League, official: Official, game: Game, others: Sequence[Game]) -> str:
    if official.games_a_day and len(others) >= official.games_a_day:
        return f"takes at most {words.plural(official.games_a_day, 'game')} a day"
    here = place_of(league, game)
    for other in others:
        there = place_of(league, other)
        if (here.venue or game.home) != (there.venue or other.home):
            return f"is somewhere else that day, for {other.title}"
        if here.overlaps(there.minutes):
            return f"has {other.title} at the same time"
    return ""


def official_findings(league: League, games: Sequence[Game], past: Past) -> Iterator[Finding]:
    officials = {official.name: official for official in league.officials}
    for when, day in _days(league, games).items():
        for game in day.games:
            name = game.extra(OFFICIAL)
            if not name or past.is_played(game):
                continue
            others = [other for other in day.taken[name] if other is not game]
            if name not in officials:
                what = f"an {unknown('official', name, officials)}"
            elif why := day.objection(name, game) or _clash(league, officials[name], game, others):
                what = f"{name} as its official, who {why}"
            else:
                continue
            yield Finding(1, 0, f"{game.title} ({game.when}) has {what}", game.teams, when)


def official_notices(league: League, games: Sequence[Game], past: Past) -> Iterator[str]:
    """A line for each day with games left uncovered."""
    for when, day in _days(league, games).items():
        bare = [game for game in day.taken[""] if not past.is_played(game)]
        if not bare:
            continue
        able = {game: day.able(game) for game in day.games}
        names = set[str]().union(*able.values())
        free = [official for official in league.officials if official.name in names]
        places = {game: place_of(league, game) for game in day.games}
        stretches = Counter(place.minutes for place in places.values())
        at_once = max(sum(n for b, n in stretches.items() if a.start in b) for a in stretches)
        sites = {game: place.venue or game.home for game, place in places.items()}
        venues = words.plural(len(set(sites.values())), "venue")
        need = f"{words.plural(len(day.games), 'game')} at {venues}"
        supply = f"{words.plural(len(free), 'official')} can come"
        if free and all(each.games_a_day for each in free):
            supply += f", for at most {words.plural(sum(o.games_a_day or 0 for o in free), 'game')}"
        bare_at = defaultdict(list)
        for game in bare:
            bare_at[sites[game]].append(game)
        # An official who has a game that day can take another only at the same place.
        is_unfilled = any(
            each.name in able[game] and not _clash(league, each, game, day.taken[each.name])
            for each in free
            for game in (bare_at[sites[day.taken[each.name][0]]] if day.taken[each.name] else bare)
        )
        cure = "A repair appoints those who are free" if is_unfilled else "Add an official"
        titles = (f"{game.title} ({len(able[game]) or 'none'} may take it)" for game in bare)
        yield (
            f"No official {league.calendar.at(when)} for {words.listing(titles, most=len(bare))}."
            f" The day has {need}, {at_once} at once; {supply}. {cure}."
        )
