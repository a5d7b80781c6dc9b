from django.core.management import call_command

from vulog.celery import app


@app.task(ignore_result=True)
def forget_sessions() -> None:
    """Django never removes an expired session by itself."""
    call_command("clearsessions")
