"""Guards are small named functions that a rulebook switches on. Every module here is loaded."""
