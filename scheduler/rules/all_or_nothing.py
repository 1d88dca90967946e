"""A wish that costs its weight once, however far it is missed (the thesis, section 7.4)."""

from collections.abc import Iterable, Iterator, Sequence

from scheduler import words
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.constraints.kinds import AnyMiss, Constraint
from scheduler.constraints.scope import Scope
from scheduler.rules.base import Rule, Sight


class AllOrNothing(Rule):
    """Stands in for a rule with `once`, so that no search takes it for one of its own kind."""

    wish: Rule

    @classmethod
    def of(cls, wish: Rule) -> "AllOrNothing":
        general = {key: getattr(wish, key) for key in Rule.model_fields}
        general["rule"] = "all-or-nothing"
        return cls.model_construct(wish=wish, **general)

    @property
    def sight(self) -> Sight | None:
        return self.wish.sight

    def sentence(self, league: Competition) -> str:
        return self.wish.sentence(league)

    def concerns(self, league: Competition) -> Sequence[str]:
        return self.wish.concerns(league)

    def links(self, league: Competition) -> Iterable[Sequence[str]]:
        return [self.concerns(league), *self.wish.links(league)]

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        if findings := list(self.wish.score(schedule)):
            first, others = findings[0], len(findings) - 1
            more = f" (and {words.plural(others, 'other miss', 'other misses')})" if others else ""
            is_past = any(finding.past for finding in findings)
            yield first._replace(deviation=1, past=int(is_past), message=first.message + more)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        yield AnyMiss(list(self.wish.lower(scope)))
