"""Plans the example day through the client that was generated from the OpenAPI document."""

import sys

from spits_client import Client
from spits_client.api.plans import create_plan
from spits_client.api.problems import get_example_problem

client = Client(sys.argv[1], timeout=60)
record = create_plan.sync(client=client, body=get_example_problem.sync(client=client), wait=30)
print(f"The generated client's plan is {record.status}, with {record.plan.summary.vehicles} vehicles.")
