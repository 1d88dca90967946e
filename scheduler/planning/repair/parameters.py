"""The tuning values of a repair. Work is in propagations, of which a second holds some millions."""

from dataclasses import dataclass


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
    settling_tries: int = 8
    """Rival repairs that are listed to find what all have in common. With more, little is."""
    settling_conflicts: int = 2000
    """For each rival, or for the proof that none is left."""
    cores_alone: float = 2e5
    """Work that settles most later objectives, before any further solver is loaded."""
    least_patience: float = 0.2
    """Seconds without a gain that end a later objective, at the least.
    Times, places and make-ups are assignments: quick to get right, and hopeless to prove."""
    patience_pace: float = 2
    """For times, places and cost, that patience is this many times what the changes took."""
    late_pace: float = 0.3
    """The same for the objectives after cost. There are several, and each waits in turn."""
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
    after_the_first: float = 2e6
    """Work for further options, where there is no repair and one small option is known."""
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
    share_beside_walks: float = 0.4
    """Walks find the better repairs, but these patterns are sure to have one."""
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


@dataclass(frozen=True)
class WalkParameters:
    """Estimates and prices are in changed games, times the legs that move together."""

    variants: int = 2
    """Walks side by side."""
    most_choices: int = 40_000
    """Of a pair and a round. Beyond this, listing them would take seconds."""
    delay: float = 1e6
    """Small repairs are proved by then."""
    share: float = 2.5
    """For each, while the best repair is far above the bound."""
    share_near: float = 0.5
    """Otherwise the proof matters more."""
    temperature: float = 1.5
    """Patterns next to each other differ by a few games."""
    patience: int = 100
    """Tries without a gain that end a walk: a fresh start gains more than a long search."""
    least_gain: float = 0.3
    """Smaller differences are within the error of an estimate."""
    tries_in_a_step: int = 10
    returning: float = 0.4
    """Share of the walks that start from one of the best patterns so far."""
    elite: int = 10
    """How many patterns count as the best."""
    most_kept: int = 500
    """Each pattern holds a price for every item, so the worst are forgotten."""
    undoing: float = 0.5
    """Share of the tries that turn a changed cell back. The others turn any cell."""
    towards_published: float = 0.7
    """Share of the tries whose free cells lean to the published pattern, and not the walk's."""
    more_changes: float = 8
    """The mean number of further cells by which a try may leave the published pattern."""
    block_of_rounds: int = 4
    """Of one team, set free together: about as far as a break has to move."""
    conflicts: int = 30
    """For a try. One that needs more seldom gives a near pattern."""
    first_conflicts: int = 3000
    """For the start of a walk, which has to make the edit."""
    work_of_a_try: int = 400
    """A try lists its cells in Python, which propagations alone would not show."""
    pricing_per_work: int = 50
    """Options visited in the time of one propagation."""
    smoothing: float = 0.1
    """Less would converge too slowly, and more would favour patterns that merely leave choice."""
    uncovered: float = 20
    """The price of an item that no option covers."""
    sweeps: int = 100
    """At most, starting from the prices of the pattern before."""
    foresight: int = 200
    """Sweeps for which an estimate that is still rising is taken to go on at that pace."""


@dataclass(frozen=True)
class CoveringParameters:
    """For annealing one pattern into games. The units are those of `WalkParameters`."""

    share: float = 0.8
    """Beside the walk's 1."""
    doubt: float = 2
    """Added to a pattern's estimate each time that its runs double, so that others get a turn."""
    temperatures: tuple[float, ...] = (0.5, 0.6, 0.7)
    gap_price: float = 3
    """For a game left out, beyond the prices of its items. Any higher, and the gaps freeze."""
    rise: float = 0.09
    """What an uncovered item gains at each reweighing. Without it, the last gaps never close."""
    fading: float = 0.002
    """The share of those gains that each reweighing takes back."""
    row_weights: tuple[float, float, float] = (3, 0.1, 0.99)
    """A broken row's least weight, its rise and its decay."""
    steps: int = 6
    """For a run: short, since a fresh one is as likely to close its gaps."""
    moves_in_a_step: int = 250_000
    moves_per_work: int = 25
    """The annealer's work in the time of one propagation."""
    waiting_work: int = 100_000
    """Charged while no pattern promises a better repair, so that the walk gets the turns."""


REPAIR = RepairParameters()
OPTIONS = OptionParameters()
PATTERNS = PatternParameters()
WALK = WalkParameters()
COVERING = CoveringParameters()
