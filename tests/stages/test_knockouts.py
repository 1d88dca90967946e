from collections import Counter
from dataclasses import replace

import pytest

import scheduler
from scheduler import InputError, League
from tests.stages.playing import (
    SATURDAYS,
    TEAMS,
    WEDNESDAYS,
    cup_of,
    faults,
    order,
    played_out,
    repaired,
    solved,
    ties,
    titles,
    with_result,
    with_results,
)


def test_the_best_seeds_have_the_byes_and_the_better_seed_hosts():
    league = cup_of(TEAMS[:6])
    games = solved(league)
    assert titles(games)["Quarter-final 1"] == "Cob v Fen"
    assert titles(games)["Semi-final 1"] == "Ash v Cup quarter-final 2 winner"
    upset = played_out(league, games, lambda game: "0-1" if game.home == "Ash" else "1-0")
    assert titles(upset)["Final"] == "Bay v Dun"


def test_a_listed_draw_with_a_bye_a_third_place_and_a_neutral_final():
    venues = [{"name": "County Ground", "times": ["13:00", "15:00"], "minutes": 110}]
    keys = {"draw": "listed", "third_place": True, "neutral": {"Final": "County Ground"}}
    league = cup_of(["Hay", "bye", *TEAMS[:6]], tables={"venues": venues}, **keys)
    games = played_out(league, solved(league))
    assert titles(games)["Semi-final 1"] == "Hay v Ash"
    assert [name for name, game in ties(games).items() if game.venue] == ["Final"]
    assert ties(games)["3rd-place game"].date == ties(games)["Final"].date
    assert order(league, games)[:4] == ["Ash", "Cob", "Elm", "Hay"]


@pytest.mark.parametrize(
    ("second", "finalist"),
    [
        ("1-0", "Ash"),
        ("3-0", "Dun"),
        ("2-0 (4-3 pens)", "Dun"),
        ("2-0 (3-4 pens)", "Ash"),
        ("3-1, awarded to Dun", "Dun"),
        ("3-1, awarded to Ash", "Ash"),
        ("awarded draw", "Ash"),
    ],
)
def test_two_legs_are_decided_on_aggregate(second, finalist):
    league = cup_of(TEAMS[:4], legs=[2, 1])
    games = with_result(solved(league), "Semi-final 1, leg 1", "2-0")
    assert titles(games)["Semi-final 1, leg 2"] == "Dun v Ash"
    games = repaired(league, with_result(games, "Semi-final 1, leg 2", second)).games
    assert ties(games)["Final"].home == finalist


def test_a_level_aggregate_is_pointed_out():
    league = cup_of(TEAMS[:2], legs=2)
    games = with_results(league, solved(league), lambda game: "1-0")
    assert "leaves the tie level" in scheduler.check(league, games).notices[0]


def test_a_series_drops_the_games_that_it_does_not_need():
    league = cup_of(TEAMS[:2], series=3)
    games = with_results(league, solved(league), until=WEDNESDAYS[1])
    repair = repaired(league, games)
    assert (len(repair.games), repair.changed) == (2, 0)
    assert len(repaired(league, with_result(repair.games, "Final, game 2", "1-0")).games) == 3


@pytest.mark.parametrize(("size", "draw"), [(3, "seeded"), (6, "open"), (8, "listed")])
def test_in_double_elimination_all_but_the_winner_lose_twice(size, draw):
    league = cup_of(TEAMS[:size], rounds=6, double_elimination=True, draw=draw)
    games = played_out(league, solved(league))
    assert Counter(max(game.teams) for game in games) == dict.fromkeys(TEAMS[1:size], 2)
    assert order(league, games)[:2] == ["Ash", "Bay"]


def test_a_plate_takes_the_first_losers():
    plate = {"name": "Plate", "teams": ["Cup losers 1"], "dates": WEDNESDAYS[1:3]}
    league = cup_of()
    league = league.edited(knockouts=[*league.knockouts, plate])
    assert sorted(order(league, played_out(league, solved(league)), "Plate")) == TEAMS[4:]


def test_an_open_draw_repeats_from_its_seed_and_keeps_a_group_apart():
    league = cup_of(draw="open", keep_apart="town", tables={"groups": {"town": TEAMS[:4]}})
    draws = [titles(solved(league, seed=seed)) for seed in (0, 1, 2, 3, 0)]
    assert draws[0] == draws[-1] != draws[1]
    for title in (own[f"Quarter-final {n}"] for own in draws for n in (1, 2, 3, 4)):
        assert len({*title.split(" v ")} & {*TEAMS[:4]}) == 1


