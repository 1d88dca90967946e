"""The line at the top: which league this is, and how its schedule stands."""

from collections.abc import Iterator

from textual.content import Content

from scheduler import Season, words
from scheduler.checker import Report
from tui.app import clock
from tui.app.document import Document
from tui.app.widgets.text import plain


def title_of(document: Document) -> Content:
    return Content.assemble(
        plain(document.title, "bold"), "" if document.is_saved else " (unsaved)"
    )


def summary_of(draft: Season) -> Content:
    return Content(" · ").join(_facts(draft))


def _facts(draft: Season) -> Iterator[Content]:
    if not (report := draft.report):
        yield plain(words.plural(len(draft.league.team_names), "team"))
        if draft.league.season.calendar:
            yield plain(words.plural(len(draft.league.permits.slots), "slot"))
        else:
            yield plain(words.plural(draft.league.calendar.length, "round"))
        return
    if draft.broken:
        yield plain(f"! {len(draft.broken)} broken: r repairs", "bold $text-error")
    elif draft.bent:
        yield plain(f"! {words.plural(len(draft.bent), 'rule')} bent", "$text-warning")
    elif not draft.postponed:
        yield plain("✓ valid", "$text-success")
    if draft.postponed:
        cure = "" if draft.broken else ": r repairs"
        yield plain(f"{len(draft.postponed)} postponed{cure}", "$text-warning")
    if not draft.published:
        yield plain("not published")
    elif draft.news:
        yield plain(f"{len(draft.news)} to publish", "$text-warning")
    if draft.today:
        yield plain(clock.in_words(draft.today).replace(f" {draft.today.year}", ""), "bold")
    if played := sum(map(draft.past.is_played, draft.listed)):
        yield plain(f"{played} played")
    elif report.cost:
        yield plain(unmet_wishes(report))


def unmet_wishes(report: Report) -> str:
    count = sum(bool(violation.cost) for violation in report.violations)
    return f"{words.plural(count, 'wish', 'wishes')} unmet"
