from django.urls import URLPattern

app_name = "defaults"
urlpatterns: list[URLPattern] = []
