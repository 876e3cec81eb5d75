"""The ways of putting a request to the code under test."""
