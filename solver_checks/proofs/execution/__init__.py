"""The real code of A, run on symbolic vertices: each of its paths is a move of the model."""
