"""Whole pieces of work, from the first key to the last."""

import datetime as dt
import time
from dataclasses import replace
from pathlib import Path

import scheduler
from scheduler.planning.results import Progress, Solution
from tui.app.files.opening import read_document
from tui.app.planning import solving

RESERVE = dt.date(2027, 6, 5)


def test_new_league_is_solved_and_exported(use_app):
    async def story(user):
        await user.press("n")
        await user.sees("Teams")
        await user.press(*"Cup", "down", *"A,B,C,D", "enter")
        await user.sees("4 teams · 6 rounds")
        await user.press("s")
        await user.sees("✓ valid")
        await user.press("e")
        await user.sees("Plain list")
        await user.press("c")
        await user.sees("cup-fixtures.csv")
        await user.press("enter")
        await user.sees("have not been published")
        await user.press("enter")
        await user.until(lambda: "Exported" in user.message)

    league = use_app(story).controller.league
    exported = scheduler.read_fixtures("cup-fixtures.csv", league)
    assert len(exported) == 12
    assert scheduler.check(league, exported).valid


def test_imported_list_is_repaired_after_a_flood_and_then_undone(use_app, league, games):
    async def story(user):
        scheduler.write_fixtures("published.csv", games, league)
        await user.press("i")
        await user.sees("published.csv")
        await user.press("down", "enter")
        await user.sees("12 games, 4 teams")
        await user.press("enter")
        await user.sees("Ashby v Denton")
        before = user.draft
        await user.press("v")
        await user.sees("Ashby cannot host on Sat 24 Apr 2027")
        await user.press("enter")
        await user.sees("proved the fewest")
        assert user.draft is before
        await user.press("enter")
        await user.until(lambda: user.draft is not before)
        repaired = user.draft
        assert repaired.report.valid
        assert not any((g.home, g.date) == ("Ashby", games[0].date) for g in repaired.games)
        await user.press("u")
        assert user.draft == before
        await user.press("U")
        assert user.draft == repaired

    use_app(story)


def test_clash_leads_to_its_rules_and_has_a_way_out(use_app, league):
    clashing = league.with_rules(
        {"rule": "max-run", "max": 3},
        {"rule": "home", "teams": ["Ashby"], "rounds": [2]},
        {"rule": "not-home", "teams": ["Ashby"], "rounds": [2]},
    )

    async def story(user):
        await user.press("s")
        await user.sees("Ways out")
        assert "Rule 2" in user.screen and "Rule 3" in user.screen
        assert "Rule 1" not in user.screen
        await user.press("down", "enter")
        await user.sees("Rule 3: Ashby cannot host in round 2")
        await user.press("s")
        await user.sees("That is enough")
        await user.press("1")
        await user.sees("✓ valid")
        assert sum(rule.weight is not None for rule in user.draft.league.rules) == 1

    use_app(story, clashing)


def test_postponement_can_be_rejected_kept_or_repaired(use_app, league, games):
    async def story(user):
        await user.press("p")
        await user.sees("→ Sat 5 Jun")
        await user.press("escape")
        await user.sees("✓ valid")
        assert user.draft.games == games
        await user.press("p")
        await user.sees("Accept")
        await user.press("k")
        await user.sees("1 postponed")
        await user.press("r")
        await user.sees("1 change, proved the fewest")
        await user.press("enter")
        await user.sees("vDEN→")
        assert replace(games[0], date=RESERVE) in user.draft.games
        await user.press("e")
        await user.sees("Notices")
        await user.press("n")
        await user.sees("changes.txt")
        await user.press("enter")
        await user.sees("Exported")
        assert "Fixture changes for Denton" in Path("valley-league-changes.txt").read_text("utf-8")

    use_app(story, league, games)


def test_where_else_offers_the_cheapest_date_first(use_app, league, games):
    async def story(user):
        await user.press("w")
        await user.sees("Sat 5 Jun 2027: 1 change, proved the fewest")
        await user.press("enter")
        await user.sees("vDEN→")
        assert scheduler.diff(games, user.draft.games).changed == 1

    use_app(story, league, games)


