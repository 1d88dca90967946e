"""The page that F1 shows."""

from textual.content import Content

from tui.app.planning.game_actions import GAME_ACTIONS
from tui.app.widgets.dialogs import MessageBox
from tui.app.widgets.text import lines, plain

_INTRODUCTION = (
    "Set the league up in tabs 5 to 7, press s for a schedule, and e to send it out."
    " When plans change, move to a game and press Enter: you see the repair before it is made."
)

_SECTIONS = {
    "Anywhere": {
        "1-7  /": "Go to a tab; search it",
        "s  r": "Solve; repair after a change to the league",
        "u  U": "Undo; redo (also ctrl+z and ctrl+y)",
        "i  e  P": "Import a fixture list; export; mark as published",
        "ctrl+s  ctrl+o": "Save; open another league",
        ",": "Search settings: time, seed and cores",
        "ctrl+p  ctrl+t": "Every command, by name; light or dark",
        "ctrl+q": "Quit",
    },
    "On a game": {key: f"{action.label} ({action.hint})" for key, action in GAME_ACTIONS.items()}
    | {"g": "Group the Games tab by round, team, venue or division"},
    "In the grid": {
        "vASH  @ASH  ·": "At home to ASH; away to ASH; no game",
        "*": "A break: a second home game, or away game, in a row",
        "!  ?": "A rule is broken; a wish is not met",
        "✓  #  ~": "Played; locked; postponed",
        "→  +": "Off its round's date; more than one game",
    },
    "In Rules and League": {
        "a  enter  d": "Add; edit; delete",
        "space  w": "Switch a rule off or on; make it a wish or a must",
        "→": "In a form, complete a name",
    },
    "Words": {
        "must": "A rule that every schedule keeps",
        "wish": "A rule that may be missed, at the cost of its weight",
        "cost": "What all the missed wishes weigh; lower is better",
        "bound": "No schedule can do better than this",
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
