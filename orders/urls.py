from django.urls import path

from orders.views import checking

app_name = "orders"
urlpatterns = [
    path("check/", checking.check, name="check"),
    path("check/<str:code>/", checking.check, name="check"),
]
