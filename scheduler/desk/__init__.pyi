from .choices import several_schedules as several_schedules
from .comparison import Candidate as Candidate
from .comparison import compare as compare
from .page import write_comparison as write_comparison
from .prices import price_of as price_of
from .prices import unmet_wishes as unmet_wishes
from .requests import club_reports as club_reports
from .requests import write_reports as write_reports
