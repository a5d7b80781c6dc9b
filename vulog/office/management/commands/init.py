import getpass
import sys
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.utils import translation

from vulog.database.schema import migrate
from vulog.network.models import Person, Role
from vulog.office.people import add_administrator_from_shell, working_administrators
from vulog.office.profiles import Profile, usual_spelling
from vulog.refusals import Invalid

QUESTIONS = {"username": "Username", "name": "Full name", "email": "E-mail address (optional)"}


class Command(BaseCommand):
    help = "Creates the database, loads the rulebooks and adds the first administrator."

    def add_arguments(self, parser: CommandParser) -> None:
        for name in QUESTIONS:
            parser.add_argument(f"--{name}", help="The administrator's; asked for if left out.")
        parser.add_argument(
            "--password-stdin",
            action="store_true",
            help="Ask nothing, and read the password from standard input.",
        )
        parser.add_argument(
            "--another",
            action="store_true",
            help="Add an administrator although there is one: the way back in after a lock-out.",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if settings.DEMO:
            raise CommandError("The demo brings its own accounts. Unset VULOG_DEMO.")
        interactive = not options["password_stdin"]
        if interactive and not sys.stdin.isatty():
            raise CommandError("With no terminal, give --username, --name and --password-stdin.")
        if not interactive and not (options["username"] and options["name"]):
            raise CommandError("--password-stdin needs --username and --name.")
        self.stdout.write(f"Preparing the database and the rulebooks ({settings.DATA_DIR}).")
        migrate()
        if Person.objects.filter(is_demo=True).exists():
            raise CommandError("This database holds the demo. Choose an empty VULOG_DATA_DIR.")
        call_command("load_rulebooks", verbosity=0)
        if working_administrators().exists() and not options["another"]:
            self.stdout.write("There is an administrator already, so none was added.")
            return
        answers = {name: options[name] for name in QUESTIONS if options[name] is not None}
        with translation.override("en"):
            username = self._ask_and_add(answers) if interactive else self._read_and_add(answers)
        self.stdout.write(
            f"Administrator '{username}' added. Run `vulog serve`, "
            f"and sign in at {settings.PUBLIC_URL}/."
        )

    def _read_and_add(self, answers: dict[str, str]) -> str:
        try:
            return _add(password=sys.stdin.readline().rstrip("\r\n"), **answers)
        except Invalid as invalid:
            raise CommandError(f"No administrator was added. {invalid}") from invalid

    def _ask_and_add(self, answers: dict[str, str]) -> str:
        while True:
            try:
                for name, question in QUESTIONS.items():
                    if name not in answers:
                        answers[name] = input(f"{question}: ")
                return _add(password=_ask_password(), **answers)
            except Invalid as invalid:
                self.stderr.write(str(invalid))
                answers = {name: a for name, a in answers.items() if name not in invalid.errors}
            except (EOFError, KeyboardInterrupt) as stop:
                raise CommandError("No administrator was added.") from stop


def _ask_password() -> str:
    password = getpass.getpass("Password: ")
    if password != getpass.getpass("Password again: "):
        raise Invalid({"password": "The two differ."})
    return password


def _add(*, username: str, name: str, password: str, email: str = "") -> str:
    profile = Profile(name=name, role=Role.ADMINISTRATOR, email=email)
    add_administrator_from_shell(username=username, profile=profile, password=password)
    return usual_spelling(username)
