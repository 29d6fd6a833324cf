# flags: --select audit _slow.py
import asyncio
import threading
import time

from _slow import Client, later, pause


async def direct() -> None:
    time.sleep(1)  # warning: [blocking-call-in-async] "`time.sleep`"


async def chained(client: Client) -> None:
    client.retry(2)  # warning: [blocking-call-in-async] "`time.sleep`"
    Client()  # warning: [blocking-call-in-async]


async def yielding() -> None:
    def work() -> None:
        pause()

    await asyncio.sleep(1)
    await asyncio.to_thread(work)
    await asyncio.to_thread(lambda: pause())
    later()
    threading.current_thread().join(timeout=0)
    await direct()


def synchronous() -> None:
    pause()
