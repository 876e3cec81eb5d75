"""Deciding a user's conjecture: refuting it, bounding it, or proving it."""
