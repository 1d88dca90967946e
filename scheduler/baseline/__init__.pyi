from .comparison import crosscheck as crosscheck
from .verdict import BASELINE as BASELINE
from .verdict import OURS as OURS
