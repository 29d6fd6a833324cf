from time import sleep


class Client:
    def __init__(self) -> None:
        self.retry(3)

    def retry(self, left: int) -> None:
        if left:
            self.retry(left - 1)
        pause()


def pause() -> None:
    sleep(1)


def later():
    return lambda: sleep(1)
