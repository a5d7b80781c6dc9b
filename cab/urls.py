from django.urls import include, path

from cab.views import dispatcher, phone

app_name = "cab"

for_the_crew = [
    path("", phone.page, name="page"),
    path("enter/", phone.enter, name="enter"),
    path("position/", phone.position, name="position"),
    path("receipt/", phone.receipt, name="receipt"),
    path("offline/", phone.offline, name="offline"),
    path("worker.js", phone.worker, name="worker"),
]
beside_an_order = [
    path("", dispatcher.cab_of_order, name="dispatch"),
    path("send/", dispatcher.send, name="send"),
    path("access/", dispatcher.open_access, name="open"),
    path("access/revoke/", dispatcher.revoke, name="revoke"),
    path("phones/<int:phone>/", dispatcher.decide, name="phone"),
    path("sendings/<int:sending>/recall/", dispatcher.recall, name="recall"),
    path("countersign/<slug:duty>/", dispatcher.countersign, name="countersign"),
]
urlpatterns = [
    path("cab/", include(for_the_crew)),
    path("posts/<slug:post>/orders/<int:number>/cab/", include(beside_an_order)),
]
