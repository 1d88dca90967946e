"""Each made-up file in small/ has the games that a person reads in it beside it."""

from pathlib import Path

import pytest

import scheduler
from tests.files.seasons import matchday

SMALL = Path(__file__).with_name("small")
FILES = {path.stem: path for path in SMALL.glob("[a-z]*") if "expected" not in path.name}


def essentials(games, expected):
    fields = ("date", "time", "venue", "division", "result")
    names = [name for name in fields if any(getattr(game, name) for game in expected)]
    return sorted(
        (game.teams, game.status, *(str(getattr(game, name)) for name in names)) for game in games
    )


@pytest.mark.parametrize("name", sorted(FILES.keys() - {"error-cell", "permit-long-headings"}))
def test_the_games_are_the_expected_ones(name):
    expected = scheduler.read_fixtures(SMALL / f"{name}.expected.csv")
    order = "dmy" if name.startswith(("scores-became", "sets-and")) else None
    own_team = "Alder" if name == "our-score-and-theirs" else None
    games = scheduler.read_fixtures(FILES[name], date_order=order, year=2026, own_team=own_team)
    assert essentials(games, expected) == essentials(expected, expected)


@pytest.mark.parametrize(
    ("name", "message"),
    [("error-cell", "Season!C7.*#N/A"), ("scores-became-dates", "Season!D2.*--date-order")],
)
def test_a_refusal_names_the_cell(name, message):
    with pytest.raises(scheduler.InputError, match=message):
        scheduler.read_fixtures(FILES[name])


def test_a_calendars_own_zone_is_converted():
    games = scheduler.read_fixtures(FILES["custom-timezone"], timezone="Europe/London")
    assert {f"{game.time:%H:%M}" for game in games} == {"18:30"}


@pytest.mark.parametrize(
    "name",
    [
        "shared-hall-no-courts",
        "two-nights-in-one-week",
        "double-header",
        "calendar-weeks-and-undated",
        "same-name-in-two-divisions",
    ],
)
def test_import_then_check_then_repair(name, tmp_path, capsys):
    league, out = tmp_path / "l.toml", tmp_path / "new.csv"
    assert matchday(capsys, "import", FILES[name], "-o", league)[1]["faults"] == []
    assert matchday(capsys, "check", league, FILES[name])[1]["valid"]
    old = scheduler.read_fixtures(FILES[name], scheduler.read_league(league))
    flags = ["--postpone", *old[-1].teams, "--played-through", "12 Sep", "--workers", 1]
    assert matchday(capsys, "repair", league, FILES[name], "-o", out, *flags)[1]["changed"] == 1
    assert matchday(capsys, "check", league, out)[1]["valid"]
    new = scheduler.read_fixtures(out)
    starts = [(team, g.date, g.time, g.division) for g in new for team in g.teams]
    assert len(set(starts)) == len(starts)
    assert {g.teams for g in new} == {g.teams for g in scheduler.read_fixtures(FILES[name])}
