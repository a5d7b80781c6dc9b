from django.urls import URLPattern, URLResolver, include, path, re_path

from vulog.api import views
from vulog.api.resources import (
    cab,
    crew,
    entries,
    exports,
    faults,
    findings,
    orders,
    posts,
    runs,
    wrong_numbers,
)

app_name = "api"

_of_a_fault = [
    path("", faults.OneFault.as_view()),
    *(path(f"{name}/", view.as_view()) for name, view in faults.ADDITIONS.items()),
    path("files/", faults.Attaching.as_view()),
    path("files/<slug:sha256>/", faults.AttachedFile.as_view()),
]
_of_a_cab = [
    path("", cab.OfOrder.as_view()),
    path("access/", cab.Opening.as_view()),
    path("access/revocation/", cab.Revoking.as_view()),
    path("phones/<int:id>/decision/", cab.Deciding.as_view()),
    path("sendings/", cab.SendingOrder.as_view()),
    path("sendings/<int:id>/recall/", cab.Recalling.as_view()),
    path("countersignatures/", cab.AskingCountersignature.as_view()),
]
_of_a_post: list[URLPattern | URLResolver] = [
    path("duties/", posts.Duties.as_view()),
    path("state/", posts.LiveState.as_view()),
    path("runs/", runs.Runs.as_view()),
    path("runs.<slug:extension>", runs.RunsFile.as_view()),
    path("entries/", entries.Writing.as_view()),
    path("entries/preview/", entries.Previewing.as_view()),
    path("wrong-numbers/", wrong_numbers.WrongNumbers.as_view()),
    path("wrong-numbers/<str:book>/<int:number>/", wrong_numbers.OfOneRun.as_view()),
    path("inbox/<int:id>/confirmation/", entries.Confirming.as_view()),
    path("faults/", faults.Faults.as_view()),
    path("faults/<str:book>/<int:number>/", include(_of_a_fault)),
    path("order-templates/", orders.Templates.as_view()),
    path("orders/", orders.Orders.as_view()),
    path("orders/preview/", orders.Previewing.as_view()),
    path("orders/start/", orders.Starting.as_view()),
    path("orders/<slug:code>/", orders.OneOrder.as_view()),
    path("orders/<slug:code>/delivery/", orders.Delivering.as_view()),
    path("orders/<slug:code>/delivery/void/", orders.VoidingDelivery.as_view()),
    path("orders/<slug:code>/changes/", orders.Untold.as_view()),
    path("orders/<slug:code>/cancellation/", orders.Cancelling.as_view()),
    path("orders/<slug:code>/prints/", orders.Printing.as_view()),
    path("orders/<slug:code>/cab/", include(_of_a_cab)),
]
urlpatterns = [
    path("", views.docs, name="docs"),
    path("openapi.json", views.Schema.as_view(), name="schema"),
    path("tokens/", views.tokens, name="tokens"),
    path("tokens/<int:pk>/revocation/", views.revoke, name="revoke-token"),
    path("posts/", posts.Posts.as_view()),
    path("posts/<slug:post>/", include(_of_a_post)),
    path("entries/", entries.Entries.as_view()),
    path("entries/<str:book>/<int:number>/", entries.OneEntry.as_view()),
    path("entries/<str:book>/<int:number>/correction/", entries.Correcting.as_view()),
    path("entries/<str:book>/<int:number>/void/", entries.Voiding.as_view()),
    path("findings/", findings.Findings.as_view()),
    path("findings/<int:id>/", findings.OneFinding.as_view()),
    path("findings/<int:id>/closing/", findings.ClosingFinding.as_view()),
    path("exports/", exports.Exports.as_view()),
    path("exports/<uuid:id>/", exports.OneExport.as_view()),
    path("exports/<uuid:id>/cancellation/", exports.Cancelling.as_view()),
    path("exports/<uuid:id>/file/", exports.Bundle.as_view()),
    path("crew/", crew.Page.as_view()),
    path("crew/code/", crew.Entering.as_view()),
    path("crew/position/", crew.Stating.as_view()),
    path("crew/receipts/", crew.Signing.as_view()),
    re_path(r"", views.Nowhere.as_view()),
]
