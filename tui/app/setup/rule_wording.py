"""The kinds of rule by what people want of them. A kind that is not here is listed last."""

from inspect import getdoc

from scheduler import League
from scheduler.rules import RULE_KINDS, Rule
from tui.app.widgets.dialogs import Choice
from tui.app.widgets.fields import FormField, Wording, fields_of, worded

# Each kind's title, and other words by which it may be looked for.
_GROUPS = {
    "A team's dates and times": {
        "unavailable": ("A team cannot play on some dates", "holiday tour blackout"),
        "not-home": ("A team cannot host on some dates", "ground pitch closed"),
        "not-at": ("A team cannot play at some times or venues", "early late kick-off weekday"),
        "home": ("A team must be at home on some dates", ""),
        "away": ("A team must be away on some dates", ""),
        "outside-fixture": ("A team has a cup tie or other outside game", ""),
    },
    "Shared grounds and people": {
        "max-home": ("Teams share a ground: only so many at home at once", "pitch table pub"),
        "complementary": ("Two teams alternate: one at home, one away", "share ground pitch"),
        "home-together": ("Two teams of a club are at home together", ""),
        "shared-people": ("Teams share a coach or players", "parent sibling manager"),
    },
    "Particular games": {
        "match": ("A game must be on a certain date", "derby opening final fix"),
        "no-match": ("A game must not be on some dates", "derby"),
        "top-matches": ("Only so many big games in one round", "derby television"),
        "match-count": ("So many of some games within a period", ""),
        "clubmates-first": ("Teams of one club meet first", "derby same early"),
        "series": ("Games come in series against one opponent", "weekend baseball three"),
        "strong-opponents": ("No strong opponents twice running", "hard tough"),
        "carry-over": ("No team keeps following another round the league", "strong tired"),
    },
    "Rest and spacing": {
        "rest": ("Rest between a team's games", "gap back-to-back"),
        "per-week": ("Games in a week for each team", ""),
        "rematch-gap": ("Days before a return game", "rematch"),
        "min-gap": ("Rounds before a return game", "rematch"),
        "bye-gap": ("Spread out a team's free weeks", ""),
    },
    "The shape of a day": {
        "double-headers": ("A team plays twice in a day, or not at all", "doubleheader"),
        "max-wait": ("No long wait between a team's games of a day", "doubleheader"),
        "back-to-back": ("A club's or a coach's games are next to each other", "parent together"),
        "late-run": ("No late games one after another", "last kick-off night"),
        "no-gaps": ("No pitch stands idle between games", "court field compact"),
        "start-order": ("Younger divisions play earlier", "age first morning"),
        "few-pitches": ("Book as few pitches as will do", "court field hire rent"),
        "few-days": ("Play on as few days as will do", "dates hire rent compact"),
    },
    "Fair shares": {
        "max-run": ("Not too many home, or away, games in a row", "consecutive"),
        "breaks": ("Each team alternates home and away", ""),
        "total-breaks": ("The whole league alternates home and away", ""),
        "fair-breaks": ("Share out the pairs of home, or away, games in a row", "breaks"),
        "alternate-hosts": ("Two teams take turns to host each other", "return"),
        "home-balance": ("Home and away games stay level for each team", ""),
        "home-difference": ("Teams have had as many home games as each other", ""),
        "fair-times": ("Share out early and late starts", "kick-off"),
        "fair-pitches": ("Share out the pitches", "court field"),
        "fair-waits": ("Share out the waits between games", ""),
        "wish-budget": ("No team has too many wishes turned down", ""),
    },
    "Travel": {
        "travel": ("As little travel as can be, or a limit on it", "distance miles km driving"),
        "fair-travel": ("Share out the travel", "distance miles km"),
        "long-trips": ("No long trips on weeknights or holidays", "near local far midweek"),
        "nearest-venue": ("Games go to the venue nearest their teams", "central closest field"),
        "travel-partners": ("Pairs of teams travel together", "weekend road"),
        "away-trips": ("Whom a run of away games takes in", "road tour"),
    },
    "Other": {
        "games": ("Count games by team, day, time or venue", "television slot quota tv"),
        "window": ("Count games in every stretch of the season", ""),
        "same-opponents": ("Two rounds hold the same games", ""),
        "game-costs": ("Each game has a cost on some dates", "price money revenue"),
        "if-then": ("One game calls for another, or rules it out", "conditional depends"),
    },
}
_TITLES = {kind: title for group in _GROUPS.values() for kind, (title, _) in group.items()}
_ABOUT_ROUNDS = ("min-gap", "bye-gap", "same-opponents")
"""Not offered for a season without rounds."""

_OWN = {
    "teams": Wording(description="Teams, groups or divisions; leave it empty for every team"),
    "matches": Wording("Games"),
    "rounds": Wording("When", "Empty is all season"),
    "partners": Wording("Partners", "Each pair written like Ashby v Brook"),
    "round_pairs": Wording("Pairs of rounds", "Written like 1 v 8, 2 v 9"),
    "cost_rounds": Wording("When each cost applies", more=True),
    "min": Wording("At least"),
    "max": Wording("At most"),
    "hosted": Wording("First team hosts", more=True),
    "side": Wording("Which games"),
    "apart": Wording("Never play", meanings={"time": "at the same time", "day": "on the same day"}),
}
_RARE = {
    "shared-people": ("minutes", "speed"),
    **dict.fromkeys(
        ("match", "no-match", "top-matches", "match-count", "window"), ("days", "times", "venues")
    ),
}
"""By kind: its own fields that wait behind "More"."""
_GENERAL = {
    "weight": Wording(
        "Only a wish", "Leave it empty for a must. For a wish, how much it matters: 1 to 10"
    ),
    "note": Wording("Why", "Shown wherever the rule is"),
    "once": Wording("All or nothing", "A wish counts once, however far it is missed", True),
    "by": Wording("Whose wish", more=True),
    "allow": Wording("May bend by", "How far a must may be missed, as accepted in a repair", True),
    "enabled": Wording("Switched on", more=True),
}


def title_of(kind: str) -> str:
    return _TITLES.get(kind) or _summary(kind).rstrip(".")


def _summary(kind: str) -> str:
    return (getdoc(RULE_KINDS[kind]) or kind).partition("\n")[0]


def rule_choices(league: League) -> dict[str, list[Choice[str]]]:
    groups = {name: dict(kinds) for name, kinds in _GROUPS.items()}
    groups["Other"] |= {kind: (title_of(kind), "") for kind in RULE_KINDS if kind not in _TITLES}
    hidden = _ABOUT_ROUNDS if league.season.calendar else ()
    return {
        name: [
            Choice(kind, title, keywords, f'{_summary(kind)} In a file: "{kind}".')
            for kind, (title, keywords) in kinds.items()
            if kind in RULE_KINDS and kind not in hidden
        ]
        for name, kinds in groups.items()
    }


def rule_fields(kind: str) -> list[FormField]:
    fields = [field for field in fields_of(RULE_KINDS[kind]) if field.name != "rule"]
    own = [field.name for field in fields if field.name not in Rule.model_fields]
    wording = {name: _OWN.get(name, Wording(more=name in _RARE.get(kind, ()))) for name in own}
    return worded(fields, wording | _GENERAL)
