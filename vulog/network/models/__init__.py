from vulog.network.models.people import Person, Qualification, Role
from vulog.network.models.railway import Asset, Line, Place, Post, Section

__all__ = ["Asset", "Line", "Person", "Place", "Post", "Qualification", "Role", "Section"]
