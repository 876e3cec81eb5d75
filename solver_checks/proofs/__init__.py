"""Proofs for every size: the axioms, the statements, the kernel, and their ties to the code."""
