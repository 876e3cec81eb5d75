"""Exact points and edges as NumPy arrays: what the layers above `core` compute on."""
