"""Runs a peer solver on the job on standard input, and prints an Answer as suites.ts defines it.

Reading and converting an instance is not counted against a peer's limit.
"""

import json
import math
import re
import resource
import sys
import time
from datetime import timedelta

# PyVRP and VROOM take whole numbers. Times are rounded up, so that their plans hold unrounded too.
# PyVRP caps its penalty per unit of excess load, so its loads are scaled along, as its own reader does.
SCALE = 10_000
# PyVRP's reader keeps a vehicle from an order by a leg of enormous length, with which its local search may never end.
# This length, in thousandths, is still longer than the day of any instance that has such legs.
FORBIDDEN_LEG = 10_000_000
# VROOM cannot count vehicles first, so each costs it as much as this distance: more than any route is long.
VEHICLE_DISTANCE = 10_000


def scaled(rows, rounding):
    import numpy

    return numpy.array([[rounding(SCALE * value) for value in row] for row in rows])


def kayros_instance(job, data):
    """Lera's files are in Kayros' own format. Any other gets its arrival functions built here."""
    from kayros.io import load_instance
    from mamut_routing_lib.td import LoadedTDInstance
    from mamut_routing_lib.td.artifacts import InstanceATFs
    from mamut_routing_lib.td.igp import build_arc_atf
    from mamut_routing_lib.td.models import BenchmarkInstanceTDVRPTW

    if job["family"] == "lera":
        return load_instance(job["file"])
    horizon = tuple(map(float, data["windows"][0]))
    zones = list(zip(data["zoneStarts"], data["zoneStarts"][1:] + [horizon[1]]))
    nodes = range(len(data["demands"]))
    arcs = {
        (i, j): build_arc_atf(zones, data["speeds"][i][j], float(data["distances"][i][j]), horizon)
        for i in nodes
        for j in nodes
        if i != j
    }
    instance = BenchmarkInstanceTDVRPTW.model_construct(
        instance_name=data["name"],
        num_customers=len(nodes) - 1,
        num_vehicles=data["vehicles"],
        vehicle_capacity=data["capacity"],
        time_windows=data["windows"],
        demands=data["demands"],
        service_times=data["serviceTimes"],
        depot=0,
        horizon=horizon,
    )
    atfs = InstanceATFs(data["name"], job["family"], horizon, len(nodes) - 1, arcs)
    return LoadedTDInstance(instance, atfs, job["file"], None)


def prepare_kayros(job, data):
    import kayros

    instance = kayros_instance(job, data)

    def run():
        found = []
        solution = kayros.solve(
            instance,
            time_limit=job["seconds"],
            seed=1,
            on_incumbent=lambda incumbent, routes: found.append((incumbent.seconds, routes)),
        )
        by_mark = [[routes for at, routes in found if at <= mark] for mark in job.get("marks", [])]
        return {"plans": [plans[-1] if plans else [] for plans in by_mark] + [solution.routes]}

    return run


def pyvrp_from_file(file):
    """PyVRP's own reader, in the thousandths that its published values use, but rounded up."""
    import numpy
    import pyvrp

    # The values for releases and prizes are published for distances that are cut to one decimal.
    if re.search(r"(MTVRPTWR|PCVRPTW)-", file):
        return pyvrp.read(file, "dimacs")
    problem = pyvrp.read(file, lambda values: numpy.ceil(1000 * values - 1e-9).astype(numpy.int64))
    matrices = [numpy.minimum(matrix, FORBIDDEN_LEG) for matrix in problem.distance_matrices()]
    return problem.replace(distance_matrices=matrices, duration_matrices=matrices)


def pyvrp_from_data(data):
    import pyvrp

    windows = scaled(data["windows"], round).tolist()
    opens, closes = windows[0]
    nodes = range(len(windows))
    clients = [
        pyvrp.Client(
            node,
            delivery=[SCALE * data["demands"][node]],
            service_duration=SCALE * data["serviceTimes"][node],
            tw_early=windows[node][0],
            tw_late=windows[node][1],
        )
        for node in nodes[1:]
    ]
    return pyvrp.ProblemData(
        [pyvrp.Location(0, 0) for _ in nodes],
        clients,
        [pyvrp.Depot(0)],
        [pyvrp.VehicleType(data["vehicles"], [SCALE * data["capacity"]], tw_early=opens, tw_late=closes)],
        [scaled(data["distances"], round)],
        [scaled(data["distances"], math.ceil)],
    )


def prepare_pyvrp(job, data):
    import pyvrp
    from pyvrp.stop import MaxRuntime

    if job["family"] == "large":
        problem = pyvrp.read(job["file"], "round")
    else:
        problem = pyvrp_from_file(job["file"]) if job["family"] == "fleets" else pyvrp_from_data(data)

    def run():
        routes = pyvrp.solve(problem, MaxRuntime(job["seconds"]), seed=1, collect_stats=False).best.routes()
        plan = [[visit.idx + problem.num_depots * visit.is_client() for visit in route][1:-1] for route in routes]
        return {"plans": [plan], "kinds": [route.vehicle_type() for route in routes]}

    return run


def prepare_vroom(job, data):
    import vroom

    # VROOM's costs must fit in 32 bits, so where vehicles count first, the rest has three decimals.
    counts_vehicles = job["objective"].startswith("vehicles")
    scale = 1000 if counts_vehicles else SCALE
    costs = vroom.VehicleCosts(fixed=VEHICLE_DISTANCE * scale if counts_vehicles else 0)
    windows = [vroom.TimeWindow(scale * opens, scale * closes) for opens, closes in data["windows"]]
    problem = vroom.Input()
    problem.set_durations_matrix("car", [[math.ceil(scale * value) for value in row] for row in data["distances"]])
    for vehicle in range(data["vehicles"]):
        problem.add_vehicle(
            vroom.Vehicle(vehicle, start=0, end=0, capacity=[data["capacity"]], time_window=windows[0], costs=costs)
        )

    def task(kind, node, **more):
        return kind(node, node, default_service=scale * data["serviceTimes"][node], time_windows=[windows[node]], **more)

    for node in range(1, len(windows)):
        if "deliveries" not in data:
            problem.add_job(task(vroom.Job, node, delivery=vroom.Amount([data["demands"][node]])))
        elif delivery := data["deliveries"][node]:
            steps = task(vroom.ShipmentStep, node), task(vroom.ShipmentStep, delivery)
            problem.add_shipment(*steps, amount=vroom.Amount([data["demands"][node]]))

    def run():
        limit = timedelta(seconds=job["seconds"])
        steps = problem.solve(exploration_level=5, nb_threads=job["threads"], timeout=limit).routes
        tasks = steps[steps["type"].isin(["job", "pickup", "delivery"])].groupby("vehicle_id")
        return {"plans": [[[int(node) for node in route["id"]] for _, route in tasks]]}

    return run


def main():
    job = json.load(sys.stdin)
    prepare = {"Kayros": prepare_kayros, "PyVRP": prepare_pyvrp, "VROOM": prepare_vroom}[job["solver"]]
    run = prepare(job, job.get("benchmark"))
    started_at = time.perf_counter()
    answer = run()
    took = time.perf_counter() - started_at
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(json.dumps({**answer, "tookSeconds": took, "peakMegabytes": peak}))


main()
