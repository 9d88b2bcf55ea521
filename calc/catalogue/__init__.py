"""Published figures of standard parts, and the literature that they come from."""
