"""The league's tables in a secretary's words. A key that is not here waits behind "More"."""

from functools import partial

from tui.app.widgets.fields import Wording

_more = partial(Wording, more=True)

ORDERS = {
    "phased": "Play everyone once, then the return games",
    "mirrored": "The return games repeat the first half, in order",
    "inverted": "The return games repeat the first half, backwards",
    "english": "Repeat the first half, starting with its last round",
    "french": "Repeat the first half, ending with its first round",
    "paired": "Repeat the first half's rounds, in any order",
    "free": "Any order: no halves",
}

_IDS = _more("Website codes", "What a league website calls it, like leaguerepublic = 4417")
_MINUTES = "Minutes per game"

SEASON = {
    "name": Wording("League name"),
    "start": Wording("First date", "When the first round is played"),
    "every": Wording("Days between rounds", "7 is weekly, and 14 fortnightly"),
    "skip": Wording("Holiday gaps", "Nothing is played then"),
    "reserve": Wording("Catch-up dates", "Reserve dates, kept free for postponed games"),
    "times": Wording("Start times", "Like 15:00, where a team or venue has none of its own"),
    "days": _more("A round on each", "These weekdays, like Fri to Sun, in place of one a week"),
    "rounds": _more("Number of rounds", "Leave it empty for as few as will do"),
    "dates": _more("Exact dates", "Every round's date, in place of a first date"),
    "calendar": _more("No rounds", "Games go on any date that has a booked slot"),
    "span": _more("Days in a round", "7 lets teams play on different nights of one week"),
    "rounds_per_day": _more("Games a day", "How many games a team may play in one day"),
    "minutes": _more(_MINUTES),
    "make_up_days": _more("Days to make up in"),
    "free_nights": _more("Use free nights"),
    "sequence": _more("Runs go by"),
    "pitch_word": _more("Played on a"),
    "timezone": _more("Time zone", "For calendars, like Europe/London"),
    "aliases": _more("Other team names", "As found in fixture lists, like Colne Rovers = Colne"),
}

CALENDAR_SEASON = {
    key: own._replace(more=key not in ("name", "skip")) for key, own in SEASON.items()
}
"""Its dates and times are those of its slots."""

POINTS = {
    "scoring": Wording(
        "Sport",
        meanings={
            "football": "Football: 3 for a win, 1 for a draw",
            "rugby-union": "Rugby union, with bonus points",
            "ice-hockey": "Ice hockey, with overtime",
            "volleyball": "Volleyball: 3-0, or 2-1 if it is close",
            "rubbers": "Rubbers or frames: a point for each",
            "sets": "A racket sport, by sets",
            "cricket": "Limited-overs cricket",
            "percentage": "Winning percentage",
        },
    ),
    "win_points": Wording("For a win"),
    "draw_points": Wording("For a draw"),
    "loss_points": Wording("For a loss"),
    "points": Wording("Other points"),
    "tie_breaks": Wording("Tie-breaks"),
    "rubbers": Wording("Rubbers in a match"),
    "rank_by": _more(
        "Rank by",
        meanings={
            "points": "Points",
            "points-per-game": "Points per game",
            "percentage": "Winning percentage",
        },
    ),
    "tie_restart": _more(
        "Ties start again",
        meanings={
            "always": "Whenever a tie-break parts some teams",
            "head-to-head": "After the last head-to-head tie-break",
            "never": "Never",
        },
    ),
    "walkover": _more("Walkover score"),
    "withdrawn_games": _more(
        "A team that left",
        meanings={
            "stand": "Its results stand",
            "void": "Its results are struck out",
            "forfeit": "Its results stand, and it forfeits the rest",
            "whole-legs": "Only the legs that it finished stand",
        },
    ),
    "score_name": _more("The score counts"),
}

DEDUCTION = {
    "team": Wording(),
    "points": Wording("Points off"),
    "reason": Wording(),
    "date": Wording(),
    "division": _more(),
}

DIVISION = {
    "name": Wording(),
    "teams": Wording(description="Their names or, for a later group, finishers like Group A #1"),
    "legs": Wording("Times each pair meets", "2 is home and away"),
    "days": _more("Playing days", "The weekdays on which it plays, like Tue, Thu"),
    "times": _more("Start times"),
    "venues": _more("Central venues", "Where all of its games are played"),
    "minutes": _more(_MINUTES),
    "games": _more("Games for each team", "In place of how often each pair meets"),
    "meetings": _more("How often groups meet", "Like East = 4, West = 4, East v West = 2 to 3"),
    "order": _more("Order of games", "How the return games follow the first ones", meanings=ORDERS),
    "take_turns": _more("Take turns to host", "Whether a pair's return game is at the other's"),
    "matches": _more("Only these games", "Host first, in place of everyone meeting everyone"),
    "rounds": _more("Its own dates", "If it plays on only some of the season's"),
    "leg_starts": _more("Return games begin", "The first round or date of each later half"),
    "withdrawn": _more("Teams that left", "Each with its last round or date"),
    "joined": _more("Teams that joined", "Each with its first round or date"),
    "allow": _more("May bend", "How far its order may be missed, like order = 2, turns = 1"),
    "promoted": _more("Teams that go up"),
    "relegated": _more("Teams that go down"),
    "duty": _more("Duty teams"),
    "tie_order": _more("Order by lots"),
    "carry": _more(
        "Finishers bring",
        meanings={"none": "No results", "all": "All results", "among": "Results among themselves"},
    ),
    "rematches": _more("Finishers meet again"),
    "priority": _more("Priority", "Divisions with a higher number get their wishes first"),
    "ids": _IDS,
}

