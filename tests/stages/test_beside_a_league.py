import datetime as dt
from dataclasses import replace

import pytest

import scheduler
from scheduler import InputError, League, Season, editing
from scheduler.fixtures import notices
from scheduler.standings.bracket import regular_games
from tests.stages.playing import (
    SATURDAYS,
    TEAMS,
    WEDNESDAYS,
    cup_of,
    faults,
    played_out,
    repaired,
    solved,
    ties,
    titles,
    with_results,
)


def league_of(season=None, size=4, **keys):
    tables = {
        "season": {"start": SATURDAYS[0], **(season or {})},
        "divisions": [{"name": "One", "teams": TEAMS[:size]}],
        **keys.pop("tables", {}),
    }
    return cup_of(["One"], tables=tables, **keys)


def test_an_extra_league_game_on_a_cup_date_is_no_tie():
    tables = {
        "divisions": [{"name": "One", "teams": TEAMS[:4], "games": 4}],
        "playoffs": [{"division": "One", "teams": 2, "dates": SATURDAYS[9]}],
    }
    league = league_of(dates=[*WEDNESDAYS[:2], SATURDAYS[3]], tables=tables)
    games = solved(league)
    assert len(regular_games(league, games)) == 8


def test_spare_rounds_keep_cup_dates_free_for_everyone():
    league = league_of({"rounds": 8}, dates=[SATURDAYS[1], SATURDAYS[5]])
    games = solved(league)
    assert {g.division for g in games if g.date in (SATURDAYS[1], SATURDAYS[5])} == {"Cup"}


def test_a_cup_run_puts_a_league_game_off_and_the_notice_says_why():
    league = league_of({"reserve": SATURDAYS[6:8]}, dates=[WEDNESDAYS[0], SATURDAYS[3]])
    games = with_results(league, solved(league), until=WEDNESDAYS[0])
    clashing = {g.id for g in games if g.date == SATURDAYS[3] and {"Ash", "Bay"} & {*g.teams}}
    repair = repaired(league, games)
    assert {move.old.id for move in repair.changes.moves} == clashing
    assert all(move.new.date in SATURDAYS[6:8] for move in repair.changes.moves)
    assert ties(repair.games)["Final"].date == SATURDAYS[3]
    assert "Ash has a Cup game that day" in notices(repair.changes)["Ash"]


def test_with_no_date_to_make_it_up_one_is_offered():
    league = league_of(dates=[WEDNESDAYS[0], SATURDAYS[3]])
    games = with_results(league, solved(league), until=WEDNESDAYS[0])
    repair = repaired(league, games)
    assert repair.status == "infeasible"
    assert repaired(repair.explanation.ways_out[0].league, games).report.valid


def test_a_first_round_on_a_league_day_sends_that_round_to_a_reserve_date():
    league = league_of({"reserve": SATURDAYS[6:7]}, dates=[SATURDAYS[2], WEDNESDAYS[3]])
    assert [game.division for game in solved(league) if game.date == SATURDAYS[6]] == ["One"] * 2


def test_ties_take_their_hosts_night_and_share_its_hall():
    nights = dict(zip(TEAMS, ["Tue", "Tue", "Wed", "Thu"], strict=False))
    tables = {
        "teams": {team: {"days": [night]} for team, night in nights.items()},
        "venues": [{"name": "Hall", "teams": TEAMS[:2], "times": ["19:30"]}],
    }
    weeks = ["2027-05-10..2027-05-14", "2027-06-14..2027-06-18"]
    season = {"start": dt.date(2027, 4, 26), "rounds": 10}
    league = league_of(season, tables=tables, dates=weeks, draw="listed")
    games = played_out(league, solved(league), lambda game: "0-1")
    assert {name: (g.home, f"{g.date:%a}", g.venue) for name, g in ties(games).items()} == {
        "Semi-final 1": ("Ash", "Tue", "Hall"),
        "Semi-final 2": ("Cob", "Wed", ""),
        "Final": ("Bay", "Tue", "Hall"),
    }


