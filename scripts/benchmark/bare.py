"""The baseline: a Django view that authenticates and inserts one row, and nothing more.

It runs in a gunicorn of its own, on the product's database and durability settings, with Django's
own sessions and login, and only the middleware that these need.
"""

from django.conf import global_settings, settings
from django.contrib.auth.decorators import login_required
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.http import HttpRequest, HttpResponse
from django.urls import path

settings.ROOT_URLCONF = __name__
settings.SESSION_ENGINE = global_settings.SESSION_ENGINE
settings.AUTHENTICATION_BACKENDS = global_settings.AUTHENTICATION_BACKENDS
settings.MIDDLEWARE = [
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
]
application = get_wsgi_application()


class Row(models.Model):
    text = models.TextField()

    class Meta:
        app_label = "benchmark"

    def __str__(self) -> str:
        return self.text


if Row._meta.db_table not in connection.introspection.table_names():
    with connection.schema_editor() as editor:
        editor.create_model(Row)
connection.close()


@login_required
def insert(request: HttpRequest) -> HttpResponse:
    Row.objects.create(text=request.POST["text"])
    return HttpResponse(status=201)


urlpatterns = [path("bare/", insert)]
