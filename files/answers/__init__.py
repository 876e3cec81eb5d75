"""Edge lists and walks that another program wrote. `reading.py` chooses the reader."""
