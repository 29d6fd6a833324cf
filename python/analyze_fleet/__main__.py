"""`python -m analyze_fleet`"""

import sys
from importlib.util import find_spec

if __name__ == "__main__":
    if find_spec("distributed") is None:
        print("error: Dask is not installed; install analyze with its extra `dask`", file=sys.stderr)
        sys.exit(2)

    from analyze_fleet.command import main

    sys.exit(main(sys.argv[1:]))
