import datetime as dt
from dataclasses import replace

import openpyxl
import pytest

import scheduler
from scheduler import Game, InputError
from scheduler.files.lists.rounds import with_rounds
from tests.files.seasons import START, TEAMS, league_of, read_text, season_of


def test_a_list_with_no_header_asks_for_the_date_order(tmp_path):
    text = "07.01.2018,Ashby,Brook\n07.01.2018,Colne,Denton\n07.01.2018,Eaton,Ferry\n"
    with pytest.raises(InputError, match=r"line 1.*--date-order dmy or --date-order mdy"):
        read_text(tmp_path, text)
    games = read_text(tmp_path, text, date_order="dmy")
    assert [game.home for game in games] == ["Ashby", "Colne", "Eaton"]
    assert {game.date for game in games} == {dt.date(2018, 1, 7)}


@pytest.mark.parametrize(
    "encoding", ["cp1252", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "mac_roman", "cp850"]
)
def test_names_are_the_same_in_every_encoding(tmp_path, encoding):
    text = "Datum;Heim;Gast\r\n24.04.2027;TSV Grün-Weiß;1. FC Köln\r\n"
    assert read_text(tmp_path, text, encoding=encoding)[0].teams == ("TSV Grün-Weiß", "1. FC Köln")


@pytest.mark.parametrize(
    ("encoding", "teams"),
    [("cp1250", ("Wisła Płock", "Śląsk Wrocław")), ("cp1251", ("Спартак Москва", "Зенит"))],
)
def test_eastern_code_pages_are_recognised(tmp_path, encoding, teams):
    text = "Round,Home,Away\n1,{},{}\n".format(*teams)
    assert read_text(tmp_path, text, encoding=encoding)[0].teams == teams


@pytest.mark.parametrize(
    "written",
    [
        *("2027-04-24", "24/04/2027", "4/24/27", "24.4.2027", "Sat Apr 24 2027", "24-Apr-27"),
        *("Saturday 24th April 2027", "24. April 2027", "24 avril 2027", "24 de abril de 2027"),
        *("2027/04/24", "20270424", "46501", "April 24, 2027", "2027-04-24T00:00:00"),
    ],
)
def test_spellings_of_a_date(tmp_path, written):
    text = f"Date;Home;Away\n{written};Ashby;Brook\n"
    order = {"4/24/27": "mdy"}.get(written)
    game = read_text(tmp_path, text, date_order=order)[0]
    assert (game.date, game.time) == (START, None)


@pytest.mark.parametrize(
    "written", ["19:30", "7:30 PM", "7.30pm", "19h30", "1930", "19:30:00", "7:30PM EST", "7:30-9pm"]
)
def test_spellings_of_a_time(tmp_path, written):
    text = f"Date,Kick-off,Home,Away\n2027-04-24,{written},Ashby,Brook\n"
    assert read_text(tmp_path, text)[0].time == dt.time(19, 30)


def test_one_date_settles_the_order_for_the_whole_file(tmp_path):
    games = read_text(tmp_path, "Date,Home,Away\n05/01/2027,A,B\n04/24/2027,B,A\n")
    assert games[0].date == dt.date(2027, 5, 1)


def test_every_bad_cell_is_named(tmp_path):
    text = "Date,Time,Home,Away\n24/04/2027,soon,A,B\n04/25/2027,,B,A\n26/04/2027,,C,\n31/02/2027,,A,C\n28/04/2027,,B,C\n"  # noqa: E501
    with pytest.raises(InputError) as caught:
        read_text(tmp_path, text)
    assert {problem.place for problem in caught.value.problems} == {
        f"line {n}" for n in range(2, 6)
    }


def test_titles_byes_marks_and_ragged_rows(tmp_path):
    games = read_text(
        tmp_path,
        "Valley League, 2027\n\n"
        "Week\tDate\tFixture\tScore\tReferee\n"
        "1\t2027-04-24\tAshby v Brook\t2-1\tJo\n"
        "1\t2027-04-24\tColne v BYE\n"
        "\t\t\t\n"
        "2\t2027-05-01\tBrook vs Colne\tP-P\n"
        "3\t2027-05-08 (P)\tColne - Ashby\n"
        "Printed on Monday\n",
    )
    assert [(g.round, g.title, g.result, g.status) for g in games] == [
        (1, "Ashby v Brook", "2-1", ""),
        (2, "Brook v Colne", "", "postponed"),
        (3, "Colne v Ashby", "", "postponed"),
    ]
    assert games[0].extras == (("Referee", "Jo"),)


