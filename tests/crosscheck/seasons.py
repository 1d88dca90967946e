"""A random league lives through ten random events, each repaired from the last one's output.

Wherever a repair is impossible, a way out is taken by its flags, and the season goes on.
"""

import datetime as dt
import re
import shlex
from collections import Counter
from dataclasses import replace
from random import Random

from scheduler import Season, api, editing
from scheduler.baseline.solving import Baseline
from scheduler.editing import events
from scheduler.errors import InputError
from scheduler.league.bends import bendable_named
from scheduler.planning.repair.published import Published
from scheduler.planning.results import with_bends_saved
from scheduler.planning.search import Search, Settings
from tests.random_features import random_featured_shape, random_staged_shape, with_random_result
from tests.random_leagues import random_schedule, with_random_rules
from tests.random_rules import as_wish, random_rule
from tests.random_shapes import random_shape
from tui.commands import events as flags
from tui.commands.arguments import settle_dates
from tui.commands.main import build_parser

_EVENTS = 10
# Work ends a search, so that a busy machine changes no outcome.
_SEARCH = {"time_limit": 120, "workers": 1, "effort": 15}
# Earlier seeds draw no Swiss stage or later group, because tests have pinned their seasons.
_FIRST_STAGED_SEED = 3000
_DAY = dt.timedelta(1)


def season_survives_ten_events(seed):
    random = Random(seed)
    season, happened, stuck, unproved = _published(random, seed), 0, 0, 0
    for _ in range(3 * _EVENTS):
        if random.random() < 0.4:
            season = _play_a_day(random, season)
        try:
            event = _random_event(random, season)
        except InputError:
            continue
        if event is None:
            break
        season, repair, took_a_way_out = repaired_soundly(event, random)
        stuck += took_a_way_out
        unproved += repair.status != "optimal" and _is_plain(season.league)
        if not repair.games or (happened := happened + 1) == _EVENTS:
            break
    if unproved:
        return "with a repair not proved the smallest"
    return "with ways out" if stuck else "all repaired"


def repaired_soundly(event, random):
    """The season that follows, its repair, and whether that took a way out."""
    edited, repair = _repaired_with_dates_for_ties(event.season)
    if is_stuck := repair.status == "infeasible":
        _assert_impossible(event._replace(season=edited), repair)
        way = random.choice(repair.explanation.ways_out)
        edited, leave = _with_flags(edited, way.flags)
        repair = api.repair_season(edited, options=False, **leave, **_SEARCH)
        assert repair.report, (event.summary, way.flags)
    assert repair.report, event.summary
    league = with_bends_saved(edited.league, repair.report.violations)
    season = replace(edited, league=league, games=repair.games)
    if repair.games:
        _assert_sound(event.summary, edited, season, repair)
    return season, repair, is_stuck


def _repaired_with_dates_for_ties(season):
    """A tie with no date is refused as bad input, and the cure that it names must work."""
    try:
        return season, api.repair_season(season, options=False, **_SEARCH)
    except InputError as error:
        if not (cure := re.search(r"\((--(?:add-date|unlock) .+)\)", str(error))):
            raise
    season, _ = _with_flags(season, cure[1])
    return season, api.repair_season(season, options=False, **_SEARCH)


def _is_plain(league):
    """Ties and takeovers are settled apart from the search, so it may prove less."""
    return not (league.stages.later or league.successors)


def _published(random, seed):
    featured = random_staged_shape if seed >= _FIRST_STAGED_SEED else random_featured_shape
    while True:
        shape = (featured if random.random() < 0.3 else random_shape)(random)
        calendar = shape.calendar
        if not calendar.dated or calendar.length < 3:
            continue
        end = calendar.days(calendar.length)[-1]
        reserve = [end + dt.timedelta(7 * week + 1) for week in range(random.randint(0, 3))]
        keys = {
            "reserve": [] if shape.playoffs else reserve,
            "free_nights": random.random() < 0.4,
            "sequence": random.choice(["rounds", "dates"]),
            "make_up_days": random.choice([None] * 5 + [21]),
        }
        shape = shape.edited(season=shape.to_data()["season"] | keys)
        if planted := random_schedule(random, shape):
            league = with_random_rules(random, shape, planted, 0)
            try:
                games = api.solve(league, first=True, seed=seed, **_SEARCH).games
            except InputError:  # its play-offs have no place
                continue
            if games:
                return Season(league, games, today=min(game.date for game in games))


def _play_a_day(random, season):
    """Now and then a card does not come in."""
    today = _day_of(season.today)
    day = min((game.date for game in season.games if game.date >= today), default=today)
    teams = set(season.league.team_names)
    games = [
        with_random_result(random, game)
        if game.date == day and teams >= set(game.teams) and random.random() < 0.85
        else game
        for game in season.games
    ]
    played = replace(season, games=tuple(games), today=day + _DAY)
    # Results may settle who plays in a tie.
    return repaired_soundly(events.Event(played, "results come in"), random)[0]


