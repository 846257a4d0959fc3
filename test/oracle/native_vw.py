"""Runs native VW once for each line of standard input, a JSON list of arguments, and answers with a line of JSON."""
import json
import os
import sys

import vowpalwabbit

answers = os.fdopen(os.dup(1), "w", buffering=1)
os.dup2(os.open(os.devnull, os.O_WRONLY), 1)

for line in sys.stdin:
    # A process of its own for each run: VW keeps some state in statics, and some inputs crash it.
    reader, writer = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            vowpalwabbit.Workspace(arg_list=json.loads(line)).finish()
        except Exception as error:
            os.write(writer, str(error).encode()[:4000])
        os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as messages:
        message = messages.read()
    status = os.waitpid(child, 0)[1]
    print(json.dumps(message or (f"ended with status {status}" if status else None)), file=answers)
