#!/usr/bin/env python3
"""The cities of service.py, and services that work differently from it. Standard library only.

usage: services.py files NAME OUT_DIR [DAYS]    the raw files of one of them
       services.py roster NAME FILE                 what really happens in one of them under a roster, as JSON
       services.py truths                       service-truths.json: what really happens in each, as it is and under three changes
"""
import csv
import json
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from service import Service, truth, write_files


class Tiered(Service):
    """The most urgent calls get an ALS and a BLS unit, and the least a BLS unit however far. Patients go to the nearest hospital."""

    calls_per_hour = 8.0

    def choose(self, call, ranked):
        als, bls = ([unit for _, unit in ranked if unit.type == kind] for kind in ("ALS", "BLS"))
        return als[:1] + bls[:1] if call.priority == 1 else [ranked[0][1]] if call.priority == 2 else (bls + als)[:1]

    def hospital_for(self, call, luck):
        return min(self.hospitals, key=lambda name: self.kilometres(call.place, self.hospitals[name]))


class Rural(Service):
    """Few calls, long drives, and no rush hour."""

    calls_per_hour, stations_count, hospitals_count = 2.2, 8, 2
    width, height = 60.0, 45.0
    round_the_clock, by_day = 7, 1

    def usual_minutes(self, a, b, minute, siren):
        return 1.2 + self.kilometres(a, b) / (1.4 if siren else 1.15)


class Restocking(Service):
    """After half its jobs, a unit that the log shows as available is not."""

    calls_per_hour = 8.0

    def unlogged_minutes(self, luck):
        return luck.expovariate(1 / 25) if luck.random() < 0.5 else 0


class Meals(Service):
    """After one job in eight, a crew takes about an hour that the log does not show."""

    calls_per_hour = 8.5

    def unlogged_minutes(self, luck):
        return luck.uniform(30, 90) if luck.random() < 0.12 else 0


class Grid(Service):
    """Streets in a grid, no backups, the second-nearest unit to a third of the calls, and one hospital for most urgent patients."""

    def choose(self, call, ranked):
        return [ranked[1 if len(ranked) > 1 and call.luck.random() < 0.33 else 0][1]]

    def kilometres(self, a, b):
        return abs(a[0] - b[0]) + abs(a[1] - b[1])

    def hospital_for(self, call, luck):
        return "H2" if call.priority == 1 and luck.random() < 0.6 else super().hospital_for(call, luck)


class Metropolis(Service):
    """A million rows in a year. It is for timing, and has no stored truth."""

    calls_per_hour, stations_count, hospitals_count = 100.0, 60, 12
    width, height = 40.0, 32.0
    round_the_clock, by_day = 125, 35


class County(Service):
    """A hundred vehicles. It is for timing, and has no stored truth."""

    calls_per_hour, stations_count, hospitals_count = 52.0, 60, 10
    width, height = 40.0, 32.0
    round_the_clock, by_day = 80, 20


# Each with its city's number, and the days of its truth.
SERVICES = {
    "city-1": (Service, 1, 730), "city-2": (Service, 2, 730), "city-3": (Service, 3, 730), "tiered": (Tiered, 25, 730),
    "rural": (Rural, 26, 2184), "restocking": (Restocking, 24, 730), "meals": (Meals, 12, 730), "grid": (Grid, 9, 730),
    "metropolis": (Metropolis, 41, 0), "county": (County, 42, 0),
    **{f"city-{number}": (Service, number, 0) for number in range(4, 10)},
}


def truths(make, city, days):
    closed = make(city)
    del closed.hospitals["H1"]
    return dict(today=truth(make(city), days), demand=truth(make(city), days, demand=1.15),
                handover=truth(make(city), days, add_handover=15), closed=truth(closed, days))


def rounded(value):
    return json.loads(json.dumps(value), parse_float=lambda text: round(float(text), 4))


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["files", name, out, *days]:
            write_files(SERVICES[name][0](SERVICES[name][1]), Path(out), int(days[0]) if days else 56)
        case ["roster", name, path]:
            service = SERVICES[name][0](SERVICES[name][1])
            service.roster = list(csv.DictReader(Path(path).open(encoding="utf-8-sig")))
            print(json.dumps(rounded(truth(service, SERVICES[name][2] or 56))))
        case ["truths"]:
            print(json.dumps({name: rounded(truths(*each)) for name, each in SERVICES.items() if each[2]}, indent=1))
        case _:
            sys.exit(__doc__)
