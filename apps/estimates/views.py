from django.http import HttpRequest, HttpResponse
from django.shortcuts import render


def choose(request: HttpRequest) -> HttpResponse:
    return render(request, "estimates/choose.html")