def test_rules_about_dates_see_the_ties():
    rules = [{"rule": "unavailable", "teams": ["Dun"], "rounds": [WEDNESDAYS[0]]}]
    games = solved(league_of())
    stricter = league_of(tables={"rules": rules})
    assert "Rule 1" in faults(stricter, games)
    assert ties(repaired(stricter, games).games)["Semi-final 1"].date == WEDNESDAYS[1]


def test_a_tie_is_offered_dates_before_its_next_round():
    hall = {"venues": [{"name": "Hall", "times": ["19:00", "21:00"], "minutes": 90}]}
    league = cup_of(
        TEAMS[:4],
        tables=hall,
        venues=["Hall"],
        dates=[f"{WEDNESDAYS[0]}..{SATURDAYS[1]}", WEDNESDAYS[1]],
    )
    season = Season(league, tuple(solved(league)))
    offers = editing.offer_dates(season, 0)
    assert [(f"{own.game.date:%a}", own.game.venue) for own in offers] == [
        (day, "Hall") for day in ("Thu", "Fri", "Sat")
    ]
    assert editing.accept_offer(season, 0, offers[0]).season.report.valid
    with pytest.raises(InputError, match="no captains to ask yet"):
        editing.offer_dates(season, 2)


def test_a_league_game_is_offered_no_date_that_leaves_too_little_rest_for_a_tie():
    tables = {"rules": [{"rule": "rest", "days": 1}]}
    season = {"reserve": SATURDAYS[6:8]}
    league = league_of(season, tables=tables, dates=[SATURDAYS[6] + dt.timedelta(1), WEDNESDAYS[9]])
    offers = editing.offer_dates(Season(league, tuple(solved(league))), 0)
    assert {offer.game.date for offer in offers} == {SATURDAYS[7]}


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"venue": "Annexe"}, "is at Annexe, not at Hall"),
        ({"time": dt.time(20)}, "should start at 19:00 or 21:00"),
        ({"time": dt.time(21)}, "which is taken"),
    ],
)
def test_the_checker_judges_a_ties_place(changes, fault):
    venues = [{"name": "Hall", "times": ["19:00", "21:00"], "minutes": 90}, {"name": "Annexe"}]
    league = cup_of(TEAMS[:4], rounds=2, tables={"venues": venues}, venues=["Hall"])
    first, *others = solved(league)
    assert fault in faults(league, [replace(first, **changes), *others])


def playoffs_of(size, dates, **tables):
    data = {
        "season": {"start": SATURDAYS[0]},
        "divisions": [{"name": "One", "teams": TEAMS, "legs": 1}],
        "playoffs": [{"division": "One", "teams": size, "dates": dates}],
    }
    return League.from_data(data | tables)


def test_a_play_off_keeps_off_the_day_of_a_cup_tie():
    cup = {"name": "Cup", "teams": TEAMS[:2], "dates": SATURDAYS[8]}
    season = {"start": SATURDAYS[0], "times": ["10:00", "12:00"]}
    league = playoffs_of(2, SATURDAYS[8:10], knockouts=[cup], season=season)
    games = repaired(league, with_results(league, solved(league), until=SATURDAYS[7])).games
    assert [ties(games, name)["Final"].date for name in ("Cup", "One")] == SATURDAYS[8:10]


def test_a_final_whose_day_has_gone_by_follows_a_postponed_semi_final():
    league = cup_of(TEAMS[:3], rounds=5)
    games = [
        replace(game, status="" if game.placeholders else "postponed") for game in solved(league)
    ]
    repair = scheduler.repair(league, games, today=SATURDAYS[2], workers=1)
    assert [game.date for game in repair.games] == WEDNESDAYS[2:4]


def test_rest_holds_before_the_play_offs_whoever_reaches_them():
    dates = [SATURDAYS[6] + dt.timedelta(days) for days in (2, 9)]
    rest = {"rules": [{"rule": "rest", "days": 5}]}
    league = playoffs_of(4, dates, **rest)
    assert "too little rest" in faults(league, solved(playoffs_of(4, dates)))
    why = scheduler.explain(league, workers=1)
    assert (why.status, why.conflict) == ("infeasible", [1])
    assert solved(why.ways_out[0].league)


