"""Solving and repairing on slots, and what is said when they are too few."""

import datetime as dt
from dataclasses import replace

import pytest

from scheduler import InputError, api
from scheduler.competition.game import UNPLACED
from scheduler.editing import add_date
from scheduler.fixtures import unused_slots
from scheduler.fixtures.season import Season
from tests.slots.leagues import QUICK, SATURDAY, on_slots, round_robin, saturdays, slots

DATES = saturdays(5)
GAMES = round_robin(DATES[:3])


def is_solved(league):
    return api.solve(league, first=True, **QUICK).report is not None


def test_only_a_repair_uses_reserve_slots_and_it_moves_a_lost_date_there():
    league = on_slots(slots(DATES[:3]), slots(DATES[3:], reserve=True))
    assert {game.date for game in api.solve(league, first=True, **QUICK).games} == {*DATES[:3]}
    rained = on_slots(slots([DATES[0], DATES[2]]), slots(DATES[3:], reserve=True))
    repair = api.repair(rained, GAMES, played_through=DATES[0], **QUICK)
    assert (repair.status, repair.changed) == ("optimal", 2)
    assert {move.new.date for move in repair.changes.moves} == {DATES[3]}


def test_a_game_that_stays_keeps_its_pitch_among_interchangeable_ones():
    league = on_slots(slots(DATES[:4], ["10:00"], pitches=["1", "2", "3"]))
    games = [replace(g, time=dt.time(10), pitch="32"[n % 2]) for n, g in enumerate(GAMES)]
    games[0] = replace(games[0], status="postponed")
    repair = api.repair(league, games, **QUICK)
    assert (repair.changed, repair.changes.retimed) == (1, ())


def test_played_games_stay_when_their_slots_have_been_deleted():
    league = on_slots(slots(DATES[1:4]), rules=[{"rule": "unavailable", "rounds": DATES[1]}])
    repair = api.repair(league, GAMES, played_through=DATES[0], **QUICK)
    assert repair.changed == 2
    assert [game.date for game in repair.games[:2]] == [DATES[0]] * 2


def test_a_repair_with_no_slots_left_counts_them_and_an_added_date_has_some():
    league = on_slots(slots(DATES[:3]), slots(DATES[3], "10:00"), season={"skip": [DATES[1]]})
    why = api.repair(league, GAMES, played_through=DATES[0], options=False, **QUICK).explanation
    assert why.numbers.startswith("Juniors has 4 games to place, and 3 slots: 1 short.")
    mended = [way.league for way in why.ways_out if way.league]
    for edited in (*mended, add_date(Season(league, tuple(GAMES)), DATES[4]).season.league):
        assert api.repair(edited, GAMES, played_through=DATES[0], **QUICK).changed == 2
    assert mended


def test_slots_bind_in_a_season_with_rounds():
    tables = [slots(DATES[:2]), slots(DATES[2], ["15:00", "16:00"])]
    league = on_slots(*tables, season={"calendar": False, "start": SATURDAY})
    games = api.solve(league, first=True, **QUICK).games
    assert sorted(game.time.hour for game in games if game.round == 3) == [15, 16]
    why = api.explain(league.edited(slots=[tables[0], tables[1] | {"times": "15:00"}]), **QUICK)
    assert why.numbers.endswith("1 short. The slots run out in round 3 (Sat 17 Apr 2027).")


def test_too_few_slots_are_explained_with_numbers_and_ways_out_that_work():
    league = on_slots(slots(DATES[:4]), slots(DATES[4], ["10:00"]), legs=2)
    why = api.explain(league, **QUICK)
    assert (why.status, why.conflict, why.minimal) == ("infeasible", [], True)
    assert why.numbers == (
        "Juniors has 12 games to place, and 9 slots: 3 short."
        " The slots run out in the week of Mon 26 Apr 2027."
    )
    edits = [way.league for way in why.ways_out if way.league]
    assert len(edits) == 2
    assert all(map(is_solved, edits))
    why = api.explain(league.with_rules({"rule": "unavailable", "rounds": DATES[0]}), **QUICK)
    assert why.conflict == []
    assert why.numbers.endswith("With all of the league's rules, at least 5 cannot be placed.")


