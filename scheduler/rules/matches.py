"""When particular games are played."""

from collections.abc import Iterator
from typing import ClassVar, Literal

from scheduler import words
from scheduler.competition.model import Competition
from scheduler.competition.values.fields import Amount
from scheduler.rules.base import (
    MAX,
    MIN,
    MatchRule,
    Problems,
    Sight,
    limit_problems,
    off_date_problems,
    when_words,
)
from scheduler.rules.quotas import Interval, Miss, Pick, Quota, QuotaRule
from scheduler.rules.selection import PlaceRule


class _Listed(QuotaRule, PlaceRule, MatchRule):
    def pick(self, match: tuple[str, str]) -> Pick:
        return Pick(match[0], self.side, frozenset(match[1:]), is_match=True)

    def problems(self, league: Competition) -> Problems:
        yield from MatchRule.problems(self, league)
        yield from self.places.problems(league)


class Match(_Listed):
    """Each listed game is played in one of the rounds."""

    rule: Literal["match"] = "match"

    def sentence(self, league: Competition) -> str:
        is_fixed = self.places.in_words or len(league.calendar.select(self.rounds)) == 1
        when = f"{'' if is_fixed else ' at some point'}{self.places.in_words}"
        return f"{self.titles()} must be played{when}{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        if not league.calendar.periods(self.rounds):
            yield from off_date_problems(league, self.rounds)

    def quotas(self, league: Competition) -> Iterator[Quota]:
        """A game is not due if one of its teams is out of the league in all of the rounds."""
        rounds = league.calendar.select(self.rounds)
        for match in self.matches:
            if not rounds or any(all(r in league.stay[team] for team in match) for r in rounds):
                yield Quota([self.pick(match)], "season", 1, None, match)

    def complaint(self, miss: Miss) -> str:
        when = self.places.in_words + when_words(self.rounds)
        return f"{self.title(miss.quota.about)} is not played{when}"


class NoMatch(_Listed):
    """None of the listed games is played in the rounds."""

    rule: Literal["no-match"] = "no-match"
    only_forbids = True

    @property
    def sight(self) -> Sight | None:
        """With no dates or places of its own, it is about who meets in the divisions."""
        return None if self.rounds is None and not any(self.places) else Sight()

    def sentence(self, league: Competition) -> str:
        when = self.places.in_words + when_words(self.rounds)
        return f"{self.titles()} cannot be played{when or ' at all'}"

    def quotas(self, league: Competition) -> Iterator[Quota]:
        return (Quota([self.pick(match)], "round", 0, 0, match) for match in self.matches)

    def complaint(self, miss: Miss) -> str:
        return f"{self.title(miss.quota.about)} is played{self.places.in_words}{miss.at}"


class _Counted(_Listed):
    links_its_teams = True
    each: ClassVar[Interval]

    min: Amount | None = MIN
    max: Amount | None = MAX

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        yield from limit_problems(self.min, self.max)
        if self.min:
            yield from off_date_problems(league, self.rounds)

    def quotas(self, league: Competition) -> Iterator[Quota]:
        yield Quota(list(map(self.pick, self.matches)), self.each, self.min, self.max)

    def complaint(self, miss: Miss) -> str:
        return (
            f"{words.plural(miss.hits, 'listed game')}{self.places.in_words}"
            f"{miss.at or when_words(self.rounds)},"
            f" where {words.limits(self.min, self.max)} should be"
        )


class TopMatches(_Counted):
    """Limits how many of the listed games are in each round."""

    rule: Literal["top-matches"] = "top-matches"
    each = "round"

    def sentence(self, league: Competition) -> str:
        amount, when = words.limits(self.min, self.max), when_words(self.rounds)
        return f"Each round has {amount} of {self.titles()}{self.places.in_words}{when}"


class MatchCount(_Counted):
    """Limits how many of the listed games are in the rounds, taken together."""

    rule: Literal["match-count"] = "match-count"
    each = "season"

    def sentence(self, league: Competition) -> str:
        amount, when = words.limits(self.min, self.max), when_words(self.rounds)
        return f"In all, {amount} of {self.titles()} are played{self.places.in_words}{when}"
