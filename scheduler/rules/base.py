"""What every kind of rule has: its fields, its sentence, its score and its counts."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from pydantic import Field

from scheduler import words
from scheduler.league.fields import Amount, Matches, Name, Names, Record, Rounds, Stretch, ends_of

if TYPE_CHECKING:
    from scheduler.checker.diary import Diary
    from scheduler.checker.findings import Finding
    from scheduler.formula.board import Board
    from scheduler.formula.count import Count
    from scheduler.league.model import League

Side = Literal["home", "away", "any"]
Problems = Iterator[tuple[str, str]]
"""(key, message) pairs."""

TEAMS: Any = Field(None, description="Teams, groups or divisions; by default every team")
ROUNDS: Any = Field(None, description='Rounds, dates or ranges like "7..8"; by default all')
MIN: Any = Field(None, description="At least this many")
MAX: Any = Field(None, description="At most this many")
SIDE: Any = Field("any", description="Count home games, away games or any")


class Rule(Record):
    """`score` reads games and `counts` reads literals. They share nothing, and must agree."""

    reads_wishes: ClassVar[bool] = False
    """Whether it looks at what other rules cost, and so comes after them."""

    rule: str
    weight: Amount | None = Field(None, description="Makes it a wish, at this cost for each miss")
    by: Name | None = Field(None, description="The team whose wish it is")
    note: str = Field("", description="Shown wherever the rule is")
    enabled: bool = Field(True, description="Switch it off without deleting it")

    def sentence(self, league: "League") -> str:
        raise NotImplementedError

    def score(self, diary: "Diary") -> Iterator["Finding"]:
        raise NotImplementedError

    def counts(self, board: "Board") -> Iterator["Count"]:
        """Counts whose deviations add up to the rule's."""
        raise NotImplementedError

    def guides(self, board: "Board") -> list["Count"]:
        """Stand-ins for `counts` in local search, where those rest on more than gates."""
        return []

    def problems(self, league: "League") -> Problems:
        """Mistakes that the fields' types cannot catch. Names and rounds are known to exist."""
        return iter(())

    def ties(self, league: "League") -> Iterable[Sequence[str]]:
        """Sets of teams that the rule makes depend on each other, beyond the games they play."""
        return ()

    def floor(self, league: "League") -> tuple[int, str]:
        """A deviation that no schedule can go below, and why."""
        return 0, ""

    def concerns(self, league: "League") -> Sequence[str]:
        """The teams that it speaks of."""
        return league.team_names

    def describe(self, league: "League") -> str:
        owner = f" of {self.by}" if self.by else ""
        wish = "" if self.weight is None else f" (a wish{owner}, weight {self.weight})"
        return f"{self.sentence(league)}{wish}" + (f" — {self.note}" if self.note else "")

    def to_data(self) -> dict[str, Any]:
        """The rule's own keys come first, and the general ones last."""
        data = self.model_dump(exclude_defaults=True, exclude={"rule"})
        own = {key: value for key, value in data.items() if key not in Rule.model_fields}
        return {"rule": self.rule} | own | data


class TeamRule(Rule):
    teams: Names | None = TEAMS

    def concerns(self, league: "League") -> Sequence[str]:
        return league.members(self.teams)

    @property
    def who(self) -> str:
        return "Every team" if self.teams is None else words.listing(self.teams) or "No team"


class TeamRoundRule(TeamRule):
    rounds: Rounds | None = ROUNDS


class MatchRule(Rule):
    matches: Matches = Field(description="Pairs of teams")
    rounds: Rounds | None = ROUNDS
    hosted: bool = Field(False, description="Whether the first of each pair is the host")

    @property
    def side(self) -> Side:
        return "home" if self.hosted else "any"

    def title(self, match: tuple[str, str]) -> str:
        return "{} at home to {}".format(*match) if self.hosted else "{} v {}".format(*match)

    def titles(self, joiner: str = "and") -> str:
        return words.listing(map(self.title, self.matches), joiner, most=4)

    def concerns(self, league: "League") -> Sequence[str]:
        return tuple(dict.fromkeys(team for match in self.matches for team in match))

    def problems(self, league: "League") -> Problems:
        for first, second in self.matches:
            if first == second:
                yield "matches", f"{first} cannot play itself; name its opponent"


def when_words(rounds: Sequence[Stretch] | None, otherwise: str = "") -> str:
    """A list of rounds as " in rounds 3 and 7 to 8", with its leading space."""
    if rounds is None:
        return f" {otherwise}".rstrip()
    if not rounds:
        return " in no round"
    spans = [dict.fromkeys(ends_of(item)) for item in rounds]
    if all(isinstance(end, int) for span in spans for end in span):
        noun = "round" if len(spans) == len(spans[0]) == 1 else "rounds"
        return f" in {noun} {words.listing(' to '.join(map(str, span)) for span in spans)}"
    named = (
        " to ".join(f"round {end}" if isinstance(end, int) else words.day(end) for end in span)
        for span in spans
    )
    return f" on {words.listing(named, most=5)}"


def side_words(side: str, noun: str) -> str:
    return noun if side == "any" else f"{side} {noun}"


def limit_problems(low: int | None, high: int | None) -> Problems:
    if low is None and high is None:
        yield "max", "give min, max or both"
    elif low is not None and high is not None and low > high:
        yield "min", f"min ({low}) is above max ({high}); lower it"


def off_date_problems(league: "League", rounds: Sequence[Stretch] | None) -> Problems:
    """For rules that demand a game."""
    for item in rounds or ():
        if not league.calendar.periods([item]):
            dates = {league.calendar.date(round) for round in league.calendar.rounds}
            first = ends_of(item)[0]
            assert not isinstance(first, int)
            near = min(filter(None, dates), key=lambda date: abs(date - first))
            yield "rounds", f"no round falls on {item}, so no game can. The nearest is {near}."
