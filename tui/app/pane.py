"""One tab of the workspace: a sheet, and beneath it the details of what the cursor is on."""

from collections.abc import Mapping
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import Static

from scheduler import Season
from tui.app.controller import Controller
from tui.app.widgets.sheet import Sheet
from tui.app.widgets.table import Table


class Pane(Vertical):
    TITLE: ClassVar[str]
    IS_GRID: ClassVar[bool] = False
    LEGEND: ClassVar[Mapping[str, str]] = {}
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "choose", show=False)]

    def __init__(self, controller: Controller) -> None:
        super().__init__(id=self.TITLE.lower())
        self.controller, self.sheet, self.detail = (
            controller,
            Sheet(self.IS_GRID),
            Static(classes="detail"),
        )
        self._legend = Static(classes="legend")
        self._whole = Table()
        self._drawn: Season | None = None
        self._query = ""

    def compose(self) -> ComposeResult:
        yield self.sheet
        yield self._legend
        yield self.detail

    def table(self) -> Table:
        raise NotImplementedError

    def describe(self) -> Content:
        """What the cursor is on. There is always something."""
        raise NotImplementedError

    def action_choose(self) -> None:
        raise NotImplementedError

    @property
    def legend(self) -> Mapping[str, str]:
        return self.LEGEND

    @property
    def takes_typing(self) -> bool:
        """Whether letters and digits now go into a cell, and so are not commands."""
        return False

    def update_view(self, query: str | None = None, rebuild: bool = False) -> None:
        """Hidden panes are left stale, so an edit costs only the one in view."""
        query = self._query if query is None else query
        if rebuild := rebuild or self._drawn is not self.controller.draft:
            self._whole, self._drawn = self.table(), self.controller.draft
            self._show_legend()
        if rebuild or query != self._query:
            self._query = query
            self.sheet.show(self._whole.matching(query, self.IS_GRID))

    def _show_legend(self) -> None:
        entries = (
            Content.assemble((sign, "bold $text-primary"), f" {meaning}")
            for sign, meaning in self.legend.items()
        )
        self._legend.update(Content(" ").join(entries))
        self._legend.display = bool(self.legend)

    def on_sheet_moved(self) -> None:
        self.show_details()

    def show_details(self) -> None:
        if self._drawn is self.controller.draft:
            self.detail.update("" if self.sheet.key is None else self.describe(), layout=False)

    def on_sheet_chosen(self) -> None:
        self.action_choose()
