"""`check` and the summary name the teams that have most to complain of."""

import datetime as dt
from dataclasses import replace

import scheduler
from scheduler import Game
from tests.planning.helpers import division, first_schedule, league, weekly
from tui.commands.main import run


def test_runs_rematches_and_hosting_are_named_worst_first(tmp_path, capsys):
    rounds = [[(1, 2), (3, 4)], [(1, 3), (4, 2)], [(1, 4), (2, 3)]]
    rounds += [[(1, 4), (3, 2)], [(3, 1), (2, 4)], [(2, 1), (4, 3)]]
    games = [Game(r, f"T{h}", f"T{a}") for r, pairs in enumerate(rounds, 1) for h, a in pairs]
    scheduler.write_league(tmp_path / "league.toml", league(division(4)))
    scheduler.write_fixtures(tmp_path / "list.csv", games)
    run(["check", str(tmp_path / "league.toml"), str(tmp_path / "list.csv")])
    assert (
        "Worst treated:\n  - T1 has 4 home games in a row from round 1, meets T4 again in its very"
        " next game (round 4) and hosts 4 of its 6 games.\n  - T4 "
    ) in capsys.readouterr().out


def test_a_textbook_season_wrongs_nobody_but_one_start_time_does():
    own = league(division(8), season=weekly(14, times=["09:00", "11:00"]))
    games = [replace(game, time=None) for game in first_schedule(league(division(8)))]
    assert scheduler.check(league(division(8)), games).worst_treated == ()
    early = [replace(game, time=dt.time(9 if "T5" in game.teams else 11)) for game in games]
    assert "T5 starts 14 of its 14 games at 09:00." in scheduler.check(own, early).worst_treated
