from vulog.celery import app
from vulog.printing.long import jobs


@app.task(ignore_result=True)
def make_print(job_id: str) -> None:
    jobs.run_print(job_id)


@app.task(ignore_result=True)
def resume_prints() -> None:
    for job_id in jobs.prints_to_resume():
        make_print.delay(str(job_id))
    jobs.remove_old_prints()
