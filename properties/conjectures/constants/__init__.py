"""Whether rounding made the values that a conjecture finds in place when it is called.

They were computed before any run could be watched. So the statements behind each are found in the
source, and rehearsed: run again in private, with their floats watched and moved.
"""
