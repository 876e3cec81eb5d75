"""Symbolic points, cones, edges and moves. Nothing here runs a solver."""
