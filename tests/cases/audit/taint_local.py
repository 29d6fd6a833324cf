# flags: --select audit
import os
import pickle
import shlex
import socket
import sqlite3
import subprocess
import sys
from pathlib import Path

COMMANDS = {"list": "ls", "where": "pwd"}


def strings(database: sqlite3.Connection) -> None:
    name = input()
    database.execute(f"select * from users where name = '{name}'")  # warning: [untrusted-data] "an SQL statement"
    database.cursor().execute("select %s" % name.strip())  # warning: [untrusted-data]
    command = "echo "
    command += name
    os.system(command)  # warning: [untrusted-data] "a shell command"
    subprocess.run("echo {}".format(name), shell=True)  # warning: [untrusted-data]
    eval(sys.argv[1])  # warning: [untrusted-data] "Python code"
    os.remove(os.path.join("/srv", name))  # warning: [untrusted-data] "a file path"
    (Path("/srv") / name).read_text()  # warning: [untrusted-data]


def containers(peer: socket.socket) -> None:
    pickle.loads(peer.recv(1024))  # warning: [untrusted-data] "a pickle"
    parts = ["echo"]
    parts.append(input())
    os.system(" ".join(parts))  # warning: [untrusted-data]
    options = {}
    options["name"] = input()
    os.system(options["name"])  # warning: [untrusted-data]
    for path in [word.lower() for word in sys.argv]:
        os.remove(path)  # warning: [untrusted-data]
    first, _ = input().split()
    os.system(first)  # warning: [untrusted-data]


def safe(database: sqlite3.Connection) -> None:
    name = input()
    database.execute("select * from users where name = ?", (name,))
    database.execute(f"select * from users limit {int(name)}")
    os.system("echo " + shlex.quote(name))
    subprocess.run(["echo", name])
    os.system(COMMANDS[name])
    os.system(COMMANDS.get(name, "true"))
    name = "fixed".upper()
    os.system(name)


def tested() -> None:
    name = input()
    if name.isdigit():
        os.system("kill " + name)
    os.system(name)  # warning: [untrusted-data]
    if name not in COMMANDS:
        raise ValueError(name)
    os.system(name)
