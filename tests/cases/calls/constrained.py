import os
from typing import AnyStr


def nested(root: AnyStr, leaf: AnyStr) -> AnyStr:
    reveal_type(leaf.strip())  # revealed: AnyStr@nested
    reveal_type(root.join([root, leaf]))  # revealed: AnyStr@nested
    root.endswith(leaf)
    root.endswith("/")  # error: [invalid-argument-type]
    return os.path.join(root, leaf[1:])


def narrowed(text: AnyStr, prefix: AnyStr, parts: list[AnyStr]) -> AnyStr:
    if isinstance(text, str):
        parts.append(text.strip())
        parts.append(b"")  # error: [invalid-argument-type]
        text.startswith(prefix)
    else:
        parts.append(b"")
    parts.append("")  # error: [invalid-argument-type]
    return text + prefix
