"""What one wish costs the others: it is made a hard rule, and the schedule is planned again."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from scheduler import api, words
from scheduler.checker.report import Report
from scheduler.desk.comparison import Candidate
from scheduler.editing.entries import with_rule_changed
from scheduler.errors import InputError
from scheduler.fixtures.season import Season
from scheduler.league.model import League
from scheduler.planning.results import Repair


@dataclass(frozen=True)
class Price:
    rule: int
    before: Season
    repair: Repair
    """Under the league in which the wish is a hard rule."""

    @property
    def after(self) -> Season:
        """Under the league as it is, so that the two can be compared."""
        return self.before.with_games(self.repair.games)

    @property
    def candidates(self) -> list[Candidate]:
        return [Candidate("Now", self.before), Candidate(f"Rule {self.rule} met", self.after)]

    @property
    def others_before(self) -> int:
        assert self.before.report is not None
        return _cost_without(self.before.report, self.rule)

    @property
    def others_after(self) -> int | None:
        return _cost_without(self.repair.report, self.rule) if self.repair.report else None

    def sentence(self) -> str:
        if self.others_after is None:
            if self.repair.status == "infeasible":
                return "No valid schedule meets it."
            return "No schedule that meets it was found in the time, though there may be one."
        moved = words.plural(self.repair.changed or 0, "game")
        if (rise := self.others_after - self.others_before) > 0:
            return (
                f"The best schedule found that meets it changes {moved}, and the other wishes"
                f" cost {rise:,} more: {self.others_after:,}, from {self.others_before:,}."
            )
        return f"It can be met by changing {moved}, and the other wishes cost no more in all."


def _cost_without(report: Report, rule: int) -> int:
    return report.cost - sum(each.cost for each in report.violations if each.rule == rule)


def unmet_wishes(season: Season) -> list[int]:
    """The numbers of the wishes that could be priced, the dearest first."""
    costs = Counter[int]()
    for violation in season.violations:
        if violation.rule and not violation.hard:
            costs[violation.rule] += violation.cost
    rules = season.league.rules
    return [number for number, _ in costs.most_common() if not rules[number - 1].is_a_quantity]


def price_of(season: Season, rule: int, **settings: Any) -> Price:
    """Played and locked games stay. It takes the API's search settings."""
    if rule not in (wishes := unmet_wishes(season)):
        raise InputError(" ".join(_why_unpriced(season.league, rule, wishes)))
    forced = with_rule_changed(season.league, rule - 1, weight=None, once=False)
    if not season.published and not any(map(season.past.is_played, season.listed)):
        forced = _without_reserves(forced, season)
    repair = api.repair_season(
        season.with_league(forced),
        max_changes=len(season.games),
        options=False,
        ways_out=False,
        **settings,
    )
    return Price(rule, season, repair)


def _why_unpriced(league: League, rule: int, wishes: list[int]) -> Iterator[str]:
    if not 1 <= rule <= len(league.rules):
        yield f"There is no rule {rule}."
    elif league.rules[rule - 1].weight is None or not league.rules[rule - 1].enabled:
        yield f"Rule {rule} is not a wish that is switched on."
    elif league.rules[rule - 1].is_a_quantity:
        yield f"Rule {rule} adds up an amount, which cannot be forced to nothing."
    else:
        yield f"Rule {rule} is met already."
    if wishes:
        yield f"Choose an unmet wish: {words.listing(wishes, 'or')}."


def _without_reserves(league: League, season: Season) -> League:
    """A season that is still being planned keeps its catch-up dates for later."""
    if any(game.date in league.calendar.reserve for game in season.games):
        return league
    return league.edited(
        season=league.season.model_copy(update={"reserve": ()}),
        slots=[table for table in league.slots if not table.reserve],
    )