@pytest.mark.parametrize(
    ("rule", "numbers"),
    [
        ({"rule": "per-week", "max": 1}, "can use only 4 of the 8 slots"),
        ({"rule": "rest", "days": 1}, "can use only 4 of the 8 slots"),
        ({"rule": "not-at", "times": "10:00"}, "and 4 slots: 2 short"),
        ({"rule": "unavailable", "teams": "A", "rounds": DATES[:2]}, "room for 2: 1 short"),
        ({"rule": "per-week", "min": 3}, "must play 6 games in the week of Mon 29 Mar 2027"),
    ],
)
def test_the_rule_that_makes_slots_too_few_is_named(rule, numbers):
    weekends = slots(f"{DATES[0]}..{DATES[1] + dt.timedelta(1)}", days=["Sat", "Sun"])
    harmless = {"rule": "per-week", "max": 5}
    why = api.explain(on_slots(weekends, rules=[harmless, rule]), **QUICK)
    assert (why.conflict, why.minimal) == ([2], True)
    assert numbers in why.numbers


@pytest.mark.parametrize("season", [{}, {"calendar": False, "start": SATURDAY}])
def test_a_partial_schedule_places_the_most_games_and_a_repair_the_rest(season):
    wish = {"rule": "not-at", "teams": "A", "times": "10:00", "weight": 1}
    tables = [slots(DATES[:2]), slots(DATES[2], ["11:00"])]
    partial = api.solve_partly(on_slots(*tables, season=season, rules=[wish]), effort=1, **QUICK)
    assert (len(partial.games), len(partial.unplaced), partial.proved) == (5, 1, True)
    assert all(game.time.hour == 11 for game in partial.games if "A" in game.teams)
    assert partial.listed[-1].extras == (UNPLACED,)
    repair = api.repair(on_slots(slots(DATES[:3]), season=season), partial.listed, **QUICK)
    assert repair.changed == 1
    assert not any(game.extras for game in repair.games)


def test_unused_slots_leave_out_the_halves_of_a_pitch_that_is_in_use():
    whole = slots(DATES[:3], pitch="Main", covers=["East"])
    league = on_slots(whole, slots(DATES[:3], ["10:30", "12:00"], pitch="East"))
    games = [replace(game, pitch="Main") for game in GAMES]
    unused = [slot.place for slot in unused_slots(league, games, played_through=DATES[0])]
    assert [(place.date, place.time.hour) for place in unused] == [(DATES[1], 12), (DATES[2], 12)]


@pytest.mark.parametrize(
    ("keys", "cure"),
    [
        ({"season": {"start": SATURDAY}}, "takes its dates from its slots"),
        ({"season": {"calendar": False}}, "Set calendar = true"),
        ({"rules": [{"rule": "unavailable", "rounds": 2}]}, "write a date in place of 2"),
        ({"division": {"order": "mirrored"}}, "no rounds to replay"),
        ({"closures": [{"venue": "Prak", "dates": SATURDAY}]}, "Park"),
        ({"venues": [{"name": "Rec", "teams": ["A"]}]}, "Rec has no slots"),
    ],
)
def test_a_mistake_comes_with_its_cure(keys, cure):
    with pytest.raises(InputError, match=cure):
        on_slots(slots(DATES), **keys)


def test_likely_slips_are_pointed_out():
    closure = {"venue": "Park", "dates": SATURDAY, "start": "13:00"}
    league = on_slots(slots(DATES), slots(SATURDAY, minutes=30), closures=[closure])
    listed_again, idle = league.warnings()
    assert "listed again further down, on Sat 3 Apr 2027" in listed_again
    assert "takes away no slot" in idle
