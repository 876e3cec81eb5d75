"""Whether a router's worst ratio grows with n, by one fixed rule. It is evidence, and no proof."""

import math
from collections.abc import Sequence
from statistics import linear_regression, median, pvariance

import msgspec

from .results import Row

FEWEST_SIZES = 4
LEAST_FACTOR = 1.5
LEAST_EXPONENT = 0.15
_EXPONENTIAL_ABOVE = 3  # an exponent that no sum over n points gives
_DOUBT_OF_ANY_EXPONENT = 0.15
_SHARE_IN_DOUBT = 0.2  # of a larger one
_LARGE = 100

RULE = (
    f"The worst ratio “grows” if its median over the larger half of the sizes is {LEAST_FACTOR} "
    f"times that over the smaller half, and it still rises there like n^{LEAST_EXPONENT} or "
    "faster. “No growth seen” does not mean competitive."
)


class Growth(msgspec.Struct, frozen=True, kw_only=True):
    router: str
    family: str
    grows: bool
    # The slope of log(worst ratio) against log(n) over the larger half, if the sizes support one.
    exponent: float | None
    summary: str


def growth_of(rows: Sequence[Row]) -> Growth:
    """For one router and one family, by increasing n."""
    measured = [(row.n, row.worst_ratio) for row in rows if row.worst_ratio is not None]

    def concluded(summary: str, exponent: float | None = None, *, grows: bool = False) -> Growth:
        router, family = rows[0].router, rows[0].family
        return Growth(router=router, family=family, grows=grows, exponent=exponent, summary=summary)

    if len(measured) < FEWEST_SIZES:
        return concluded("too few sizes")
    half = len(measured) // 2
    before = median(ratio for _, ratio in measured[:half])
    after = median(ratio for _, ratio in measured[half:])
    sizes, ratios = zip(*measured[half - 1 :], strict=True)
    logarithms = [math.log(ratio) for ratio in ratios]
    slope, doubt = _slope([math.log(n) for n in sizes], logarithms)
    is_supported = doubt <= max(_DOUBT_OF_ANY_EXPONENT, _SHARE_IN_DOUBT * abs(slope))
    exponent = slope if is_supported else None
    if after < LEAST_FACTOR * before or slope < LEAST_EXPONENT:
        return concluded("large at all sizes" if before > _LARGE else "no growth seen", exponent)
    if slope > _EXPONENTIAL_ABOVE:
        rate, doubt = _slope(sizes, logarithms)
        if doubt <= _SHARE_IN_DOUBT * rate:
            return concluded(f"grows like {math.exp(rate):.2f}^n", exponent, grows=True)
    if exponent is None:
        return concluded("grows, rate unclear", grows=True)
    return concluded(f"grows like n^{exponent:.2f}", exponent, grows=True)


def _slope(xs: Sequence[float], ys: Sequence[float]) -> tuple[float, float]:
    """By least squares, with half the width of its 95% confidence interval."""
    from scipy.special import stdtrit  # Student's t

    slope, intercept = linear_regression(xs, ys)
    freedom = len(xs) - 2
    residual = sum((y - slope * x - intercept) ** 2 for x, y in zip(xs, ys, strict=True)) / freedom
    standard_error = math.sqrt(residual / (len(xs) * pvariance(xs)))
    return slope, float(stdtrit(freedom, 0.975)) * standard_error
