"""Results from messages and forms, and the reminders for those that have not come."""

import datetime as dt
import io
from dataclasses import replace

import openpyxl
import pytest

import scheduler
from scheduler import Game, InputError, Season, editing
from tests.files.seasons import START, league_of, matchday

TEAMS = ["Crown", "Crown 2", "St. Mary's A", "Grün-Weiß"]
A, B, C, D = TEAMS
FIRST_LEG = [[(A, C), (D, B)], [(B, A), (C, D)], [(A, D), (B, C)]]


def season_after(weeks, results=(), **keys):
    league = league_of(TEAMS, season=keys, aliases={"Saints": C})
    league = league.edited(teams={D: {"contact": "Captain D", "phone": "01632 960001"}})
    rounds = FIRST_LEG + [[pair[::-1] for pair in pairs] for pairs in FIRST_LEG]
    games = [
        Game(n + 1, *pair, START + dt.timedelta(weeks=n), result=dict(results).get(pair, ""))
        for n, pairs in enumerate(rounds)
        for pair in pairs
    ]
    return Season(league, tuple(games), today=START + dt.timedelta(weeks=weeks, days=-1))


def read(season, message):
    return editing.matched(season, editing.results_in_message(season.league, message))


def told(found):
    return [(e.verdict, *((*e.game.teams, e.game.result) if e.game else ())) for e in found]


@pytest.mark.parametrize(
    ("message", "result"),
    [
        ("Crown 6-4 St. Mary's A", "6-4"),
        ("crown 6 st marys a 4", "6-4"),
        ("Crown 6, Saints 4. Thanks!", "6-4"),
        ("Crown v Saints: 6–4 🏓", "6-4"),
        ("[24/04/2027, 21:43] Crown 2 captain: Crown 5½ - 4½ Saints", "5.5-4.5"),
        ("24/04/2027, 9:43 pm - Captain: *Crown* 6 v 4 *Saints*", "6-4"),
        ("Hi all,\n1. Div 1: Saints beat Crown 6-4\nCheers", "4-6"),
        ("Saints 6 Crown 4", "4-6"),
        ("Crown lost to Saints 4-6", "4-6"),
        ("6-4 Crown v Saints", "6-4"),
        ("Sat 24 Apr 2027: Crown v Saints 6-4", "6-4"),
        ("Crown 2 Saints 1", "2-1"),
        ("Saints 27 Crown 20 (4-2 tries)", "20-27 (2-4 tries)"),
        ("Crown v Saints 21-15, 18-21, 15-21", "21-15, 18-21, 15-21"),
        ("Crown 150/6 (20) Saints 151/3 (18.2)", "150/6 (20 overs) v 151/3 (18.2 overs)"),
        ("Saints v Crown - Saints conceded", "home walkover"),
        ("Abandoned: Crown 2-1 Saints", "no result"),
    ],
)
def test_the_ways_in_which_captains_write(message, result):
    assert told(read(season_after(1), message)) == [("new", A, C, result)]


@pytest.mark.parametrize(
    ("message", "verdict", "remark"),
    [
        ("Crown 7-4 Saints", "doubtful", "a match is 10 rubbers"),
        ("Crown 6-4 Saints under protest", "doubtful", '"under protest" is left over'),
        ("Crwon 6-4 Saints", "doubtful", '"Crwon" is taken to be Crown'),
        ("Crown 6-4 Grün-Weiß", "doubtful", "still to come"),
        ("Grun Weiss 6-4 Crown 2", "doubtful", "it would replace 5-5"),
        ("Crown 2 5-5 Grün-Weiß", "known", "in already"),
        ("Saints v Crown home walkover", "doubtful", "still to come"),
        ("Crown 6-4 Anchor", "unread", "only Crown is named"),
        ("Crown v Saints postponed", "unread", "postpone the game"),
        ("Crown v Saints", "unread", "no score"),
        ("we won 6-4", "unread", "no team"),
    ],
)
def test_nothing_doubtful_is_entered_unasked(message, verdict, remark):
    (found,) = read(season_after(1, {(D, B): "5-5"}, scoring="rubbers", rubbers=10), message)
    assert found.verdict == verdict and remark in found.remark


