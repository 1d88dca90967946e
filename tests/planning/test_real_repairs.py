"""Each published list in ../shared/fixtures, repaired after a random edit in mid-season."""

import datetime as dt
from collections import Counter
from dataclasses import replace
from random import Random

import pytest

import scheduler
from scheduler.setup.from_fixtures import league_from_fixtures
from tests.files.seasons import SHARED, needs_shared

pytestmark = needs_shared

FOLDER = SHARED / "fixtures"
LISTS = [
    path
    for path in sorted([*FOLDER.glob("*.*"), *FOLDER.glob("amateur/*.*")])
    if path.stem not in ("README", "manifest", ".gitattributes")
] + [FOLDER / "small" / "shared-hall-no-courts.csv"]


def mishap(league, games, random):
    """The season as it stood halfway, with a game that cannot be played and dates to catch up."""

    def when(game):
        return game.date if league.calendar.dated else game.round

    whens = sorted(map(when, games))
    through = whens[len(whens) // 2]
    games = [replace(game, result="") if when(game) > through else game for game in games]
    index = random.choice([i for i, game in enumerate(games) if when(game) > through])
    if league.calendar.dated:
        end = max(whens[-1], *league.calendar.days(league.calendar.length))
        room = {"reserve": tuple(end + dt.timedelta(weeks=weeks) for weeks in (1, 2))}
    else:
        room = {"rounds": league.calendar.length + 1}
    league = league.edited(season=league.season.model_copy(update=room))
    game = games[index]
    if random.random() < 0.5:
        games[index] = replace(game, status="postponed")
    else:
        league = league.with_rules(
            {"rule": "unavailable", "teams": game.away, "rounds": when(game)}
        )
    return league, games, through, [g for g in games if when(g) <= through and not g.status]


@pytest.mark.parametrize("path", LISTS, ids=lambda path: path.name)
def test_a_repair_adds_no_fault_and_changes_only_what_it_reports(path):
    try:
        imported = league_from_fixtures(scheduler.read_fixtures(path))
    except scheduler.InputError:
        pytest.skip("this list does not import")
    listed = scheduler.read_fixtures(path, imported.league)
    # A repair gives divisions the league's names, as it does teams.
    named = imported.league.division_of
    listed = [replace(g, division=g.division and named[g.home].name) for g in listed]
    league, games, through, played = mishap(imported.league, listed, Random(path.name))
    result = scheduler.repair(
        league, games, played_through=through, options=False, workers=1, time_limit=120
    )
    if imported.faults and result.status == "infeasible":
        assert result.explanation.ways_out
        return
    assert result.status == "optimal"

    def faults(games):
        violations = scheduler.check(league, games, played_through=through).violations
        return {violation.message for violation in violations if violation.hard}

    assert faults(result.games) <= faults(games)
    moves = [*result.changes.moves, *result.changes.retimed]
    gone, come = Counter(games) - Counter(result.games), Counter(result.games) - Counter(games)
    if not league.calendar.dated:  # its moves are between rounds, and carry no dates
        gone, come = (Counter(replace(g, date=None) for g in c.elements()) for c in (gone, come))
    assert gone == Counter(move.old for move in moves if move.old)
    assert come == Counter(move.new for move in moves if move.new)
    assert set(played) <= set(result.games)
