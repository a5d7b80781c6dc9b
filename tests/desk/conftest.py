from tests.desk.browsing import desk_at

__all__ = ["desk_at"]
