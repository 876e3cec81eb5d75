"""Print the requirements of the package and of the given extras, each pinned to its lower bound."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
requirements = list(project["dependencies"])
for extra in sys.argv[1:]:
    requirements += project["optional-dependencies"][extra]

for requirement in requirements:
    if ">=" not in requirement:
        sys.exit(f"pyproject.toml: {requirement} needs a lower bound")
    print(requirement.replace(">=", "=="))
