"""The old address of these names, until their last importer has moved."""

from scheduler.competition.dates.calendar import Calendar as Calendar
from scheduler.competition.dates.calendar import Period as Period
from scheduler.competition.dates.calendar import Sitting as Sitting
from scheduler.competition.dates.calendar import When as When
from scheduler.competition.dates.calendar import by_date as by_date
from scheduler.competition.dates.calendar import monday_of as monday_of
