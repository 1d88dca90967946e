import scheduler
from benchmarks.community_leagues import planted_season


def test_the_formula_alone_fills_several_parks_with_little_work():
    league = planted_season(60).league
    limits = {"workers": 1, "effort": 10, "time_limit": 120}
    solution = scheduler.solve(league, first=True, engine="sat", **limits)
    assert solution.found_by == "sat"
    assert solution.report.valid
