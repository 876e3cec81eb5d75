"""Judging an edge list or a walk that a program has already written."""
