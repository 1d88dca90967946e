"""Made-up lists, laid out as different secretaries would. Games are "date time A v B"."""

import datetime as dt

import openpyxl
import pytest

from scheduler import InputError
from scheduler.files import ReadOptions, read_list
from scheduler.files.lists import headings

ICS = "BEGIN:VCALENDAR\n{}END:VCALENDAR\n"


def calendar(*titles):
    event = "BEGIN:VEVENT\nUID:{0}\nDTSTART:202609{0}T190000\nSUMMARY:{1}\nEND:VEVENT\n"
    return ICS.format("".join(event.format(14 + n, title) for n, title in enumerate(titles)))


def read(folder, name, content, **options):
    path = folder / name
    if isinstance(content, str):
        path.write_text(content, encoding="utf-8")
    else:
        book = openpyxl.Workbook()
        for row in content:
            book.active.append(row)
        book.save(path)
    return read_list(path, None, ReadOptions(**options))


def shown(game):
    time = game.time and f"{game.time:%H:%M}"
    when = game.date and f"{game.date:%y%m%d}"
    return " ".join(filter(None, (when, time, game.title, game.result, game.status)))


LISTS = {
    "email.txt": (
        "Hi all,\nHere are the fixtures for 2026/27 - good luck!\n\n"
        "Week 1 - Thursday 17th December\n"
        "7.30pm Red Lion v The Crown\n8pm Sun Inn v Plough @ Village Hall\nBye: Star\n\n"
        "Week 2: Thursday, January 7\n* The Crown v Sun Inn, 7.30pm\n* Star v Red Lion (P)\n"
        "Thanks, Jo\n",
        "261217 19:30 Red Lion v The Crown; 261217 20:00 Sun Inn v Plough;"
        " 270107 19:30 The Crown v Sun Inn; 270107 Star v Red Lion postponed",
    ),
    "lines.txt": (
        "Sa 19.09.2026 15:00 TSV Aue - SV Berg\nSo 20.09.2026 11:00 FC Dorf - TSV Aue\n"
        "Sa 26.09.2026 15:00 SV Berg - FC Dorf\n",
        "260919 15:00 TSV Aue v SV Berg; 260920 11:00 FC Dorf v TSV Aue;"
        " 260926 15:00 SV Berg v FC Dorf",
    ),
    "darts.csv": (
        "Darts League 2026-27,,,\n1,Red Lion,3,Crown\n2,Plough,4,BYE\n,,,\nDate,,,\n"
        "15 Sep,1v2,3v4,\n22 Sep,2v3,4v1,\n5 Jan,3v1,2v4,\n",
        "260915 Red Lion v Plough; 260922 Plough v Crown; 270105 Crown v Red Lion",
    ),
    "numbers.csv": (
        "Date,Home,Away,,No,Team\n2026-09-15,1,2,,1,Ash\n2026-09-22,2,3,,2,Elm\n"
        "2026-09-29,3,1,,3,Oak\n",
        "260915 Ash v Elm; 260922 Elm v Oak; 260929 Oak v Ash",
    ),
    "cross.csv": (
        "Season 2026/27\nHome \\ Away,ASH,ELM,OAK\nAshby,X,14 Sep,5 Oct\nElmton,11 Jan,X,21 Sep\n"
        "Oakley,28 Sep,18 Jan,X\n",
        "260914 Ashby v Elmton; 261005 Ashby v Oakley; 270111 Elmton v Ashby;"
        " 260921 Elmton v Oakley; 260928 Oakley v Ashby; 270118 Oakley v Elmton",
    ),
    "club.csv": (
        "Date,Opponents,Venue,KO,Result\n13/09/2026,Elm,H,2.30,3-1\n20/09/2026,Oak,A,2.30,2-0\n"
        "27/09/2026,No game,,,\n04/10/2026,Yew (Cup),A,1.30,\n",
        "260913 14:30 Ash v Elm 3-1; 260920 14:30 Oak v Ash 0-2; 261004 13:30 Yew v Ash",
    ),
    "softball.csv": (
        "2026 Summer Softball\nDate,Time,Field 1,Field 2\nTue 6/2,6:15,Owls @ Bats,Cubs @ Jays\n"
        ",7:30,Bats @ Cubs,Jays @ Owls\nTue 6/9,6:15,Cubs @ Owls,\n",
        "260602 18:15 Bats v Owls; 260602 18:15 Jays v Cubs; 260602 19:30 Cubs v Bats;"
        " 260602 19:30 Owls v Jays; 260609 18:15 Owls v Cubs",
    ),
    "journees.csv": (
        "Championnat 2026-2027;;;\nJournée 1 - samedi 19 septembre;;;\nAS Lac;2;1;US Pont\n"
        "FC Bois;0;0;ES Mont\nJournée 2 - samedi 9 janvier;;;\nUS Pont;;;FC Bois\n"
        "ES Mont;;;AS Lac\n",
        "260919 AS Lac v US Pont 2-1; 260919 FC Bois v ES Mont 0-0; 270109 US Pont v FC Bois;"
        " 270109 ES Mont v AS Lac",
    ),
    "side.csv": (
        "Division 1,,,,Division 2,,\nDate,Home,Away,,Date,Home,Away\n"
        "2026-09-14,Ash,Elm,,2026-09-15,Fir,Box\n"
        "2026-09-21,Elm,Oak,,2026-09-22,Box,Yew\n",
        "260914 Ash v Elm; 260921 Elm v Oak; 260915 Fir v Box; 260922 Box v Yew",
    ),
    "standings.csv": (
        "Date,Home,Score,Away,Score\n2026-09-14,Ash,3,Elm,1\n2026-12-28,Christmas break,,,\n"
        "2027-01-04,Elm,,Oak,\n\nTeam,P,W,L,Pts\nAsh,1,1,0,3\n",
        "260914 Ash v Elm 3-1; 270104 Elm v Oak",
    ),
    "teams-down.csv": (
        "Team,14/09/2026,21/09/2026,28/09/2026\nAsh,v Elm,@ Oak,BYE\nElm,@ Ash,BYE,v Oak\n"
        "Oak,BYE,v Ash,@ Elm\n",
        "260914 Ash v Elm; 260921 Oak v Ash; 260928 Elm v Oak",
    ),
    "both-sides.csv": (
        "Team,Date,Opponent,H/A\nAsh,2026-09-14,Elm,H\nElm,2026-09-14,Ash,A\n"
        "Elm,2026-09-21,Oak,A\n",
        "260914 Ash v Elm; 260921 Oak v Elm",
    ),
    "three-cells.xlsx": (
        [
            ["Bowls League"],
            [dt.date(2026, 5, 5), None, None, None, dt.date(2026, 5, 12)],
            ["Ash", "v", "Elm", None, "Elm", "v", "Oak"],
            ["Oak", "v", "Yew", None, "Yew", "v", "Ash"],
        ],
        "260505 Ash v Elm; 260505 Oak v Yew; 260512 Elm v Oak; 260512 Yew v Ash",
    ),
    "two-cells.xlsx": (
        [
            [dt.date(2026, 5, 5), None, None, dt.date(2026, 5, 12)],
            ["Ash", "Elm", None, "Elm", "Oak"],
            ["Oak", "Yew", None, "Yew", "Ash"],
        ],
        "260505 Ash v Elm; 260505 Oak v Yew; 260512 Elm v Oak; 260512 Yew v Ash",
    ),
    "dashes.csv": (
        "Teams: 2026\n1. Ash\n2. Elm\n3. Oak\n4. Yew\nWeek,Date,Court 1,Court 2\n"
        "1,Sep 14,1-2,3-4\n2,Sep 21,2-3,4-1\n",
        "260914 Ash v Elm; 260914 Oak v Yew; 260921 Elm v Oak; 260921 Yew v Ash",
    ),
    "export.xls": (
        "<html><h2>Programma 2026</h2><table><tr><th>Datum<th>Tijd<th>Thuis<th>Uit"
        "<tr><td rowspan=2>za 19 sep<td>14.30 uur<td><a href=x>DOS 1</a><td>VVA &amp; Co"
        "<tr><td>16u00<td>ODO<td>vrij</table><table><tr><th>Team<th>Pts<tr><td>DOS 1<td>3</table>",
        "260919 14:30 DOS 1 v VVA & Co",
    ),
    "unknown-language.csv": (
        "Dyddiad,Cartref,Oddi cartref\n2026-09-14,Ash,Elm\n2026-09-21,Elm,Oak\n"
        "2026-09-28,Oak,Ash\n",
        "260914 Ash v Elm; 260921 Elm v Oak; 260928 Oak v Ash",
    ),
    "months.csv": (
        "Season 2026-27\nDate,Home,Away\nSeptember\nMon 14th,Ash,Elm\nJanuary\nMon 4th,Oak,Ash\n",
        "260914 Ash v Elm; 270104 Oak v Ash",
    ),
    "elevens.csv": (
        "Date,1st XI,,2nd XI,\n,Opponent,H/A,Opponent,H/A\n16/05/2026,Yew,A,Fir,H\n",
        "260516 Yew v 1st XI; 260516 2nd XI v Fir",
    ),
    "jornadas.csv": (
        "Jornada,Fecha,Hora,Local,Visitante\n1,sáb. 19/09/26,17:00h,Sol,Mar\n2,26/09/26,,TBD,TBD\n",
        "260919 17:00 Sol v Mar",
    ),
    "default-names.csv": (
        "Round,Home,Away,Date\n1,Team 3,Team 4,2026-09-14\n1,Team 1,Team 2,2026-09-14\n",
        "260914 Team 3 v Team 4; 260914 Team 1 v Team 2",
    ),
    "page.html": (
        "<h1>2026</h1><h2>Mon 14 Sep</h2><p>Ash v Elm<h2>Mon 21 Sep</h2><p>Elm v Oak"
        "<table><tr><th>Team<th>Home<th>Away<tr><td>Ash<td>1<td>0<tr><td>Elm<td>1<td>1</table>",
        "260914 Ash v Elm; 260921 Elm v Oak",
    ),
    "team.ics": (
        calendar("vs Elm", "@ Oak", "Team photo", "Game: at Yew", "Fir (H)"),
        "260914 19:00 Ash v Elm; 260915 19:00 Oak v Ash; 260917 19:00 Yew v Ash;"
        " 260918 19:00 Ash v Fir",
    ),
    "labels.ics": (
        calendar(
            "[U12] Ash v Elm (League)",
            "U12: Oak v Ash - Pitch 2",
            "Quiz night - Clubhouse",
            "Elm 2-1 Oak",
        ),
        "260914 19:00 Ash v Elm; 260915 19:00 Oak v Ash; 260917 19:00 Elm v Oak 2-1",
    ),
    "at.ics": (
        calendar("Ash at Elm", "Oak vs. Ash", "Practice at Main Gym", "Ash at Yew"),
        "260914 19:00 Elm v Ash; 260915 19:00 Oak v Ash; 260917 19:00 Yew v Ash",
    ),
}


