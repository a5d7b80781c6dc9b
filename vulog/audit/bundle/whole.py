from pathlib import Path

from vulog.audit.bundle.plan import Parts, Plan
from vulog.audit.bundle.writing import write_bundle
from vulog.audit.scope import Scope


def write_whole_bundle(path: Path) -> None:
    """Every book of the installation, with PDFs and XLSX. It checks no rights and logs nothing."""
    write_bundle(path, Plan(Scope.everything(), Parts(pdf=True, xlsx=True)))
