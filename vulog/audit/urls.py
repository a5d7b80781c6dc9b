from django.urls import path

from vulog.audit.views import exports, inspecting, overview, reconstruction, report, search, trust

app_name = "audit"
urlpatterns = [
    path("", search.home, name="home"),
    path("overview/", overview.overview, name="overview"),
    path("records/<str:book>/<int:number>/", search.record, name="record"),
    path("records/<str:book>/<int:number>/<slug:sha256>", search.stored_file, name="file"),
    path("pairs/", reconstruction.pairs, name="pairs"),
    path("train/", reconstruction.train, name="train"),
    path("moment/", reconstruction.moment, name="moment"),
    path("report/", report.report, name="report"),
    path("findings/", inspecting.findings, name="findings"),
    path("findings/<int:finding>/close/", inspecting.close, name="close"),
    path("inspect/<slug:post>/", inspecting.inspect, name="inspect"),
    path("exports/", exports.listing, name="exports"),
    path("exports/new/", exports.new, name="new_export"),
    path("exports/<uuid:export>/cancel/", exports.cancel, name="cancel"),
    path("exports/<uuid:export>/download/", exports.download, name="download"),
    path("checkpoints/", trust.checkpoints, name="checkpoints"),
    path("checkpoints/newest.json", trust.newest_checkpoints, name="newest_checkpoints"),
    path("checkpoints/<int:checkpoint>.json", trust.one_checkpoint, name="checkpoint"),
    path("verify_audit.py", trust.verifier, name="verifier"),
]
