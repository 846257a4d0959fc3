"""Runs a command and prints its wall time, CPU time and peak memory as JSON, which Node cannot learn of a child.

Usage: measure.py PIPED_FILE COMMAND... An empty PIPED_FILE leaves standard input as it is.
"""

import json
import os
import subprocess
import sys
import time

piped, *command = sys.argv[1:]
actions = [(os.POSIX_SPAWN_DUP2, 2, 1)]
if piped:
    writer = subprocess.Popen(["cat", piped], stdout=subprocess.PIPE)
    actions.append((os.POSIX_SPAWN_DUP2, writer.stdout.fileno(), 0))

start = time.perf_counter()
child = os.posix_spawnp(command[0], command, os.environ, file_actions=actions)
_, status, usage = os.wait4(child, 0)
seconds = time.perf_counter() - start
kilobytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
print(json.dumps({"seconds": seconds, "cpuSeconds": usage.ru_utime + usage.ru_stime, "megabytes": kilobytes / 1024}))
sys.exit(os.waitstatus_to_exitcode(status))
