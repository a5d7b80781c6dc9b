from cab.actions import overdue
from vulog.celery import app


@app.task(ignore_result=True)
def call_time() -> None:
    overdue.call_time()
