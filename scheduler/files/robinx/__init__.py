"""RobinX, the common XML format for round-robin timetabling."""

from scheduler.files.robinx.instance import is_instance, read_instance
from scheduler.files.robinx.solution import read_solution, write_solution
from scheduler.files.robinx.writing import write_instance

__all__ = ["is_instance", "read_instance", "read_solution", "write_instance", "write_solution"]
