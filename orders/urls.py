from django.urls import include, path

from orders.views import checking, drafting, issued, listing, printing

app_name = "orders"

at_post = [
    path("", listing.order_list, name="list"),
    path("new/<slug:template>/", drafting.new, name="new"),
    path("drafts/<uuid:draft>/", drafting.draft, name="draft"),
    path("drafts/<uuid:draft>/preview/", drafting.preview, name="preview"),
    path("<int:number>/", issued.order_page, name="order"),
    path("<int:number>/void-delivery/", issued.undo_delivery, name="void-delivery"),
    path("<int:number>/cancel/", issued.cancel, name="cancel"),
    path("<int:number>/print/", printing.print_order, name="print"),
    path("<int:number>/file/", printing.order_file, name="file"),
]
urlpatterns = [
    path("posts/<slug:post>/orders/", include(at_post)),
    path("check/", checking.check, name="check"),
    path("check/<str:code>/", checking.check, name="check"),
]