def test_a_semi_finalist_that_withdraws_gives_a_walkover():
    league = playoffs_of(6, SATURDAYS[8:11])
    games = solved(league)
    for day in (SATURDAYS[7], SATURDAYS[8]):
        games = repaired(league, with_results(league, games, until=day)).games
    season = editing.withdraw_team(Season(league, games), "Bay", SATURDAYS[8]).season
    assert "a repair makes it a walkover" in faults(season.league, games)
    repair = repaired(season.league, games)
    assert ties(repair.games, "One")["Semi-final 2"].result == "away walkover"
    assert titles(repair.games, "One")["Final"] == "One semi-final 1 winner v Cob"
    assert "Cob has a walkover" in notices(repair.changes)["Cob"]


def test_a_list_that_has_lost_its_stage_and_division_columns_still_fits():
    league = league_of(rounds=2)
    games = with_results(league, solved(league), until=WEDNESDAYS[0])
    repair = repaired(league, [replace(game, extras=(), division="") for game in games])
    assert (repair.changed, titles(repair.games)["Final"]) == (0, "Ash v Bay")


def test_a_team_that_takes_over_takes_the_cup_place_too():
    league = league_of(rounds=2).edited(knockouts=cup_of(TEAMS[:4], rounds=2).knockouts)
    games = repaired(league, with_results(league, solved(league), until=WEDNESDAYS[0])).games
    season = editing.replace_team(Season(league, games), "Ash", "Oak", WEDNESDAYS[0]).season
    assert titles(repaired(season.league, season.games).games)["Final"] == "Oak v Bay"


def with_a_guest(rule):
    places = {team: {"coordinates": f"51.{n}, 1.0"} for n, team in enumerate(TEAMS[:5])}
    tables = {
        "season": {"start": SATURDAYS[0], "times": ["10:00", "12:00"], "minutes": 60},
        "divisions": [{"name": "One", "teams": TEAMS[:4]}],
        "teams": places,
        "rules": [rule],
    }
    return cup_of(["One", "Elm"], tables=tables)


@pytest.mark.parametrize(
    "rule",
    [
        {"rule": "per-week", "min": 1},
        {"rule": "breaks", "min": 1},
        {"rule": "fair-times", "min": 1},
        {"rule": "home-difference", "max": 2},
        {"rule": "bye-gap", "min": 2},
        {"rule": "games", "min": 1, "teams": ["Cup"]},
        {"rule": "window", "length": 2, "min": 1},
        {"rule": "nearest-venue"},
    ],
    ids=lambda rule: rule["rule"],
)
def test_a_rule_for_everyone_asks_no_league_game_of_a_team_that_is_only_in_the_cup(rule):
    league = with_a_guest(rule)
    assert not scheduler.check(league, solved(league)).violations


@pytest.mark.parametrize(
    "rule",
    [
        {"rule": "home", "teams": ["Elm"], "rounds": [1]},
        {"rule": "home-together", "teams": ["Ash", "Elm"]},
        {"rule": "match", "matches": [["Ash", "Elm"]]},
        {"rule": "max-home", "teams": ["Elm"], "min": 1},
    ],
    ids=lambda rule: rule["rule"],
)
def test_a_rule_that_cannot_see_a_team_s_ties_may_not_name_it(rule):
    with pytest.raises(InputError, match=r"Elm is in no division, .*; take it out"):
        with_a_guest(rule)
    assert solved(with_a_guest({"rule": "not-home", "teams": ["Elm"], "rounds": [1]}))


def test_a_walkover_sets_its_official_free():
    league = cup_of(TEAMS[:2], tables={"officials": [{"name": "Referee 1"}]})
    season = Season(league, tuple(solved(league)))
    assert season.games[0].extra("Official") == "Referee 1"
    season = editing.withdraw_team(season, "Bay", SATURDAYS[0]).season
    (final,) = repaired(season.league, season.games).games
    assert (final.result, final.extra("Official")) == ("home walkover", "")
