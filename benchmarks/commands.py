"""The everyday commands: python benchmarks/commands.py PEER

PEER is the `thetacheck` command of the last release, installed in a venv of its own.
"""

import sys

from measuring import THETACHECK, print_comparison, print_heading, time_command

_COMMANDS: list[tuple[str, list[object], float]] = [  # each with the ratio that it may reach
    ("`--help`", ["--help"], 1),
    ("`verify`", ["verify"], 1.25),
]


def main(peer: str) -> None:
    print_heading("Command", "Time", "Peer", "Ratio", "Target")
    for name, words, max_ratio in _COMMANDS:
        ours, theirs = (time_command(command, *words).seconds for command in (THETACHECK, peer))
        print_comparison(name, ours, "the release", theirs, max_ratio=max_ratio)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
