"""Games are rearranged as a secretary would: not into the past, on the host's night, and nearby."""

import datetime as dt
import shlex
from dataclasses import replace

import pytest

import scheduler
from scheduler import Game, InputError, Season, editing, events
from scheduler.fixtures import notices
from scheduler.planning.repair import make_ups
from tests.files.seasons import matchday
from tests.planning.helpers import division, first_schedule, league, week, weekly

DAY = dt.timedelta(1)
MONDAY = dt.date(2026, 9, 14)
NIGHTS = {"T1": "Wed", "T2": "Thu", "T3": "Tue", "T4": "Fri"}
ROUNDS = [["12", "34"], ["31", "24"], ["14", "23"], ["21", "43"], ["13", "42"], ["41", "32"]]


def listed(rounds, date_of):
    return tuple(
        Game(number, f"T{home}", f"T{away}", date_of(number, f"T{home}"))
        for number, pairs in enumerate(rounds, 1)
        for home, away in pairs
    )


def on_saturdays(rules=(), legs=2, **settings):
    own = league(division(4, legs=legs), season=weekly(3 * legs, **settings), rules=rules)
    return Season(own, listed(ROUNDS[: 3 * legs], lambda number, _: week(number)))


def on_home_nights(venues=(), **settings):
    teams = {team: {"days": [night]} for team, night in NIGHTS.items()}
    own = league(division(4), season={"start": MONDAY, **settings}, teams=teams, venues=venues)
    return Season(own, listed(ROUNDS, lambda number, host: own.grounds.match_days(host, number)[0]))


def repaired(season, **keys):
    return scheduler.repair_season(season, workers=1, options=False, time_limit=120, **keys)


def journeys(repair):
    return {move.old.title: (move.new.title, move.new.date) for move in repair.changes.moves}


def postponed(season, *indexes):
    for index in indexes:
        season = events.postpone_game(season, index).season
    return season


def with_results(season, indexes):
    for index in indexes:
        season = events.record_result(season, index, "1-0").season
    return season


def test_a_missing_card_does_not_open_the_past():
    season = with_results(on_saturdays(reserve=[week(2) + 3 * DAY, week(9)]), range(1, 8))
    closed = events.make_unavailable(season, "T1", [week(5)]).season
    assert season.outstanding == [season.listed[0]]
    assert journeys(repaired(closed)) == {"T1 v T3": ("T1 v T3", week(9))}
    assert "Outstanding, with no result: T1 v T2" in season.report.notices[0]


def test_today_decides_which_date_is_nearest():
    season = on_saturdays(reserve=[week(5) - 2 * DAY, week(9)])
    closed = events.make_unavailable(season, "T1", [week(5)]).season
    assert journeys(repaired(closed))["T1 v T3"][1] == week(5) - 2 * DAY
    assert journeys(repaired(closed, today=week(5) - DAY))["T1 v T3"][1] == week(9)


def test_a_game_that_cannot_have_been_played_is_not_outstanding():
    season = replace(on_saturdays(reserve=[week(9)]), today=week(2))
    absent = events.make_unavailable(season, "T1", [week(1)]).season
    assert journeys(repaired(absent)) == {"T1 v T2": ("T1 v T2", week(9))}


def tournament(*rules):
    times = [f"{hour:02}:00" for hour in range(9, 18)]
    slots = [{"venue": "Park", "dates": [week(1)], "times": times, "minutes": 50}]
    settings = {"calendar": True, "rounds_per_day": 2}
    own = league(division(3, legs=1), season=settings, slots=slots, rules=rules)
    starts = {("T1", "T2"): 10, ("T2", "T3"): 12, ("T3", "T1"): 14}
    games = (Game(0, *teams, week(1), dt.time(hour), "Park") for teams, hour in starts.items())
    return Season(own, tuple(games))


