from vulog.celery import app
from vulog.office import outbox


@app.task(ignore_result=True)
def escalate() -> None:
    outbox.escalate()
