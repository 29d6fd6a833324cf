# flags: --select unused-ignore --ignore unresolved-import
import sys

import nowhere_to_be_found  # analyze: ignore[unresolved-import]

hidden: int = ""  # analyze: ignore[invalid-assignment]
blanket: int = ""  # type: ignore
fine: int = 1  # analyze: ignore[invalid-assignment]  # warning: [unused-ignore] "`invalid-assignment`"
idle: int = 1  # type: ignore  # warning: [unused-ignore] "no finding"
half: int = ""  # analyze: ignore[invalid-assignment, misspelt]  # warning: [unused-ignore] "`misspelt`"
kept: int = 1  # analyze: ignore[invalid-assignment, unused-ignore]

if sys.platform == "win32":
    elsewhere: int = 1  # type: ignore
