"""The picture of the line, and the one check that is laid over it. See docs/movement.md."""
