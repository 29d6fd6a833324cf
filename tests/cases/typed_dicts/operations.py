from typing import Literal, NotRequired, TypedDict

from typing_extensions import ReadOnly


class Cart(TypedDict):
    kind: Literal["cart"]
    owner: ReadOnly[str]
    coupons: NotRequired[list[str]]


class Bill(TypedDict):
    kind: Literal["bill"]
    total: int


def use(cart: Cart, key: str) -> None:
    reveal_type(cart.get("coupons"))  # revealed: list[str] | None
    reveal_type(cart.get("coupons", []))  # revealed: list[str]
    reveal_type(cart.pop("coupons", 0))  # revealed: list[str] | int
    reveal_type(cart | {"coupons": []})  # revealed: Cart
    cart.setdefault("coupons", []).append("x")
    cart.update({"coupons": []})
    cart.update(coupons=[])
    del cart["coupons"]
    del cart["kind"]  # error: [invalid-assignment] "required"
    cart["owner"] = "bo"  # error: [invalid-assignment] "read-only"
    cart["coupons"] = [1]  # error: [invalid-assignment]
    cart["total"]  # error: [invalid-key]
    cart[key]  # error: [invalid-key]
    isinstance(cart, Cart)  # error: [invalid-typed-dict]


def tell_apart(paper: Cart | Bill | list[int]) -> None:
    if isinstance(paper, dict):
        if paper["kind"] == "cart":
            reveal_type(paper)  # revealed: Cart
        if "total" in paper:
            reveal_type(paper)  # revealed: Bill
    else:
        reveal_type(paper)  # revealed: list[int]
