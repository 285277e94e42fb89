"""Plans the Spits problem in the named file with PyVRP, and prints the routes as a plan for Spits to evaluate."""

import json
import sys

import numpy
import pyvrp
from pyvrp.stop import MaxRuntime

# PyVRP takes whole numbers, so money is counted in these parts.
# Loads stay whole: scaled along, they make its plans about 6% dearer here.
PARTS = 10_000

with open(sys.argv[1]) as file:
    problem = json.load(file)
depots, types, orders = problem["depots"], problem["vehicles"], problem["orders"]


def vehicle_type(vehicle):
    home = [depot["id"] for depot in depots].index(vehicle["depot"])
    costs = vehicle["costs"]
    per_second = round(PARTS * costs["perHour"] / 3600)
    return pyvrp.VehicleType(
        vehicle["count"],
        [vehicle["capacity"]],
        start_depot=home,
        end_depot=home,
        # PyVRP charges for the first loading, and Spits does not.
        fixed_cost=PARTS * costs["fixed"] - per_second * depots[home]["loadSeconds"],
        tw_early=vehicle["shift"][0],
        tw_late=vehicle["shift"][1],
        unit_distance_cost=round(PARTS * costs["perKm"] / 1000),
        unit_duration_cost=per_second,
        reload_depots=[home],
        max_reloads=vehicle["maxTrips"] - 1,
    )


def client(order):
    opens, closes = order["windows"][0]
    return pyvrp.Client(
        order["location"]["index"],
        delivery=[order["delivery"]],
        service_duration=order["serviceSeconds"],
        tw_early=opens,
        tw_late=closes,
    )


def stop(visit):
    kind, sites = ("order", orders) if visit.is_client() else ("depot", depots)
    return {"kind": kind, "id": sites[visit.idx]["id"]}


data = pyvrp.ProblemData(
    [pyvrp.Location(0, 0) for _ in depots + orders],
    [client(order) for order in orders],
    [pyvrp.Depot(depot["location"]["index"], service_duration=depot["loadSeconds"]) for depot in depots],
    [vehicle_type(vehicle) for vehicle in types],
    [numpy.array(problem["travel"]["distances"])],
    [numpy.array(problem["travel"]["durations"][0])],
)
best = pyvrp.solve(data, MaxRuntime(problem["options"]["timeLimitSeconds"]), seed=1, collect_stats=False).best
routes = [
    {"vehicleType": types[route.vehicle_type()]["id"], "stops": [stop(visit) for visit in route]}
    for route in best.routes()
]
print(json.dumps({"routes": routes}))
