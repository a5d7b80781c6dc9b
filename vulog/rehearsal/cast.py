"""The people of a rehearsal, made as they are needed and named for their roles."""

from vulog.logbook.state.shifts import shift_at
from vulog.network.models import Person, Post, Role


class Cast:
    def dispatcher(self, post: Post) -> Person:
        """Whoever is on duty, or else the one who would be."""
        shift = shift_at(post)
        return shift.person if shift else self._first(post)

    def relief(self, post: Post) -> Person:
        if self.dispatcher(post) != self._first(post):
            return self._first(post)
        return self.person(f"{post.slug}-2", f"{post.name} váltótársa", Role.DISPATCHER, post)

    def inspector(self, post: Post) -> Person:
        return self.person("ellenor", "Forgalmi ellenőr", Role.INSPECTOR, post)

    def person(self, username: str, name: str, role: Role, post: Post) -> Person:
        person, _new = Person.objects.get_or_create(
            username=username,
            defaults={"name": name, "role": role, "is_demo": True, "password": "!"},
        )
        person.posts.add(post)
        return person

    def _first(self, post: Post) -> Person:
        return self.person(post.slug, f"{post.name} szolgálattevője", Role.DISPATCHER, post)
