# flags: --select audit
import atexit
import json
import socket
from contextlib import closing


def first_line(file):
    return file.readline()


def finish(file):
    file.close()


def adopt(file):
    raise NotImplementedError


def leaks(path: str) -> None:
    print(open(path).read())  # warning: [unclosed-resource] "`open`"
    print(json.load(open(path)))  # warning: [unclosed-resource]
    file = open(path)  # warning: [unclosed-resource]
    print(first_line(file))
    file = open(path)
    file.close()
    peer = socket.socket()  # warning: [unclosed-resource]
    peer.sendall(b"hello")


class Log:
    def __init__(self, path: str) -> None:
        self.file = open(path)


def closes(path: str):
    with open(path) as file, closing(socket.socket()):
        print(file.read())
    entered = open(path)
    with entered:
        print(entered.read())
    finish(open(path))
    adopt(open(path))
    log = open(path, "w")
    atexit.register(log.write, "done")
    return open(path)


def closes_either(source, is_path: bool) -> None:
    file = open(source) if is_path else source
    file.close()
