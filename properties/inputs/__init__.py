"""The cases that properties are tried on: how they are made, and how they are shrunk."""
