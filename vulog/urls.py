from django.urls import include, path

handler400 = "faults.views.bad_request.bad_request"
handler500 = "vulog.operations.outages.server_error"

urlpatterns = [
    path("", include("vulog.desk.urls")),
    path("", include("orders.urls")),
    path("", include("faults.urls")),
    path("", include("cab.urls")),
    path("", include("vulog.paper.urls")),
    path("", include("vulog.printing.urls")),
    path("", include("vulog.operations.urls")),
    path("accounts/", include("vulog.accounts.urls")),
    path("audit/", include("vulog.audit.urls")),
    path("office/timetable/", include("vulog.timetable.urls")),
    path("office/", include("vulog.office.urls")),
    path("api/v1/witness/", include("vulog.witness.urls")),
    path("api/v1/", include("vulog.api.urls")),
]
