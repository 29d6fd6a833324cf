# flags: --select audit _slow.py
import asyncio
import threading
import time
from collections.abc import Awaitable, Callable

from _slow import Client, later, pause


async def direct() -> None:
    time.sleep(1)  # warning: [blocking-call-in-async] "`time.sleep`"


async def chained(client: Client) -> None:
    client.retry(2)  # warning: [blocking-call-in-async] "`time.sleep`"
    Client()  # warning: [blocking-call-in-async]


def threaded[**P](function: Callable[P, None]) -> Callable[P, Awaitable[None]]:
    return lambda *args, **kwargs: asyncio.to_thread(function, *args, **kwargs)


@threaded
def nap() -> None:
    pause()


async def yielding() -> None:
    def work() -> None:
        pause()

    await asyncio.sleep(1)
    await asyncio.to_thread(work)
    await asyncio.to_thread(lambda: pause())
    later()
    threading.current_thread().join(timeout=0)
    await direct()
    await nap()


def synchronous() -> None:
    pause()
