"""A sweep's folder: which of its answers may be reused, and which may be overwritten."""

from contextlib import suppress
from pathlib import Path

from ...core.errors import InputError
from ...files.disk import write_json
from ...files.witness import Witness, read_witness, write_witness
from ...properties.replay import replay
from ...properties.user_code.graphs import graph_named
from ...properties.user_code.loading import has_fingerprint
from ...properties.user_code.routers import router_named
from ...workers.jobs import read_saved, short_digest
from ..searches.query import Answer, Query, Result


def file_stem(query: Query) -> str:
    """How the names of a query's files begin."""
    return f"{query.search}-k{query.k}-n{query.n}-{short_digest(query)}"


def _answer_file(folder: Path, query: Query) -> Path:
    return folder / f"{file_stem(query)}.json"


def _witness_file(folder: Path, query: Query) -> Path:
    return folder / f"{file_stem(query)}.witness.json"


def _conclusive_answer(folder: Path, query: Query) -> Answer | None:
    """The saved `found` or `none` for this very query. Raises InputError on a damaged file."""
    answer = read_saved(_answer_file(folder, query), Answer, "a sweep result", "run that query")
    if answer is None or answer.query != query or answer.result is Result.UNKNOWN:
        return None
    return answer


def reusable_answer(folder: Path, query: Query) -> Answer | None:
    """A conclusive answer about the code as it is now, whose witness still replays."""
    answer = _conclusive_answer(folder, query)
    if answer is None:
        return None
    if not all(has_fingerprint(spec, answer.fingerprint or {}) for spec in query.users_code):
        return None
    if answer.witness is None:  # a proof leaves none, and is trusted
        return answer if answer.result is Result.NONE or query.kind.is_for_every_n else None
    router = router_named(query.router) if query.router else None
    try:
        own = graph_named(query.graph) if query.graph in query.users_code else None
        return answer if replay(answer.witness, router=router, graph=own).ok else None
    except InputError:
        return None


def save_answer(folder: Path, query: Query, answer: Answer) -> None:
    """Write a new answer, unless it is `unknown` and the folder has a better one."""
    if answer.result is Result.UNKNOWN:
        with suppress(InputError):  # a damaged file holds nothing better
            if _conclusive_answer(folder, query) is not None:
                return
    write_json(_answer_file(folder, query), answer)
    if answer.witness is None:
        with suppress(OSError):  # any witness there belongs to the answer just replaced
            _witness_file(folder, query).unlink()


def save_witness(folder: Path, query: Query, witness: Witness) -> Path:
    """Write the witness beside its answer, unless it is there already and whole."""
    path = _witness_file(folder, query)
    with suppress(InputError):
        if read_witness(path) == witness:
            return path
    write_witness(path, witness)
    return path
