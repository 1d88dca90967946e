"""All the stages of a season, each after those that settle its teams."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import NoReturn

from scheduler import words
from scheduler.competition.stages.brackets import BYE, Bracket
from scheduler.competition.stages.stage import Entry, Stage
from scheduler.competition.stages.tables import Knockout, Ranking, Swiss
from scheduler.competition.stages.ties import Source, group_ties, outcome_name, swiss_ties
from scheduler.competition.tables import Division, Playoffs
from scheduler.errors import InputError, Location, Problem, unknown

CLUBS = "clubs"
"""Under `keep_apart`, it stands for every club."""
_FINISHER = re.compile(r"(.+?) ?(#|losers )(\d{1,6})")


def takes_finishers(teams: Sequence[object], stages: Collection[object]) -> bool:
    found = (_FINISHER.fullmatch(team.strip()) for team in teams if isinstance(team, str))
    return any(match and match[1] in stages for match in found)


def renamed_in(name: str, old: str | None, new: str) -> str:
    """A name, or a finisher of the stage of that name."""
    match = _FINISHER.fullmatch(name)
    return new + name[len(old) :] if old and old in (name, match and match[1]) else name


class Stages:
    """Raises `InputError` for a stage that cannot be played as it is written."""

    def __init__(
        self,
        divisions: Sequence[Division],
        entries: Mapping[str, Sequence[Entry]],
        playoffs: Sequence[Playoffs],
        groups: Mapping[str, Sequence[str]],
        clubs: Mapping[str, Sequence[str]],
    ) -> None:
        """`entries` are all but the divisions of named teams, by their key in the league."""
        self.named = {
            division.name: Stage(division, ("divisions", index), division.teams)
            for index, division in enumerate(divisions)
        }
        self.sources: dict[str, Source] = {}
        """What each placeholder stands for."""
        self.guests: dict[str, None] = {}
        """The teams that are in no division of named teams."""
        self._teams = {team: None for division in divisions for team in division.teams}
        self._groups, self._clubs, self._path = groups, clubs, list[str]()
        self._waiting: dict[str, tuple[Entry, Location]] = {}
        self.reach = cache(self._reach)
        for key, own in entries.items():
            for index, entry in enumerate(own):
                if any(entry.name in n for n in (self._waiting, self.named, self._teams, groups)):
                    _refuse(f'"{entry.name}" names two things; rename one', (key, index, "name"))
                self._waiting[entry.name] = entry, (key, index)
        for name in self._waiting:
            self._stage(name)
        for index, each in enumerate(playoffs):
            self._add_playoffs(each, ("playoffs", index))
        self.later = [stage for stage in self.named.values() if stage.at[0] != "divisions"]
        """All but the divisions of named teams."""
        self.labelled = {stage.label: stage for stage in self.later if stage.ties}
        """Those that have ties, by what a list has under Division."""

    def _reach(self, name: str) -> frozenset[str]:
        """The teams that a stage or a placeholder may turn out to hold."""
        if name in self.named:
            return frozenset().union(*map(self.reach, self.named[name].entrants))
        return self.reach(self.sources[name].stage) if name in self.sources else frozenset([name])

    def places_that_go_through(self, name: str) -> int:
        """How many of the top places lead to a later stage's games."""
        taken = {
            self.sources[entrant].place
            for stage in self.labelled.values()
            for entrant in stage.entrants
            if entrant in self.sources and self.sources[entrant].stage == name
        }
        places = next(place for place in range(len(taken) + 1) if place + 1 not in taken)
        # Where everyone plays on, for a plate or in a split, to go through says nothing.
        is_all = places == len(self.named[name].entrants)
        return 0 if is_all and name not in self.labelled else places

    def sections_of(self, name: str) -> list[Division]:
        """From the top: later divisions in which all of a table plays on with its points."""
        places: dict[int, Division] = {}
        for stage in self.later:
            sources = [self.sources.get(entrant, Source("")) for entrant in stage.entrants]
            is_of_it = all(source.stage == name for source in sources)
            if is_of_it and isinstance(stage.entry, Division) and stage.entry.carry == "all":
                places |= {source.place: stage.entry for source in sources}
        if len(places) < len(self.named[name].entrants):
            return []
        return [entry for entry, _ in groupby(places[place] for place in sorted(places))]

    def are_apart(self, stage: Stage | Knockout, first: str, second: str) -> bool:
        """Whether a knock-out keeps these two entrants apart in its first round."""
        entry = stage.entry if isinstance(stage, Stage) else stage
        names = entry.keep_apart if isinstance(entry, Knockout) else ()
        if CLUBS in names and CLUBS not in self._groups:
            names = (*names, *filter(None, self._clubs))
        return any(self._belongs(first, name) and self._belongs(second, name) for name in names)

    def _belongs(self, side: str, name: str) -> bool:
        if side in self.sources:
            return self.sources[side].stage == name
        members = self._groups.get(name) or self._clubs.get(name) or (name,)
        return any(side == m or (m in self.named and side in self.reach(m)) for m in members)

    def _stage(self, name: str) -> Stage:
        if name in self.named:
            return self.named[name]
        entry, at = self._waiting[name]
        if name in self._path:
            circle = " needs ".join([*self._path[self._path.index(name) :], name])
            cure = "Take one stage's finishers out of the other's teams."
            _refuse(f"these stages go round in a circle: {circle}. {cure}", (*at, "teams"))
        self._path.append(name)
        entrants = [each for team in entry.teams for each in self._entrants(team, entry, at)]
        self._path.pop()
        self.named[name] = self._built(entry, at, entrants, name)
        return self.named[name]

    def _built(self, entry: Entry, at: Location, seats: Sequence[str], label: str) -> Stage:
        entrants = tuple(name for name in seats if name != BYE)
        for name, count in Counter(entrants).items():
            if count > 1:
                _refuse(f'"{name}" is in {entry.name} twice; list it once', (*at, "teams"))
        if len(entrants) < 2:
            _refuse(f"{entry.name} needs two teams or more; add some", (*at, "teams"))
        stage = Stage(entry, at, entrants, follows=self._follows(entrants))
        if isinstance(entry, Division):
            met = self._carried(entrants) if not entry.rematches else []
            return replace(stage, ties=tuple(group_ties(entry, entrants, met)))
        if isinstance(entry, Swiss):
            ties = swiss_ties(label, entrants, entry.rounds)
            seats = [side for tie in ties if tie.round for side in tie.sides]
            self.sources |= dict.fromkeys(seats, Source(entry.name))
            return replace(stage, ties=tuple(ties))
        if isinstance(entry, Ranking):
            return stage
        return self._with_bracket(stage, entry, seats, label)

    def _with_bracket(
        self, stage: Stage, knockout: Knockout, seats: Sequence[str], label: str
    ) -> Stage:
        if BYE in seats and (
            len(seats) & (len(seats) - 1)
            or (BYE, BYE) in zip(seats[::2], seats[1::2], strict=False)
        ):
            message = "with byes, list 4, 8, 16 or more places, and a team against each bye"
            _refuse(message, (*stage.at, "teams"))
        bracket = Bracket(knockout, label, seats, lambda a, b: self.are_apart(knockout, a, b))
        for key, values in (("legs", knockout.legs), ("series", knockout.series)):
            if len(values) not in (1, bracket.rounds):
                rounds = words.plural(bracket.rounds, "round")
                message = f"{knockout.name} has {rounds}; give one number, or one for each"
                _refuse(message, (*stage.at, key))
        ties = bracket.ties()
        for tie in ties:
            for wins in (True, False):
                source = Source(knockout.name, tie=tie.name, wins=wins)
                self.sources[outcome_name(label, tie.name, wins)] = source
        return replace(stage, ties=tuple(ties), places=tuple(map(tuple, bracket.places)))

    def _follows(self, entrants: Sequence[str]) -> frozenset[str]:
        return frozenset().union(
            *(self.settling(name) for name in entrants if name in self.sources)
        )

    def settling(self, placeholder: str) -> frozenset[str]:
        """The stages whose games settle it."""
        own = self.named[self.sources[placeholder].stage]
        return own.follows if isinstance(own.entry, Ranking) else frozenset([own.name])

    def _carried(self, entrants: Sequence[str]) -> list[set[str]]:
        """The finishers of one division have met already."""
        by_stage = defaultdict(set)
        for name in entrants:
            source = self.sources.get(name)
            if source and isinstance(self.named[source.stage].entry, Division):
                by_stage[source.stage].add(name)
        return list(by_stage.values()) if len(by_stage) > 1 else []

    def _entrants(self, name: str, entry: Entry, at: Location) -> Iterator[str]:
        match = _FINISHER.fullmatch(name)
        if name in self._teams:
            yield name
        elif name in self._groups:
            for member in self._groups[name]:
                yield from self.named[member].entrants if member in self.named else [member]
        elif name in self.named or name in self._waiting:
            yield from self._stage(name).entrants
        elif match and (match[1] in self.named or match[1] in self._waiting):
            stage, number = self._stage(match[1]), int(match[3])
            if match[2] == "#":
                yield self._finisher(stage, number, f"{stage.name} #{number}", at)
            else:
                yield from _losers(stage, number, at)
        elif match:
            _refuse(unknown("stage", match[1], [*self.named, *self._waiting]), (*at, "teams"))
        elif name.lower() != BYE:
            self.guests[name] = None
            yield name
        elif isinstance(entry, Knockout) and entry.draw == "listed":
            yield BYE
        else:
            _refuse(f'remove "{name}": byes are added where they are needed', (*at, "teams"))

    def _finisher(self, stage: Stage, place: int, name: str, at: Location) -> str:
        if not 1 <= place <= (size := len(stage.entrants)):
            message = f'there is no "{name}": {stage.name} has {size} teams; give #1 to #{size}'
            _refuse(message, (*at, "teams"))
        self.sources[name] = Source(stage.name, place)
        return name

    def _add_playoffs(self, playoffs: Playoffs, at: Location) -> None:
        """They are a seeded knock-out for the top of the division's table."""
        label, name = playoffs.division, f"{playoffs.division} play-offs"
        divisions = [own.name for own in self.named.values() if own.at[0] == "divisions"]
        if label not in divisions:
            _refuse(unknown("division", label, divisions), (*at, "division"))
        if name in self.named:
            _refuse(f"{label} has play-offs already; keep one entry", (*at, "division"))
        division = self.named[label]
        if playoffs.teams > (size := len(division.entrants)):
            _refuse(f"{label} has {size} teams; give {size} or fewer", (*at, "teams"))
        places = range(1, playoffs.teams + 1)
        seeds = [self._finisher(division, n, f"{label} seed {n}", at) for n in places]
        knockout = Knockout.model_construct(
            name=name, teams=tuple(seeds), dates=playoffs.dates, lower_places=playoffs.lower_places
        )
        self.named[name] = replace(self._built(knockout, at, seeds, label), playoffs=playoffs)


def _losers(stage: Stage, round: int, at: Location) -> list[str]:
    if not isinstance(stage.entry, Knockout):
        cure = f'name its finishers, like "{stage.name} #{len(stage.entrants)}"'
        _refuse(f"{stage.name} is no knock-out, and has no losers; {cure}", (*at, "teams"))
    ties = [tie for tie in stage.ties if tie.round == round - 1]
    if not ties:
        rounds = stage.ties[-1].round + 1
        _refuse(f"{stage.name} has no round {round}; give 1 to {rounds}", (*at, "teams"))
    return [outcome_name(stage.label, tie.name, False) for tie in ties]


def _refuse(message: str, at: Location) -> NoReturn:
    raise InputError(Problem(message, at))
