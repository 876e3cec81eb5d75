"""The ways in which code could tell a token from an integer without the token noticing."""

import ast
import dis
from functools import lru_cache
from itertools import pairwise
from types import CodeType, NoneType

from ....properties.conjectures.places import syntax_of

_BUILT_INS = {"type", "id", "globals", "locals", "vars", "eval", "exec"}
_FUNCTIONS = {"is_", "is_not", "is_none", "is_not_none"}  # of `operator`
_OF_A_DATACLASS = "__create_fn__."  # its written methods use `is` on classes and objects only


@lru_cache(maxsize=256)
def unseen_by_a_token(code: CodeType) -> str | None:
    """One such operation of this code, if it has any."""
    used = (_BUILT_INS | _FUNCTIONS).intersection(code.co_names)
    if not code.co_qualname.startswith(_OF_A_DATACLASS) and _tests_identity(code):
        used.add("`is`")
    return min(used, default=None)


def _tests_identity(code: CodeType) -> bool:
    """With anything but None, True or False. Python 3.14 compiles other things to `is` too."""
    syntax = syntax_of(code.co_filename)
    if not syntax.body:
        return _may_test_identity(code)
    lines = {line for _, _, line in code.co_lines() if line is not None}
    for node in ast.walk(syntax):
        if isinstance(node, ast.Compare) and node.lineno in lines:
            pairs = pairwise([node.left, *node.comparators])
            for operator, sides in zip(node.ops, pairs, strict=True):
                if isinstance(operator, ast.Is | ast.IsNot) and not any(map(_is_singleton, sides)):
                    return True
    return False


def _may_test_identity(code: CodeType) -> bool:
    """With no source, as at a prompt. After a jump, the operand need not be the last one loaded."""
    for before, instruction in pairwise(dis.get_instructions(code)):
        is_singleton = before.opname == "LOAD_CONST" and type(before.argval) in (NoneType, bool)
        if instruction.opname == "IS_OP" and (instruction.is_jump_target or not is_singleton):
            return True
    return False


def _is_singleton(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant) and (node.value is None or isinstance(node.value, bool))
