from django.urls import reverse

PASSWORD = "a long pass phrase"
TWICE = {"password1": PASSWORD, "password2": PASSWORD}
ANOTHER = "another long phrase"
RENEWED = {"new_password1": ANOTHER, "new_password2": ANOTHER}


def sign_in(client, password=PASSWORD, username="developer", **more):
    form = {"username": username, "password": password, **more}
    return client.post(reverse("accounts:login"), form)


def is_signed_in(client):
    return client.get(reverse("accounts:account")).status_code == 200


def set_password(client, link):
    page = client.get(link, follow=True)
    return client.post(page.request["PATH_INFO"], RENEWED).status_code == 302
