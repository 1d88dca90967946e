"""The old address of these names, until their last importer has moved."""

from scheduler.competition.values.date_words import is_filler as is_filler
from scheduler.competition.values.date_words import month_of as month_of
from scheduler.competition.values.date_words import names_like as names_like
from scheduler.competition.values.date_words import weekdays_of as weekdays_of
