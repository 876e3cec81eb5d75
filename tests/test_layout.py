"""The folders, and the imports between them."""

import ast
from graphlib import TopologicalSorter

from conftest import ROOT


def test_imports_between_folders_point_one_way():
    folders = {path.parent.name for path in ROOT.glob("*/py.typed")}
    uses = {folder: set() for folder in folders}
    for folder in folders:
        for path in (ROOT / folder).rglob("*.py"):
            depth = len(path.relative_to(ROOT).parts)
            for node in ast.walk(ast.parse(path.read_text())):
                if isinstance(node, ast.ImportFrom) and node.level == depth:
                    uses[folder] |= (
                        {node.module.split(".")[0]} if node.module else {a.name for a in node.names}
                    )
    order = list(TopologicalSorter(uses).static_order())  # raises on a cycle
    assert (order[0], order[-1], uses["core"]) == ("core", "cli", set())
