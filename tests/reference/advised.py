#!/usr/bin/env python3
"""A service of services.py that reports its units as a dispatch system would, and takes advice. Standard library only.

usage: advised.py hours NAME DAYS           at the start of each hour: its units, and whether that hour has a moment with none free
       advised.py play NAME ROSTER DAYS     what really happens without advice, and with it

Each prints lines of JSON. In play, a line with "ask" waits for one on standard input, and the last line is the result.
With no advice, this plays exactly what service.py does.
"""
import csv
import heapq
import json
import math
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from service import DAY, STANDARDS, WEEK, play, weekdays
from services import SERVICES

SEED = 7


def degrees(place):
    return round(-19.95 + place[1] / 111.2, 5), round(-44.1 + place[0] / 104.6, 5)


def between(start, end, left, arrives, now):
    part = min(1, max(0, (now - left) / (arrives - left)))
    return tuple(a + (b - a) * part for a, b in zip(start, end))


class Crew:
    def __init__(self, line):
        self.name, self.type, self.home, self.site = line["unit"], line["type"], line["site"], line["site"]
        self.duties, self.move_ups, self.trip, self.job = 0, 0, None, None


class Centre:
    def __init__(self, service, days, ask=None):
        self.service, self.ask, self.events, self.waiting, self.crews = service, ask, [], [], {}
        self.order, self.moves, self.shifts, self.diversions, self.empty = 0, 0, 0, 0, set()
        for line in service.roster:
            crew = self.crews.setdefault(line["unit"], Crew(line))
            hour, minute = map(int, line["start"].split(":")[:2])
            for week in range(-1, days // 7 + 2):
                for day in weekdays(line["days"]):
                    start = week * WEEK + day * DAY + hour * 60 + minute
                    self.at(start, self.duty, crew, line["site"], 1)
                    self.at(start + 60 * float(line["hours"]), self.duty, crew, line["site"], -1)
                    self.shifts += 0 <= start < days * DAY
        self.calls = list(service.calls(days, 1.0, SEED))
        for call in self.calls:
            call.arrivals = {}
            self.at(call.received + service.vary(call.luck, (1.3, 2.2, 3.5)[call.priority - 1], 0.6), self.ready, call)

    def at(self, minute, *action):
        self.order += 1
        heapq.heappush(self.events, (minute, self.order, action))

    def run(self):
        while self.events:
            now, _, (action, *arguments) = heapq.heappop(self.events)
            action(now, *arguments)
            if not self.events or self.events[0][0] > now:
                self.dispatch(now)
                if not self.idle():
                    self.empty.add(int(now // 60))
                elif self.ask and 0 <= now <= self.calls[-1].received:
                    self.advise(now, arguments[0] if action == self.free else None)
        for call in self.calls:
            call.response = min(call.arrivals.values(), default=math.inf) - call.received
        return self

    def idle(self):
        return [crew for crew in self.crews.values() if crew.duties and not crew.job]

    def position(self, crew, now):
        if crew.job:
            return between(*crew.job["drive"], now)
        base = self.service.stations[crew.site]
        return between(crew.trip[0], base, *crew.trip[1:], now) if crew.trip and now < crew.trip[2] else base

    def report(self, crew, now, knowing=False):
        """A job that will be stood down cannot be diverted in the model either, so `knowing` hides its priority."""
        state = dict(id=crew.name, type=crew.type, site=crew.site, at=degrees(self.position(crew, now)), moveUps=crew.move_ups)
        state["onDuty"] = crew.duties > 0 or bool(crew.job)
        if job := crew.job:
            since, phase = max(step for step in job["phases"] if step[0] <= now)
            call = job["call"]
            state["job"] = dict(phase=phase, minutes=now - since, at=degrees(call.place), callMinutes=now - call.received)
            if not knowing or (job["leads"] and len(job["phases"]) > 1 and crew.duties):
                state["job"]["priority"] = str(call.priority)
            if phase >= 2:
                state["job"]["hospital"] = job["hospital"]
        return state

    def drive(self, crew, now, place, site):
        crew.site = site
        crew.trip = (place, now, now + 1e-9 + self.service.usual_minutes(place, self.service.stations[site], now, False))

    def advise(self, now, freed):
        question = dict(ask="moves", units=[self.report(crew, now) for crew in self.idle()])
        if freed in self.idle() and freed.trip[1] == now:
            question["freed"] = freed.name
        for move in self.ask(question):
            crew = self.crews[move["unit"]]
            crew.move_ups += move["counts"]
            self.moves += move["counts"]
            self.drive(crew, now, self.position(crew, now), move["to"])

    def divert(self, now, call):
        units = [self.report(crew, now, knowing=True) for crew in self.crews.values()]
        name = self.ask(dict(ask="divert", minute=now, at=degrees(call.place), waited=now - call.received, units=units))
        if not name:
            return None
        crew, left = self.crews[name], self.crews[name].job["call"]
        del left.arrivals[name]
        heapq.heappush(self.waiting, (left.priority, left.received, left))
        self.diversions += 1
        return crew

    def dispatch(self, now):
        while self.waiting and (idle := self.idle()):
            call = heapq.heappop(self.waiting)[-1]
            away = ((self.service.usual_minutes(self.position(crew, now), call.place, now, True), crew) for crew in idle)
            ranked = sorted(away, key=lambda pair: pair[0])
            if self.ask and call.priority == 1 and (diverted := self.divert(now, call)):
                ranked.insert(0, (0, diverted))
            for k, crew in enumerate(self.service.choose(call, ranked)):
                self.send(crew, call, now, leads=k == 0)

    def send(self, crew, call, now, leads):
        service, luck, origin = self.service, call.luck, self.position(crew, now)
        on_road = now > crew.job["drive"][2] if crew.job else crew.trip and now < crew.trip[2]
        moving = now + service.vary(luck, 0.3 if on_road else 1.6 if now % DAY < 360 else 1.0, 0.5)
        scene = moving + service.vary(luck, service.usual_minutes(origin, call.place, now, call.priority < 3), 0.25)
        job = crew.job = dict(call=call, leads=leads, drive=(origin, call.place, moving, scene + 1e-9), phases=[(now, 0)])
        if luck.random() < 0.06:
            free, end = (moving + scene) / 2, between(origin, call.place, 0, 1, 0.5)
        else:
            call.arrivals[crew.name], end = scene, call.place
            job["phases"].append((scene, 1))
            free = scene + service.vary(luck, 19 if leads else 12, 0.5)
            if leads and luck.random() < 0.7:
                job["hospital"] = service.hospital_for(call, luck)
                end = service.hospitals[job["hospital"]]
                arrived = free + service.vary(luck, service.usual_minutes(call.place, end, free, False), 0.25)
                job["phases"] += [(free, 2), (arrived, 3)]
                free = arrived + service.vary(luck, service.handover[job["hospital"]], 0.45)
        self.at(free + service.unlogged_minutes(luck), self.free, crew, job, end)

    def free(self, now, crew, job, place):
        if crew.job is job:
            crew.job = None
            self.drive(crew, now, place, crew.home)

    def duty(self, now, crew, site, change):
        crew.duties += change
        if change < 0:
            return
        # A crew that hands over away from home drives back, free. A vehicle that was off duty is at its base.
        if site != crew.home:
            crew.site, crew.trip = site, None
        elif crew.site != site and not crew.job:
            self.drive(crew, now, self.position(crew, now), site)
        crew.home, crew.move_ups = site, 0

    def ready(self, now, call):
        heapq.heappush(self.waiting, (call.priority, call.received, call))


def late(calls):
    reached = {priority: [c for c in calls if c.priority == priority and c.response < math.inf] for priority in STANDARDS}
    return [sum(call.response > STANDARDS[priority] for call in own) / len(own) for priority, own in reached.items()]


def hours(service, days):
    centre, seen = Centre(service, days), []

    def look(now):
        waiting = [dict(at=degrees(call.place), priority=str(call.priority)) for *_, call in centre.waiting]
        seen.append(dict(minute=now, waiting=waiting, units=[centre.report(crew, now) for crew in centre.crews.values()]))

    for hour in range(24, 24 * days - 2):
        centre.at(60 * hour + 1e-3, look)
    centre.run()
    for state in seen:
        hour = int(state["minute"] // 60)
        print(json.dumps(dict(state, noneFree=[hour in centre.empty, hour + 1 in centre.empty])))


def ask(question):
    print(json.dumps(question), flush=True)
    return json.loads(sys.stdin.readline())


def advised(service, days):
    static = late(Centre(service, days).run().calls)
    assert all(math.isclose(a, b, abs_tol=1e-4) for a, b in zip(static, late(play(service, days, seed=SEED)[0])))
    centre = Centre(service, days, ask).run()
    urgent = sum(call.priority == 1 for call in centre.calls)
    print(json.dumps(dict(static=static, advised=late(centre.calls), moveUps=centre.moves / centre.shifts,
                          diverted=centre.diversions / urgent)))


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["hours", name, days]:
            hours(SERVICES[name][0](SERVICES[name][1]), int(days))
        case ["play", name, roster, days]:
            chosen = SERVICES[name][0](SERVICES[name][1])
            chosen.roster = list(csv.DictReader(Path(roster).open(encoding="utf-8-sig")))
            advised(chosen, int(days))
        case _:
            sys.exit(__doc__)
