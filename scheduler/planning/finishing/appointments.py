"""Naming a duty team and an official for each game. Those that a list names stay if they can."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache

from satcore.kernel import Stop
from scheduler.competition.dates.past import Past
from scheduler.competition.game import DUTY, OFFICIAL, Game
from scheduler.competition.slots import Place
from scheduler.competition.tie_places import place_of
from scheduler.competition.values.fields import WEEKDAYS
from scheduler.fixtures.takeovers import under_todays_name
from scheduler.league.model import League
from scheduler.planning.finishing.rota import FIRM, LOOSE, YIELDING, Job, Rota
from scheduler.standings.bracket import regular_games, stage_games


def with_appointments(
    league: League,
    games: Sequence[Game],
    past: Past,
    before: Sequence[Game] = (),
    stop: Stop | None = None,
) -> list[Game]:
    """`before` is the list that was repaired. After `stop`, loads are no longer evened out."""
    games, stop = list(games), stop or Stop()
    if not (league.duty_teams or league.officials):
        return games
    listed, before = ([under_todays_name(league, game) for game in own] for own in (games, before))
    places = [place_of(league, game) for game in listed]
    if league.duty_teams:
        _enter(games, DUTY, *_duties(league, listed, places, past, before, stop))
    if league.officials:
        _enter(games, OFFICIAL, *_officials(league, listed, places, past, stop))
    return games


def _enter(games: list[Game], heading: str, jobs: dict[int, Job], rota: Rota) -> None:
    for number, (index, job) in enumerate(jobs.items()):
        if not job.is_done:
            games[index] = games[index].with_extra(heading, rota.holders.get(number, ""))


def _in_order(games: Sequence[Game], places: Sequence[Place]) -> list[int]:
    def position(index: int) -> tuple[dt.date, int, int]:
        game = games[index]
        return game.date or dt.date.min, 0 if game.date else game.round, places[index].minutes.start

    return sorted(range(len(games)), key=position)


def _duties(
    league: League,
    games: Sequence[Game],
    places: Sequence[Place],
    past: Past,
    before: Sequence[Game],
    stop: Stop,
) -> tuple[dict[int, Job], Rota]:
    ties, jobs = stage_games(league, games), {}
    indexes = [i for i in _in_order(games, places) if i not in ties]
    by_day = defaultdict(list)
    # Duties are evened out again only by a repair that has upset them.
    was = {(game.teams, game.date) for game in regular_games(league, before)}
    has_changed = was != {(games[index].teams, games[index].date) for index in indexes}
    for index in indexes:
        by_day[games[index].day].append(index)
    for day, of_day in by_day.items():
        at_venue = defaultdict(list)
        for index in of_day:
            at_venue[places[index].venue].append(index)
        playing = {
            minutes: {t for i in of_day if places[i].overlaps(minutes) for t in games[i].teams}
            for minutes in {places[index].minutes for index in of_day}
        }
        for index in (i for i in of_day if games[i].home in league.duty_teams):
            game, place = games[index], places[index]
            near = [
                team
                for i in at_venue[place.venue]
                if league.grounds.are_consecutive(
                    place.venue, place.date, place.minutes, places[i].minutes
                )
                for team in games[i].teams
                if team in league.duty_teams and team not in playing[place.minutes]
            ]
            holder = league.aliases.get(game.extra(DUTY), game.extra(DUTY))
            # No site: a team with two games in a day may have them, and its duties, at two venues.
            firmness = YIELDING if (game.teams, game.date) in was else LOOSE
            if not has_changed or game.status == "locked":
                firmness = FIRM
            jobs[index] = Job(day, "", place.minutes, near, holder, past.is_played(game), firmness)
    played = Counter(team for index in indexes for team in games[index].teams)
    shares = {team: played[team] / 2 for team in league.team_names if team in league.duty_teams}
    return jobs, Rota(list(jobs.values()), shares, {}, stop)


def _officials(
    league: League, games: Sequence[Game], places: Sequence[Place], past: Past, stop: Stop
) -> tuple[dict[int, Job], Rota]:
    jobs, calendar = {}, league.calendar
    barred = {each.name: set(league.members(each.not_teams)) for each in league.officials}
    with_bars = set[str]().union(*barred.values())

    @cache
    def present(round: int, date: dt.date | None) -> set[str]:
        return {
            each.name
            for each in league.officials
            if not calendar.covers(each.unavailable, calendar.sitting(round, date))
            and not (each.days and date and WEEKDAYS[date.weekday()] not in each.days)
        }

    panels: dict[tuple[str, str], list[str]] = {}
    for index in _in_order(games, places):
        game, place = games[index], places[index]
        if (key := (game.home, game.division)) not in panels:
            panels[key] = [each.name for each in league.officials_for(game)]
        if not panels[key]:
            continue
        free = list(filter(present(game.round, game.date).__contains__, panels[key]))
        if not with_bars.isdisjoint(game.teams):
            free = [name for name in free if barred[name].isdisjoint(game.teams)]
        site, holder = place.venue or game.home, game.extra(OFFICIAL)
        jobs[index] = Job(game.day, site, place.minutes, free, holder, past.is_played(game))
    most = {own.name: own.games_a_day for own in league.officials if own.games_a_day}
    return jobs, Rota(list(jobs.values()), dict.fromkeys(barred, 0), most, stop)