@pytest.mark.parametrize("by_results", [True, False])
def test_on_a_tournament_day_the_clock_runs_to_the_minute(by_results):
    season = replace(tournament(), today=dt.datetime.combine(week(1), dt.time(10, 30)))
    if by_results:
        season = with_results(replace(season, today=None), [0])
    for start, end in ((11, 14), (15, 17)):
        season = events.close_pitch(season, "Park", [], [week(1)], dt.time(start), dt.time(end))[0]
    repair = repaired(season)
    assert sorted(game.time.hour for game in repair.games) == [10, 14, 17]


def test_a_catch_up_week_offers_each_host_its_own_night():
    week_off = MONDAY + 49 * DAY
    season = on_home_nights(reserve=[week_off])
    assert journeys(repaired(postponed(season, 0, 1))) == {
        "T1 v T2": ("T1 v T2", week_off + 2 * DAY),
        "T3 v T4": ("T3 v T4", week_off + DAY),
    }
    assert season.with_game(0, replace(season.games[0], date=week_off)).report.valid


def test_a_free_night_is_sooner_and_disturbs_nobody():
    season = on_home_nights(reserve=[MONDAY + 49 * DAY], free_nights=True)
    assert journeys(repaired(postponed(season, 0))) == {"T1 v T2": ("T1 v T2", MONDAY + 9 * DAY)}
    one_a_week = season.with_league(season.league.with_rules({"rule": "per-week", "max": 1}))
    assert journeys(repaired(postponed(one_a_week, 0)))["T1 v T2"][1] == MONDAY + 51 * DAY


def test_hosts_stay():
    season = postponed(with_results(on_saturdays(legs=1, reserve=[week(5), week(6)]), [1]), 0, 2, 3)
    assert all(old == new for old, (new, _) in journeys(repaired(season)).items())


def test_a_game_that_must_move_goes_to_the_next_day():
    rules = [
        {"rule": "outside-fixture", "teams": "T1", "dates": week(3) - 2 * DAY},
        {"rule": "rest", "days": 2, "note": "Private"},
    ]
    season = on_saturdays(rules, span=3, reserve=[week(9)])
    repair = repaired(season)
    assert journeys(repair) == {"T1 v T4": ("T1 v T4", week(3) + DAY)}
    notice = notices(repair.changes)["T4"]
    assert "Why: a rule of the league (every team: at least 2 clear days" in notice
    assert "Private" not in notice
    others = scheduler.Replanner().alternatives(season.league, season.games, season.games[4])
    assert week(3) + DAY in [other.when for other in others]


def test_a_game_that_makes_room_says_for_which():
    repair = repaired(events.close_venue(on_saturdays(), "T1", [week(1)]).season)
    reasons = {move.old.title: move.why for move in repair.changes.moves}
    assert reasons == {"T1 v T2": "T1 cannot host then", "T2 v T1": "to make room for T2 v T1"}


def test_runs_can_go_by_real_dates():
    # T1 is at home in rounds 1, 3 and 5. Made up before round 4, the first would follow the second.
    rules, reserve = [{"rule": "max-run", "teams": "T1", "max": 1}], [week(3) + DAY, week(7)]
    by_rounds, by_dates = (
        on_saturdays(rules, reserve=reserve, sequence=key) for key in ("rounds", "dates")
    )
    early = repaired(postponed(by_rounds, 0))
    assert journeys(early)["T1 v T2"][1] == reserve[0]
    (run,) = by_dates.with_games(early.games).broken
    assert "T1 plays 2 in a row at home, from Sat 8 May 2027 to Sun 9 May 2027" in run.message
    assert journeys(repaired(postponed(by_dates, 0)))["T1 v T2"][1] == reserve[1]


@pytest.mark.parametrize(
    "rule",
    [
        {"rule": "min-gap", "min": 2},
        {"rule": "strong-opponents", "teams": "T1", "opponents": "T2"},
    ],
)
def test_gaps_can_go_by_real_dates(rule):
    season = on_saturdays([rule], reserve=[week(3) + DAY, week(7)], sequence="dates")
    assert journeys(repaired(postponed(season, 0))) == {"T1 v T2": ("T1 v T2", week(7))}


