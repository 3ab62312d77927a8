from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from .views import joining, oversight, own, people, signing_in

app_name = "accounts"
urlpatterns = [
    path("", own.account, name="account"),
    path("login/", signing_in.SignIn.as_view(), name="login"),
    path("login/code/", signing_in.code, name="code"),
    path("logout/", login_not_required(LogoutView.as_view()), name="logout"),
    path("forgotten/", signing_in.forgotten, name="forgotten"),
    path("reset/<slug:uidb64>/<slug:token>/", signing_in.Reset.as_view(), name="reset"),
    path("setup/", joining.setup, name="setup"),
    path("join/<slug:key>/", joining.join, name="join"),
    path("password/", own.password, name="password"),
    path("two-step/", own.two_step, name="two-step"),
    path("people/", people.people, name="people"),
    path("people/<int:user_id>/", people.person, name="person"),
    path("invitations/<int:invitation_id>/withdraw/", people.withdraw, name="withdraw"),
    path("organisations/", oversight.organisations, name="organisations"),
    path("organisations/<int:organisation_id>/", oversight.organisation, name="organisation"),
    path("log/", oversight.audit_log, name="log"),
]
