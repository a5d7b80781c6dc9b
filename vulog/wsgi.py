import os

from django.core.wsgi import get_wsgi_application

from vulog.database.postgresql import limits
from vulog.operations.secret import settle_secret

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "vulog.settings")
settle_secret()
limits.be_prompt()
application = get_wsgi_application()
