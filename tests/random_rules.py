"""Random rules of every kind. Their keys come from the rule classes, so no kind is left out."""

import datetime as dt
from random import Random
from typing import get_args

from scheduler.errors import InputError
from scheduler.league.model import League
from scheduler.rules import RULE_KINDS, Rule
from scheduler.rules.selection import PlaceRule
from scheduler.rules.totals import Per
from tests.random_shapes import some
from tests.random_slots import TIMES

# Few leagues can take these, so they are tried more often.
_NEEDY = ["fair-waits"] * 6 + ["fair-times", "fair-pitches", "not-at", "rest", "wish-budget"]
_NEEDY += ["double-headers", "max-wait", "start-order"] * 3 + ["no-gaps", "shared-people"]
_NEEDY += ["few-pitches", "back-to-back", "games", "games"]
_NEEDY += ["series", "travel-partners", "clubmates-first"] * 2


def random_rule(random: Random, league: League, kinds=None) -> Rule:
    """A hard rule that is valid input for the league."""
    for _ in range(10_000):
        kind = random.choice(kinds or [*RULE_KINDS, *_NEEDY])
        data = {"rule": kind}
        for key, field in RULE_KINDS[kind].model_fields.items():
            if key not in Rule.model_fields and (field.is_required() or random.random() < 0.65):
                data[key] = _value(random, league, kind, key)
        if _selects(kind):
            # Few leagues have all of these, and few games fit them all.
            for key in random.sample(["days", "times", "venues"], random.choice([1, 2, 2, 3, 3])):
                data.pop(key, None)
        for key in {"costs", "weights"} & set(RULE_KINDS[kind].model_fields):
            data[key] = [random.randint(0, 9) for _ in data.get("matches", ())]
        if "cost_rounds" in data:
            data["cost_rounds"] = [_stretch(random, league) for _ in data["matches"]]
        try:
            return league.edited(rules=[data]).rules[0]
        except InputError:
            continue
    raise AssertionError(f"the league takes no rule of the kinds {kinds}")


def as_wish(random: Random, league: League, rule: Rule) -> Rule:
    if rule.reads_wishes:
        return rule
    by = random.choice([None, *league.team_names[:2], league.team_names[-1]])
    weight = random.choice([0, 1, 1, 2, 3, 5, 7])
    return rule.model_copy(update={"weight": weight, "by": by})


def _selects(kind):
    return issubclass(RULE_KINDS[kind], PlaceRule)


def _value(random, league, kind, key):
    teams, rounds = league.team_names, league.calendar.rounds
    match key.removeprefix("then_"):
        case "costs" | "cost_rounds" | "weights" | "income":
            return 0
        case "max" if kind in ("travel", "fair-travel", "carry-over"):
            return random.choice([0, 10, 20, 40, 80, 160])
        case "max" if kind in ("long-trips", "nearest-venue", "game-costs"):
            return random.randint(0, 9)
        case "per" if kind == "travel":
            return random.choice(["team", "total"])
        case "then":
            return random.choice(["some", "none"])
        case "teams" if kind in ("complementary", "home-together"):
            return random.sample(teams, 2)
        case "teams" | "opponents":
            return some(random, league.named_sets, least=random.choice([0] + [1] * 30))
        case "rounds":
            return [_stretch(random, league) for _ in range(random.choice([0] + [1, 1, 2, 3] * 6))]
        case "matches":
            return [random.sample(teams, 2) for _ in range(random.randint(1, 3))]
        case "stages":
            names = [*(division.name for division in league.divisions), *league.stages.labelled]
            return some(random, names, 2, least=0)
        case "partners":
            order = random.sample(teams, len(teams))
            return list(zip(order[::2], order[1::2], strict=False))
        case "days" if kind in ("series", "travel-partners"):
            return ["Fri..Mon"]
        case "divisions":
            return some(random, (division.name for division in league.divisions), least=2)
        case "round_pairs":
            return [random.choices(rounds, k=2) for _ in range(random.randint(1, 2))]
        case "dates":
            return [_date(random, league) for _ in range(random.randint(1, 2))]
        case "days" if kind in ("not-at", "long-trips") or _selects(kind):
            return [f"{_date(random, league):%a}"]
        case "min" if kind in ("min-gap", "bye-gap"):
            return random.randint(1, 5)
        case "max" if kind == "wish-budget":
            return random.randint(0, 8)
    return random.choice(
        {
            "min": [0, 1, 1, 2],
            "max": [0, 1, 1, 2, 3],
            "games": [2, 2, 3],
            "within": [1, 2, 3],
            "every_leg": [False, True],
            "length": [1, 2, 3, 4],
            "days": [0, 1, 3, 7],
            "minutes": [0, 30, 90],
            "speed": [0, 5, 30],
            "hosted": [False, True],
            "side": ["home", "away", "any"],
            "per": get_args(Per),
            "of": ["rounds", "games"],
            "apart": ["time", "day"],
            "times": [[time] for time in TIMES],
            "venues": [["Park"], ["Hall"]],
        }[key.removeprefix("then_")]
    )


def _date(random, league):
    calendar = league.calendar
    dates = [calendar.date(round) or dt.date(2027, 1, 1) for round in calendar.rounds]
    return random.choice([*dates, *calendar.reserve]) + dt.timedelta(random.choice([0, 0, 0, 1, 3]))


def _stretch(random, league):
    by_date = league.season.calendar or (league.calendar.dated and random.random() < 0.3)
    first, last = sorted(
        _date(random, league) if by_date else random.choice(league.calendar.rounds) for _ in "ab"
    )
    return f"{first}..{last}" if random.random() < 0.3 else random.choice([first, last])
