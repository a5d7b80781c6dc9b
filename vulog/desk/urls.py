from django.urls import URLPattern, URLResolver, include, path

from vulog.desk.views import (
    books,
    desk,
    entries,
    handover,
    posts,
    registers,
    train_register,
    worker,
    wrong_number,
)

app_name = "desk"

at_record = [
    path("", books.one_record, name="record"),
    path("amend/", entries.amend, name="amend"),
    path("wrong-number/", wrong_number.wrong_number, name="wrong-number"),
    path("signed-correction/", handover.signed_correction, name="signed-correction"),
    path("incident-sheet/", books.incident_sheet, name="incident-sheet"),
]
at_post: list[URLPattern | URLResolver] = [
    path("", desk.desk, name="desk"),
    path("poll/", desk.poll, name="poll"),
    path("stream/", desk.stream, name="stream"),
    path("entries/", entries.save, name="save"),
    path("preview/", entries.preview, name="preview"),
    path("book/", books.day, name="book"),
    path("trains/", train_register.page, name="trains"),
    path("trains.<slug:extension>", train_register.download, name="trains-file"),
    path("graph/", books.graph, name="graph"),
    path("lines/<slug:book>/<int:number>/", include(at_record)),
    path("handover/", handover.handover, name="handover"),
    path("registers/", registers.register, name="registers"),
    path("registers/<slug:slug>/", registers.register, name="register"),
]
urlpatterns = [
    path("", posts.home, name="home"),
    path("posts/", posts.choose, name="posts"),
    path("posts/worker.js", worker.worker, name="worker"),
    path("posts/<slug:post>/", include(at_post)),
]
