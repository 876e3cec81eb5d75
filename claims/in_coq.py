"""The claims that also have a proof in Coq, and the evidence that `--coq` adds to them."""

from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType

from msgspec.structs import replace

from ..solver_checks.coq import theorems
from ..solver_checks.coq.comparing import cases_for, compare
from ..solver_checks.coq.project import CoqRefused, CoqWasStopped, Project
from .findings import Finding, Options, undecided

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
        version = project.version()
    except CoqRefused as error:
        raise undecided(str(error), fault=True) from error
    except CoqWasStopped as error:
        raise undecided(str(error), fault=False) from error

    names = " and ".join(theorem.name for theorem in stated)
    same = f"{compared.graphs} graphs, of degree up to {compared.highest_degree}"
    if with_walks:
        same += f", and its hops and memories in {compared.walks} walks of A"
    notes = [
        f"Coq {version} and coqchk accepted {names}, as stated in "
        "thetacheck/solver_checks/coq/theories/Statements.v",
        f"those proofs assume only axioms of Coq's library: {', '.join(axioms)}",
        f"run on tables of predicates, Coq's definitions gave the reference's edges in {same}",
    ]
    return replace(finding, notes=[*finding.notes, *notes], coq=True)
