"""Russian is longer than English, and must fit too."""

from check_russian import _russian
from slow_looks import _tour


def russian_panels_fit_a_small_screen():
    with _russian():
        _tour("russian")
