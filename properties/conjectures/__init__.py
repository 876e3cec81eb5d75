"""Users' own statements about graphs, and running them on real ones."""