def test_a_delay_slips_the_day_in_order():
    season = tournament({"rule": "rest", "minutes": 60}, {"rule": "max-wait", "minutes": 190})
    event = editing.delay_play(season, dt.datetime.combine(week(1), dt.time(11)), 40)
    repair = repaired(event.season, since=season)
    assert [str(game.time)[:5] for game in repair.games] == ["10:00", "12:40", "14:40"]
    assert (repair.changed, len(repair.changes.retimed)) == (0, 2)
    assert "The wait bends rule 2" in event.summary


def test_offers_are_the_hosts_nights_then_the_opponents_hall_and_a_borrowed_one():
    venues = [{"name": f"Hall {n}", "teams": f"T{n}", "times": "19:30"} for n in range(1, 5)]
    season = on_home_nights(venues)
    offers = editing.offer_dates(season, 0, count=2)
    assert [offer.text for offer in offers] == [
        "Wed 23 Sep 2026, 19:30, at Hall 1",
        "Wed 7 Oct 2026, 19:30, at Hall 1",
        "Thu 17 Sep 2026, 19:30, at Hall 2, the visitors' own",
        "Fri 18 Sep 2026, 19:30, at Hall 4, borrowed",
    ]
    for offer in offers:
        repair = repaired(editing.accept_offer(season, 0, offer).season, since=season)
        assert journeys(repair) == {"T1 v T2": ("T1 v T2", offer.game.date)}


def saved(folder, season):
    scheduler.write_league(folder / "league.toml", season.league)
    scheduler.write_fixtures(folder / "list.csv", season.games, season.league)
    return "repair", folder / "league.toml", folder / "list.csv"


def test_an_offer_is_accepted_by_its_flags(tmp_path, capsys):
    command = saved(tmp_path, on_home_nights())
    _, said = matchday(capsys, *command, "--offer", "T1", "T2", "--today", "24 Sep 2026 18:00")
    assert "1. Wed 7 Oct 2026" in said["message"]
    _, taken = matchday(capsys, *command, *shlex.split(said["offers"][-1]["flags"]))
    assert [move["new"]["venue"] for move in taken["moves"]] == ["T2's ground"]


@pytest.mark.parametrize("name", ["T2", "T2's ground"])
def test_closing_a_ground_that_has_no_name_moves_a_game_agreed_for_it(name):
    season = on_home_nights()
    offer = editing.offer_dates(season, 0)[-1]
    agreed = editing.accept_offer(season, 0, offer).season
    repair = repaired(editing.close_venue(agreed, name, [offer.game.date]).season)
    move = next(move for move in repair.changes.moves if move.old.title == "T1 v T2")
    assert (move.old.venue, move.new.venue) == ("T2's ground", "")


@pytest.mark.parametrize(
    ("season", "expected"),
    [
        (postponed(on_home_nights(), 10), "--add-date"),
        (replace(postponed(on_home_nights(), 0), today=MONDAY + 33 * DAY), "--free-nights"),
        (
            replace(postponed(on_saturdays(make_up_days=3), 10), today=week(7)),
            "--add-date --no-deadline",
        ),
        (
            replace(postponed(on_saturdays(), 8, 10), today=week(7)),
            "--add-date --add-date",
        ),
        (
            replace(on_saturdays([{"rule": "away", "teams": "T1", "rounds": 1}]), today=week(2)),
            "--played-through",
        ),
    ],
)
def test_every_way_out_works_by_its_flags(tmp_path, capsys, season, expected):
    command = [*saved(tmp_path, season), "--no-options", "--today", season.today or "2026-01-01"]
    status, said = matchday(capsys, *command)
    ways = [way["flags"] for way in said["ways_out"]]
    assert status == 1
    named = [sorted(word for word in flags.split() if word.startswith("--")) for flags in ways]
    assert expected.split() in named
    for flags in ways:
        assert matchday(capsys, *command, *shlex.split(flags))[0] == 0


def test_a_successor_takes_over_crossover_games():
    crossovers = [{"matches": [["T1", "U1"]]}]
    own = league(*(division(4, p, legs=1) for p in "TU"), season=weekly(5), crossovers=crossovers)
    season = Season(own, tuple(first_schedule(own)))
    repair = repaired(events.replace_team(season, "T1", "Oak", week(1) - DAY).season)
    assert ("Oak", "U1") in [game.teams for game in repair.games]


