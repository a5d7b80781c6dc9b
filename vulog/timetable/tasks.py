from vulog.celery import app
from vulog.timetable import uploads


@app.task(ignore_result=True)
def resume_uploads() -> None:
    for upload_id in uploads.uploads_to_resume():
        uploads.read_in_background.delay(str(upload_id))
    uploads.remove_old_uploads()
