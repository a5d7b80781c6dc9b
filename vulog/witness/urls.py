from django.urls import path

from vulog.witness import endpoints

urlpatterns = [
    path("heads/", endpoints.BookHeads.as_view()),
    path("books/<str:book>/", endpoints.BookRecords.as_view()),
    path("books/<str:book>/<int:number>/files/<slug:digest>/", endpoints.RecordFile.as_view()),
    path("books/<str:book>/<int:number>/rulebook/", endpoints.RecordRulebook.as_view()),
    path("reports/", endpoints.Reporting.as_view()),
]
