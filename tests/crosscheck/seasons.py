"""A random league lives through ten random events, each repaired from the last one's output."""

import datetime as dt
from collections import Counter
from dataclasses import replace
from random import Random

from scheduler import Season, api
from scheduler.baseline.solving import Baseline
from scheduler.editing import events
from scheduler.errors import InputError
from scheduler.planning.repair.published import Published
from scheduler.planning.search import Search, Settings
from tests.random_leagues import random_schedule, with_random_rules
from tests.random_rules import as_wish, random_rule
from tests.random_shapes import random_shape

_EVENTS = 10
_SEARCH = {"time_limit": 120, "workers": 1}


def season_survives_ten_events(seed):
    random = Random(seed)
    league, games = _published(random, seed)
    today, refused = min(game.date for game in games) - dt.timedelta(1), 0
    for _ in range(_EVENTS):
        if random.random() < 0.5:
            today, games = _play_a_day(games, today)
        try:
            event = _random_event(random, league, games, today)
        except InputError:
            continue
        if event is None:
            break
        repair = api.repair(
            event.season.league, event.season.games, played_through=today, options=False, **_SEARCH
        )
        if repair.status == "infeasible":
            _assert_impossible(event, today, repair)
            refused += 1
            continue
        assert repair.status == "optimal", event.summary
        if not repair.games:
            break
        _assert_sound(event, today, repair)
        league, games = event.season.league, list(repair.games)
    return "some refused" if refused else "all repaired"


def _published(random, seed):
    while True:
        shape = random_shape(random)
        calendar = shape.calendar
        if not calendar.dated or calendar.length < 3:
            continue
        end = calendar.days(calendar.length)[-1]
        reserve = [end + dt.timedelta(7 * week + 1) for week in range(random.randint(0, 3))]
        data = shape.to_data()
        shape = shape.edited(season=data["season"] | {"reserve": reserve})
        if planted := random_schedule(random, shape):
            league = with_random_rules(random, shape, planted, 0)
            if games := api.solve(league, first=True, seed=seed, **_SEARCH).games:
                return league, list(games)


def _play_a_day(games, today):
    today = min((game.date for game in games if game.date > today), default=today)
    return today, [replace(g, result="2-1") if g.date == today else g for g in games]


def _random_event(random, league, games, today):
    coming = [index for index, game in enumerate(games) if not game.result]
    if not coming:
        return None
    index = random.choice(coming)
    season = Season(league, tuple(games))
    game, kind = games[index], random.randrange(8)
    if kind < 2:
        return events.lose_date(season, game.date)
    if kind == 2:
        return events.postpone_game(season, index)
    if kind == 3:
        return events.make_unavailable(season, game.away, [game.date])
    if kind == 4:
        return events.close_venue(season, game.venue or game.home, [game.date])
    if kind == 5:
        return events.add_date(season, game.date + dt.timedelta(random.randint(1, 20)))
    if kind == 6 and game.home not in league.division_of[game.home].withdrawn:
        return events.withdraw_team(season, game.home, today)
    wish = as_wish(random, league, random_rule(random, league))
    return events.Event(season.with_league(league.with_rules(wish)), "a late wish")


def _assert_sound(event, today, repair):
    league, old, new = event.season.league, event.season.games, repair.games
    assert _played(new) == _played(old), event.summary
    assert all(game.result or game.date > today for game in new), event.summary
    report = api.check(league, new, played_through=today)
    assert report.valid, (event.summary, report.violations)
    assert not any(game.status == "postponed" for game in new)
    assert _games_each(league, new) == _games_each(league, old), event.summary
    assert len({game.id for game in new} - {""}) == len(new), event.summary
    assert api.diff(old, new, league).changed == repair.changed, event.summary
    again = api.repair(league, new, played_through=today, options=False, **_SEARCH)
    assert (again.changed, again.changes.moves) == (0, ()), event.summary


def _played(games):
    return Counter(
        (game.teams, game.date, game.time, game.venue, game.pitch, game.result)
        for game in games
        if game.result
    )


def _games_each(league, games):
    """Among teams that stay to the end."""
    gone = {team for division in league.divisions for team in division.withdrawn}
    if gone and any(division.part_cycle for division in league.divisions):
        return None
    return Counter(team for game in games if gone.isdisjoint(game.teams) for team in game.teams)


def _assert_impossible(event, today, repair):
    published = Published(event.season.league, event.season.games, today, {})
    search = Search(Settings(**_SEARCH))
    theirs = Baseline(published.league, search, published).answer(search)
    assert theirs.status == "infeasible", event.summary
    assert repair.explanation.ways_out, (event.summary, repair.explanation)
