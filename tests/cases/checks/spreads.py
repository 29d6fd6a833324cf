def connect(options: dict[str, int] | None, ports: list[int]) -> None:
    dict(**ports)  # error: [not-a-mapping]
    {"port": 80, **options}  # error: [not-a-mapping] "`None`"
    dict(**(options or {}))
