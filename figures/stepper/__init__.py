"""Stepping through walks in a browser: on a page of its own, and inside a report."""
