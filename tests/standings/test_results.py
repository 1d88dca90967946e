"""A result is understood whole, or not at all."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scheduler.standings.results.reading import from_the_other_side, read_result
from scheduler.standings.results.result import ResultError
from scheduler.standings.results.spelling import spelled
from scheduler.standings.results.tokens import plain, tokens_of

SIDES = {"Ashby": 1, "Ashby Reserves": -1, "Bay": -1}
seeded = settings(derandomize=True, max_examples=300, deadline=None, database=None)

# Each is the score in a table, the lead, the winner of a knock-out, and the manner.
SPELLINGS = {
    (2, 1, 1, 1, ""): "2-1|2 – 1|2:1|２－１|2-1 (1-0)|2-1 (HT 0-1)|2-1 (1-0 h/t)|FT 2-1|2-1 H"
    "|2-1 home win|Ashby 2-1 Bay|Bay 1-2 Ashby|Ashby 2 Bay 1|Ashby beat Bay 2-1|2-1 to Ashby"
    "|2:1 (1:0, 0:1, 1:0)|2-1 (25-20, 20-25, 15-9)|2-1 25-20 20-25 15-9|7-6(5) 3-6 7-6 (7-2)"
    "|6/4 3/6 6/2|2-1 abandoned, result stands|Bay lost 1-2|2-1.|7-6 (7-5), 3-6, 6-0",
    (1, 2, -1, -1, ""): "21-15, 18-21, 15-21|6:4 3:6 2:6|Ashby Reserves won 2-1|2-1 to Bay"
    "|Bay won 15-21 21-18 21-15",
    (1, 1, 0, 0, ""): "1-1|1:1 (0:1)|1-1 draw|6-4 4-6",
    (1, 1, 0, -1, "shoot-out"): "1-1 (3-4 pens)|1-1 pens 3-4|1-1, 3-4 on penalties|1-1 (3-4p)"
    "|1-1 aet (3-4 pens)|1-1, Bay won 4-3 on pens|1-1, Bay won on penalties|1-1 (3-4)|1-1 SO 3-4"
    "|1-1 (0-0) (3-4 pens)|1-1 (pens: 3-4)",
    (3, 2, 1, 1, "overtime"): "3-2 OT|3-2 (aet)|3-2 a.e.t.|2-2 (3-2 aet)|3:2 n.V.|3-2 aet (2-2)",
    (3, 2, 1, 1, "shoot-out"): "3-2 SO|3-2 (SO)",
    (27, 20, 1, 1, ""): "27-20 (4-2 tries)|27-20 (tries 4-2)|27-20, 4-2 tries",
    (1, 2, 1, 1, "awarded"): "1-2 awarded to Ashby|1-2 (awarded to home)",
    (1, 0, -1, -1, "awarded"): "6-4 2-1 Ashby retired",
    (0, 0, 1, 1, ""): "0-0 home win|H|hw|home win|Ashby won by 5 wickets|win for Ashby",
    (0, 0, 0, 0, ""): "D|draw|tied|Match drawn",
    (0, 3, -1, -1, "walkover"): "away walkover|Ashby conceded|w/o Bay|walkover to Bay|0-3 w/o"
    "|forfeited by Ashby|conceded to Bay|Bay won by forfeit|home forfeit|Walkover (Bay)"
    "|Home team conceded|Bay w/o|Ashby conceded, Bay won",
    (150, 151, -1, -1, ""): "150-6 v 151-3|150/6 (20) v 151/3 (18.2)|150/6 - 151/3|150-6, 151-3"
    "|Bay 151/3 (18.2), Ashby 150/6 (20)|150 all out v 151 for 3|150 (19.1) 151/3 (18.2 overs)"
    "|150/6 (20), 151/3 (18.2), Bay won by 7 wickets",
    (150, 90, -1, -1, ""): "150/6 (20) v 90/1 (10), Bay won (DLS)",
    (3.5, 2.5, 1, 1, ""): "3½-2½|3.5 - 2.5",
    (0, 0, 0, 0, "void"): "void|2-1 void",
    (0, 0, 0, 0, "abandoned"): "no result|2-1 abandoned|2-1 (abandoned after 70 mins)",
    (0, 0, 0, 0, "double forfeit"): "double forfeit|both teams conceded",
}
KNOWN = [(text, meaning) for meaning, texts in SPELLINGS.items() for text in texts.split("|")]


@pytest.mark.parametrize(("text", "meaning"), KNOWN)
def test_results_as_people_write_them(text, meaning):
    result = read_result(text, SIDES)
    assert (*result.score_with(3), result.lead, result.winner, result.manner) == meaning
    for either in (result, result.swapped):
        assert read_result(spelled(either), {}) == either


@pytest.mark.parametrize(
    "text",
    [
        "walkover",
        "FT",
        "2-1 disputed",
        "2-1?",
        "2-1 (0-3 overturned)",
        "1-2 awarded to Cob",
        "2-1 (3-0)",
        "2-1-3",
        "2/1/27",
        "21-15, 18-21 unfinished",
        "6-4 2-1 ret.",
        "1-1 (4-4 pens)",
        "2-2 SO",
        "2-1 draw",
        "2-1 A",
        "home win, Bay won",
        "150/6 (20)",
        "150/6 v 90/1 (DLS)",
        "2-1 (1-0",
        "1-0 HT",
        "6-4 3-3",
        "3-0 (25-20, 20-25, 25-9)",
        "W 2-1",
        "2/1",
        "2-1 (70 mins)",
        "2-1 (3-0 awarded)",
        "12345-1",
        "1.25-1",
        "2-1 Bay",
        "2-1 (5) (6)",
        "2-1 (5)",
    ],
)
def test_what_is_not_understood_whole_is_refused(text):
    with pytest.raises(ResultError):
        read_result(text, SIDES)


def test_the_details_are_kept():
    assert read_result("27-20 (4-2 tries)", {}).tallies == (("tries", (4, 2)),)
    for text in ("34-7 (4-1 tries)", "34-7 (10-0)", "34-7 (HT 10-0)"):
        assert read_result(text, {}).score == (34, 7)
    assert read_result("Bay won 6-4 6-3", SIDES).sets == ((4, 6), (3, 6))
    innings = read_result("98 all out (15) v 99/3 (18.2)", {}).innings
    assert innings == ((98, 10, 90), (99, 3, 110))
    assert from_the_other_side("1-1 (4-3 pens)") == "1-1 (3-4 pens)"
    assert from_the_other_side("0-0 home win") == "0-0 home win"


PIECES = sorted({token.text for text, _ in KNOWN for token in tokens_of(text, SIDES)})


@seeded
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=8).map(" ".join))
def test_every_character_is_in_a_token_and_nothing_crashes(text):
    tokens = tokens_of(text, SIDES)
    assert "".join(token.text for token in tokens).replace(" ", "") == plain(text).replace(" ", "")
    with suppress(ResultError):
        read_result(text, SIDES)


@seeded
@given(
    st.sampled_from(KNOWN),
    st.sampled_from(["disputed", "replay", "Cob", "not", "?", "*", "x2", "12345", "≠"]),
    st.data(),
)
def test_no_text_is_ever_left_over(known, stray, data):
    parts = known[0].split()
    parts.insert(data.draw(st.integers(0, len(parts))), stray)
    with pytest.raises(ResultError):
        read_result(" ".join(parts), SIDES)
