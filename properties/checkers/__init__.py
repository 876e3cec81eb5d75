"""Each checker states a lemma, takes plain data, and yields violations."""
