"""All the stages of a season, each worked out from the results of those before it."""

from collections import defaultdict
from collections.abc import Container, Sequence
from functools import cache

from scheduler import words
from scheduler.competition.dates.calendar import When, ordinal
from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.stages.stage import Stage
from scheduler.competition.stages.tables import Knockout, Swiss
from scheduler.standings.bracket import stage_games
from scheduler.standings.stages import formats
from scheduler.standings.stages.course import Course, Knowledge
from scheduler.standings.stages.ledgers import Ledger, division_ledger, in_order_of, stage_ledger
from scheduler.standings.stages.pairing import Pairing
from scheduler.standings.table import Table, tables_of


def all_tables(league: Competition, games: Sequence[Game]) -> list[Table]:
    """The divisions' and then those of the later stages."""
    later = Progress(league, games).tables() if league.stages.later else []
    return [*tables_of(league, games), *later]


class Progress:
    """The games must bear the league's names. `seed` draws what an open draw has left to draw."""

    def __init__(self, league: Competition, games: Sequence[Game], seed: int = 0) -> None:
        self._league, self._known = league, Knowledge(seed)
        owners = stage_games(league, games)
        self._regular = [game for index, game in enumerate(games) if index not in owners]
        self._listed: dict[str, list[Game]] = defaultdict(list)
        for index, label in owners.items():
            self._listed[label].append(games[index])
        self.courses: dict[str, Course] = {}
        self._ledgers: dict[str, Ledger] = {}
        self._orders: dict[str, list[list[str]]] = {}
        self._finisher = cache(self._finisher_of)
        for stage in league.stages.later:
            self._play(stage)
        self.pairings: list[Pairing] = [p for own in self.courses.values() for p in own.pairings]
        """Each comes after those that settle its teams."""
        self.surplus = [game for course in self.courses.values() for game in course.surplus]
        """The listed games that belong to no tie, or that a series no longer needs."""
        self.notices = list(dict.fromkeys(self._known.notices))

    def reach(self, name: str) -> frozenset[str]:
        """The teams that a side may still be."""
        return self._known.reach.get(name) or self._league.stages.reach(name)

    def as_played(self, pairing: Pairing) -> Game:
        return self.courses[pairing.stage.name].as_played(pairing)

    def regular_games_of(self, divisions: Container[str]) -> list[Game]:
        teams = {t for own in self._league.divisions if own.name in divisions for t in own.teams}
        return [game for game in self._regular if not teams.isdisjoint(game.teams)]

    def tables(self) -> list[Table]:
        """Of the later stages. A knock-out has one when it is over."""
        tables = []
        for name, course in self.courses.items():
            if name not in self._orders:
                tables.append(self._ledgers[name].table)
            elif all(course.is_known(*teams) for teams in self._orders[name]):
                places = self._orders[name]
                notes = {team: own.tie.heading for own in course.pairings for team in own.teams}
                notes = {team: heading.removesuffix(" game") for team, heading in notes.items()}
                notes |= {places[0][0]: "Winner", places[1][0]: "Runner-up"}
                tables.append(in_order_of(self._ledger(course).table, places, notes))
        return tables

    def _play(self, stage: Stage) -> None:
        league, known = self._league, self._known
        for name in stage.entrants:
            source = league.stages.sources.get(name)
            if source and source.place and (team := self._finisher(source.stage, source.place)):
                known.teams[name] = team
        games = self._listed[stage.label] if stage.ties else []
        course = self.courses[stage.name] = Course(league, stage, games, known, self._left(stage))
        if isinstance(stage.entry, Knockout):
            formats.play_knockout(course)
            seeds = {course.name(name): seed for seed, name in enumerate(stage.entrants)}
            self._orders[stage.name] = [
                sorted(map(course.name, sides), key=lambda team: seeds.get(team, 0))
                for sides in stage.places
            ]
        elif isinstance(stage.entry, Swiss):
            byes = formats.play_swiss(course, lambda byes: self._ledger(course, byes).table)
            self._ledgers[stage.name] = self._ledger(course, byes)
        else:
            formats.play_group(course)
            self._ledgers[stage.name] = self._ledger(course)

    def _left(self, stage: Stage) -> dict[str, When]:
        """A team that leaves one stage also leaves those that follow it."""
        league = self._league
        moments = {t: when for own in league.divisions for t, when in own.withdrawn.items()}
        for name in stage.follows & self.courses.keys():
            moments |= self.courses[name].left
        moments |= getattr(stage.entry, "withdrawn", {})
        return {team: league.calendar.last_day(when) for team, when in moments.items()}

    def _ledger(self, course: Course, byes: Sequence[str] = ()) -> Ledger:
        origins = {course.name(name): self._origin(course, name) for name in course.stage.entrants}
        games = list(map(course.as_played, course.pairings))
        return stage_ledger(self._league, course.stage, origins, games, byes)

    def _origin(self, course: Course, entrant: str) -> Ledger | None:
        """The table that an entrant comes from."""
        source, team = self._league.stages.sources.get(entrant), course.name(entrant)
        if not course.is_known(team) or isinstance(course.stage.entry, Knockout):
            return None
        name = source.stage if source else self._league.division_of[team].name
        if name not in self._league.stages.named or name in self._orders:
            return None
        return self._ledger_of(name)

    def _ledger_of(self, name: str) -> Ledger:
        if name not in self._ledgers:
            self._ledgers[name] = division_ledger(self._as_it_ended(name), name, self._regular)
        return self._ledgers[name]

    def _as_it_ended(self, name: str) -> Competition:
        """A team that withdraws once the next stage has begun keeps the place that it earned."""
        league = self._league
        begins = league.windows.followed_on.get(name)
        later = (stage for stage in league.stages.later if name in stage.follows)
        games = (game for own in later for game in self._listed[own.label])
        # A walkover may be the very result of the withdrawal.
        played = any(game.result and not game.is_walkover for game in games)

        def left_before(team: str, when: When) -> bool:
            is_late = begins and ordinal(league.calendar.last_day(when)) >= ordinal(begins)
            return not (played or is_late)

        divisions = list(league.divisions)
        for index, own in enumerate(divisions):
            if own.name == name and own.withdrawn:
                withdrawn = {
                    team: when
                    for team, when in own.withdrawn.items()
                    if left_before(team, when) or not self._finished_its_games(team)
                }
                divisions[index] = own.model_copy(update={"withdrawn": withdrawn})
                return league.altered(divisions=tuple(divisions))
        return league

    def _finished_its_games(self, team: str) -> bool:
        division = self._league.division_of[team]
        counts = defaultdict[str, int](int)
        for game in self._regular:
            for name in game.teams:
                counts[name] += bool(game.result)
        return counts[team] >= max(counts[name] for name in division.teams)

    def _finisher_of(self, name: str, place: int) -> str | None:
        is_known = self._league.division_of.__contains__
        if name in self._orders:
            groups = [group for group in self._orders[name] for _ in group]
            order = [team for group in self._orders[name] for team in group]
            return order[place - 1] if all(map(is_known, groups[place - 1])) else None
        table = self._ledger_of(name).table
        rows = [row for row in table.rows if row.team in table.race.runners]
        if place > len(rows):
            # The last places go to those that have withdrawn, whose opponents have walkovers.
            gone = [row.team for row in table.rows if row.team not in table.race.runners]
            return next(iter(gone[place - len(rows) - 1 :]), None)
        # Deductions and lots would order a table whose games are not yet listed.
        if not any(row.played for row in rows) or not all(is_known(row.team) for row in rows):
            return None
        if table.race.left and not all(is_known(t) or not t for g in table.race.left for t in g):
            return None
        team = table.race.sure_finisher(place)
        if team is None and not table.race.left:
            position = rows[place - 1].position
            level = words.listing(row.team for row in rows if row.position == position)
            self._known.notices.append(
                f"{level} are level in {name}. Draw lots, and list them under its tie_order,"
                " the higher first."
            )
        return team
