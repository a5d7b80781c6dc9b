from django.urls import path

from vulog.timetable import views

app_name = "timetable"
urlpatterns = [
    path("", views.home, name="home"),
    path("sample.<slug:extension>", views.sample, name="sample"),
    path("<uuid:pk>/", views.upload, name="upload"),
    path("<uuid:pk>/import/", views.confirm, name="confirm"),
]
