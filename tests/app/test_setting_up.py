"""Forms, rules and the availability grid."""

import datetime as dt

import pytest

import scheduler
from scheduler.competition.tables import Crossover, Division, SeasonSettings, Team, Venue
from scheduler.example_leagues import example_leagues
from scheduler.rules import RULE_KINDS
from tui.app.setup.rule_wording import rule_choices, rule_fields
from tui.app.widgets.fields import FormField, fields_of

NEAR = dt.date(2027, 6, 1)


def test_rule_is_added_with_completion_and_errors_beside_their_fields(use_app, league):
    async def story(user):
        await user.press("6", "a")
        await user.sees("Shared grounds and people")
        await user.type("closed\n")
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
        await user.sees("Add a team")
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


@pytest.mark.parametrize(
    "model", [*RULE_KINDS.values(), SeasonSettings, Division, Venue, Team, Crossover]
)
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


@pytest.mark.parametrize(
    ("item", "text", "value"),
    [
        (
            "date",
            "29 May, 30 dec to 1 jan",
            ["2027-05-29", "2026-12-30", "2026-12-31", "2027-01-01"],
        ),
        ("date", "Saturdays 1 Jun to 20 Jun", ["2027-06-05", "2027-06-12", "2027-06-19"]),
        ("when", "3, 7-8, round 9, Sat 12 Jun 2027", ["3", "7..8", "9", "2027-06-12"]),
        ("period", "24 May - 30 May", ["2027-05-24..2027-05-30"]),
    ],
)
def test_dates_and_ranges_are_read_as_typed_and_as_shown(item, text, value):
    field = FormField("any", "list", item=item)
    read = field.from_text(text, NEAR)
    assert list(map(str, read)) == value
    assert field.from_text(field.to_text(read), NEAR) == read


def test_every_kind_of_rule_is_offered_once_and_its_form_is_whole(league):
    offered = [choice.answer for group in rule_choices(league).values() for choice in group]
    assert sorted(offered) == sorted(RULE_KINDS)
    for kind, model in RULE_KINDS.items():
        assert {field.name for field in rule_fields(kind)} == set(model.model_fields) - {"rule"}


def test_form_keeps_rare_fields_behind_more_and_names_pitches(use_app, league):
    async def story(user):
        await user.press("down", "enter")
        await user.sees("Times each pair meets")
        assert "Order of games" not in user.screen
        await user.press("f2")
        await user.sees("Play everyone once, then the return games")
        await user.press("escape", "down", "enter")
        await user.sees("Pitches               North, South")
        await user.fill("pitches", "3")
        await user.press("enter")
        await user.sees("3 pitches")

    use_app(story, league.edited(venues=[{"name": "Rec", "pitch_names": ["North", "South"]}]))
