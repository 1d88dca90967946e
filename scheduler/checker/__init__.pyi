from .report import Report as Report
from .report import Violation as Violation
