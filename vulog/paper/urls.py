from django.urls import include, path

from vulog.paper import views

app_name = "paper"
_pages = [
    path("", views.home, name="home"),
    path("sheets/<int:first>.pdf", views.sheets_pdf, name="sheets"),
    path("open.pdf", views.open_matters_pdf, name="open-matters"),
    path("transcribe/", views.by_hand, name="by-hand"),
    path("import/", views.from_file, name="import"),
    path("sample.<slug:extension>", views.sample, name="sample"),
]
urlpatterns = [path("posts/<slug:post>/paper/", include(_pages))]
