"""Turns cards, rows and the diagram into HTML. Only what has changed is drawn."""
