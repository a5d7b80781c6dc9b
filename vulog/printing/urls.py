from django.urls import include, path

from vulog.printing.long import views

app_name = "printing"
_pages = [
    path("", views.start, name="start"),
    path("<uuid:job>/", views.progress, name="progress"),
    path("<uuid:job>/cancel/", views.cancel, name="cancel"),
    path("<uuid:job>/file/", views.download, name="file"),
]
urlpatterns = [path("posts/<slug:post>/prints/", include(_pages))]
