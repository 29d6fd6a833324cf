size: int
