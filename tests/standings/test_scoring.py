"""Each sport's points, columns and tie-breaks."""

import pytest

import scheduler
from scheduler import Game, InputError, League
from scheduler.competition.scoring.named import NAMED
from scheduler.standings import question_about, result_warnings, tables_of


def league_of(teams="ABCD", division=(), deductions=(), **season):
    divisions = [{"name": "One", "teams": list(teams), "legs": 1, **dict(division)}]
    return League.from_data({"season": season, "divisions": divisions, "deductions": deductions})


def games_of(results):
    texts = results.split("; ")
    return [Game(n // 2 + 1, t[0], t[1], result=t[3:]) for n, t in enumerate(texts)]


def table(league, results):
    return tables_of(league, games_of(results))[0]


def column(table, heading="Points"):
    return " ".join(f"{row.team}{row.columns[heading]}" for row in table.rows)


@pytest.mark.parametrize(
    ("scoring", "result", "home", "away"),
    [
        ("rugby-union", "27-20 (4-2 tries)", 5, 1),
        ("rugby-union", "28-20 (3-4 tries)", 4, 1),
        ("rugby-union", "20-20 (4-2 tries)", 3, 2),
        ("rugby-union", "home walkover", 4, 0),
        ("rugby-union", "17-20 awarded to A", 4, 0),
        ("ice-hockey", "3-2", 3, 0),
        ("ice-hockey", "3-2 OT", 2, 1),
        ("ice-hockey", "2-3 SO", 1, 2),
        ("ice-hockey", "2-2 (1-2 SO)", 1, 2),
        ("football", "1-1 (4-3 pens)", 1, 1),
        ("volleyball", "3-1", 3, 0),
        ("volleyball", "25-20, 20-25, 25-20, 20-25, 13-15", 1, 2),
        ("volleyball", "away walkover", 0, 3),
        ("rubbers", "6½-3½", 6.5, 3.5),
        ("rubbers", "double forfeit", 0, 0),
        ("sets", "21-15, 18-21, 15-21", 0, 2),
        ("cricket", "no result", 1, 1),
        ("cricket", "void", 0, 0),
    ],
)
def test_the_named_scorings(scoring, result, home, away):
    rows = table(league_of("AB", scoring=scoring, overs=20), f"AB {result}").rows
    assert {row.team: row.points for row in rows} == {"A": home, "B": away}
    written_out = table(league_of("AB", overs=20, **NAMED[scoring]), f"AB {result}").rows
    assert written_out == rows


def test_a_racket_sport_by_sets():
    results = (
        "AB 6:4 3:6 2:6; CD 6:1 6:2; BC 4:6 6:3 6:4; AD 6:3 6:4; CA 7:5 4:6 3:6; BD 5:7 6:2 6:1"
    )
    for keys in ({"win_points": 2}, {"scoring": "sets"}):
        found = table(league_of(**keys), results)
        assert column(found) == "B6 A4 C2 D0"
        assert [(r.scored, r.conceded) for r in found.rows] == [(6, 3), (5, 3), (4, 4), (1, 6)]


def test_words_decide_who_wins_and_a_double_forfeit_earns_nothing():
    results = "CD 1-0; BC 2-0; AD 1-1; CA 1-1; BD 1-1"
    assert column(table(league_of(), f"AB 0-0 home win; {results}")) == "A5 B4 C4 D2"
    assert column(table(league_of(), f"AB double forfeit; {results}")) == "B4 C4 A2 D2"


def test_points_that_a_league_writes_for_itself():
    lines = ["1 for each goal up to 3", "1 for a clean sheet"]
    league = league_of(win_points=6, draw_points=3, points=lines)
    found = table(league, "AB 1-0; CD 4-3; BC 3-3; AD 0-0; CA 0-0; BD 5-0")
    assert column(found) == "C19 B16 A16 D7"
    assert found.footnotes == ["B is above A on difference."]


@pytest.mark.parametrize(
    ("line", "result", "home", "away"),
    [
        ("4 for an away win", "0-1", 0, 4),
        ("1 point for playing", "1-0", 4, 1),
        ("-1 for a loss by walkover", "B conceded", 3, -1),
        ("1 bonus point for 3 tries ahead", "30-10 (4-1 tries)", 4, 0),
        ("1 more for a win by three goals or more", "3-0", 4, 0),
        ("1 for a loss with 2 or more goals", "3-2", 3, 1),
        ("1 for each 25 runs up to 4 points", "150/6 v 60 all out", 7, 2),
        ("½ for each wicket taken in a loss", "150/6 v 60 all out", 3, 3),
        ("2 for a win on penalties", "1-1 (3-4 pens)", 0, 2),
    ],
)
def test_each_kind_of_line(line, result, home, away):
    rows = table(league_of("AB", points=[line]), f"AB {result}").rows
    assert {row.team: row.points for row in rows} == {"A": home, "B": away}


@pytest.mark.parametrize("line", ["a win", "3", "1 for a nice try", "1 for a win a loss"])
def test_a_line_is_understood_whole(line):
    with pytest.raises(InputError, match="write it like"):
        league_of(points=[line])


def test_a_division_has_its_own_scoring_and_keys_override_it():
    league = league_of(division={"scoring": "Ice hockey", "win_points": 2}, draw_points=2)
    found = table(league, "AB 3-2 OT; CD 5-0")
    assert column(found) == "C2 A2 B1 D0"
    assert found.headings[2:7] == ("P", "W", "OTW", "OTL", "L")
    assert league_of(scoring="rugby-union", win_points=3).to_data()["season"]["win_points"] == 3


def test_only_whole_legs_of_a_withdrawn_team_stand():
    division = {"legs": 2, "withdrawn": {"D": 4}}
    league = league_of(division=division, win_points=2, withdrawn_games="whole-legs")
    found = table(
        league, "AB 5-4; CD 6-3; BC 5-4; AD 7-2; CA 5-4; DB 3-6; BA 4-5; DC 0-9; CB 5-4; AC 5-4"
    )
    assert (column(found), column(found, "P")) == ("A8 C6 B4 D0", "A5 C5 B5 D3")


def test_points_per_game_and_winning_percentage():
    results = "AB 1-0; CD 1-0; BC 1-0; DE 1-0; BD 1-0; CE 1-0; EA 0-1; BE 1-1"
    found = table(league_of("ABCDE", rank_by="points per game"), results)
    assert column(found, found.decisive) == "A3.00 C2.00 B1.75 D1.00 E0.25"
    found = table(league_of("ABCDE", scoring="percentage"), results)
    assert column(found, "Pct") == "A1.000 C.667 B.625 D.333 E.125"
    assert column(found, "GB") == "A– C0.5 B0.5 D1.5 E2.5"


@pytest.mark.parametrize(
    ("restart", "order"), [("never", "BACD"), ("head-to-head", "ABCD"), ("always", "ABCD")]
)
def test_when_level_teams_start_again(restart, order):
    breaks = ["head-to-head", "head-to-head-scored", "difference"]
    league = league_of(tie_breaks=breaks, tie_restart=restart)
    rows = table(league, "AB 3-2; CD 9-0; BC 1-0; AD 1-0; CA 1-0; BD 4-0").rows
    assert "".join(row.team for row in rows) == order


@pytest.mark.parametrize(("restart", "order"), [("head-to-head", "CBAD"), ("always", "CABD")])
def test_a_run_of_head_to_head_tie_breaks_keeps_to_the_same_teams(restart, order):
    # Among the three, C has +2, and A and B have -1. B has scored more there, but lost to A.
    breaks = ["head-to-head-difference", "head-to-head-scored"]
    league = league_of(tie_breaks=breaks, tie_restart=restart)
    rows = table(league, "AB 2-0; BC 5-4; CA 3-0; AD 1-0; BD 1-0; CD 1-0").rows
    assert "".join(row.team for row in rows) == order


def test_a_tie_break_takes_any_tally():
    results = "AB 20-0 (2-0 tries); CD 20-0 (3-0 tries)"
    assert column(table(league_of(scoring="rugby-union"), results), "Tries") == "C3 A2 B0 D0"
    found = table(league_of(scoring="sets"), "AB 6-4 6-4; CD 6-0 6-1")
    assert column(found, "Games diff") == "C11 A4 B-4 D-11"
    assert found.rows[0].parted_by == "games difference"


def test_net_run_rate():
    league = league_of("AB", scoring="cricket", overs=20)
    assert column(table(league, "AB 150/6 (20) v 151/3 (18.2)"), "NRR") == "B+0.736 A-0.736"
    assert column(table(league, "AB 100 all out (10) v 101/0 (10)"), "NRR") == "B+5.100 A-5.100"
    with pytest.raises(InputError, match="overs = 20"):
        league_of(scoring="cricket")


@pytest.mark.parametrize(
    ("keys", "possible", "impossible"),
    [
        ({"scoring": "rubbers", "rubbers": 10}, "7-3", "7-4"),
        ({"scoring": "volleyball"}, "2-1", "4-1"),
        ({"scoring": "volleyball"}, "26-24, 25-3, 25-23", "25-24, 25-3, 12-10"),
        ({"scoring": "sets", "best_of": 3, "sets_to": 6}, "7-6 6-4", "6-5 6-4"),
        ({"best_of": 9}, "5-4", "4-3"),
        ({"scoring": "ice-hockey"}, "3-2 OT", "2-2"),
        ({"scoring": "ice-hockey"}, "4-2", "4-2 OT"),
        ({"scoring": "rugby-union"}, "7-3 (1-0 tries)", "7-4 (1-0 tries)"),
        ({"overs": 20}, "150/6 (20) v 90/9 (20)", "150/6 (21) v 90/9 (20)"),
    ],
)
def test_a_score_that_the_sport_cannot_have_is_questioned(keys, possible, impossible):
    league = league_of(**keys)
    good, bad = games_of(f"AB {possible}; CD {impossible}")
    assert not question_about(league, good)
    assert question_about(league, bad)
    assert [text[:5] for text in result_warnings(league, [good, bad])] == ["C v D"]


def test_a_result_without_a_tally_that_gives_points_is_named():
    (warning,) = result_warnings(league_of(scoring="rugby-union"), games_of("AB 27-20"))
    assert "tries" in warning
    assert "A v B" in warning


@pytest.mark.parametrize("name", ["league.toml", "league.xlsx"])
def test_scoring_and_deductions_are_kept_in_each_file(tmp_path, name):
    taken = [{"team": "A", "points": 2, "date": "2027-05-01", "reason": "Late card"}]
    division = {"scoring": "rubbers", "rubbers": 10, "relegated": 1, "deductions": {"A": 1}}
    league = league_of(division=division, deductions=taken, draw_points=0.5, points=[], draws=False)
    scheduler.write_league(tmp_path / name, league)
    assert scheduler.read_league(tmp_path / name) == league
    found = table(league, "AB 7-3")
    assert column(found) == "A4 B3 C0 D0"
    assert found.footnotes == ["A had 2 points deducted on Sat 1 May 2027: Late card."]
