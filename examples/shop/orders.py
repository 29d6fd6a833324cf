"""A small program with three faults for `analyze` to find, and a fourth for `examples/checks`."""

from dataclasses import dataclass
from datetime import datetime


@dataclass
class Order:
    prices: list[float]
    coupon: str | None = None


def discount(order: Order) -> float:
    return 0.1 if order.coupon.startswith("SAVE") else 0.0


def average(order: Order) -> float:
    paid = (price * (1 - discount(order)) for price in order.prices)
    return sum(paid) / len(list(paid))


print(datetime.now(), average(Order(prices=["9.99"])))
