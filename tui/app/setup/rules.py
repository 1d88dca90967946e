"""The league's rules, as sentences."""

from collections import Counter
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from scheduler import editing
from tui.app.controller import Controller
from tui.app.pane import Pane
from tui.app.setup.rule_wording import rule_choices, rule_fields, title_of
from tui.app.views.annotations import violation_line
from tui.app.widgets.form import Form
from tui.app.widgets.search_menu import SearchMenu
from tui.app.widgets.table import Cell, Row, Table
from tui.app.widgets.text import lines, plain

_FIRST_WEIGHT = 5


class RulesPane(Pane):
    TITLE = "Rules"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("a", "add", "Add"),
        Binding("space", "change('enabled')", "On/off", key_display="␣"),
        Binding("w", "change('weight')", "Wish"),
        Binding("d,delete", "change('delete')", "Del"),
    ]

    def table(self) -> Table:
        league, report = self.controller.league, self.controller.draft.report
        violations = self.controller.draft.violations
        broken = {v.rule for v in violations if v.invalidates}
        misses = Counter(violation.rule for violation in violations if not violation.hard)
        rows = []
        for number, rule in enumerate(league.rules, 1):
            state = Cell("met" if report and rule.enabled else "", "good")
            if number in broken:
                state = Cell("broken", "broken")
            elif number in self.controller.draft.bent:
                state = Cell("bent", "wish")
            elif misses[number]:
                state = Cell(f"{misses[number]} unmet", "wish")
            force = "must" if rule.weight is None else f"wish {rule.weight}"
            sentence = rule.sentence(league) + (f" — {rule.note}" if rule.note else "")
            cells = number, force if rule.enabled else "off", state, sentence
            rows.append(Row.of(number, *cells, tone="plain" if rule.enabled else "muted"))
        empty = "No rules yet. Press a to add one."
        return Table([("#", "Kind", "Now", "Rule")], rows, empty).without_blank_columns()

    def describe(self) -> Content:
        number = int(str(self.sheet.key))
        own = (v for v in self.controller.draft.violations if v.rule == number)
        return lines(plain(self.controller.league.describe_rule(number)), *map(violation_line, own))

    def action_add(self) -> None:
        self.controller.start(add_rule)

    def action_choose(self) -> None:
        self.action_change("form")

    def action_change(self, what: str) -> None:
        if isinstance(self.sheet.key, int):
            self.controller.start(_change_rule, self.sheet.key, what)


async def add_rule(controller: Controller) -> None:
    prompt = "Type a word to narrow the list, like ground, coach or holiday"
    menu = SearchMenu("Add a rule", rule_choices(controller.league), prompt)
    if kind := await controller.ask(menu):
        await _fill_in(controller, len(controller.league.rules) + 1, kind, {})


async def _change_rule(controller: Controller, number: int, what: str) -> None:
    league, index = controller.league, number - 1
    rule = league.rules[index]
    if what == "form":
        await _fill_in(controller, number, rule.rule, rule.to_data())
    elif what == "delete":
        controller.commit_league(
            editing.without_entry(league, "rules", index), f"delete rule {number}"
        )
        controller.notify(f"Rule {number} is deleted. Press u to undo.")
    else:
        flipped = {
            "enabled": not rule.enabled,
            "weight": _FIRST_WEIGHT if rule.weight is None else None,
        }
        edited = editing.with_rule_changed(league, index, **{what: flipped[what]})
        controller.commit_league(edited, f"change rule {number}")


async def _fill_in(
    controller: Controller, number: int, kind: str, values: dict[str, object]
) -> None:
    league = controller.league
    form = Form(
        f"Rule {number}: {title_of(kind)}",
        rule_fields(kind),
        values,
        lambda answers: editing.with_entry(league, "rules", number - 1, {"rule": kind, **answers}),
        league=league,
        at=("rules", number - 1),
        preview=lambda edited: edited.rules[number - 1].describe(edited),
    )
    if edited := await controller.ask(form):
        controller.commit_league(edited, f"{'change' if values else 'add'} rule {number}")
        controller.show_rule(number)
