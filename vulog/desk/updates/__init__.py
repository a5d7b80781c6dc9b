"""Keeps open desks up to date. docs/desk.md describes the exchange."""
