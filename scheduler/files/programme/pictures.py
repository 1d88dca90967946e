"""Small inline drawings: a team's season as a strip, its trips on a map, and a search's progress.

They take their colours from the page's style sheet, and need no script and no network.
"""

import datetime as dt
import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby, pairwise

from scheduler import words
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.competition.schedule import Schedule
from scheduler.files.programme.markup import Html, tag
from scheduler.league.model import League

Point = tuple[float, float]

_MAP_WIDTH, _MAP_HEIGHT, _MAP_MARGIN = 300, 200, 14
_PLOT_WIDTH, _PLOT_HEIGHT, _PLOT_MARGIN = 360, 150, 20
_LONGEST_TOURNAMENT_DAYS = 3
_LINES = 4  # page.css tells so many apart


class Strips:
    """Home games stand above the line and away games below it. A gap is a rest."""

    def __init__(self, games: Sequence[Game]) -> None:
        self._positions = _positions(games)
        self._length = max(self._positions.values(), default=0) + 1

    def of_team(self, team: str, games: Iterable[Game]) -> Html:
        placed = [game for game in games if not game.is_waiting]
        home = [game for game in placed if game.home == team]
        away = [game for game in placed if game.home != team]
        return tag(
            "svg.strip",
            tag("path.hosts", d=self._bars(home, top=0)),
            tag("path.visits", d=self._bars(away, top=1)),
            tag("path.axis", d=f"M0 1H{self._length:g}"),
            viewBox=f"0 0 {self._length:g} 2",
            preserveAspectRatio="none",
            role="img",
            aria_label=f"{team}: {len(home)} at home and {len(away)} away",
        )

    def _bars(self, games: Iterable[Game], top: int) -> str:
        return "".join(f"M{self._positions[game] + 0.1:.2f} {top}h.8v1h-.8z" for game in games)


def _positions(games: Sequence[Game]) -> dict[Game, float]:
    """In steps of a round, a start time, a day or a week: the shortest that teams' games take."""
    dates = {game: game.date for game in games if game.date}
    if len(dates) < len(games) or not games:
        return {game: max(0, game.round - 1) for game in games}
    first, last = min(dates.values()), max(dates.values())
    if (last - first).days < _LONGEST_TOURNAMENT_DAYS:
        starts = {game: (date, game.time or dt.time.min) for game, date in dates.items()}
        ranks = {start: rank for rank, start in enumerate(sorted(set(starts.values())))}
        return {game: ranks[start] for game, start in starts.items()}
    weeks = {(team, date.isocalendar()[:2]) for game, date in dates.items() for team in game.teams}
    is_weekly = len(weeks) > 0.85 * 2 * len(games)
    return {game: (date - first).days / (7 if is_weekly else 1) for game, date in dates.items()}


class TripMaps:
    """Each team's journeys, among the other places of its division."""

    def __init__(self, league: League, games: Sequence[Game]) -> None:
        self._league = league
        known = [g for g in games if g.home in league.division_of and g.away in league.division_of]
        self._schedule = Schedule(league, known if league.geography else [], Past())

    def of_team(self, team: str) -> Html:
        """Empty unless every place that the team goes to has coordinates."""
        league = self._league
        if not self._schedule.sequence.get(team):
            return Html()
        stops = [team, *(site for site, _ in self._schedule.tour(team))]
        route = [site for site, _ in groupby(stops)]
        sites = dict.fromkeys([*route, *league.division_of[team].teams])
        located = {site: spot for site in sites if (spot := league.geography.position(site))}
        if len(route) < 2 or not all(site in located for site in route):
            return Html()
        points = _projected(located)
        ways = dict.fromkeys(tuple(sorted(way)) for way in pairwise(route))
        distance = f"{league.geography.along(route) or 0:,} {league.geography.unit}"
        return tag(
            "svg.map",
            tag("path.route", d="".join(_line(map(points.__getitem__, way)) for way in ways)),
            *(_dot(site, point, site == team) for site, point in points.items()),
            tag("text", distance, x="4", y=str(_MAP_HEIGHT - 4)),
            viewBox=f"0 0 {_MAP_WIDTH} {_MAP_HEIGHT}",
            role="img",
            aria_label=f"{team} travels {distance}",
        )


def _projected(sites: Mapping[str, Point]) -> dict[str, Point]:
    """Latitudes and longitudes, in radians, as points that fill the map without stretching it."""
    middle = sum(latitude for latitude, _ in sites.values()) / len(sites)
    origin = next(iter(sites.values()))[1]
    flat = {
        site: (math.remainder(longitude - origin, math.tau) * math.cos(middle), -latitude)
        for site, (latitude, longitude) in sites.items()
    }
    xs, ys = zip(*flat.values(), strict=True)
    scale = min(
        (_MAP_WIDTH - 2 * _MAP_MARGIN) / (max(xs) - min(xs) or 1e-9),
        (_MAP_HEIGHT - 2 * _MAP_MARGIN) / (max(ys) - min(ys) or 1e-9),
    )
    left = _MAP_WIDTH / 2 - scale * (max(xs) + min(xs)) / 2
    top = _MAP_HEIGHT / 2 - scale * (max(ys) + min(ys)) / 2
    return {site: (left + scale * x, top + scale * y) for site, (x, y) in flat.items()}


def _dot(site: str, point: Point, is_home: bool) -> Html:
    x, y = (f"{value:.0f}" for value in point)
    kind, radius = ("circle.hosts", "6") if is_home else ("circle", "3")
    return tag(kind, tag("title", site), cx=x, cy=y, r=radius)


def _line(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.0f} {y:.0f}" for x, y in points)


def cost_plot(searches: Mapping[str, Sequence[tuple[float, int]]]) -> Html:
    """A falling line for each search, from its (seconds, cost) samples."""
    samples = [sample for search in searches.values() for sample in search]
    if not samples:
        return Html()
    seconds = max(second for second, _ in samples) or 1
    low, high = min(cost for _, cost in samples), max(cost for _, cost in samples)
    bottom = _PLOT_HEIGHT - _PLOT_MARGIN

    def point(second: float, cost: int) -> Point:
        height = (cost - low) / (high - low or 1) * (bottom - _PLOT_MARGIN)
        return 4 + second / seconds * (_PLOT_WIDTH - 8), bottom - height

    lines, key = [], []
    for index, (name, search) in enumerate(searches.items()):
        ends = [*(second for second, _ in search[1:]), search[-1][0]]
        steps = zip(search, ends, strict=True)
        corners = (point(second, cost) for (start, cost), end in steps for second in (start, end))
        lines.append(tag(f"path.line-{index % _LINES}", tag("title", name), d=_line(corners)))
        key.append(tag(f"span.line-{index % _LINES}", f"━ {name} "))
    foot = str(_PLOT_HEIGHT - 5)
    plot = tag(
        "svg.plot",
        *lines,
        tag("text", f"cost {high:,}", x="4", y="13"),
        tag("text", f"cost {low:,}", x="4", y=foot),
        tag("text", f"{seconds:.1f} s", x=str(_PLOT_WIDTH - 4), y=foot, text_anchor="end"),
        viewBox=f"0 0 {_PLOT_WIDTH} {_PLOT_HEIGHT}",
        role="img",
        aria_label=f"Cost against time in {words.listing(searches)}",
    )
    return tag("div", plot, tag("p.details", *key))
