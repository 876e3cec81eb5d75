"""The inputs that the oracle sends, and their tiers."""
