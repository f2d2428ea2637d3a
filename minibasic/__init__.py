"""A line-numbered BASIC console. The names below are its whole public interface."""

from minibasic.language.errors import BasicError, Fault
from minibasic.session.session import Reply, Session

__version__ = "0.1.0"
__all__ = ["BasicError", "Fault", "Reply", "Session", "__version__"]
