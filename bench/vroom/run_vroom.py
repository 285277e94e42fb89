"""Has pyvroom answer the request in a file, at its highest exploration level and within the request's limit.

It writes the answer to a second file, or an error as VROOM's own program does. Each line of input names the two files.
"""

import json
import sys
import time
from datetime import timedelta

import vroom


def answer(request_file, answer_file):
    with open(request_file) as file:
        options = json.load(file)["options"]
    problem = vroom.Input.from_json(request_file)
    if options.get("c"):
        solution = problem.check()
    else:
        solution = problem.solve(exploration_level=5, nb_threads=options["t"], timeout=timedelta(seconds=options["l"]))
    # pyvroom writes distances only if its matrices did not come from a file.
    solution._distances = True
    solution.to_json(answer_file)


for line in sys.stdin:
    request_file, answer_file = json.loads(line)
    started_at = time.perf_counter()
    try:
        answer(request_file, answer_file)
    except Exception as error:
        with open(answer_file, "w") as file:
            json.dump({"code": 2, "error": str(error)}, file)
    print(time.perf_counter() - started_at, flush=True)
