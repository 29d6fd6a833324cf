first: int = "a"  # type: ignore
second: int = "a"  # type: ignore[assignment]
third: int = "a"  # analyze: ignore[invalid-assignment]
fourth: int = "a"  # analyze: ignore[not-callable]  # error: [invalid-assignment]
fifth: int = "a"  # type: ignored  # error: [invalid-assignment]
