"""Loading and running users' own code. A name in a data file is never imported."""
