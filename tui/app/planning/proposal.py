"""A proposed repair as before and after, beside the grid with its games lit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container
from textual.widgets import OptionList, Static

from scheduler import Game, Season, words
from scheduler.checker import Report
from scheduler.competition import When
from scheduler.fixtures import Changes, Move, describe_move
from scheduler.league import bend_in_words
from scheduler.planning import Option, Repair
from tui.app.status import unmet_wishes
from tui.app.views.annotations import Annotations, played_when, short_day
from tui.app.views.grid import Grid
from tui.app.widgets.dialogs import Dialog
from tui.app.widgets.sheet import Sheet
from tui.app.widgets.table import Cell, Row, Table
from tui.app.widgets.text import capitalised, lines, plain

_SIDE_BY_SIDE_COLUMNS = 120


@dataclass(frozen=True)
class Proposal:
    headline: str
    draft: Season
    changes: Changes
    report: Report | None = None
    remarks: tuple[str, ...] = ()

    @classmethod
    def of(cls, headline: str, draft: Season, repair: Repair) -> "Proposal":
        return cls(headline, draft.with_games(repair.games), repair.changes, repair.report)

    @classmethod
    def bending(cls, draft: Season, option: Option) -> "Proposal":
        changes = count_of(option.changes)
        headline = f"{changes}, if {bend_in_words(draft.league, option.allow)} may bend"
        broken = tuple(f"Bent: {violation.message}" for violation in option.broken)
        bent = draft.with_league(option.saved_in(draft.league)).with_games(option.games)
        return cls(headline, bent, option.changes, remarks=broken)


def count_of(changes: Changes) -> str:
    """Every kind of change that there is, though a repair keeps down only the first."""
    counts = (
        (changes.changed, "change", "changes"),
        (sum(move.new is None for move in changes.moves), "cancellation", "cancellations"),
        (len(changes.retimed), "new time or pitch", "new times or pitches"),
    )
    parts = [words.plural(count, one, many) for count, one, many in counts if count]
    return words.listing(parts) or "No change"


def size_of(repair: Repair) -> str:
    proof = f", at least {repair.bound} needed" if repair.bound else ""
    if repair.status == "optimal":
        proof = ", proved the fewest" if repair.changes.changed else ""
    cost = f"; {unmet_wishes(repair.report)}" if repair.report and repair.cost else ""
    return f"{count_of(repair.changes)}{proof}{cost}"


def changes_table(changes: Changes, pitch_word: str) -> Table:
    moves, retimed = ([m.on_a(pitch_word) for m in own] for own in (changes.moves, changes.retimed))
    rows = [Row.of(move, *_cells(move)) for move in moves]
    if changes.retimed:
        rows.append(Row.of(None, "Same date, other time or pitch"))
        rows += [Row.of(move, *_cells(move)) for move in retimed]
    return Table([("Game", "Before", "After")], rows, "No game moves.")


def _cells(move: Move) -> Iterator[Cell]:
    old, new = move.old, move.new

    def slot(game: Game) -> str:
        """Only what differs between the two."""
        other = (new if game is old else old) or Game(0, "", "")
        is_swap = other.home == game.away
        parts = []
        if is_swap or (game.date or game.round) != (other.date or other.round):
            parts.append(short_day(game.date) if game.date else f"round {game.round}")
        if game.time and game.time != other.time:
            parts.append(words.clock(game.time))
        if old and new and not is_swap and game.where != other.where:
            parts.append(replace(game, venue="" if game.venue == other.venue else game.venue).where)
        return ", ".join(filter(None, parts)) or "not given"

    yield Cell((old or move.game).title)
    yield Cell(slot(old) if old else "new", "muted")
    if new is None:
        yield Cell("→ cancelled", "broken")
    elif old is None or old.home == new.home:
        yield Cell(f"→ {slot(new)}", "good")
    else:
        when = f"{slot(new)}, " if slot(new) != slot(old) else ""
        yield Cell(f"→ {when}at {new.home}", "good")


class ProposalScreen(Dialog[Season]):
    """Answers with the draft to go on with: a proposal's, or `unrepaired`."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "accept", "Accept", priority=True),
        Binding("escape", "cancel", "Reject"),
        Binding("k", "keep", "Keep the edit, repair later"),
        Binding("tab", "app.focus_next", "Next part"),
    ]

    def __init__(
        self, heading: str, proposals: Sequence[Proposal], unrepaired: Season | None, text: str = ""
    ) -> None:
        super().__init__(heading, text)
        self.add_class("full")
        self.set_class(self._is_wide, "wide")  # later, it would have every part styled again
        self.proposals, self._unrepaired = proposals, unrepaired
        headlines = (plain(f" {proposal.headline}") for proposal in proposals)
        self._list = OptionList(*headlines, compact=True, classes="proposals")
        self._moves, self._sheet = Sheet(), Sheet(grid=True)
        self._moves.add_class("moves")
        self._detail = Static(classes="detail")
        self._columns: Sequence[When] = ()
        self._shown: Proposal | None = None

    def body(self) -> ComposeResult:
        yield self._list
        yield Container(self._moves, self._sheet, classes="beside")
        yield self._detail

    @property
    def chosen(self) -> Proposal:
        return self.proposals[self._list.highlighted or 0]

    @property
    def _is_wide(self) -> bool:
        return self.app.size.width >= _SIDE_BY_SIDE_COLUMNS

    def on_mount(self) -> None:
        # A bend is taken only on purpose, so Enter alone takes a repair that needs none.
        strict = (index for index, proposal in enumerate(self.proposals) if not proposal.remarks)
        self._list.highlighted = next(strict, 0)
        (self._list if len(self.proposals) > 1 else self._moves).focus()
        self.on_option_list_option_highlighted()  # in time for the first frame

    def on_option_list_option_highlighted(self) -> None:
        if self._shown is self.chosen:
            return
        self._shown = self.chosen
        changes = changes_table(self.chosen.changes, self.chosen.draft.league.pitch_word)
        grid = Grid(Annotations(self.chosen.draft, self.chosen.report), self.chosen.changes)
        self._columns = grid.columns
        self._sheet.show(grid.table())
        self._moves.show(changes)
        self.on_resize()

    def on_resize(self) -> None:
        """Side by side where there is room. Otherwise the list takes only the lines it needs."""
        is_wide, moves = self._is_wide, self._moves
        self.set_class(is_wide, "wide")
        moves.styles.height = "100%" if is_wide else max(2, len(moves.table.rows) + 1)
        needed = sum(width + 2 for width in moves.table.natural_widths()) + 2
        moves.styles.width = needed if is_wide else "100%"
        self.call_after_refresh(self._follow_move)

    def on_sheet_moved(self, event: Sheet.Moved) -> None:
        if event.sheet is not self._moves:
            return
        move = self._moves.key
        details = [describe_move(move), capitalised(move.cause)] if isinstance(move, Move) else []
        remarks = (plain(remark, "$text-error") for remark in self.chosen.remarks)
        self._detail.update(lines(*remarks, *details))
        self._follow_move()

    def _follow_move(self) -> None:
        """Its old place and its new are both in view, if they can be, and else the new."""
        move, league = self._moves.key, self.chosen.draft.shaped
        if isinstance(move, Move):
            for game in filter(None, (move.old, move.new)):
                if (when := played_when(league, game)) in self._columns:
                    self._sheet.go_to(game.away, self._columns.index(when))
                    self._sheet.go_to(game.home)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "keep" or self._unrepaired is not None

    def action_accept(self) -> None:
        self.answer(self.chosen.draft)

    def action_keep(self) -> None:
        self.answer(self._unrepaired)