def test_two_captains_report_one_game_and_a_line_holds_two():
    message = "Crown 6-4 Saints, Grün-Weiß 3-7 Crown 2\nSaints 4-6 Crown\nCrown 2 8-2 Grün-Weiß"
    found = read(season_after(1), message)
    assert [each.verdict for each in found] == ["new", "doubtful", "known", "doubtful"]
    assert found[1].remark == "line 3 has 2-8"


def test_the_winner_first_means_the_return_game_once_that_is_due():
    season = season_after(4, {(A, C): "6-4"})
    assert told(read(season, "Crown 7-3 Saints")) == [("new", C, A, "3-7")]
    assert told(read(season, "Crown 6-4 Saints")) == [("doubtful", C, A, "4-6")]


def test_a_date_tells_two_games_of_one_pair_apart():
    season = season_after(4)
    season = season.with_games([*season.games, Game(0, A, C, dt.date(2027, 5, 5))])
    unsure, dated = read(season, "Crown 6-4 Saints\n5 May: Crown 1-9 Saints")
    assert unsure.verdict == "doubtful" and "their game of Wed 5 May" in unsure.remark
    assert (dated.verdict, dated.game.date) == ("new", dt.date(2027, 5, 5))


FORMS = {
    "Timestamp,Your name,Home team,Away team,Home team's score,Away team's score": (
        "2027-04-24 21:40,Captain,Crown,Saints,6,4"
    ),
    "Your team,Opponents,Your score,Their score": "Saints,Crown,4.0,6.0",
    "Which match?,Result (home first)": "Crown v Saints,6-4",
    "HomeTeam;AwayTeam;Home goals;Away goals": "CROWN;saints;6;4\nCrown 2;Crown;;",
}


@pytest.mark.parametrize("header", FORMS)
def test_a_form(tmp_path, header):
    season, path = season_after(1), tmp_path / "answers.csv"
    path.write_text(f"{header}\n{FORMS[header]}\n")
    found = editing.matched(season, editing.results_in_file(season.league, path))
    assert told(found) == [("new", A, C, "6-4")]


def test_a_form_with_tallies_comments_and_a_score_that_became_a_date(tmp_path):
    season, book, path = season_after(4, {(A, C): "6-4"}), openpyxl.Workbook(), tmp_path / "a.xlsx"
    book.active.append(["Home", "Away", "Result", "Home tries", "Away tries", "Comments"])
    book.active.append([A, C, "6-4"])
    book.active.append([C, A, "27-20", 4, 2])
    book.active.append([D, B, "5-0", None, None, "Stopped at half time"])
    book.active.append([B, A, dt.date(2027, 4, 6)])
    book.save(path)
    assert told(editing.matched(season, editing.results_in_file(season.league, path))) == [
        ("known", A, C, "6-4"),
        ("new", C, A, "27-20 (4-2 tries)"),
        ("doubtful", D, B, "5-0"),
        ("unread",),
    ]
    (path := tmp_path / "other.csv").write_text("Name,Age\nCrown,12\n")
    with pytest.raises(InputError, match="Home team"):
        editing.results_in_file(season.league, path)


def test_a_week_by_commands(tmp_path, capsys, monkeypatch):
    season, league = season_after(2, {(A, C): "6-4"}), tmp_path / "league.toml"
    scheduler.write_league(league, season.league)
    (store := scheduler.SeasonStore(league)).read()
    store.save(season.with_game(3, replace(season.games[3], status="postponed")))

    def results(*flags, pasted=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(pasted))
        return matchday(capsys, "results", league, "--today", season.today, *flags)[1]

    owed = results()["reminders"]
    assert [(r["team"], r["to"]) for r in owed] == [(D, "Captain D, 01632 960001"), (B, "")]
    reply = f"{owed[0]['text'].splitlines()[2]} 3-1\nCrown 2 1-0 Crown after a row"
    assert not results("--from", "-", pasted=reply)["saved"]
    assert len(results()["outstanding"]) == 2
    assert results("--from", "-", "--save", pasted=reply)["saved"]
    assert [game["home"] for game in results()["outstanding"]] == [B]
    results("--from", "-", "--save", "--accept", 2, pasted=reply)
    assert [game.result for game in store.open().games[:4]] == ["6-4", "3-1", "1-0", ""]
