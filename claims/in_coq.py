"""The claims that also have a proof in Coq, and the evidence that `--coq` adds to them."""

from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType

from msgspec.structs import replace

from ..solver_checks.coq import theorems
from ..solver_checks.coq.comparing import cases_for, compare
from ..solver_checks.coq.installation import ADVICE
from ..solver_checks.coq.project import CoqFailed, CoqRefused, CoqWasStopped, Project
from .findings import Finding, Options, Verdict, undecided

PROVED_IN_COQ: Mapping[str, tuple[theorems.Theorem, ...]] = MappingProxyType(
    {
        "delivers": (theorems.DELIVERS, theorems.CONES_PARTITION),
        "ordered-stretch-odd": (theorems.ORDERED_STRETCH_ODD, theorems.CONES_PARTITION),
    }
)


def confirmed_by_coq(finding: Finding, options: Options, folder: Path) -> Finding:
    """The finding, once Coq has checked the claim's theorem and agreed with the reference."""
    stated = PROVED_IN_COQ[options.claim]
    with_walks = theorems.DELIVERS in stated
    folder.mkdir()
    project = Project(folder)
    try:
        axioms = theorems.check(project, *stated, with_library=options.full_effort)
        cases = cases_for(options.seed, options.full_effort)
        compared = compare(project, cases, with_walks=with_walks)
    except CoqRefused as error:
        if isinstance(error, CoqFailed) and not project.coq.has_been_run:
            notes = [f"{project.coq.title} cannot check the proofs. {ADVICE}", str(error)]
            return Finding(Verdict.UNKNOWN, "nothing", notes, needs_another_coq=True)
        raise undecided(str(error), fault=True) from error
    except CoqWasStopped as error:
        raise undecided(str(error), fault=False) from error

    names = " and ".join(theorem.name for theorem in stated)
    same = f"{compared.graphs} graphs, of degree up to {compared.highest_degree}"
    if with_walks:
        same += f", and its hops and memories in {compared.walks} walks of A"
    notes = [
        f"{project.coq.title} and its checker accepted {names}, as stated in "
        "thetacheck/solver_checks/coq/theories/Statements.v",
        f"those proofs assume only axioms of Coq's library: {', '.join(axioms)}",
        f"run on tables of predicates, Coq's definitions gave the reference's edges in {same}",
    ]
    return replace(finding, notes=[*finding.notes, *notes], coq=True)