def test_a_game_without_a_duty_team_does_not_block_a_withdrawal():
    venues = [{"name": "Gym", "times": ["18:00", "19:00"], "minutes": 60}]
    own = league(division(4, legs=1, duty=True, venues="Gym"), season=weekly(3), venues=venues)
    season = Season(own, tuple(first_schedule(own)))
    repair = repaired(events.withdraw_team(season, "T1", 1).season)
    assert (repair.changed, repair.report.valid) == (0, True)
    assert sum("can have no duty team" in notice for notice in repair.report.notices) == 2


def test_a_move_to_a_day_with_no_slot_says_how_to_book_one():
    with pytest.raises(InputError, match=r"Park has no slot on Sat 1 May.*--add-date 2027-05-01"):
        events.move_game(tournament(), 0, week(2))
    booked = events.add_date(tournament(), week(2)).season
    repair = repaired(events.move_game(booked, 0, week(2)).season)
    assert journeys(repair) == {"T1 v T2": ("T1 v T2", week(2))}


@pytest.mark.parametrize("order", ["phased", "mirrored"])
@pytest.mark.parametrize(("first", "games"), [(1, 20), (4, 16)])
def test_a_joining_team_gets_the_rounds_that_it_needs(order, first, games):
    own = league(division(4, order=order), season=weekly(6))
    season = Season(own, on_saturdays().games)
    event = events.add_team(season, "New", "Division T", first)
    assert len(repaired(event.season).games) == games
    assert ("no longer mirrored" in event.summary) == ((order, first) == ("mirrored", 4))


def test_a_lost_day_is_placed_without_a_formula_as_well_as_with_one(monkeypatch):
    rules = [
        {"rule": "unavailable", "teams": "T1", "rounds": week(7)},
        {"rule": "not-at", "teams": "T3", "times": "10:00", "rounds": week(7), "weight": 2},
    ]
    venues = [{"name": "Park", "times": ["10:00", "12:00"], "minutes": 60}]
    settings = weekly(6, reserve=[week(7), week(8)])
    own = league(division(4, venues="Park"), season=settings, venues=venues, rules=rules)
    lost = events.lose_date(Season(own, tuple(first_schedule(own))), week(2)).season
    by_formula = repaired(lost)
    monkeypatch.setattr(make_ups, "_LARGE", 0)
    direct = repaired(lost)
    assert (direct.found_by, direct.status, direct.cost) == ("annealing", "optimal", 0)
    assert journeys(direct) == journeys(by_formula)


def test_runs_go_by_dates_where_two_rounds_share_the_days_of_a_week():
    teams = {"Ash": ["Saturday"], "Oak": ["Tuesday"], "Elm": ["Sunday"], "Yew": ["Tuesday"]}
    season = {"start": "2027-04-03", "rounds_per_day": 2, "sequence": "dates"}
    for breaks in (4, 8):
        league = scheduler.League.from_data(
            {
                "format": 1,
                "season": season,
                "divisions": [{"name": "A", "teams": list(teams)}],
                "teams": {team: {"days": days} for team, days in teams.items()},
                "rules": [{"rule": "total-breaks", "min": breaks, "max": breaks}],
            }
        )
        found = scheduler.solve(league, first=True, engine="sat", workers=1)
        assert found.status == "infeasible" or found.report.valid
        assert breaks < 8 or found.games


def test_a_joiners_legs_pass_over_rounds_that_are_not_its_divisions():
    division = {"name": "A", "teams": ["Ash", "Oak", "Elm", "Yew"], "rounds": [1, 2, 3, 5, 6, 7]}
    data = {"format": 1, "season": {"start": "2027-04-03", "rounds": 7}, "divisions": [division]}
    league = scheduler.League.from_data(data)
    season = scheduler.Season(league, scheduler.solve(league, first=True).games)
    joined = events.add_team(season, "Fir", "A", dt.date(2027, 4, 3)).season
    assert [len(leg.rounds) for leg in joined.shaped.legs["A"]] == [5, 5]
