"""The edits behind the keys."""

import datetime as dt
from dataclasses import replace

import pytest

import scheduler
from scheduler import InputError, Season
from scheduler.editing import availability, entries
from scheduler.editing import games as editing
from scheduler.example_leagues import example_leagues


def broken_rules(league, games):
    return [v.rule for v in scheduler.check(league, games).violations if v.invalidates]


def test_forbidding_a_date_breaks_only_that_game(league, games):
    assert broken_rules(editing.forbid_date(league, games[0]), games) == [1]


def test_swapping_back_replaces_the_first_swap(league, games):
    swapped = editing.swap_host(league, games[0])
    assert broken_rules(swapped, games) == [1]
    back = editing.swap_host(swapped, replace(games[0], home="Denton", away="Ashby"))
    assert (len(back.rules), broken_rules(back, games)) == (1, [])


def test_game_with_a_result_cannot_be_postponed(league, games):
    with pytest.raises(InputError, match="has a result"):
        editing.with_status(Season(league, (replace(games[0], result="1-0"),)), 0, "postponed")


def test_toggling_goes_round_and_gathers_dates_in_one_rule(league):
    once = availability.with_availability_toggled(
        availability.with_availability_toggled(league, "Ashby", 1), "Ashby", 3
    )
    assert [(rule.rule, rule.rounds) for rule in once.rules] == [
        ("not-home", (dt.date(2027, 4, 24), dt.date(2027, 5, 8)))
    ]
    twice = availability.with_availability_toggled(once, "Ashby", 3)
    assert availability.availability_marks(twice)["Ashby", 3][0].rule.rule == "unavailable"
    assert set(
        availability.availability_marks(availability.with_availability_toggled(twice, "Ashby", 3))
    ) == {("Ashby", 1)}


def test_toggling_cuts_one_round_out_of_a_range(league):
    league = league.with_rules({"rule": "unavailable", "teams": ["Ashby"], "rounds": ["2..4"]})
    assert set(
        availability.availability_marks(availability.with_availability_toggled(league, "Ashby", 3))
    ) == {
        ("Ashby", 2),
        ("Ashby", 4),
    }


def test_toggling_leaves_a_rule_about_several_teams_alone(league):
    league = league.with_rules({"rule": "not-home", "teams": ["Ashby", "Brook"], "rounds": [2]})
    with pytest.raises(InputError, match="Rule 1"):
        availability.with_availability_toggled(league, "Ashby", 2)


@pytest.mark.parametrize("path", example_leagues().values(), ids=lambda path: path.stem)
def test_every_name_of_an_example_can_be_changed(path):
    league = scheduler.read_league(path)
    league = league.edited(venues=league.venues or [{"name": name} for name in league.venue_names])
    old = [*league.named_sets, *league.grounds.venues]
    for number, team in enumerate(league.team_names):
        details = league.to_data().get("teams", {}).get(team, {})
        league = entries.with_team(league, team, f"T{number}", details, keep_alias=False)
    for number, group in enumerate(league.groups):
        league = entries.with_group(league, group, f"G{number}", league.groups[group])
    for table in ("divisions", "venues", "knockouts"):
        for index in range(len(getattr(league, table))):
            entry = league.to_data()[table][index] | {"name": f"{table}{index}"}
            league = entries.with_entry(league, table, index, entry)
    assert [name for name in old if repr(name) in repr(league.to_data())] == []


def test_team_that_a_rule_names_cannot_be_removed(league):
    assert "Ashby" not in entries.without_team(league, "Ashby").team_names
    with pytest.raises(InputError, match="rule 1"):
        entries.without_team(league.with_rules({"rule": "home", "teams": ["Ashby"]}), "Ashby")
