"""Lets Schemathesis get past the first step of a scenario, and keeps it from waiting for long plans."""

import itertools

import schemathesis

numbers = itertools.count()


def new_plan():
    return {
        "depots": [{"id": "depot", "location": {"junction": "Gouda"}}],
        "vehicles": [{"id": "van"}],
        "orders": [{"id": town, "location": {"junction": town}} for town in ("Leiden", "Aalsmeer")],
        "options": {"iterations": 10},
    }


def new_link():
    return {"id": f"new{next(numbers)}", "geometry": [[100_000, 450_000], [100_100, 450_000]]}


def new_closure():
    return {"linkId": "s1", "start": "2199-01-01T08:00", "end": "2199-01-01T09:00"}


# A random body hardly ever makes anything for the next step to use.
SOUND_BODIES = {"POST /v1/plans": new_plan, "POST /v1/network/links": new_link, "POST /v1/closures": new_closure}


@schemathesis.hook
def before_call(context, case, **options):
    make = SOUND_BODIES.get(case.operation.label)
    if make and case.meta and case.meta.phase.name == "stateful":
        case.body, case.media_type, case.headers = make(), "application/json", {}
        case.query = {"wait": 5} if make is new_plan else {}
    wait = case.query.get("wait") if isinstance(case.query, dict) else None
    if isinstance(wait, (int, float)) and 5 < wait <= 3600:
        case.query["wait"] = 5
