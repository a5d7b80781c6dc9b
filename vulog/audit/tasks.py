from vulog.audit import daily
from vulog.audit.exports import jobs
from vulog.celery import app


@app.task(ignore_result=True)
def make_export(export_id: str) -> None:
    jobs.run_export(export_id)


@app.task(ignore_result=True)
def resume_exports() -> None:
    for export_id in jobs.exports_to_resume():
        make_export.delay(str(export_id))
    jobs.remove_old_files()


@app.task(ignore_result=True)
def daily_audit() -> None:
    daily.audit_if_due()
