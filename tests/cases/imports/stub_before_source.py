import _described

reveal_type(_described.size)  # revealed: int
