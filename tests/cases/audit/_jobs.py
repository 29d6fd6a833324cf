import sys
from dataclasses import dataclass

TARGET = sys.argv[1]


def ask() -> str:
    return input().strip()


def padded(text: str) -> str:
    return f" {text} "


def constant(text: str) -> str:
    print(text)
    return "true"


@dataclass
class Job:
    command: str
    owner: str
