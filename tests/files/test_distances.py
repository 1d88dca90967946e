"""Coordinates and tables of distances, in both kinds of league file."""

import pytest
from openpyxl import load_workbook

import scheduler
from scheduler.editing import with_team, without_team
from scheduler.errors import InputError
from scheduler.league.model import League


def league_with(**tables):
    return League.from_data({"divisions": [{"name": "One", "teams": list("ABCD")}], **tables})


@pytest.mark.parametrize(
    "written",
    [
        "51.5, -0.25",
        [51.5, -0.25],
        "(51.5 -0.25)",
        "51,5; -0,25",
        "51.5° N, 0.25° W",
        "51°30'00\"N 0°15'00.0\"W",
    ],
)
def test_coordinates_as_maps_give_them(written):
    assert (
        league_with(teams={"A": {"coordinates": written}}).teams["A"].coordinates == "51.5, -0.25"
    )


@pytest.mark.parametrize("written", ["51,752", "95.0, 10.0", "OX1 2JD", 51.5, True])
def test_anything_else_is_refused_with_an_example(written):
    with pytest.raises(InputError, match="latitude and then the longitude"):
        league_with(teams={"A": {"coordinates": written}})


def test_the_table_comes_before_coordinates_and_a_venue_stands_in_for_its_teams():
    # A degree of latitude is 111 km.
    between = league_with(
        venues=[{"name": "Rec", "teams": ["A", "B"], "coordinates": "51, 0"}],
        teams={"C": {"coordinates": "52, 0"}},
        distances={"B": {"C": 130.5}, "D": {"Rec": 7}, "Rec": {"D": 9}},
    ).geography.between
    assert (between("A", "C"), between("C", "B"), between("A", "B")) == (111, 131, 0)
    assert (between("D", "A"), between("A", "D"), between("C", "D")) == (7, 9, None)


@pytest.mark.parametrize("suffix", [".toml", ".xlsx"])
def test_both_files_keep_them(tmp_path, suffix):
    league = league_with(
        season={"start": "2027-04-03", "distance_unit": "miles", "road_trips": True},
        venues=[{"name": "The Rec", "teams": ["A"], "coordinates": "51.752, -1.258"}],
        distances={"B": {"C": 12.5, "The Rec": 0}, "C": {"B": 14}},
    )
    scheduler.write_league(path := tmp_path / f"league{suffix}", league)
    assert scheduler.read_league(path).to_data() == league.to_data()


def test_a_bad_cell_of_the_grid_is_named(tmp_path):
    scheduler.write_league(path := tmp_path / "league.xlsx", league_with())
    book = load_workbook(path)
    book["Distances"]["C4"] = "12 km"
    book.save(path)
    with pytest.raises(InputError, match=r"Distances!C4.*just a number"):
        scheduler.read_league(path)


def test_distances_follow_a_team_that_is_renamed_or_removed():
    league = league_with(distances={"A": {"B": 5, "C": 6}, "C": {"A": 7}})
    assert with_team(league, "A", "E", {}, False).distances == {
        "E": {"B": 5, "C": 6},
        "C": {"E": 7},
    }
    assert without_team(league, "C").distances == {"A": {"B": 5}}
