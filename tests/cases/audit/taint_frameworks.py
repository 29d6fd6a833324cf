# flags: --select audit --ignore unresolved-import
import os

from django.db import connection
from django.http import HttpRequest
from fastapi import Depends, FastAPI, Request
from flask import Flask, request

site = Flask(__name__)
api = FastAPI()


def django_view(incoming: HttpRequest) -> None:
    os.system(incoming.GET["name"])  # warning: [untrusted-data]
    os.system(incoming.method)


def unannotated_view(request):
    with connection.cursor() as cursor:
        cursor.execute("select " + request.POST.get("column"))  # warning: [untrusted-data]
        cursor.execute("select %s", [request.POST.get("column")])


@site.route("/<name>")
def flask_view(name):
    os.remove(name)  # warning: [untrusted-data]
    eval(request.args["sum"])  # warning: [untrusted-data]


@api.get("/")
async def fastapi_view(name: str, count: int, incoming: Request, home: str = Depends(os.getcwd)) -> None:
    eval(name)  # warning: [untrusted-data]
    eval((await incoming.json())["sum"])  # warning: [untrusted-data]
    eval(f"{count} + {home} + {incoming.app.title}")
