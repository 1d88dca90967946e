"""The repair of one part of a league: first of the games at fault alone, and then ever more."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from satcore.search.portfolio import Strategy
from scheduler.formula.season import OutOfTimeError
from scheduler.planning.repair.incremental import IncrementalFormula
from scheduler.planning.repair.parameters import REPAIR
from scheduler.planning.repair.published import Published
from scheduler.planning.repair.stages import Found, RepairSearch
from scheduler.planning.repair.trouble import Trouble
from scheduler.planning.search import Search


def repair_part(
    published: Published,
    search: Search,
    whole_formula: Callable[[Published, Search], IncrementalFormula],
    max_changes: int | None,
    beside: Callable[[RepairSearch], Sequence[Strategy]],
) -> Found:
    """`beside` gives what else is to run while the whole formula is searched."""
    trouble, floor, narrow = Trouble(published), 0, None
    # Changes that are there to be spent on wishes may go anywhere.
    for held in trouble.holds() if max_changes is None else ():
        formula = IncrementalFormula(published, search, held)
        floor = trouble.fewest_changes(formula.variables.total_games())
        attempt = RepairSearch(formula, published, search.part(1, quiet=True), floor=floor)
        attempt.find_nearest(search.share(REPAIR.held_share), narrow.games() if narrow else ())
        if attempt.changed is not None:
            narrow = attempt
            search.report("moving the fewest games", attempt.changed, floor, attempt.games)
        if attempt.changed == floor:
            return Found(attempt.polished(None), floor, floor)
    with suppress(OutOfTimeError):
        # Time is kept back to polish the narrow repair, should the whole formula be too large.
        turn = search.part(REPAIR.nearest_share_with_wishes if narrow else 1)
        whole = RepairSearch(whole_formula(published, turn), published, turn, floor=floor)
        whole.find_nearest(whole.first_share(), narrow.games() if narrow else (), beside(whole))
        if whole.is_infeasible:
            return Found(is_infeasible=True)
        floor, changed = whole.bound, whole.changed
        if changed is not None and (
            narrow is None or changed != narrow.changed or changed == floor
        ):
            return Found(whole.polished(max_changes), floor, trouble.fewest_changes(whole.total))
    return Found(narrow.polished(None) if narrow else None, floor)
