# flags: --rules _values
import asyncio
from os import environ

GREETING = "hello"


class Account:
    balance: int = 0


class Savings(Account): ...


class Scale:
    balance: int = 0


async def use(savings: Savings, scale: Scale, text: str, limit: int | None, rows: list[str], anything) -> None:
    print(GREETING, -3, True)  # warning: "string hello"  # warning: "integer -3"  # warning: "boolean true"
    print(text)
    print(limit)  # warning: "optional int | None"
    print(anything)  # warning: "untyped"
    savings.balance += 1  # warning: "reads"  # warning: "writes what line 9 declares"
    scale.balance += 1
    print(len(environ))  # warning: "environment"
    await asyncio.sleep(1)  # warning: "awaited"
    with open(text):  # warning: "entered"
        text.strip()  # warning: "drops a method call on text"
    print(text.strip(), text or rows)
    if text and not rows:  # warning: "tests text"  # warning: "tests rows"
        rows.insert(0, text)  # warning: "rows gets text"
