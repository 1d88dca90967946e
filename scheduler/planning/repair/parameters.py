"""The tuning values of a repair. Work is in propagations, of which a second holds some millions."""

from dataclasses import dataclass, replace

from scheduler.local_search.annealing import WITH_GAPS, AnnealingParameters
from scheduler.local_search.gaps import GapParameters


@dataclass(frozen=True)
class RepairParameters:
    large: int = 16
    """Changed games beyond which a secretary would rather hear of options."""
    held_share: float = 0.3
    """Of the time left, for a try that holds most games: it ends at once or has little to offer."""
    nearest_share: float = 0.97
    """Of the time left, for the fewest changes. Without wishes, the later objectives are quick."""
    nearest_share_with_wishes: float = 0.8
    """The cost has to be lowered afterwards, and that is a search of its own."""
    neighbourhoods_delay: float = 5e6
    """Most repairs are proved by then, and never load another solver."""
    afresh_delay: float = 4e6
    """A search from nothing finds only far repairs, so the near ones get their chance first."""
    least_patience: float = 0.2
    """Seconds without a gain that end a later objective; twice the first one's, if that is more.
    Times, places and make-ups are assignments: quick to get right, and hopeless to prove."""
    patience_per_term: float = 1.5e-4
    """The same for a large objective, whose gains come further apart."""
    least_cost_patience: float = 1.0
    """The same for the wishes, which are harder."""
    most_patience: float = 5.0
    """Proving the lowest cost can take far longer than finding it, and is not reported."""
    tie_break_seconds: float = 1.0
    """Fairness only decides among equals, so nobody should have to wait for it."""
    tie_break_work: float = 1e6
    """The same limit, for runs that must repeat."""


@dataclass(frozen=True)
class OptionParameters:
    delay: float = 3e6
    """Work that the strict repair has to itself, which settles most edits."""
    delay_for_each_second: float = 4e5
    """Less under a short time limit, so that there is still an option when it ends."""
    share: float = 2
    """Beside the strict searches: high, since the search is short and someone is waiting."""
    seconds: float = 6
    """At most, once the strict repair is settled."""
    prices: tuple[int, ...] = (1, 5)
    """Of a bend, in changed games. The lowest comes first, since it is solved almost at once."""
    price_of_an_edit: int = 100
    """Bending what the list already breaks is just not making the edit."""
    price_of_a_repeat: int = 12
    """In the last try, for what the option before it bent."""
    surcharge_on_turns: int = 1
    """A team loses a home game by it, which matters more than a break or a replay."""
    most_changes: int = 24
    """More is too many to tell the teams of, in return for a bend as well."""
    patience: float = 1e6
    """Work without a gain after which a price is left: an option need not be the best there is."""
    most_shown: int = 4
    most_bends: int = 20
    """Beyond this an option is shown only if there is no other."""


@dataclass(frozen=True)
class PatternParameters:
    variants: int = 2
    """Searches side by side, which take the weights below in turn."""
    delay: float = 2e6
    """Small repairs are found by then without it."""
    share: float = 1.5
    """For each, while the best repair is far above the bound."""
    share_near: float = 0.25
    """Otherwise the proof matters more."""
    torn_weights: tuple[int, ...] = (4, 1, 2, 8)
    """What parting a pair costs, in changed games. No one guess suits every league."""
    tries_for_each_weight: int = 4
    """Patterns that are listed one after another are much alike."""
    proposal_work: float = 3e6
    """After which the nearest pattern so far is tried, though there may be nearer."""
    patience: float = 1e6
    """Work without a gain that ends the search under one pattern."""
    neighbourhoods_delay: int = 200_000
    """Cores go first: they bring a far model most of the way back in a few steps."""
    promising: float = 1.5
    """Of the best cost. Freeing the patterns again seldom gains more than a third."""


_GAPS = GapParameters(2, 2, closing_from=1, price=12, coupling=0, farthest=1)
_HOT = replace(WITH_GAPS, hot=4.5, cold=2.5, by_median=False, gaps=_GAPS, step_work=2_000_000)
"""In changed games. Any colder, it sits on the published list with the edit unmade."""


@dataclass(frozen=True)
class RepairAnnealingParameters:
    recipes: tuple[AnnealingParameters, ...] = (
        _HOT,
        replace(_HOT, hot=2.5, cold=1.8, gaps=replace(_GAPS, most_out=4, fewest_out=4)),
    )
    """Taken in turn. The cooler one suits small exchanges, and the hotter crosses to large ones."""
    steps: int = 50
    """For a run: short, since most runs find nothing and a fresh one is as likely to."""
    delay: float = 4e6
    """After the patterns, which have a first repair sooner."""
    share: float = 0.6
    """While the best repair is far above the bound. Less than the patterns, which gain oftener."""
    share_near: float = 0.2
    """Otherwise the proof matters more."""


REPAIR = RepairParameters()
OPTIONS = OptionParameters()
PATTERNS = PatternParameters()
ANNEALING = RepairAnnealingParameters()
