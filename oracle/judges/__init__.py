"""Deciding whether an answer is right. `judge.py` asks, and picks the judge for the reply."""
