"""Equal floats may stand for different numbers, as cos 10⁻⁹ and cos 10⁻¹⁰ do, or 10¹⁷ + 1 and 10¹⁷.

A shaken run moves equal floats alike, so these would still cancel. There each rounded result gets
a mark of its operands in its last digits, and so is moved in a way of its own. The order and the
signs of the operands leave no mark, so that the distances from u to v and from v to u stay equal.
Only a sum tells whether its terms have one sign, since 10¹⁷ + 1 is not 10¹⁷ + (−1).
"""

import operator
import sys
import zlib
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from .float_values import is_of_floats, numbers_in
from .libraries import name_of
from .reals import Real
from .rounding import Rounding, Shaking

_MARKS = 65_521  # a prime. The largest mark is 1.5·10⁻¹¹ of its float, far below the margin.
_SUMS = operator.add, operator.sub, np.add, np.subtract


def marked(result: Any, function: Any, operands: Sequence[Any], rounding: Rounding) -> Any:
    """The function's result, as this run goes on with it. An array is marked entry by entry."""
    if not (isinstance(rounding, Shaking) and is_of_floats(result)):
        return result
    marks: Any = zlib.crc32(name_of(function).encode())
    if isinstance(result, np.ndarray):
        for each in operands:
            with suppress(ValueError, TypeError):  # as in a product of matrices
                marks += np.broadcast_to(_marks_of(each), result.shape)
    else:
        reals = [each._approximation for each in operands if isinstance(each, Real)]
        marks += sum(map(_mark_of, [*reals, *numbers_in(operands)]))
    if function in _SUMS:
        first, second = operands[:2]
        marks += (np.real(first) < 0) != (np.real(second) < 0)
    factor = 1 + (1 + marks % _MARKS) * sys.float_info.epsilon
    return result * (factor if isinstance(result, np.ndarray) else float(factor))


def _mark_of(number: Any) -> int:
    return zlib.crc32(str(hash(abs(number))).encode())


_marks_of = np.vectorize(_mark_of, otypes=[int])
