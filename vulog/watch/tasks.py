from vulog.celery import app
from vulog.watch import sweep as sweeping


@app.task(ignore_result=True)
def sweep() -> None:
    sweeping.sweep()
