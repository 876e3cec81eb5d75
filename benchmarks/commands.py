"""The everyday commands: python benchmarks/commands.py"""

import sys

from measuring import EXAMPLES, THETACHECK, print_heading, print_row, target_cell, time_command


def measure(name: str, words: list[object], *, max_seconds: float) -> None:
    seconds = time_command(THETACHECK, *words).seconds
    target = target_cell(f"< {max_seconds} s", met=seconds < max_seconds)
    print_row([name, f"{seconds:.3g} s", target])


def main() -> None:
    print_heading("Command", "Time", "Target")
    measure("`--help`", ["--help"], max_seconds=0.3)
    measure("`verify`", ["verify"], max_seconds=45)
    measure(
        "`oracle` with `examples/theta.py`, that program's time included",
        ["oracle", "--", sys.executable, EXAMPLES / "theta.py"],
        max_seconds=15,
    )


if __name__ == "__main__":
    main()
