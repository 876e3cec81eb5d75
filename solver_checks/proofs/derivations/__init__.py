"""The derivation of each statement. Nothing here is trusted: the kernel checks every step."""
