"""What the screens show at 80 × 24. UPDATE_SNAPSHOTS=1 rewrites the stored ones."""

from dataclasses import replace

from scheduler import League
from scheduler.editing.entries import with_team, with_team_renamed
from tui.app.planning.plot import Sample, plot_lines
from tui.app.views.codes import team_codes


def test_welcome(use_app):
    async def story(user):
        await user.sees_snapshot("welcome")

    assert use_app(story).controller is None


def test_tabs_and_dialogs(use_app, league, games):
    league = league.with_rules(
        {"rule": "not-home", "teams": ["Brook"], "rounds": [5], "note": "Fete"},
        {"rule": "home", "teams": ["Colne"], "rounds": [6], "weight": 3, "by": "Colne"},
        {"rule": "max-run", "max": 2, "enabled": False},
    )
    games = (
        replace(games[0], result="2-1"),
        games[1],
        replace(games[2], status="locked"),
        *games[3:],
    )

    async def story(user):
        for key, name in zip(
            "12345678",
            ("grid", "games", "days", "fairness", "faults", "rules", "availability", "league"),
            strict=True,
        ):
            await user.press(key)
            await user.sees_snapshot(name)
        await user.press("6", "enter")
        await user.sees_snapshot("rule-form")
        await user.press("escape", "f1")
        await user.sees_snapshot("help")
        await user.press("escape", "1", "down", "end", "left", "enter")
        await user.sees_snapshot("game-menu")

    assert use_app(story, league, games).controller.document.is_saved


def test_proposal(use_app, league, games):
    async def story(user):
        await user.press("p")
        await user.sees_snapshot("proposal")

    assert use_app(story, league, games).controller.draft.games == games


def test_clash(use_app, league):
    league = league.with_rules({"rule": "unavailable", "teams": ["Ashby"], "rounds": [2]})

    async def story(user):
        await user.press("s")
        await user.sees("Ways out")
        await user.sees_snapshot("clash")

    assert not use_app(story, league).controller.draft.games


def test_games_are_regrouped_and_searched(use_app, league, games):
    async def story(user):
        await user.press("2", "g", "g")
        await user.sees("At Brook")
        await user.press("slash", *"at c", "enter")
        await user.until(lambda: "At Brook" not in user.screen)
        assert "At Colne" in user.screen
        await user.press("l", "escape")
        await user.sees("At Brook")
        assert [game.title for game in user.draft.games if game.status] == ["Colne v Ashby"]

    use_app(story, league, games)


def test_palette_runs_commands(use_app, league, games):
    async def story(user):
        await user.press("ctrl+p")
        await user.fill(None, "Light or")
        await user.sees("Switch between the two")
        await user.until(lambda: "Solve" not in user.screen.split("Switch between")[0])
        await user.press("enter")
        await user.until(lambda: not user.app.current_theme.dark)

    assert use_app(story, league, games).theme == "matchday-light"


def test_names_are_shown_as_typed(use_app, league, games):
    names = {
        "Ashby": "[red]",
        "Brook": "東京ヴェルディ",
        "Colne": "Colne " * 30 + "[/]",
        "Denton": "[/b]",
    }
    for old, new in names.items():
        league, games = with_team(league, old, new, {}, False), with_team_renamed(games, old, new)
    note = "[b]old\x1b[2J"
    league = league.with_rules({"rule": "away", "teams": ["[red]"], "rounds": [1], "note": note})

    async def story(user):
        for key in "12345678":
            await user.press(key)
            await user.sees("[red]")
            assert "\x1b" not in user.screen
            assert key in "356" or "東京ヴェルディ" in user.screen
        await user.press("1", "enter")
        await user.sees("─ [red] v [/b], Sat")
        await user.press("h")
        await user.sees("→ at [/b]")

    use_app(story, league.edited(name="[i]League"), games)


def test_team_codes_differ():
    teams = [
        "Club 1A",
        "Club 12A",
        "Club 12B",
        "Leeds United",
        "Leek",
        "Lee",
        "?",
        "??",
        "東京",
        "東京2",
    ]
    codes = team_codes(League.from_data({"divisions": [{"name": "One", "teams": teams}]}))
    assert len(set(codes.values())) == len(teams)
    assert codes["Leeds United"] == "LEU"


def test_plot_falls_from_the_first_cost_to_the_bound():
    lines = [line.plain for line in plot_lines([Sample(0, 80, 0), Sample(5, 0, 0)], 10, 26, 4)]
    assert lines[0] == "  80 ┤" + "⠉" * 9 + "⢹" + " " * 10
    assert lines[2] == "   0 ┤" + "⡀ " * 4 + "⡀⢸" + "⣀" * 10
