"""Whether each game's official may take it, and why some games have none."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from scheduler import words
from scheduler.checker.playoffs import place_of
from scheduler.competition.dates.calendar import When
from scheduler.competition.dates.past import Past
from scheduler.competition.findings import Finding
from scheduler.competition.game import OFFICIAL, Game
from scheduler.competition.tables import Official
from scheduler.competition.values.fields import WEEKDAYS
from scheduler.errors import unknown
from scheduler.league.model import League


def _days(league: League, games: Sequence[Game]) -> dict[When, list[Game]]:
    days = defaultdict(list)
    for game in games:
        if league.officials_for(game):
            days[game.date or game.round].append(game)
    return days


def _objection(league: League, official: Official, game: Game) -> str:
    if official not in league.officials_for(game):
        return "does not take that division"
    if barred := [team for team in league.members(official.not_teams) if team in game.teams]:
        return f"may not take {barred[0]}"
    is_off_day = official.days and game.date and WEEKDAYS[game.date.weekday()] not in official.days
    sitting = league.calendar.sitting(game.round, game.date)
    if is_off_day or league.calendar.covers(official.unavailable, sitting):
        return "is not available then"
    return ""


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
        for game in day:
            name = game.extra(OFFICIAL)
            if not name or past.is_played(game):
                continue
            others = [own for own in day if own is not game and own.extra(OFFICIAL) == name]
            if name not in officials:
                what = f"an {unknown('official', name, officials)}"
            elif why := _objection(league, officials[name], game) or _clash(
                league, officials[name], game, others
            ):
                what = f"{name} as its official, who {why}"
            else:
                continue
            yield Finding(1, 0, f"{game.title} ({game.when}) has {what}", game.teams, when)


def _with_supply(league: League, game: Game) -> str:
    able = sum(not _objection(league, official, game) for official in league.officials)
    return f"{game.title} ({able or 'none'} may take it)"


def official_notices(league: League, games: Sequence[Game], past: Past) -> Iterator[str]:
    """A line for each day with games left uncovered."""
    for when, day in _days(league, games).items():
        bare = [game for game in day if not game.extra(OFFICIAL) and not past.is_played(game)]
        if not bare:
            continue
        free = [o for o in league.officials if any(not _objection(league, o, g) for g in day)]
        places = [place_of(league, game) for game in day]
        at_once = max(sum(p.minutes.start in other.minutes for other in places) for p in places)
        sites = {place.venue or game.home for place, game in zip(places, day, strict=True)}
        need = f"{words.plural(len(day), 'game')} at {words.plural(len(sites), 'venue')}"
        supply = f"{words.plural(len(free), 'official')} can come"
        if free and all(own.games_a_day for own in free):
            supply += f", for at most {words.plural(sum(o.games_a_day or 0 for o in free), 'game')}"
        is_unfilled = any(
            not _objection(league, own, game)
            and not _clash(league, own, game, [g for g in day if g.extra(OFFICIAL) == own.name])
            for own in free
            for game in bare
        )
        cure = "A repair appoints those who are free" if is_unfilled else "Add an official"
        titles = words.listing((_with_supply(league, game) for game in bare), most=len(bare))
        yield (
            f"No official {league.calendar.at(when)} for {titles}. The day has {need}, {at_once} at"
            f" once; {supply}. {cure}."
        )
