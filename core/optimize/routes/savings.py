"""First routes by Clarke and Wright's savings (1964), which look at km and room alone."""

import numpy as np

from core.optimize.routes.problem.network import Course, Network

NEIGHBORS = 40


def savings_courses(network: Network) -> list[list[Course]]:
    """From each stop's nearest gateway: one plan for each type of truck."""
    pairs = _pairs_by_saving(network)
    return [_chains(network, truck, pairs) for truck in range(network.problem.truck_count)]


def _chains(network: Network, truck: int, pairs: list[list[int]]) -> list[Course]:
    problem, count = network.problem, network.problem.site_count
    room, loads = problem.trucks[truck].room, problem.stops["load"][:count]
    rooms = np.array([room.tonnes, room.m3, room.pallets])
    shares = np.c_[loads["tonnes"], loads["m3"], loads["pallets"]] / np.maximum(rooms, np.finfo(float).eps)
    # A chain is known by its two ends, each of which holds the other end and the share of a truck.
    other_end, filled = list(range(count)), shares.max(axis=1).tolist()
    links: list[list[int]] = [[] for _ in range(count)]
    for a, b in pairs:
        if len(links[a]) < 2 and len(links[b]) < 2 and other_end[a] != b and filled[a] + filled[b] <= 1:
            first, last = other_end[a], other_end[b]
            filled[first] = filled[last] = filled[a] + filled[b]
            other_end[first], other_end[last] = last, first
            links[a].append(b)
            links[b].append(a)
    courses = []
    for site in range(network.gateway_count, count):
        if len(links[site]) < 2 and site <= other_end[site]:
            chain = [site, *links[site]]
            while chain[-1] != other_end[site]:
                chain.append(sum(links[chain[-1]]) - chain[-2])
            courses.append(Course(int(problem.near_gateways[site, 0]), truck, chain))
    return courses


def _pairs_by_saving(network: Network) -> list[list[int]]:
    problem, legs = network.problem, network.legs
    sites = np.arange(network.gateway_count, problem.site_count)
    near = problem.near[sites, : min(NEIGHBORS, problem.near_count)].astype(np.int64)
    a, b = sites.repeat(near.shape[1]), near.ravel()
    gateway, out_km = problem.near_gateways[:, 0], problem.stops["gateway_km"]
    km = legs.km(a, b)
    saving = out_km[a] + out_km[b] - km
    useful = np.flatnonzero((gateway[a] == gateway[b]) & (km >= 0) & (saving > 0))
    order = useful[(-saving[useful]).argsort(kind="stable")]
    return list(np.c_[a[order], b[order]].tolist())