@pytest.mark.parametrize("name", LISTS)
def test_a_list_is_read_as_a_person_reads_it(tmp_path, name):
    content, expected = LISTS[name]
    own_team = "Ash" if name in ("club.csv", "team.ics") else None
    reading = read(tmp_path, name, content, own_team=own_team)
    assert sorted(map(shown, reading.games)) == sorted(expected.split("; "))


def test_swapped_days_and_months_are_named(tmp_path):
    sundays = [dt.date(2026, 9, 6) + dt.timedelta(7 * week) for week in range(14)]
    for week in (0, 4, 9):
        sundays[week] = sundays[week].replace(month=sundays[week].day, day=sundays[week].month)
    rows = [f"{n},{day},{'AB'[n % 2]},{'BA'[n % 2]}\n" for n, day in enumerate(sundays, 1)]
    (warning,) = read(tmp_path, "l.csv", "Round,Date,Home,Away\n" + "".join(rows)).warnings
    assert "3 dates are out of sequence" in warning
    assert all(f"line {number} has" in warning for number in (2, 6, 11))


@pytest.mark.parametrize(
    ("text", "options", "warning"),
    [
        ("Round,Home,Away\n1,Home,Elm\n2,Oak,Ash\n", {}, '"Home" is read as a team'),
        ("Date,Time,Home,Away\n2026-09-14,03:00,A,B\n", {}, "in the night"),
        ("Date,Home,Away\nMon 15 Sep 2026,A,B\n", {}, "another weekday"),
        ("Date,Home,Away\n2026-09-14,Ash,Elm\n2026-09-21,Oak - Yew,\n", {}, "gave no game"),
        ("Round,Match\n1,D2 v Ash\n2,D2 v Elm\n3,D2 v Oak\n", {}, "D2 is the host in every game"),
        (
            "Round,One,Two\n1,A v B,C v D\n",
            {"columns": {"match": "One"}, "accept_guess": True},
            "1 more game",
        ),
    ],
)
def test_what_is_hard_to_believe_draws_a_warning(tmp_path, text, options, warning):
    assert warning in " ".join(read(tmp_path, "l.csv", text, **options).warnings)


@pytest.mark.parametrize(
    ("text", "flag", "options"),
    [
        ("Date,Home,Away\n19 Dec,A,B\n9 Jan,B,A\n", "--year", {"year": 2026}),
        ("Date,Opponent\n2026-12-19,B (H)\n2027-01-09,B (A)\n", "--own-team", {"own_team": "A"}),
    ],
)
def test_the_flag_that_a_refusal_asks_for_works(tmp_path, text, flag, options):
    with pytest.raises(InputError, match=flag):
        read(tmp_path, "l.csv", text)
    games = read(tmp_path, "l.csv", text, **options).games
    assert list(map(shown, games)) == ["261219 A v B", "270109 B v A"]


def test_a_formula_with_no_value_is_named(tmp_path):
    rows = [["Round", "Home", "Away"], [1, "A", "=VLOOKUP(1,X:Y,2)"]]
    with pytest.raises(InputError, match=r"Sheet!C2: the formula =VLOOKUP.* no stored value"):
        read(tmp_path, "l.xlsx", rows)


def test_no_heading_names_two_fields():
    names = [(name, field) for field, own in headings._NAMES.items() for name in own.split(",")]
    assert [name for name, field in names if headings.meaning_of(name)[0] != field] == []