def _day_of(moment):
    return dt.date.fromordinal(moment.toordinal())


def _random_event(random, season):
    league, today = season.league, _day_of(season.today)
    coming = [
        index
        for index, game in enumerate(season.games)
        if not game.result and game.date >= today and game.home in league.division_of
    ]
    if not coming:
        return None
    index = random.choice(coming)
    game, later = season.games[index], _DAY * random.randint(1, 20)
    division, new = league.division_of[game.home], f"New {random.randrange(1000)}"

    def accept():
        if not (offers := editing.offer_dates(season, index)):
            raise InputError("no date is free")
        event = editing.accept_offer(season, index, random.choice(offers))
        repair = api.repair_season(event.season, options=False, ways_out=False, **_SEARCH)
        assert (repair.changed, repair.changes.retimed) == (0, ()), event.summary
        return event

    def delay():
        since = dt.datetime.combine(game.date, game.time or dt.time(12))
        return editing.delay_play(season, since, 40)

    def leave(event, *values):
        if division.withdrawn or len(division.teams) < 3:
            raise InputError("too few teams would be left")
        return event(season, game.home, *values, today - _DAY)

    def wish():
        rule = as_wish(random, league, random_rule(random, league))
        return events.Event(season.with_league(league.with_rules(rule)), "a late wish")

    happenings = [
        *[lambda: events.lose_date(season, game.date)] * 2,
        lambda: events.postpone_game(season, index),
        lambda: events.postpone_game(season, random.choice(_unplayed(season))),
        lambda: events.make_unavailable(season, game.away, [game.date]),
        lambda: events.close_venue(season, game.venue or game.home, [game.date]),
        lambda: events.add_date(season, game.date + later),
        lambda: events.move_game(season, index, game.date + later),
        lambda: events.add_team(season, new, division.name, today),
        lambda: leave(events.withdraw_team),
        lambda: leave(events.replace_team, new),
        accept,
        delay,
        wish,
    ]
    return random.choice(happenings)()


def _unplayed(season):
    return [index for index, game in enumerate(season.listed) if not season.past.is_played(game)]


def _with_flags(season, typed):
    """As the command takes them."""
    args = build_parser(["repair"]).parse_args(["repair", "league.toml", *shlex.split(typed)])
    settle_dates(args)
    season = season.with_played_through(args.played_through or season.played_through)
    season = flags.applied(args, season).season
    allow = {bendable_named(season.league, name): amount for name, amount in args.allow}
    return season, {"allow": allow, "allow_earlier": args.allow_earlier}


def _assert_sound(summary, before, after, repair):
    league, old, new = after.league, before.games, after.games
    assert _played(new) >= _played(old), summary  # a repair may add a tie's walkover
    for move in (*repair.changes.moves, *repair.changes.retimed):
        assert move.why, summary
        if move.new and move.old and move.old.when != move.new.when:
            assert move.new.date >= _day_of(after.today), summary
    assert after.report.valid, (summary, after.report.violations)
    assert not any(game.status == "postponed" for game in new)
    assert _games_each(league, new, old) == _games_each(league, old, old), summary
    assert len({game.id for game in new} - {""}) == len(new), summary
    assert api.diff(old, new, league).changed == repair.changed, summary
    again = api.repair_season(after, options=False, **_SEARCH)
    assert (again.changed, again.changes.moves) == (0, ()), summary


def _played(games):
    return Counter(
        (game.teams, game.date, game.time, game.venue, game.pitch, game.result)
        for game in games
        if game.result
    )


def _games_each(league, games, old):
    """Among teams that were in the old list, and stay to the end."""
    gone = {team for division in league.divisions for team in division.withdrawn}
    come = set(league.team_names) - {team for game in old for team in game.teams}
    if not _is_plain(league) or come or (gone and any(d.part_cycle for d in league.divisions)):
        return None
    return Counter(team for game in games if gone.isdisjoint(game.teams) for team in game.teams)


def _assert_impossible(event, repair):
    season = event.season
    assert repair.explanation.ways_out, (event.summary, repair.explanation)
    if _is_plain(season.league):
        published = Published(
            season.league, season.games, season.played_through, {}, today=season.today
        )
        search = Search(Settings(time_limit=5, workers=1))
        theirs = Baseline(published.league, search, published).answer(search)
        # A shortage of slots, which we count, can keep CP-SAT busy for minutes.
        assert theirs.status in ("infeasible", "unknown"), event.summary
