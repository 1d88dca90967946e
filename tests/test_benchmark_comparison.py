from benchmarks.compare import leagues
from benchmarks.reports import table
from benchmarks.runs import Run


def run(league, solver, seconds=1.0, value=0):
    return Run(
        league, solver, 0, seconds, 50, "unknown" if value is None else "feasible", value, {}
    )


def test_speed_is_set_against_the_fastest_peer_where_that_one_is_slow():
    times = {"easy": (1, 1, 9), "hard": (1, 4, 8), "harder": (2, 40, 18)}
    runs = [
        run(league, solver, seconds)
        for league, own in times.items()
        for solver, seconds in zip(("matchday", "one", "other"), own, strict=True)
    ]
    assert "On the 2 where the fastest peer needs more than 2 s, it takes 6.0 times" in table(
        "first", runs, {}
    )


def test_costs_are_set_against_the_best_known():
    costs = {"a": 10, "b": 30, "c": None, "d-wishes": 0, "e": 20}
    known = {"a": "10", "b": "10", "c": "10", "d": "0", "e": "10"}
    text = table("cost", [run(name, "matchday", value=cost) for name, cost in costs.items()], known)
    assert "Of 5 runs, 4 are valid and 2 reach the best known." in text
    assert "a median of 2.00 times" in text


def test_each_job_takes_its_own_files(tmp_path):
    for name in (
        "a20.toml",
        "a20-edit1.toml",
        "a20-wishes.toml",
        "cup.toml",
        "x.best.xml",
        "x.xml",
    ):
        (tmp_path / name).touch()
    assert [path.name for path in leagues(tmp_path, "first")] == ["a20.toml", "cup.toml"]
    assert [path.name for path in leagues(tmp_path, "repair")] == ["a20-edit1.toml"]
    assert [path.name for path in leagues(tmp_path, "cost", ["*.xml"])] == ["x.xml"]
