from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.i18n import set_language

from vulog.accounts import openid, views

app_name = "accounts"
urlpatterns = [
    path("login/", views.Login.as_view(), name="login"),
    path("logout/", login_not_required(LogoutView.as_view()), name="logout"),
    path("language/", login_not_required(set_language), name="language"),
    path("profile/", views.profile, name="profile"),
    path("profile/second-factor/", views.second_factor, name="second-factor"),
    path("openid/", openid.start, name="openid"),
    path("openid/callback/", openid.callback, name="openid-callback"),
    path("openid/code/", openid.code, name="openid-code"),
]
