from .repair.restating import counted_from as counted_from
from .results import Explanation as Explanation
from .results import Option as Option
from .results import Progress as Progress
from .results import Repair as Repair
from .results import Solution as Solution
from .results import WayOut as WayOut
from .results import with_bends_saved as with_bends_saved
