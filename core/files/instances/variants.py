"""Which problem a VRPLIB file states. Dropping a part of it would solve another problem in silence."""

import re
from collections.abc import Iterator

from core.files.instances.sections import Sections
from core.model import InputError

_FLEET = (
    "CAPACITY", "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST", "VEHICLES_MAX_DURATION",
    "VEHICLES_MAX_DISTANCE", "VEHICLES_DEPOT",
)  # fmt: skip
_SECTIONS = (
    *_FLEET,
    "NODE_COORD",
    "DISPLAY_DATA",
    "EDGE_WEIGHT",
    "DEMAND",
    "TIME_WINDOW",
    "SERVICE_TIME",
    "DEPOT",
)
_VALUES = (
    *_FLEET, "NAME", "COMMENT", "TYPE", "DIMENSION", "VEHICLES", "DISTANCE", "SERVICE_TIME",
    "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "EDGE_WEIGHT_UNIT_OF_MEASUREMENT", "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
)  # fmt: skip
_NOTHING_IF_ZERO = ("PICKUP", "BACKHAUL", "RELEASE_TIME")
_ABOUT_THE_FILE = re.compile(r"OPTIM|BEST|BKS|AUTHOR|SOURCE|DATE|DESCRIPTION|LICEN|VERSION")
_A_RULE = re.compile(
    r"MAX|MIN|LIMIT|COST|VEHICLE|CAPACITY|ENERGY|BATTERY|STATION|RELOAD|PRIZE|PICKUP|BACKHAUL|SPEED|DURATION|"
    r"TIME|PERIOD|SETS|GROUP|DRAFT|RISK"
)
_OUR_TYPES = re.compile(r"(?:[ACDHO]|MD|HF|FSM|OPEN)*(?:VRP|TSP)(?:TW)?|FSM\w*")
_OTHER_TYPES = re.compile(
    r".*(?:PD|VRPB|VRPMB|VRPTWB|PICKUP|BACKHAUL|ARP|LRP|MT)\w*|(?:SD|PC|P|E|G|CC|2E|CLU)(?:MD)?C?(?:VRP|TSP)\w*|"
    r"T?OP(?:TW)?|SOP|HCP|TOUR"
)


def type_of(file: Sections) -> str:
    return re.sub(r"[^A-Z0-9]", "", file.values.get("TYPE", "").upper().partition("(")[0])


def has_open_routes(file: Sections) -> bool:
    return bool(_OUR_TYPES.fullmatch(kind := type_of(file))) and "O" in kind.partition("VRP")[0]


def vehicle_sections(file: Sections) -> list[str]:
    return [key for key in _FLEET if key in file.rows]


def check_variant(file: Sections) -> list[str]:
    """Refuses what the model has no place for, and remarks on what is not known."""
    unknown = [key for key in file.values if key not in _VALUES and not _ABOUT_THE_FILE.search(key)]
    if foreign := [*_foreign_sections(file), *filter(_A_RULE.search, unknown)]:
        names = " and ".join(map(file.name_of, foreign))
        raise InputError(f"{names} {'are' if foreign[1:] else 'is'} not part of this program's model")
    remarks = [f"{key} is not known, and was left out." for key in unknown]
    # A file of another type whose extra sections hold only zeros states the plain problem.
    if _OTHER_TYPES.fullmatch(kind := type_of(file)) and not any(key in file for key in _NOTHING_IF_ZERO):
        raise InputError(f"TYPE {file.word('TYPE')} is not part of this program's model")
    if kind and not _OUR_TYPES.fullmatch(kind):
        remarks.append(f"TYPE {file.word('TYPE')} was read as plain deliveries from the depots.")
    return remarks


def _foreign_sections(file: Sections) -> Iterator[str]:
    for key, rows in file.rows.items():
        all_zero = all(len(words) == 2 and re.fullmatch(r"0+(\.0*)?", words[1]) for _, words in rows)
        if key not in _SECTIONS and not (key in _NOTHING_IF_ZERO and all_zero):
            yield key
