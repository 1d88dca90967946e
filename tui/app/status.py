"""The line at the top: which league this is, and how its schedule stands."""

from collections.abc import Iterator

from textual.content import Content

from scheduler import words
from tui.app.document import Document
from tui.app.draft import Draft
from tui.app.widgets.text import plain


def title_of(document: Document) -> Content:
    return Content.assemble(
        plain(document.title, "bold"), "" if document.is_saved else " (unsaved)"
    )


def summary_of(draft: Draft) -> Content:
    return Content(" · ").join(_facts(draft))


def _facts(draft: Draft) -> Iterator[Content]:
    if not (report := draft.report):
        yield plain(words.plural(len(draft.league.team_names), "team"))
        yield plain(words.plural(draft.league.calendar.length, "round"))
        return
    broken = [violation for violation in report.violations if violation.invalidates]
    if not broken:
        yield plain("✓ valid", "$text-success")
    elif all(violation.rule in draft.allow for violation in broken):
        yield plain(f"! {words.plural(len(draft.allow), 'rule')} bent", "$text-warning")
    else:
        yield plain(f"! {len(broken)} broken: r repairs", "bold $text-error")
    if postponed := sum(game.status == "postponed" and not game.result for game in draft.games):
        yield plain(f"{postponed} postponed", "$text-warning")
    if report.cost:
        yield plain(f"cost {report.cost}")
    yield plain(words.plural(report.breaks, "break"))
    if played := sum(map(draft.past.is_played, draft.listed)):
        yield plain(f"{played} played")
