# flags: --select unknown-type
def collect(verbose: bool) -> None:
    if verbose:
        notes = ["start"]
    else:
        notes = []
    never_filled = []  # warning: [unknown-type]