VENUE = {
    "name": Wording(),
    "teams": Wording("Home of", "The teams that host here"),
    "pitches": Wording("Pitches", "How many, or their names, like 2 or North, South"),
    "times": Wording("Start times", "Like 10:00, 12:00. With none, a pitch takes one game a day"),
    "closed": Wording("Closed on", "When it cannot be used"),
    "address": Wording(),
    "minutes": _more(_MINUTES),
    "coordinates": _more("Where it is"),
    "ids": _IDS,
}

TEAM = {
    "name": Wording(),
    "days": Wording("Home nights", "The weekdays on which it hosts, like Tue"),
    "times": Wording("Start times", "Of its home games"),
    "club": Wording(),
    "contact": Wording(description="Its captain, say; reminders are addressed to them"),
    "email": Wording(),
    "phone": Wording(),
    "public_contact": _more("Publish the contact", "Anyone who sees the page can then read it"),
    "replaces": _more("Took over from", "The team before it, and that team's last date"),
    "coordinates": _more("Where it is"),
    "second_venue": _more("Second venue"),
    "second_venue_cost": _more("Avoid second venue", "How much: 1 a little, 10 a lot, 0 not"),
    "no_home": _more("Has no ground"),
    "ids": _IDS,
}

CROSSOVER = {
    "divisions": Wording(),
    "games": Wording("Games for each team", "Spread evenly over the other division"),
    "matches": _more("Only these games", "Host first, in place of the divisions"),
    "rounds": _more("When"),
}

SLOTS = {
    "venue": Wording(),
    "pitch": Wording(),
    "dates": Wording(description="When it is booked"),
    "days": Wording("Only on", "These weekdays of those dates, like Tue, Thu; empty is all"),
    "times": Wording("Start times", "Like 09:00, 10:15"),
    "minutes": Wording(_MINUTES),
    "skip": _more("Except on"),
    "pitches": _more("Several pitches", "Their names, in place of one pitch"),
    "covers": _more(
        "Is marked out into", "The smaller pitches that cannot be used at once with it"
    ),
    "divisions": _more("Only for", "The divisions that may use it; by default all"),
    "reserve": _more("For catch-ups only", "Kept free for postponed games"),
}

CLOSURE = {
    "venue": Wording(),
    "pitches": Wording("Pitches", "Leave it empty for all of them"),
    "dates": Wording("Closed on", "When"),
    "start": Wording("From", "A time, like 09:00; empty is from the start of the day"),
    "end": Wording("Until", "A time, like 12:00 for the morning; empty is to the end of the day"),
    "note": Wording("Why", "For the record"),
}

_STAGE = {
    "name": Wording(),
    "teams": Wording(),
    "dates": Wording(description="One for each round, or a range like 3 May to 7 May"),
    "venues": _more("Central venues"),
    "times": _more("Start times"),
    "minutes": _more(_MINUTES),
    "withdrawn": _more("Teams that left"),
}

KNOCKOUT = _STAGE | {
    "draw": Wording(
        meanings={
            "seeded": "Seeded: first v last",
            "listed": "As listed: first v second, third v fourth",
            "open": "Open: out of a hat",
        }
    ),
    "legs": Wording(),
    "third_place": Wording("Game for third place"),
    "neutral": Wording("Neutral venues"),
    "series": _more("Best of"),
    "lower_places": _more("Play for every place"),
    "double_elimination": _more(),
    "keep_apart": _more(),
}

RANKING = {"name": Wording(), "teams": Wording("Finishers"), "tie_order": _more("Order by lots")}

SWISS = _STAGE | {"rounds": Wording(), "bye": _more("A bye is worth"), "tie_order": _more("Lots")}

PLAYOFFS = {
    "division": Wording(),
    "teams": Wording("Top teams"),
    "dates": Wording(),
    "lower_places": Wording("Lower places"),
    "rest": _more("Minutes of rest"),
}

OFFICIAL = {
    "name": Wording(),
    "divisions": Wording(),
    "days": Wording("Weekdays"),
    "unavailable": Wording("Cannot come"),
    "games_a_day": Wording(),
    "not_teams": Wording("May not take"),
}
