from django.utils.translation import gettext as _
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from vulog.api.models import Token
from vulog.api.tokens import use_token
from vulog.network.models import Person


class BearerToken(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[Person, Token] | None:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            return None
        if token := use_token(secret.strip()):
            return token.person, token
        raise AuthenticationFailed(_("A token ismeretlen, visszavonták, vagy a fiókja nem él."))

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"
