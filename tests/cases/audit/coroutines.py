# flags: --select audit
import asyncio


async def ready() -> bool:
    return True


async def forgotten() -> None:
    ready()  # warning: [unawaited-coroutine] "`ready`"
    result = ready()  # warning: [unawaited-coroutine]
    if not ready():  # warning: [unawaited-coroutine]
        return


async def remembered(fast: bool):
    await ready()
    pending = ready() if fast else None
    if pending:
        await pending
    asyncio.create_task(ready())
    await asyncio.gather(*[ready() for _ in range(2)])
    captured = ready()

    async def inner() -> None:
        await captured

    await inner()
    return ready()
