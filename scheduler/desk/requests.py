"""A private report for each club. It never shows what another club has asked for."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from scheduler.desk.comparison import requests_by_club
from scheduler.desk.prices import Price, price_of, unmet_wishes
from scheduler.desk.sharing import Searches
from scheduler.errors import InputError
from scheduler.files.disk import real
from scheduler.files.programme.markup import slugs
from scheduler.files.publishing import write_keeping_edits
from scheduler.fixtures.season import Season


def club_reports(season: Season, club: str | None = None, **settings: Any) -> dict[str, str]:
    """The text for each club that has requests. The unmet ones share the search's time limit."""
    requests = requests_by_club(season.league)
    if not requests:
        raise InputError('No rule says whose request it is. Give each a key such as by = "Ashby".')
    if club and club not in requests:
        raise InputError(f"{club} has no requests. These have: {', '.join(requests)}.")
    requests = {club: requests[club]} if club else requests
    asked = {rule for rules in requests.values() for rule in rules}
    unmet = [rule for rule in unmet_wishes(season) if rule in asked]
    searches, prices = Searches(**settings), {}
    for index, rule in enumerate(unmet):
        if not searches.are_over:
            prices[rule] = price_of(season, rule, **searches.next_of(len(unmet) - index))
    return {
        name: "\n".join(_report(season, name, rules, prices)) + "\n"
        for name, rules in requests.items()
    }


def _report(
    season: Season, club: str, rules: Sequence[int], prices: Mapping[int, Price]
) -> Iterator[str]:
    league = season.league
    misses = {rule: [v for v in season.violations if v.rule == rule] for rule in rules}
    met = sum(not own for own in misses.values())
    yield " – ".join(filter(None, (league.name, f"requests of {club}")))
    yield f"Met: {met} of {len(rules)}."
    for number, own in misses.items():
        rule = league.rules[number - 1]
        note = f" ({rule.note})" if rule.note else ""
        yield f"\n{'Not met' if own else 'Met'}: {rule.sentence(league)}{note}"
        prefix = rule.heading(number)
        yield from (f"  {violation.message.removeprefix(prefix)}" for violation in own)
        if price := prices.get(number):
            yield f"  {price.sentence()}"
            yield from (f"    - {reason}" for reason in _clash(price, rules))
        elif own and rule.weight is not None and not rule.is_a_quantity:
            yield "  There was no time to work out what meeting it would take."


def _clash(price: Price, own_rules: Sequence[int]) -> list[str]:
    """Notes are left out too, since the league's own may speak of other clubs."""
    league, texts = price.before.league, []
    for reason in price.repair.verdict.reasons:
        if reason.rule is None:
            texts.append(reason.text)
        elif league.rules[reason.rule - 1].by and reason.rule not in own_rules:
            texts.append("Another club's request")
        elif reason.rule != price.rule:
            texts.append(league.rules[reason.rule - 1].sentence(league))
    return list(dict.fromkeys(texts))


def write_reports(folder: Path, reports: Mapping[str, str], published: Path | None) -> None:
    """A text file for each club, anywhere but in the folder that goes online."""
    if published and real(folder).is_relative_to(real(published)):
        raise InputError("is published, and these reports are private; choose another", folder)
    for club, slug in slugs(reports).items():
        write_keeping_edits(folder / f"{slug}.txt", reports[club].encode(errors="replace"))
