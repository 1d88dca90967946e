"""Teams that share a ground or a clubhouse."""

from collections.abc import Iterator
from itertools import product
from typing import Literal

from scheduler import words
from scheduler.competition.dates.calendar import Period
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount
from scheduler.constraints.counting import Conditions, GamesOf, Tally, in_each, none, some
from scheduler.constraints.kinds import AnyMiss, Constraint
from scheduler.constraints.scope import Scope
from scheduler.rules.base import (
    MAX,
    MIN,
    Problems,
    Rule,
    Sight,
    TeamRoundRule,
    limit_problems,
    off_date_problems,
    when_words,
)
from scheduler.rules.quotas import Miss, Pick, Quota, QuotaRule


class SharingRule(TeamRoundRule):
    links_its_teams = True

    def _two_teams(self, league: Competition) -> Problems:
        if (count := len(self.concerns(league))) != 2:
            yield "teams", f"name exactly two teams, not {count}"


class Complementary(QuotaRule, SharingRule):
    """Two teams are never both at home, nor both away."""

    rule: Literal["complementary"] = "complementary"
    only_forbids = True

    def sentence(self, league: Competition) -> str:
        return f"{self.who} are never both at home or both away{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        return self._two_teams(league)

    def quotas(self, league: Competition) -> Iterator[Quota]:
        for side in ("home", "away"):
            picks = [Pick(team, side) for team in self.concerns(league)]
            yield Quota(picks, "round", 0, 1, once=True)

    def complaint(self, miss: Miss) -> str:
        where = "at home" if miss.entries[0].at_home else "away"
        return f"{words.listing(miss.teams)} are both {where}{miss.at}"

    def blamed(self, miss: Miss) -> tuple[str, ...]:
        return miss.teams


class MaxHome(QuotaRule, SharingRule):
    """Limits how many of the teams are at home in each round."""

    rule: Literal["max-home"] = "max-home"
    min: Amount | None = MIN
    max: Amount | None = MAX

    @property
    def sight(self) -> Sight:
        return Sight(0, is_shared=True, is_hosting=True)

    @property
    def prohibition(self) -> Rule | None:
        return None if self.max is None else self.model_copy(update={"min": None})

    def sentence(self, league: Competition) -> str:
        who = "all the teams" if self.teams is None else self.who
        amount = words.limits(self.min, self.max).replace("no", "none").capitalize()
        return f"{amount} of {who} at home at once{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        yield from limit_problems(self.min, self.max)
        if self.min:
            yield from off_date_problems(league, self.rounds)

    def quotas(self, league: Competition) -> Iterator[Quota]:
        picks = [Pick(team, "home") for team in self.concerns(league)]
        yield Quota(picks, "round", self.min, self.max, once=True)

    def complaint(self, miss: Miss) -> str:
        hosts, due = words.listing(miss.teams), words.limits(self.min, self.max)
        return f"{hosts or 'none of the teams'} at home{miss.at}, where {due} should be"

    def blamed(self, miss: Miss) -> tuple[str, ...]:
        return miss.teams


class HomeTogether(SharingRule):
    """Two teams of a club host on the same dates: one never hosts while the other travels."""

    rule: Literal["home-together"] = "home-together"

    def sentence(self, league: Competition) -> str:
        return f"{self.who} are at home on the same dates{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        return self._two_teams(league)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        teams = tuple(self.concerns(schedule.league))
        for period, (host, other) in product(schedule.periods(self.rounds), (teams, teams[::-1])):
            home_games = [entry for entry in schedule.during(host, period) if entry.at_home]
            hosted = {entry.sitting for entry in home_games}
            # Their own derby brings both to the club.
            elsewhere = [
                entry
                for entry in schedule.during(other, period)
                if entry.opponent != host and not (entry.at_home and entry.sitting in hosted)
            ]
            if home_games and elsewhere:
                message = f"{host} is at home without {other} {schedule.calendar.at(period.when)}"
                past = home_games[0].played and elsewhere[0].played
                yield Finding(1, past, message, teams, period.when)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        teams, periods = scope.among(self.teams), scope.periods(self.rounds)
        days = in_each((period for period in periods if len(period.sittings) == 1), 0, 1)
        for host, other in (teams, teams[::-1]):
            hosts = GamesOf(host, "home")
            visits, receives = (GamesOf(other, side, None, [host]) for side in ("away", "home"))
            yield Tally([hosts, visits], days, once=True)
            for period in (period for period in periods if len(period.sittings) > 1):
                yield AnyMiss(list(_without_each_other(hosts, visits, receives, period)))


def _without_each_other(
    hosts: GamesOf, visits: GamesOf, receives: GamesOf, period: Period
) -> Iterator[Conditions]:
    """Where a round lasts several days, the other team may also be at home on the wrong one."""
    at_home = Tally([hosts], [some([period])])
    yield Conditions([at_home, Tally([visits], [some([period])])], 1)
    for sitting in period.in_order:
        day = [period._replace(sittings=frozenset([sitting]))]
        yield Conditions([at_home, Tally([receives], [some(day)]), Tally([hosts], [none(day)])], 2)
