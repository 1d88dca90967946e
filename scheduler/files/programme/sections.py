"""The tables that follow the fixtures. Each in `sections` is a sheet, and a tab of the page."""

from collections import defaultdict
from collections.abc import Sequence

from scheduler.checker.report import Report
from scheduler.files.programme.blocks import Block, Line, Section
from scheduler.files.programme.content import Programme
from scheduler.league.model import League
from scheduler.standings.table import Table

TABLE = "Table"
_FAIRNESS_KEY = "A break is a second home, or away, game in a row. Runs are the longest."
_MOST_VIOLATIONS_OF_A_RULE = 10


def sections(programme: Programme) -> list[Section]:
    if not (season := programme.checked) or not (report := season.report):
        return []
    appendices = [_fairness(report, programme.has_rounds)]
    if programme.with_requests:
        appendices.append(_rules(season.shaped, report))
    return [_tables(programme.tables), *appendices] if programme.tables else appendices


def _tables(tables: Sequence[Table]) -> Section:
    blocks = []
    for table in tables:
        width = None if any(row.cells[-1] for row in table.rows) else -1
        lines = [Line(row.cells[:width]) for row in table.rows]
        key = " ".join([*table.footnotes, table.key])
        blocks.append(Block(table.division, table.headings[:width], lines, key))
    return Section(TABLE, blocks)


def _fairness(report: Report, has_byes: bool) -> Section:
    fields = {"Team": "team", "Home": "home", "Away": "away", "Byes": "byes", "Breaks": "breaks"}
    fields |= {"Home run": "longest_home_run", "Away run": "longest_away_run"}
    if any(team.distance is not None for team in report.fairness):
        fields[f"Travel ({report.fairness[0].distance_unit})"] = "distance"
    if not has_byes:
        del fields["Byes"]
    lines = [Line([getattr(team, field) for field in fields.values()]) for team in report.fairness]
    block = Block("Fairness", list(fields), lines, _FAIRNESS_KEY)
    return Section(block.title, [block], is_appendix=True)


def _rules(league: League, report: Report) -> Section:
    missed = defaultdict(list)
    for violation in report.violations:
        missed[violation.rule].append(violation)
    lines = [Line((v.message, "broken" if v.hard else "noted", v.cost)) for v in missed[None]]
    for number, rule in league.active_rules():
        verdict = "broken" if rule.weight is None else "not met"
        cost = sum(violation.cost for violation in missed[number])
        lines.append(
            Line((league.describe_rule(number), verdict if missed[number] else "met", cost))
        )
        for violation in missed[number][:_MOST_VIOLATIONS_OF_A_RULE]:
            lines.append(Line((f"→ {violation.message}", None, None)))
    lines = lines or [Line(("The league has no rules.", None, None))]
    name = "Rules and wishes"
    return Section(name, [Block(name, ("Rule", "Outcome", "Cost"), lines)], is_appendix=True)
