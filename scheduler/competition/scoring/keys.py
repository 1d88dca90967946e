"""The keys about points that a season and a division both have, and what they come to."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator

from scheduler.competition.scoring.awards import Award, award_of, plural_of
from scheduler.competition.scoring.named import NAMED, ScoringName
from scheduler.competition.scoring.tie_breaks import TieBreak, tie_break_of
from scheduler.competition.values.fields import AS_IS, Amount, Amounts, Name, Names, Record, Whole

_MOST_POINTS, _MOST_LINES = 1000, 30
_WORDS_FOR_THE_SCORE = ("score", "goals", "rubbers", "frames", "runs")


def _parse_points(value: object) -> int | float:
    try:
        number = float(str(value).replace("½", ".5").replace(",", ".").replace("−", "-"))
    except ValueError:
        number = float("nan")
    if not abs(number) <= _MOST_POINTS or number * 2 % 1:
        raise ValueError(f"write a whole number or a half, from -{_MOST_POINTS} to {_MOST_POINTS}")
    return int(number) if number.is_integer() else number


def _understood_lines(lines: tuple[str, ...]) -> tuple[str, ...]:
    if len(lines) > _MOST_LINES:
        raise ValueError(f"write {_MOST_LINES} lines or fewer")
    for line in lines:
        award_of(line)
    return lines


def _hyphenated(value: object) -> object:
    return "-".join(value.lower().split()) if isinstance(value, str) else value


def _known_tie_breaks(names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(tie_break_of(name).name for name in names)


Points = Annotated[int | float, PlainValidator(_parse_points), AS_IS]
RankBy = Literal["points", "points-per-game", "percentage"]
TieRestart = Literal["always", "head-to-head", "never"]
WithdrawnGames = Literal["stand", "void", "forfeit", "whole-legs"]
_Size = Annotated[Whole, Field(ge=1, le=200)]
_AS_SPOKEN = BeforeValidator(_hyphenated)


class ScoringKeys(Record):
    """A key that is left out comes from the named scoring or, for a division, from the season."""

    scoring: Annotated[ScoringName, _AS_SPOKEN] | None = Field(
        None, description="The sport's usual points and tie-breaks; by default football's"
    )
    win_points: Points | None = Field(None, description="Points for a win")
    draw_points: Points | None = Field(None, description="Points for a draw")
    loss_points: Points | None = Field(None, description="Points for a loss")
    points: Annotated[Names, AfterValidator(_understood_lines)] | None = Field(
        None, description="Other points, like 1 for each goal up to 3, 1 for a clean sheet"
    )
    rank_by: Annotated[RankBy, _AS_SPOKEN] | None = Field(None, description="What orders the table")
    tie_breaks: Annotated[Names, AfterValidator(_known_tie_breaks)] | None = Field(
        None, description="What parts teams level on points, like head-to-head, difference, tries"
    )
    tie_restart: Annotated[TieRestart, _AS_SPOKEN] | None = Field(
        None, description="When teams that are still level go back to the first tie-break"
    )
    walkover: Amount | None = Field(None, description="A walkover is won by this score to nil")
    withdrawn_games: Annotated[WithdrawnGames, _AS_SPOKEN] | None = Field(
        None, description="What becomes of a withdrawn team's games; by default its results stand"
    )
    score_name: Name | None = Field(None, description="What the score counts, like goals or sets")
    rubbers: _Size | None = Field(None, description="What a match's two scores add up to")
    best_of: _Size | None = Field(None, description="The most sets, or frames, in a match")
    sets_to: Amounts | None = Field(None, description="What wins a set, like 21, or 25, 15")
    overs: _Size | None = Field(None, description="The overs of each side, in cricket")
    draws: bool | None = Field(None, description="Whether a game can be drawn")
    impossible_scores: Amounts | None = Field(None, description="What no side can score")


@dataclass(frozen=True)
class Scoring:
    """A table's keys, each with its value. The defaults are football's."""

    scoring: ScoringName = "football"
    win_points: float = 3
    draw_points: float = 1
    loss_points: float = 0
    points: tuple[str, ...] = ()
    rank_by: RankBy = "points"
    tie_breaks: tuple[str, ...] = ("difference", "scored", "head-to-head")
    tie_restart: TieRestart = "always"
    walkover: int = 3
    withdrawn_games: WithdrawnGames = "stand"
    score_name: str = "goals"
    rubbers: int | None = None
    best_of: int | None = None
    sets_to: tuple[int, ...] = ()
    overs: int | None = None
    draws: bool = True
    impossible_scores: tuple[int, ...] = ()

    @classmethod
    def of(cls, *layers: ScoringKeys) -> "Scoring":
        """The season's keys and then the division's. A named scoring starts the sport afresh."""
        found = cls()
        for layer in layers:
            given = {key: getattr(layer, key) for key in ScoringKeys.model_fields}
            given = {key: value for key, value in given.items() if value is not None}
            if layer.scoring:
                kept = cls(tie_restart=found.tie_restart, withdrawn_games=found.withdrawn_games)
                found = replace(kept, **NAMED[layer.scoring])
            if whole_match := layer.rubbers or (layer.best_of and layer.best_of // 2 + 1):
                given.setdefault("walkover", whole_match)
            found = replace(found, **given)
        return found

    @cached_property
    def awards(self) -> tuple[Award, ...]:
        return tuple(map(award_of, self.points))

    @cached_property
    def breaks(self) -> tuple[TieBreak, ...]:
        return tuple(map(tie_break_of, self.tie_breaks))

    @cached_property
    def words_for_the_score(self) -> frozenset[str]:
        return frozenset((*_WORDS_FOR_THE_SCORE, plural_of(self.score_name.lower())))

    @cached_property
    def has_overtime(self) -> bool:
        """Whether a shoot-out after a draw makes a win and a loss, and not only in a knock-out."""
        return any(award.manner in ("overtime", "shoot-out") for award in self.awards)

    @cached_property
    def counts_no_results(self) -> bool:
        return any(award.outcome == "no result" for award in self.awards)
