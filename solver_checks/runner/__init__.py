"""Running queries in processes that can be killed, here or on a cluster."""
