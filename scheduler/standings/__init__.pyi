from .columns import key_of as key_of
from .questions import question_about as question_about
from .questions import result_warnings as result_warnings
from .table import Standing as Standing
from .table import Table as Table
from .table import tables_of as tables_of
