"""What a command says after a typo, or a value of the wrong kind."""

import pytest


@pytest.mark.parametrize(
    ("words", "meant"),
    [
        ("verfy", "verify"),
        ("memoryles -k 8", "search memoryless"),
        ("help", "--help"),
        ("--verison", "--version"),
        ("search strech", "stretch"),
        ("build - -k 4 --colums x,y", "--columns"),
        ("build - --k 4", "-k"),
        ("build - -k 4 -seed 1", "--seed"),
        ("route - -k 4 --max_hops=3", "--max-hops"),
        ("build - -k 4 --cones boundary_rigth", "boundary-right"),
        ("build - -k 4 --graph Theta", "theta"),
        ("build - -k 4 --order=low", "low-degree"),
        ("draw - -o a.svg --cones bisector-dwon", "bisector-down"),
        ("oracle --tier general --tier colinear -- x", "collinear"),
        ("list router", "routers"),
    ],
)
def test_a_typo_in_the_usage_gets_the_nearest_name(cli, words, meant):
    ran = cli(*words.split())
    assert ran.code == 2
    assert f"Did you mean {meant!r}?" in ran.err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("zebra", "No such command: 'zebra'."),
        ("build - -k 4 --zebra", "No such option: '--zebra'."),
        ("build - -k 4 --order zebra", "'zebra'. The choices are file, random, low-degree."),
        ("build - -k four", "'-k': it takes a whole number, not 'four'."),
        ("build - -k 2.5", "it takes a whole number, not '2.5'."),
        ("search hops -k 3 -n 3 --jobs 0", "it takes a whole number from 1 up, not '0'."),
        ("search ratio -k 3 -n 3 --budget 1m", "it takes a number, not '1m'."),
        ("oracle --examples 100001 -- x", "a whole number from 0 to 100,000, not '100001'."),
        ("draw - -o a.svg --triangles 1 --triangles x", "a whole number, not 'x'."),
        ("build -k 4", "Missing argument 'FILE'."),
        ("oracle", "Missing argument '-- COMMAND'."),
        ("build - -k", "Option '-k' requires an argument."),
    ],
)
def test_bad_usage_is_put_in_plain_words(cli, words, cause):
    ran = cli(*words.split())
    assert ran.code == 2
    assert ran.err.rstrip().endswith(cause)


def test_a_usage_error_shows_the_usage_line_of_the_help_page(cli):
    usage = cli("search", "table", "--help").out.splitlines()[0]
    assert usage.endswith(" search table -k K [OPTIONS] [FILE...]")
    assert cli("search", "table").err.splitlines()[0] == usage


@pytest.mark.parametrize("words", [["\x1b[2J"], ["build", "--\x1b[2J"], ["list", "\x1b[2J"]])
def test_a_typo_is_never_a_control_sequence(cli, words):
    assert "\\x1b[2J" in cli(*words).err
