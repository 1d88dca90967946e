"""Games that come in blocks of rounds: a series, or a weekend with a pair of travel partners."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, permutations
from typing import Literal, NamedTuple

from pydantic import Field

from scheduler import limits, words
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount, Matches, Rounds, Weekdays
from scheduler.constraints.counting import BY_ROUND, Conditions, GamesOf, Span, Tally, none, some
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sites import opponents_of
from scheduler.rules.base import ROUNDS, Problems, Rule, TeamRule, when_words
from scheduler.rules.selection import Places

_LONGEST_STEP = 3
"""In days, from one round of a block to its next."""


class Sequel(NamedTuple):
    """Whenever `game` is played in a block, `then` is due so many rounds later in it.

    A block's last round is followed by its first. Games are (host, guest).
    """

    game: tuple[str, str]
    then: tuple[str, str]
    later: int


class BlockRule(Rule):
    """It deviates by 1 for each sequel that is not played."""

    rounds: Rounds | None = ROUNDS
    days: Weekdays = Field((), description="Only the rounds on these weekdays, like Fri..Sun")

    @property
    def length(self) -> int:
        raise NotImplementedError

    def sequels(self, league: Competition) -> Iterator[Sequel]:
        raise NotImplementedError

    @property
    def _when(self) -> str:
        return Places(self.days).in_words + when_words(self.rounds)

    def blocks(self, league: Competition, team: str) -> list[list[int]]:
        """Its division's rounds, `length` at a time. A pause of three clear days starts anew."""
        calendar, name = league.calendar, league.division_of[team].name
        own = {round for leg in league.legs[name] for round in leg.rounds}
        blocks, last = list[list[int]](), None
        for round in filter(own.__contains__, calendar.select(self.rounds)):
            date = calendar.date(round)
            is_reserve = (
                league.season.calendar and date and not league.playing_dates[name].get(date)
            )
            if is_reserve or not Places(self.days).has_date(date):
                continue
            is_pause = date and last and (date - last).days > _LONGEST_STEP
            if not blocks or is_pause or len(blocks[-1]) == self.length:
                blocks.append([])
            blocks[-1].append(round)
            last = date
        return [block for block in blocks if len(block) > 1]

    def problems(self, league: Competition) -> Problems:
        yield from Places(self.days).problems(league)
        teams = self.concerns(league)
        if teams and not any(self.blocks(league, team) for team in teams):
            cure = 'give the season several a week, like days = ["Fri..Sun"]'
            yield "rule", f"this needs rounds that are at most {_LONGEST_STEP} days apart; {cure}"

    def _steps(self, league: Competition, sequel: Sequel) -> Iterator[tuple[int, int]]:
        """Each round, with the round in which its sequel is due."""
        teams = {*sequel.game, *sequel.then}
        for block in self.blocks(league, sequel.game[0]):
            if all(round in league.stay[team] for team in teams for round in block):
                yield from zip(block, block[sequel.later :] + block[: sequel.later], strict=True)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        at = schedule.calendar.at
        for sequel in self.sequels(schedule.league):
            hosted, followed = (
                {entry.round: entry for entry in schedule.meetings[game] if entry.at_home}
                for game in sequel[:2]
            )
            for round, due in self._steps(schedule.league, sequel) if hosted else ():
                if round in hosted and due not in followed:
                    is_open = all(schedule.round_is_open(team, due) for team in sequel.then)
                    message = "{} v {} is played {}, but {} v {} is not played {}".format(
                        *sequel.game, at(round), *sequel.then, at(due)
                    )
                    past = hosted[round].played and not is_open
                    yield Finding(1, past, message, sequel.game, round)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        for sequel in self.sequels(scope.league):
            if sequel.game[0] in scope.teams:
                played, missing = list[Span](), list[Span]()
                for group, (round, due) in enumerate(self._steps(scope.league, sequel)):
                    played.append(some([round], group, round))
                    missing.append(none([due], group))
                tallies = [
                    Tally([GamesOf(host, "home", [guest], is_listed=True)], spans, BY_ROUND)
                    for (host, guest), spans in ((sequel.game, played), (sequel.then, missing))
                ]
                yield Conditions(tallies, 1, sequel.game)


class Series(BlockRule, TeamRule):
    """Two teams that meet play several games running, with the same host."""

    rule: Literal["series"] = "series"
    affects_other_rules = True
    games: Amount = Field(3, ge=2, le=limits.LEGS, description="How many games make a series")

    @property
    def length(self) -> int:
        return self.games

    @property
    def series_games(self) -> int:
        return self.games

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: games come in series of {self.games}, with one host{self._when}"

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        for division in league.divisions:
            if division.has_legs and len(set(self.concerns(league)) & set(division.teams)) > 1:
                cure = f'give {division.name} order = "free", and as legs all the games of a pair'
                yield "rule", f"a pair meets only once in a leg; {cure}"

    def floor(self, league: Competition) -> tuple[int, str]:
        """Where every round is in a whole block, a pair's games must make whole series."""
        teams = set(self.concerns(league))
        for division in league.divisions:
            legs, blocks = league.legs[division.name], self.blocks(league, division.teams[0])
            whole = sum(len(block) for block in blocks if len(block) == self.games)
            is_steady = not (division.withdrawn or division.joined) and division.matches is None
            if not is_steady or whole < sum(len(leg.rounds) for leg in legs):
                continue
            for pair in combinations(filter(teams.__contains__, division.teams), 2):
                least = sum(leg.must_meet(*pair) for leg in legs)
                if least % self.games and least == sum(leg.may_meet(*pair) for leg in legs):
                    often = f"{words.listing(pair)} meet {words.times(least)}"
                    return 1, f"{often}, which makes no whole number of series of {self.games}."
        return 0, ""

    def cure(self, league: Competition) -> str:
        return f"Let each pair meet {self.games} or {2 * self.games} times, with legs."

    def sequels(self, league: Competition) -> Iterator[Sequel]:
        teams = self.concerns(league)
        for host in teams:
            for guest in filter(set(teams).__contains__, opponents_of(league, host)):
                yield Sequel((host, guest), (host, guest), 1)


class TravelPartners(BlockRule):
    """Two teams travel together, and visit both grounds of another pair in two rounds running."""

    rule: Literal["travel-partners"] = "travel-partners"
    links_its_teams = True
    partners: Matches = Field(description="The pairs of teams that travel together")

    @property
    def length(self) -> int:
        return 2

    def sentence(self, league: Competition) -> str:
        pairs = words.listing(map(" with ".join, self.partners))
        return f"Travel partners visit both grounds of another pair{self._when}: {pairs}"

    def concerns(self, league: Competition) -> Sequence[str]:
        return tuple(dict.fromkeys(team for pair in self.partners for team in pair))

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        if len(self.partners) < 2:
            yield "partners", "name two pairs or more"
        for team, count in Counter(team for pair in self.partners for team in pair).items():
            if count > 1:
                yield "partners", f"{team} is named {words.times(count)}; give it one partner"

    def sequels(self, league: Competition) -> Iterator[Sequel]:
        for hosts, guests in permutations(self.partners, 2):
            for host, other_host in permutations(hosts):
                for guest, other_guest in permutations(guests):
                    yield Sequel((host, guest), (other_host, other_guest), 0)
                    yield Sequel((host, guest), (other_host, guest), 1)
