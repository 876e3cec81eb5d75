"""Programs that break the protocol. The oracle restarts them often, so they import little."""

import json
import os
import subprocess
import sys
import time

MARKUP = "<img src=x onerror=\"document.title='owned'\"></script>\x1b[31m & ]]> \\input{x} $\\x$"
BAD_REPLIES = {
    "error": json.dumps({"error": MARKUP}),
    "wrong-type": json.dumps({"edges": [[0, 1.5]]}),
    "log": "starting up",
}
STDOUT, STDERR = 1, 2
ENDLESS_OUTPUT = {
    "flood": (STDOUT, b'{"edges":[]}\n' * 999),
    "oversized": (STDOUT, b"x" * 99999),
    "stderr-flood": (STDERR, b"x" * 99999),
}


def misbehaving(how):
    """The end of an `oracle` command line that runs this file as the named program."""
    return "--", sys.executable, "-S", __file__, how


def hang_with_a_child():
    """The child leaves the process group. Both ids go to the file `pids`."""
    sleeper = [sys.executable, "-c", "import time; time.sleep(99)"]
    child = subprocess.Popen(sleeper, start_new_session=True)
    with open("pids", "a") as pids:
        print(os.getpid(), child.pid, file=pids)
    time.sleep(99)


def misbehave(how, buffered_stdout):
    """Answer `hello` properly, and every other request in the named wrong way."""
    hello = {"protocol": 1, "name": MARKUP, "ops": [] if how == "no-ops" else ["build"]}
    for line in sys.stdin:
        if "hello" in line:
            print(json.dumps(hello), flush=True)
            continue
        print("last words", file=sys.stderr, flush=True)
        if how == "crash":
            sys.exit(7)
        if how == "hang":
            hang_with_a_child()
        if how in ENDLESS_OUTPUT:
            while True:
                os.write(*ENDLESS_OUTPUT[how])
        reply = BAD_REPLIES.get(how, json.dumps({"edges": []})) + "\n"
        if how == "unflushed":
            buffered_stdout.write(reply)
        else:
            os.write(STDOUT, reply.encode())


if __name__ == "__main__":
    with open(STDOUT, "w", closefd=False) as buffered_stdout:
        misbehave(sys.argv[1], buffered_stdout)
