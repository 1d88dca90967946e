"""The league's rules, as sentences."""

from collections import Counter
from inspect import getdoc
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from scheduler.editing import entries
from scheduler.rules import RULE_KINDS, Rule
from tui.app.desk import Desk
from tui.app.season.marks import violation_line
from tui.app.setup.fields import fields_of
from tui.app.setup.form import Form
from tui.app.widgets.dialogs import Choice, Menu
from tui.app.widgets.pane import Pane
from tui.app.widgets.table import Cell, Row, Table
from tui.app.widgets.text import lines, plain

_FIRST_WEIGHT = 5


class RulesPane(Pane):
    TITLE = "Rules"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("a", "add", "Add"),
        Binding("space", "change('enabled')", "On/off"),
        Binding("w", "change('weight')", "Wish"),
        Binding("d,delete", "change('delete')", "Del"),
    ]

    def table(self) -> Table:
        league, report = self.desk.league, self.desk.draft.report
        violations = report.violations if report else ()
        broken, costs = {v.rule for v in violations if v.invalidates}, Counter[int | None]()
        for violation in violations:
            costs[violation.rule] += violation.cost
        rows = []
        for number, rule in enumerate(league.rules, 1):
            state = Cell("met" if report and rule.enabled else "", "good")
            if number in broken:
                state = Cell("bent" if number in self.desk.draft.allow else "broken", "broken")
            elif costs[number]:
                state = Cell(f"costs {costs[number]}", "wish")
            force = "must" if rule.weight is None else f"wish {rule.weight}"
            sentence = rule.sentence(league) + (f" — {rule.note}" if rule.note else "")
            cells = number, force if rule.enabled else "off", state, sentence
            rows.append(Row.of(number, *cells, tone="plain" if rule.enabled else "muted"))
        empty = "No rules yet. Press a to add one."
        return Table([("#", "Kind", "Now", "Rule")], rows, empty).without_blank_columns()

    def describe(self) -> Content:
        number, report = int(str(self.sheet.key)), self.desk.draft.report
        own = (v for v in (report.violations if report else ()) if v.rule == number)
        return lines(plain(self.desk.league.describe_rule(number)), *map(violation_line, own))

    def action_add(self) -> None:
        self.desk.start(add_rule)

    def action_choose(self) -> None:
        self.action_change("form")

    def action_change(self, what: str) -> None:
        if isinstance(self.sheet.key, int):
            self.desk.start(_change_rule, self.sheet.key, what)


async def add_rule(desk: Desk) -> None:
    choices = [Choice(name, name, hint=getdoc(kind) or "") for name, kind in RULE_KINDS.items()]
    if kind := await desk.ask(Menu("Add a rule", choices)):
        await _fill_in(desk, len(desk.league.rules) + 1, kind, {})


async def _change_rule(desk: Desk, number: int, what: str) -> None:
    league, index = desk.league, number - 1
    rule = league.rules[index]
    if what == "form":
        await _fill_in(desk, number, rule.rule, rule.to_data())
    elif what == "delete":
        desk.commit_league(entries.without_entry(league, "rules", index), f"delete rule {number}")
        desk.say(f"Rule {number} is deleted. Press u to undo.")
    else:
        flipped = {
            "enabled": not rule.enabled,
            "weight": _FIRST_WEIGHT if rule.weight is None else None,
        }
        edited = entries.with_rule_changed(league, index, **{what: flipped[what]})
        desk.commit_league(edited, f"change rule {number}")


async def _fill_in(desk: Desk, number: int, kind: str, values: dict[str, object]) -> None:
    league, model = desk.league, RULE_KINDS[kind]
    form = Form(
        f"Rule {number}: {kind}",
        [field for field in fields_of(model, last=Rule) if field.name != "rule"],
        values,
        lambda answers: entries.with_entry(league, "rules", number - 1, {"rule": kind, **answers}),
        league=league,
        at=("rules", number - 1),
        text=getdoc(model) or "",
        preview=lambda edited: edited.rules[number - 1].describe(edited),
    )
    if edited := await desk.ask(form):
        desk.commit_league(edited, f"{'change' if values else 'add'} rule {number}")
        desk.show_rule(number)
