"""A published list: what is played, what is wrong, and what counts as a change."""

import datetime as dt
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from itertools import product

from scheduler import words
from scheduler.checker.report import (
    Report,
    Violation,
    certain_deviations,
    on_calendar,
    past_deviations,
    score,
)
from scheduler.competition.aspects import Bendable, structure_of
from scheduler.competition.dates.calendar import Sitting, When
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.competition.tables import Division
from scheduler.errors import InputError, InternalError
from scheduler.fixtures import alignment
from scheduler.fixtures.causes import with_causes
from scheduler.fixtures.changes import compare
from scheduler.fixtures.fitting import fitted
from scheduler.fixtures.moves import Changes
from scheduler.league.bends import allowances_of, name_of_bendable
from scheduler.league.model import League
from scheduler.planning.gate import require_no_faults
from scheduler.planning.parts import independent_parts
from scheduler.planning.repair.blanks import filled_in
from scheduler.planning.repair.postponed import postponements
from scheduler.planning.results import Repair


class Published:
    def __init__(
        self,
        league: League,
        games: Sequence[Game],
        played_through: When | None,
        allow: Mapping[Bendable, int],
        allow_earlier: bool = False,
        today: dt.date | None = None,
    ) -> None:
        league, self.listed = fitted(league, games)
        self._names_divisions = len(league.divisions) > 1 or any(game.division for game in games)
        alignment.require_known_teams(league, self.listed)
        self.past = Past.of(league.calendar, self.listed, played_through, today)
        league, self.listed = on_calendar(league, self.listed, self.past)
        self.league = league
        self.games = alignment.without_cancelled(league, self.listed, self.past)
        self.report = score(league, self.games, self.past)
        self.outstanding = frozenset(self._outstanding())
        """The games whose time has gone by, and which may well have been played. They stay."""
        self.postponed = list(filter(self._is_postponed, self.games))
        # A game with a date and no round is on a date that the season has lost.
        lost = [g for g in self.games if g.date and not g.round and not self.is_fixed(g)]
        self.waiting = postponements(self.games, self.postponed + lost)
        self.not_earlier = [] if allow_earlier else self.waiting
        _require_bendable(league, allow)
        self.allow = dict(allow)
        certain = past_deviations(self.report.violations)
        if any(game.status == "postponed" for game in self.games):
            certain = certain_deviations(league, self.games, self.past)
        self.allowances = Counter(allow) + (certain | Counter(allowances_of(league)))
        self.divisions: Sequence[Division] = league.divisions
        self.teams = set(league.team_names)
        self._scored: list[tuple[Counter[Game], Report]] = []
        self.others: list[Game] = []
        """Where this is only a part of the league: the games of the rest."""

    def only(self, divisions: Sequence[Division]) -> "Published":
        """The list of some divisions that nothing links to the others."""
        if len(divisions) == len(self.divisions):
            return self
        part = copy(self)
        part._scored = []
        part.divisions = [division for division in self.divisions if division in divisions]
        part.teams = teams = {team for division in divisions for team in division.teams}
        part.others = [game for game in self.games if game.home not in teams]
        part.listed, part.games, part.postponed = (
            [game for game in games if game.home in teams]
            for games in (self.listed, self.games, self.postponed)
        )
        part.waiting = [each for each in self.waiting if each.game.home in teams]
        part.not_earlier = [each for each in self.not_earlier if each.game.home in teams]
        part.report = part._of_these_teams(self.report)
        return part

    def parts(self, teams: Collection[str]) -> list["Published"]:
        """The independent parts that hold any of the teams. An allowance links all who share it."""
        league = self.league
        rules = [league.rules[bent - 1] for bent in self.allowances if isinstance(bent, int)]
        links = [rule.concerns(league) for rule in rules] + [game.teams for game in self.games]
        return [
            self.only(part)
            for part in independent_parts(league, links)
            if any(team in teams for division in part for team in division.teams)
        ]

    def score(self, games: Sequence[Game]) -> Report:
        """A few reports are kept: scoring a large league takes longer than a small repair."""
        counted = Counter(games)
        for earlier, report in self._scored:
            if earlier == counted:
                return report
        report = self._of_these_teams(score(self.league, [*games, *self.others], self.past))
        self._scored = [(counted, report), *self._scored[:3]]
        return report

    def _of_these_teams(self, report: Report) -> Report:
        if len(self.divisions) == len(self.league.divisions):
            return report
        kept = (v for v in report.violations if not self.teams.isdisjoint(self._teams_of(v)))
        return replace(report, violations=tuple(kept))

    def _teams_of(self, violation: Violation) -> Sequence[str]:
        league = self.league
        if violation.structure:
            return violation.teams or league.named_sets[violation.structure.division]
        if violation.rule:
            return violation.teams or league.rules[violation.rule - 1].concerns(league)
        return violation.teams or league.team_names

    def troubled_divisions(self) -> list[Division]:
        """Those with a fault, or with a game that is waiting for a date."""
        faults = self.refused(self.report.violations)
        teams = {team for fault in faults for team in self._teams_of(fault)}
        teams.update(team for game in self.postponed for team in game.teams)
        return [division for division in self.divisions if not teams.isdisjoint(division.teams)]

    def troubled_teams(self) -> set[str]:
        return {team for division in self.troubled_divisions() for team in division.teams}

    def _outstanding(self) -> Iterator[Game]:
        """Not those that cannot have been played, for want of the day, the ground or a team."""
        rules, barred = self.league.rules, set[tuple[object, When | None]]()
        for fault in self.report.violations:
            if fault.invalidates and fault.rule and rules[fault.rule - 1].rule == "unavailable":
                barred.update((team, fault.when) for team in fault.teams)
            elif fault.invalidates and not fault.bendable and len(fault.teams) == 2:
                barred.add((fault.teams, fault.when))
        for game in filter(self.past.is_outstanding, self.games):
            marks = product((game.teams, *game.teams), (game.round, game.date))
            if game.round and barred.isdisjoint(marks) and not self._is_skipped(game):
                yield game

    def _is_skipped(self, game: Game) -> bool:
        """Whether it is on a catch-up day that has since been skipped."""
        date, season, span = game.date, self.league.season, self.league.calendar.span
        if date is None or date not in season.skip:
            return False
        return any(0 <= (date - start).days < span for start in season.reserve)

    def _is_postponed(self, game: Game) -> bool:
        return (game.status == "postponed" or self._is_skipped(game)) and not self.is_fixed(game)

    def refused(self, violations: Sequence[Violation]) -> list[Violation]:
        """Those that are neither in the past nor within what the user has allowed."""
        broken = [violation for violation in violations if violation.invalidates]
        bent: Counter[Bendable | None] = Counter()
        for violation in broken:
            bent[violation.bendable] += violation.excess
        return [v for v in broken if bent[v.bendable] > self.allow.get(v.bendable or 0, 0)]

    def edits(self) -> set[Bendable]:
        """What can bend, of all that the list does not keep."""
        return {v.bendable for v in self.refused(self.report.violations) if v.bendable}

    def is_fixed(self, game: Game) -> bool:
        return self.past.is_played(game) or game.status == "locked" or game in self.outstanding

    def as_listed(self, games: Sequence[Game]) -> list[Game]:
        """A list that does not name the league's only division gains no column for it."""
        return [game if self._names_divisions else replace(game, division="") for game in games]

    def faults_in(self, games: Sequence[Game]) -> list[Violation]:
        return self.refused(self.score(games).violations)

    def checked(self, games: Sequence[Game]) -> Repair:
        """The games as a repair of this list. It raises if the checker refuses them."""
        games = self.as_listed(games)
        require_no_faults("repair", self.faults_in(games))
        changes = self.changes_to(games)
        for new in (move.new for move in changes.moves):
            if new and self.past.has_gone(Sitting(new.round, new.date), new.time):
                raise InternalError(f"a repair puts {new.title} in the past ({new.when})")
        return Repair("feasible", tuple(games), self.score(games), changes=changes)

    def changes_to(self, games: Sequence[Game]) -> Changes:
        old, games = self.as_listed(self.listed), self.as_listed(games)
        if not self.league.calendar.dated:
            # The league's rounds decide what is a change, whatever dates the list carries.
            old, games = ([replace(game, date=None) for game in each] for each in (old, games))
        changes = compare(old, games)
        filled = [move for move in filled_in(old, games) if move not in changes.retimed]
        changes = replace(changes, retimed=(*changes.retimed, *filled))
        return with_causes(changes, self.league, self.report.violations)


def _require_bendable(league: League, allow: Iterable[Bendable]) -> None:
    structures = [each for division in league.divisions for each in structure_of(division)]
    for bent in allow:
        if isinstance(bent, int):
            if not 0 < bent <= len(league.rules) or league.rules[bent - 1].weight is not None:
                raise InputError(f"rule {bent} is not a hard rule of the league; allow another")
        elif bent not in structures:
            names = (name_of_bendable(league, structure) for structure in structures)
            known = words.listing(["a rule's number", *names], "or")
            raise InputError(
                f"the league has no {name_of_bendable(league, bent)} to bend; allow {known}"
            )
