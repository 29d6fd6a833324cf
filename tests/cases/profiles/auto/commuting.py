# flags: --profile auto --python-version 3.12
"""With neither operand known, an operator that commutes on numbers must be valid in both orders."""


class LeftOnly:
    def __add__(self, other: int) -> int: ...
    def __mul__(self, other: int) -> int: ...
    def __and__(self, other: int) -> int: ...
    def __or__(self, other: int) -> int: ...
    def __xor__(self, other: int) -> int: ...
    def __sub__(self, other: int) -> int: ...
    def __truediv__(self, other: int) -> int: ...
    def __floordiv__(self, other: int) -> int: ...
    def __mod__(self, other: int) -> int: ...
    def __pow__(self, other: int) -> int: ...
    def __matmul__(self, other: int) -> int: ...
    def __lshift__(self, other: int) -> int: ...
    def __rshift__(self, other: int) -> int: ...
    def __lt__(self, other: int) -> int: ...


def try_add(a, b): print(a + b)
def try_mul(a, b): print(a * b)
def try_and(a, b): print(a & b)
def try_or(a, b): print(a | b)
def try_xor(a, b): print(a ^ b)
def try_sub(a, b): print(a - b)
def try_truediv(a, b): print(a / b)
def try_floordiv(a, b): print(a // b)
def try_mod(a, b): print(a % b)
def try_pow(a, b): print(a ** b)
def try_matmul(a, b): print(a @ b)
def try_lshift(a, b): print(a << b)
def try_rshift(a, b): print(a >> b)
def try_lt(a, b): print(a < b)
def try_eq(a, b): print(a == b)
def known(a: LeftOnly, b): print(a + b)
def constant(a): print(a + 1)


def in_place(a, b):
    a += b


try_add(LeftOnly(), 1)  # error: [invalid-argument-type] "is taken to commute"
try_mul(LeftOnly(), 1)  # error: [invalid-argument-type] "is taken to commute"
try_and(LeftOnly(), 1)  # error: [invalid-argument-type] "is taken to commute"
try_or(LeftOnly(), 1)  # error: [invalid-argument-type] "is taken to commute"
try_xor(LeftOnly(), 1)  # error: [invalid-argument-type] "is taken to commute"
try_sub(LeftOnly(), 1)
try_truediv(LeftOnly(), 1)
try_floordiv(LeftOnly(), 1)
try_mod(LeftOnly(), 1)
try_pow(LeftOnly(), 1)
try_matmul(LeftOnly(), 1)
try_lshift(LeftOnly(), 1)
try_rshift(LeftOnly(), 1)
try_lt(LeftOnly(), 1)
try_eq(LeftOnly(), 1)
try_add(1, 2.5)
try_mul("a", 2)
try_sub(1, LeftOnly())  # error: [invalid-argument-type]
known(LeftOnly(), 1)
constant(LeftOnly())
in_place(LeftOnly(), 1)
