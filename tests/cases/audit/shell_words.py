# flags: --select audit
import os
import shlex
import subprocess
import sys

os.system(" ".join(map(shlex.quote, sys.argv)))
os.system(" ".join(map(str.strip, sys.argv)))  # warning: [untrusted-data]
subprocess.run(["/bin/sh", "-c", sys.argv[1]])  # warning: [untrusted-data]
subprocess.run(["grep", "-c", sys.argv[1]])
