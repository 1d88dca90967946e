"""The page that F1 shows."""

from textual.content import Content

from tui.app.planning.game_actions import GAME_ACTIONS
from tui.app.widgets.dialogs import MessageBox
from tui.app.widgets.text import lines, plain

_INTRODUCTION = (
    "Set the league up under League, Availability and Rules. Press s for a schedule, and P to"
    " publish it. Each week, type the results under Games. When plans change, press c: you see"
    " the repair before it is made."
)

_SECTIONS = {
    "Anywhere": {
        "1-9  Tab  /": "Go to a tab; to the next; search it",
        "s  r": "Solve; repair whatever is broken or postponed",
        "c": "Rain off a date, close a pitch, withdraw a team…",
        "u  U": "Undo; redo (also ctrl+z and ctrl+y)",
        "R  O": "Paste results, or read a form's; list those outstanding",
        "T  D": "Set today's date; the desk, to compare schedules",
        "P  H": "Publish; what has been published, and when",
        "i  e": "Import a fixture list; export one file",
        "ctrl+s  ctrl+o": "Save; open another league",
        ",": "Search settings: time, seed and cores",
        "ctrl+p  ctrl+t": "Find any command by a word; light or dark",
        "ctrl+q": "Quit",
    },
    "On a game": {action.key: f"{action.label} ({action.hint})" for action in GAME_ACTIONS},
    "In Games": {
        "→": "Go to a cell, and type. Enter keeps it and goes down",
        "F2  Del  Esc": "Edit what is there; clear it; leave the cells",
        "g": "Group by date, team, venue or division",
    },
    "In Days": {
        "Enter  Esc": "Open a day's pitches and times; back to the calendar",
        "[  ]": "The day before; the day after",
        "Enter": "On a free slot: move a game there",
    },
    "In the grid": {
        "vASH  @ASH  ·": "At home to ASH; away to ASH; no game",
        "*": "At home again, or away again (a break)",
        "!  ?": "A rule is broken; a wish is not met",
        "✓  #  ~": "Played; locked; postponed",
        "→  +": "Moved off its round's date; more than one game",
        "«  »": "In a repair: a game leaves here; a game comes here",
    },
    "In Rules and League": {
        "a  Enter  d": "Add; edit; delete",
        "Space  w": "Switch a rule off or on; make it a wish or a must",
        "→  F2": "In a form: complete a name; show more fields",
    },
    "Words": {
        "must": "A rule that every schedule keeps",
        "wish": "A rule that may be missed; its weight is its importance",
        "published": "What the teams have had. Notices count from there",
    },
}


class HelpScreen(MessageBox):
    def __init__(self) -> None:
        parts = [plain(_INTRODUCTION)]
        for heading, entries in _SECTIONS.items():
            parts.append(plain(f"\n{heading}", "bold $text-primary"))
            parts += [Content.assemble((f" {k:16}", "bold"), text) for k, text in entries.items()]
        super().__init__("Help", lines(*parts))
        self.add_class("full")
