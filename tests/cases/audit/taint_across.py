# flags: --select audit _jobs.py
import os

from _jobs import TARGET, Job, ask, constant, padded


def shell(command: str) -> None:
    os.system(command)  # warning: [untrusted-data]


def only_given_constants(command: str) -> None:
    os.system(command)


class Session:
    def __init__(self, line: str, home: str) -> None:
        self.line = line
        self.home = home

    def run(self) -> None:
        os.system(self.line)  # warning: [untrusted-data]
        os.system(self.home)


def main(home: str) -> None:
    shell(command=padded(ask()))
    only_given_constants(padded("ls"))
    os.system(constant(ask()))
    os.system(TARGET)  # warning: [untrusted-data]
    Session(ask(), home).run()
    job = Job(ask(), home)
    os.system(job.command)  # warning: [untrusted-data]
    os.system(job.owner)
