"""Finding a claim by what the ledger shows of it."""

import re

from ..claims.claim import Claim
from ..claims.ledger import CLAIMS
from ..claims.verifying import chosen_claims
from ..core.errors import InputError
from .printing import text_width, wrapped


def claim_named(name: str) -> str:
    """The id of the one claim with this id or place, or with these words in its statement."""
    if name in CLAIMS:
        return name
    candidates = _candidates(" ".join(name.split()))
    if not candidates:
        return chosen_claims([name])[0]  # it raises the error for an unknown id
    if len(candidates) == 1:
        return candidates[0].id
    lines = [f"{name!r} fits {len(candidates)} claims. Name one by its id:"]
    for claim in candidates:
        lines += wrapped(f"  {claim.id}: {claim.statement}", text_width(), hanging=4)
    raise InputError("\n".join(lines))


def _candidates(words: str) -> list[Claim]:
    """Those of the first reading that fits any: a whole place, part of a place, or any words."""
    if not words:
        return []
    phrase = re.compile(rf"(?<!\w){re.escape(words)}(?!\w)", re.IGNORECASE)
    claims = CLAIMS.values()
    return (
        [claim for claim in claims if phrase.fullmatch(claim.place)]
        or [claim for claim in claims if phrase.search(claim.place)]
        or [claim for claim in claims if phrase.search(claim.statement)]
    )