@pytest.mark.parametrize(
    "text",
    [
        "Date,Home,Away\n2027-04-24,A,B\n,C,D\n2027-05-01,A,C\n,B,D\n",
        "Home,Away\nSat 24 April 2027\nA,B\nC,D\nSat 1 May 2027\nA,C\nB,D\n",
        "Sat 24 April 2027\nHome,Away\nA,B\nC,D\nSat 1 May 2027\nHome,Away\nA,C\nB,D\n",
    ],
)
def test_a_date_may_stand_once_above_its_games(tmp_path, text):
    assert [(g.round, g.date.day) for g in read_text(tmp_path, text)] == [
        *[(1, 24)] * 2,
        *[(2, 1)] * 2,
    ]


def test_unknown_headings_are_never_guessed(tmp_path):
    text = "Tag,Them,Us\n2027-04-24,Ashby,Brook\n2027-05-01,Colne,Brook\n"
    with pytest.raises(InputError, match="--columns"):
        read_text(tmp_path, text)
    game = read_text(tmp_path, text, columns={"home": "us", "away": "2"})[0]
    assert (game.teams, game.date) == (("Brook", "Ashby"), START)


@pytest.mark.parametrize("text", ["", "Round,Home,Away\n", "\0\1\2binary", "just a sentence"])
def test_no_games_is_never_success(tmp_path, text):
    with pytest.raises(InputError, match=r"list\.csv"):
        read_text(tmp_path, text)


def test_a_stray_quotation_mark_does_not_swallow_games(tmp_path):
    with pytest.raises(InputError, match="line 3: a cell never ends"):
        read_text(tmp_path, 'Round,Home,Away\n1,A,B\n2,A,"C\n3,B,C\n')


def test_a_stray_byte_does_not_spoil_a_utf8_file(tmp_path):
    (tmp_path / "list.csv").write_bytes("Round,Home,Away\n1,Grün-Weiß,Caf".encode() + b"\xe9\n")
    assert scheduler.read_fixtures(tmp_path / "list.csv")[0].teams == ("Grün-Weiß", "Café")


def test_names_match_across_case_spacing_and_accents_only(tmp_path):
    league = league_of(["1. FC Köln", "Real", "REAL", "Brook Town"])
    games = read_text(tmp_path, "Round,Home,Away\n1,1.fc koln,real\n2,Brok Town,REAL\n", league)
    assert [game.teams for game in games] == [("1. FC Köln", "real"), ("Brok Town", "REAL")]


def _workbook(path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_the_header_is_found_on_any_sheet(tmp_path):
    path = _workbook(
        tmp_path / "list.xlsx",
        Notes=[["Read me"]],
        Plan=[
            ["Spielplan"],
            [],
            [None, "Datum", "Uhrzeit", "Heim", "Gast"],
            [None, START, dt.time(15), "A", 1860],
        ],
    )
    assert scheduler.read_fixtures(path) == [Game(1, "A", "1860", START, dt.time(15))]


def test_two_versions_on_two_sheets_need_a_choice(tmp_path):
    header = ["Round", "Home", "Away"]
    path = _workbook(
        tmp_path / "list.xlsx",
        Draft=[header, [1, "A", "B"], [2, "A", "C"]],
        Final=[header, [1, "A", "B"], [3, "A", "C"]],
    )
    with pytest.raises(InputError, match="sheet=Final"):
        scheduler.read_fixtures(path)
    assert [g.round for g in scheduler.read_fixtures(path, columns={"sheet": "Final"})] == [1, 3]


@pytest.mark.parametrize("with_league", [False, True])
def test_rounds_are_found_despite_spread_weekends_and_a_late_game(with_league):
    league = league_of()
    games = [
        replace(g, date=g.date + dt.timedelta(n % 3 == 0)) for n, g in enumerate(season_of(league))
    ]
    games[4] = replace(games[4], date=dt.date(2027, 6, 16))
    unnumbered = [replace(game, round=0) for game in games]
    assert with_rounds(unnumbered, league if with_league else None) == games


def test_a_game_on_a_reserve_date_keeps_its_leg():
    league = league_of(TEAMS[:5], season={"reserve": ["2027-09-04"]})
    games = season_of(league)
    games[0] = replace(games[0], date=dt.date(2027, 9, 4))
    assert with_rounds([replace(game, round=0) for game in games], league) == games
