from .scores import uncounted as uncounted
from .table import HEADINGS as HEADINGS
from .table import Standing as Standing
from .table import Table as Table
from .table import tables_of as tables_of
