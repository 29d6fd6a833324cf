import os
from typing import AnyStr


def nested(root: AnyStr, leaf: AnyStr) -> AnyStr:
    reveal_type(leaf.strip())  # revealed: AnyStr@nested
    reveal_type(root.join([root, leaf]))  # revealed: AnyStr@nested
    root.endswith(leaf)
    root.endswith("/")  # error: [invalid-argument-type]
    return os.path.join(root, leaf[1:])