def test_played_and_locked_games_are_not_moved(use_app, league, games):
    async def story(user):
        await user.press("t")
        await user.sees("2 games of 12 played")
        await user.type("99\n")
        await user.sees("✗ Give a round from 1 to 6, not 99")
        await user.fill("through", "1")
        await user.press("enter")
        await user.sees("vDEN✓")
        await user.press("f")
        await user.sees("Ashby v Denton has been played")
        await user.press("escape", "right", "l")
        await user.sees("@COL#")
        await user.press("h")
        await user.sees("Colne v Ashby is locked")
        assert not user.draft.league.rules

    use_app(story, league, games)


def test_clash_with_a_lock_is_resolved_by_unlocking(use_app, league, games):
    async def story(user):
        await user.press("l", "x")
        await user.sees("Ashby cannot play on Sat 24 Apr 2027")
        await user.press("enter")
        await user.sees("Unlock Ashby v Denton")
        number = next(n for n, w in enumerate(user.app.screen.ways, 1) if getattr(w, "unlock", 0))
        await user.press(str(number))
        await user.sees("1 change, proved the fewest")
        await user.press("enter")
        await user.sees("vDEN→")
        assert user.draft.report.valid

    use_app(story, league, games)


def test_option_that_bends_a_rule_is_remembered(use_app, league, games):
    # With no spare date, closing the ground in round 1 has to give Ashby the return game.
    league = league.edited(season={"start": "2027-04-24"}).with_rules(
        {"rule": "no-match", "matches": [["Ashby", "Denton"]], "rounds": ["2..6"], "hosted": True}
    )

    async def story(user):
        await user.press("v")
        await user.sees("Ashby cannot host")
        await user.press("enter")
        await user.sees("Let rule 1 bend")
        bends = [getattr(way, "allow", None) for way in user.app.screen.ways]
        await user.press(str(bends.index({1: 1}) + 1))
        await user.sees("if rule 1 may bend")
        await user.press("enter")
        await user.sees("1 rule bent")
        await user.press("r")
        await user.until(lambda: "No game needs to move" in user.message)
        assert user.draft.league.rules[0].allow == 1
        await user.save_new()

    app = use_app(story, league, games)
    assert read_document(Path("valley-league.toml")).draft == app.controller.draft


def _search_that_runs_until_stopped(games):
    def solve(league, *, stop, on_progress, **_):
        on_progress(Progress(0.0, "meeting wishes", 9, 2, lambda: list(games)))
        while not stop.is_set():
            time.sleep(0.01)
        return Solution("feasible", games, scheduler.check(league, games))

    return solve


def test_search_shows_its_best_and_stopping_keeps_it(use_app, league, games, monkeypatch):
    monkeypatch.setattr(solving.scheduler, "solve", _search_that_runs_until_stopped(games))

    async def story(user):
        await user.press("s")
        for text in ("wishes 9", "never below 2", "vDEN"):
            await user.sees(text)
        assert not user.draft.games
        await user.press("escape")
        await user.sees("✓ valid")
        assert user.draft.games == games

    use_app(story, league)


def test_quitting_during_a_search_offers_to_save_its_best(use_app, league, games, monkeypatch):
    monkeypatch.setattr(solving.scheduler, "solve", _search_that_runs_until_stopped(games))

    async def story(user):
        await user.press("s")
        await user.sees("wishes 9")
        await user.press("ctrl+q")
        await user.sees("Unsaved work")
        assert user.draft.games == games

    use_app(story, league)


def test_search_settings_reach_the_search(use_app, league, games, monkeypatch):
    asked = {}

    def solve(league, **settings):
        asked.update(settings)
        return Solution("feasible", games, scheduler.check(league, games))

    monkeypatch.setattr(solving.scheduler, "solve", solve)

    async def story(user):
        await user.press("comma")
        await user.sees("Effort")
        await user.fill("effort", "7")
        await user.press("enter")
        await user.until(lambda: "Effort" not in user.screen)
        await user.press("s")
        await user.until(lambda: asked)

    use_app(story, league)
    assert (asked["effort"], asked["workers"]) == (7, 1)