def test_a_draw_from_a_hat_stands_and_a_name_drawn_twice_does_not():
    league = cup_of(TEAMS[:4], draw="open")
    first, second, final = solved(league)
    hat = [replace(first, home="Dun", away="Bay"), replace(second, home="Ash", away="Cob"), final]
    assert not faults(league, hat)
    assert list(repaired(league, hat).games) == [hat[1], hat[0], final]
    assert "should be" in faults(league, [hat[0], replace(hat[1], away="Bay"), final])


def test_an_erased_result_brings_the_placeholder_back():
    league = cup_of(TEAMS[:4])
    games = repaired(league, with_results(league, solved(league))).games
    erased = with_result(games, "Semi-final 1", "")
    assert "should be Cup semi-final 1 winner v Bay" in faults(league, erased)
    repair = repaired(league, erased)
    assert (titles(repair.games)["Final"], repair.changed) == ("Cup semi-final 1 winner v Bay", 0)


def test_a_corrected_result_changes_the_next_tie_unless_that_is_played():
    league = cup_of()
    games = repaired(league, with_results(league, solved(league))).games
    corrected = with_result(games, "Quarter-final 1", "0-1")
    assert titles(repaired(league, corrected).games)["Semi-final 1"] == "Dun v Hay"
    late = repaired(league, with_result(corrected, "Semi-final 1", "1-0"))
    assert ties(late.games)["Final"].home == "Ash"
    assert "has been played and stands" in late.report.notices[0]


def test_a_postponed_tie_puts_back_those_that_wait_for_it():
    league = cup_of(TEAMS[:4], rounds=3)
    first, *others = solved(league)
    repair = repaired(league, [replace(first, status="postponed"), *others])
    assert [game.date for game in repair.games] == WEDNESDAYS[:3]


def test_every_place_on_one_day_and_three_courts():
    times = [f"{hour:02}:00" for hour in range(9, 18)]
    slots = {"venue": "Hall", "pitches": ["1", "2", "3"], "times": times, "minutes": 60}
    tables = {
        "season": {"calendar": True, "rounds_per_day": 3},
        "slots": [slots | {"dates": WEDNESDAYS[:1]}],
    }
    league = cup_of(rounds=1, lower_places=True, tables=tables)
    games = solved(league)
    assert (len(games), max(game.time.hour for game in games)) == (12, 13)

    def result(game):
        winner = "Hay" if {*game.teams} == {"Ash", "Hay"} else min(game.teams)
        return "1-0" if winner == game.home else "0-1"

    places = order(league, played_out(league, games, result))
    assert places == ["Bay", "Dun", "Cob", "Hay", "Ash", "Fen", "Elm", "Gil"]


@pytest.mark.parametrize(
    ("cups", "message"),
    [
        ([{"teams": ["One #9", "One #1"]}], "One has 8 teams; give #1 to #8"),
        ([{"teams": ["Onne #1", "One #2"]}], 'unknown stage "Onne". The nearest is "One"'),
        ([{"teams": ["Ash", "Bayy"]}], 'Write "Bay"'),
        ([{"teams": ["One", "Ash"]}], '"Ash" is in Cup twice'),
        ([{"dates": WEDNESDAYS[:2]}], "needs 3 dates.* Add 1 more"),
        ([{"legs": [2, 1]}], "Cup has 3 rounds; give one number, or one for each"),
        ([{"neutral": {"Finale": "Rec"}}], "write Quarter-final, Semi-final or Final"),
        ([{}, {"name": "Plate", "teams": ["Cup losers 4"]}], "no round 4; give 1 to 3"),
        (
            [{"teams": ["Plate #1", "Ash"]}, {"name": "Plate", "teams": ["Cup #2", "Bay"]}],
            "circle: Cup needs Plate needs Cup",
        ),
    ],
)
def test_a_knock_out_that_cannot_be_played_says_what_to_change(cups, message):
    usual = {"name": "Cup", "teams": ["One"], "dates": WEDNESDAYS[:3]}
    data = {"season": {"start": SATURDAYS[0]}, "divisions": [{"name": "One", "teams": TEAMS}]}
    with pytest.raises(InputError, match=message):
        League.from_data(data | {"knockouts": [usual | cup for cup in cups]})


def test_a_range_of_dates_takes_its_year_from_the_season():
    tables = {"season": {"start": SATURDAYS[0]}}
    league = cup_of(TEAMS[:4], dates=["5 May..7 May", "2 Jun .. 4 Jun"], tables=tables)
    assert league.knockouts[0].dates == ("2027-05-05..2027-05-07", "2027-06-02..2027-06-04")
    assert ties(solved(league))["Final"].date.isoformat() == "2027-06-02"
