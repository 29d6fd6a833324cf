# flags: --python-version 3.10
import asynchat
import tomllib  # error: [unresolved-import] "added in Python 3.11"
