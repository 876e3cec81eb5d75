"""The axioms and the statements, evaluated on the graphs and runs of the real code."""
