"""Why a witness is one: the marks that show it, and a sentence on how to read them."""
