"""The proofs in Coq, which are in `theories/`, and their tie to the reference."""
