from django.urls import path

from vulog.office.views import history, people, railway

app_name = "office"
urlpatterns = [
    path("", people.home, name="home"),
    path("people/new/", people.new_person, name="new-person"),
    path("people/<int:pk>/", people.person, name="person"),
    path("people/<int:pk>/unlock/", people.unlock, name="unlock"),
    path("people/<int:pk>/second-factor/", people.remove_second_factor, name="second-factor"),
    path("import/", people.from_file, name="import"),
    path("import/sample.<slug:extension>", people.sample, name="sample"),
    path("posts/", railway.posts, name="posts"),
    path("posts/<slug:slug>/", railway.post, name="post"),
    path("time-limits/", railway.limits, name="time-limits"),
    path("time-limits/<path:name>/", railway.limit, name="time-limit"),
    path("outbox/", history.outbox, name="outbox"),
    path("system-book/", history.system_book, name="system-book"),
]
