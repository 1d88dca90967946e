"""Forms, rules and the availability grid."""

import datetime as dt

import pytest

import scheduler
from scheduler.competition.tables import Crossover, Division, Season, Team, Venue
from scheduler.example_leagues import example_leagues
from scheduler.rules import RULE_KINDS
from tui.app.widgets.fields import FormField, fields_of

NEAR = dt.date(2027, 6, 1)


def test_rule_is_added_with_completion_and_errors_beside_their_fields(use_app, league):
    async def story(user):
        await user.press("6", "a")
        await user.sees("Shared grounds and people")
        await user.press(*"closed")
        await user.until(lambda: "Shared grounds" not in user.screen)
        await user.press("enter")
        await user.sees("Rule 1: A team cannot host")
        await user.press("C", "o")
        await user.sees("Colne")
        await user.press("right", "down", "9", "enter")
        await user.sees("There is no round 9")
        lines = user.screen.splitlines()
        assert "When" in lines[next(i for i, text in enumerate(lines) if "✗" in text) - 1]
        await user.press("backspace", "3", "enter")
        await user.sees("Rule 1: Colne cannot host in round 3")
        await user.press("w", "space")
        rule = user.draft.league.rules[0]
        assert (rule.weight, rule.enabled) == (5, False)
        await user.press("d")
        assert user.draft.league == league
        await user.press("u")
        assert user.draft.league.rules == (rule,)

    use_app(story, league)


def test_renaming_a_team_reaches_its_rules_and_games(use_app, league, games):
    async def story(user):
        await user.press("8", "down", "down", "enter")
        await user.sees("Home nights")
        await user.fill("name", "Brook")
        await user.press("enter")
        await user.sees('"Brook" is taken')
        await user.fill("name", "Ash, v Town")
        await user.press("enter")
        await user.sees("(unsaved)")
        assert user.draft.league.rules[0].teams == ("Ash, v Town",)
        assert user.draft.games[0].home == "Ash, v Town"
        assert user.draft.report.valid

    use_app(story, league.with_rules({"rule": "home", "teams": ["Ashby"], "rounds": [1]}), games)


def test_venue_and_team_are_added(use_app, league):
    async def story(user):
        await user.press("a")
        await user.sees("Add to the league")
        await user.press("v")
        await user.sees("New venue")
        await user.fill("name", "The Rec")
        await user.fill("teams", "Ashby, Brook")
        await user.fill("times", "2pm, 16:30")
        await user.press("enter")
        await user.sees("1 pitch; Ashby and Brook")
        await user.press("a")
        await user.sees("Add to the league")
        await user.press("t")
        await user.sees("New team")
        await user.press(*"Eye", "enter")
        await user.sees("5 teams · 10 rounds")
        assert [time.hour for time in user.draft.league.venues[0].times] == [14, 16]

    use_app(story, league)


def test_availability_is_toggled_by_key_and_by_mouse(use_app, league):
    async def story(user):
        await user.press("7", "down", "space")
        await user.sees("Brook cannot host on Sat 24 Apr 2027")
        await user.pilot.click("#availability Sheet", offset=(17, 4))
        await user.sees("Colne, round 2")
        await user.pilot.click("#availability Sheet", offset=(17, 4))
        await user.sees("Colne cannot host on Sat 1 May 2027")
        await user.pilot.click("#tab-rules")
        await user.sees("Rule 1: Brook cannot host")
        assert len(user.draft.league.rules) == 2

    use_app(story, league)


@pytest.mark.parametrize("model", [*RULE_KINDS.values(), Season, Division, Venue, Team, Crossover])
def test_every_field_has_an_editor_of_its_shape(model):
    shapes = {field.name: field.shape for field in fields_of(model)}
    expected = {
        "teams": "list",
        "matches": "pairs",
        "round_pairs": "pairs",
        "withdrawn": "mapping",
        "enabled": "flag",
        "side": "choice",
        "weight": "text",
    }
    assert list(shapes) == list(model.model_fields)
    assert all(shapes[name] == shape for name, shape in expected.items() if name in shapes)


@pytest.mark.parametrize("path", example_leagues().values(), ids=lambda path: path.stem)
def test_examples_survive_being_retyped_into_forms(path):
    league = scheduler.read_league(path)
    assert not league.warnings()
    for part in (league.season, *league.divisions, *league.venues, *league.rules):
        data, fields = part.model_dump(exclude_defaults=True), fields_of(type(part))
        typed = {f.name: f for f in fields if f.name in data and f.shape not in ("flag", "choice")}
        retyped = {name: f.from_text(f.to_text(data[name]), NEAR) for name, f in typed.items()}
        assert type(part).model_validate(data | retyped) == part


def test_names_with_separators_are_quoted():
    names = ["Dog, Duck", 'The "Oaks"', "Us v Them", "a=b", "Henry V"]
    pairs = [[name, "Plain"] for name in names]
    for shape, value in (("list", names), ("pairs", pairs), ("mapping", dict(pairs))):
        field = FormField("any", shape)
        assert field.from_text(field.to_text(value), NEAR) == value
