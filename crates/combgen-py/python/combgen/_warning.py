"""Warnings of arguments that may not mean what they seem to."""

import sys
import warnings
from contextvars import ContextVar

#: Whether a pickle is being loaded.
IS_LOADING: ContextVar[bool] = ContextVar("is_loading", default=False)


def warn(message: str) -> None:
    """Warns the caller of the package. A call that a pickle repeats has had its warning."""
    if IS_LOADING.get():
        return
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, UserWarning, stacklevel=level)
