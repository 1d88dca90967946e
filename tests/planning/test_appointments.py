import datetime as dt
from collections import Counter
from dataclasses import replace

import pytest

import scheduler
from satcore.kernel import Stop
from scheduler import Game, InputError, League, editing
from scheduler.checker.report import violations_of
from scheduler.files.publishing import publish
from scheduler.fixtures import notices
from scheduler.planning.finishing.rota import Job, Rota

DAYS = [dt.date(2027, 5, 4) + dt.timedelta(weeks=week) for week in range(6)]
TIMES = ["18:00", "19:00", "20:00", "21:00"]


def league_of(teams="ABCDEF", *, duty=True, times=TIMES, pitches=1, **tables):
    division = {"name": "One", "teams": list(teams), "legs": 1, "venues": ["Gym"], "duty": duty}
    data = {
        "season": {"start": DAYS[0], "reserve": [DAYS[5]]},
        "divisions": [division],
        "venues": [{"name": "Gym", "times": times, "minutes": 55, "pitches": pitches}],
    }
    return League.from_data(data | tables)


def solved(league):
    return scheduler.solve(league, first=True, workers=1)


def faults(league, games):
    return " ".join(v.message for v in scheduler.check(league, games).violations if v.invalidates)


def assert_duties_are_near_and_even(games):
    starts = {(team, game.date): game.time.hour for game in games for team in game.teams}
    assert {abs(starts[g.extra("Duty"), g.date] - g.time.hour) for g in games} == {1}
    assert sorted(Counter(game.extra("Duty") for game in games).values()) == [2, 2, 2, 3, 3, 3]


def test_duties_on_booked_slots():
    slots = [{"venue": "Gym", "dates": DAYS, "times": TIMES, "minutes": 55}]
    league = league_of(season={"calendar": True}, slots=slots, venues=[])
    assert_duties_are_near_and_even(solved(league).games)


def test_a_rain_off_keeps_appointments_and_tells_officials(tmp_path):
    league = league_of(officials=[{"name": "Pat"}, {"name": "Sam"}])
    games = solved(league).games
    assert_duties_are_near_and_even(games)
    assert sorted(Counter(game.extra("Official") for game in games).values()) == [7, 8]
    lost = editing.lose_date(scheduler.Season(league, games), DAYS[1]).season
    repair = scheduler.repair(lost.league, lost.games, workers=1)
    assert repair.changed == 3
    before, after = ({g.teams: g.extra("Official") for g in own} for own in (games, repair.games))
    assert after == before
    assert_duties_are_near_and_even(repair.games)
    moved = repair.changes.moves[0].new
    official = moved.extra("Official")
    assert moved.title in notices(repair.changes)[official]
    publish(tmp_path, lost.with_games(repair.games))
    assert moved.title in (tmp_path / f"notices/{official.lower()}.txt").read_text("utf-8")
    calendar = (tmp_path / f"calendars/{official.lower()}.ics").read_text("utf-8")
    assert calendar.count("BEGIN:VEVENT") == sum(official in game.involved for game in games)
    assert f"calendars/{official.lower()}.ics" in (tmp_path / "index.html").read_text("utf-8")


def test_duties_that_cannot_be_had_are_explained():
    explanation = scheduler.explain(league_of("ABCD", times=TIMES[:1], pitches=2), workers=1)
    assert "duty team" in " ".join(reason.text for reason in explanation.reasons)
    way = next(way for way in explanation.ways_out if "duty" in way.text)
    assert solved(way.league).games
    with pytest.raises(InputError, match="give it venues with start times"):
        league_of(times=[])


def test_the_checker_refuses_wrong_appointments():
    officials = [{"name": "Pat", "games_a_day": 1, "not_teams": ["A"]}, {"name": "Sam"}]
    league = league_of("ABCD", officials=officials)
    first, second, *rest = solved(league).games

    def with_first(heading, name):
        return faults(league, [first.with_extra(heading, name), second, *rest])

    assert "do not play there just before or after" in with_first("Duty", first.home)
    assert "names no duty team" in with_first("Duty", "")
    assert 'unknown official "Pam"' in with_first("Official", "Pam")
    apart = [replace(first, time=dt.time(18)), replace(second, time=dt.time(21))]
    assert "can have no duty team" in " ".join(scheduler.check(league, [*apart, *rest]).notices)
    only_pat = faults(league, [game.with_extra("Official", "Pat") for game in (first, second)])
    assert "may not take A" in only_pat
    assert "at most 1 game a day" in only_pat


def test_a_new_season_must_let_duties_be_shared():
    # A is due a duty for every second game, but two of its three have no game beside them.
    league = league_of("ABCD")
    games = [Game(1, "A", "B", DAYS[0], dt.time(18)), Game(1, "C", "D", DAYS[0], dt.time(19))]
    assert "evenly" not in str(violations_of(league, games))
    lone = [Game(n, "A", team, DAYS[n - 1], dt.time(18)) for n, team in ((2, "C"), (3, "D"))]
    assert "evenly" in str(violations_of(league, games + lone))


def test_too_few_officials_are_counted_and_one_more_covers_the_games():
    officials = [{"name": "Pat", "games_a_day": 1}, {"name": "Sam", "unavailable": [2]}]
    league = league_of(duty=False, officials=officials)
    solution = solved(league)
    bare = [game for game in solution.games if not game.extra("Official")]
    (notice,) = solution.report.notices
    assert [game.round for game in bare] == [2, 2]
    assert all(game.title in notice for game in bare)
    assert "3 games at 1 venue, 1 at once; 1 official can come, for at most 1 game" in notice
    more = league.edited(officials=[*officials, {"name": "Kim"}])
    repair = scheduler.repair(more, solution.games, workers=1)
    assert (repair.changed, len(repair.changes.filled), repair.report.notices) == (0, 2, ())


def test_an_official_is_in_one_place_and_has_games_in_a_row():
    officials = [{"name": "Pat", "games_a_day": 2}, {"name": "Sam", "games_a_day": 2}]
    games = solved(
        league_of("ABCDEFGH", duty=False, season={"start": DAYS[0]}, officials=officials)
    ).games
    for date in {game.date for game in games}:
        hours = [g.time.hour for g in games if g.date == date and g.extra("Official") == "Pat"]
        assert max(hours) - min(hours) == 1
    plain = {"divisions": [{"name": "One", "teams": list("ABCD")}], "officials": officials[:1]}
    games = solved(League.from_data(plain)).games
    assert Counter(g.round for g in games if g.extra("Official")) == dict.fromkeys(range(1, 7), 1)


def test_a_large_rota_that_is_out_of_time_still_uses_everyone_who_is_free():
    people = [f"Official {number}" for number in range(100)]
    jobs = [
        Job(day, f"Ground {site}", range(60), people) for day in range(10) for site in range(300)
    ]
    stop = Stop()
    stop.set()
    looks = 0

    class Counted(Rota):
        def _fits(self, *arguments):
            nonlocal looks
            looks += 1
            return super()._fits(*arguments)

    rota = Counted(jobs, dict.fromkeys(people, 0), {}, stop)
    assert len({(jobs[number].day, person) for number, person in rota.holders.items()}) == 1000
    assert len(rota.holders) == 1000
    assert looks < 250_000  # each uncovered game would otherwise take 20,000
