"""Whatever happens to a sheet, the answer is a project, a complaint or an InputError."""

from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.files.sheets import ROLES, UNITS, Choices, Sheet, guess_kind, interpret, read_sheet
from core.model import Departure, InputError
from tests.mangling import REPEATABLE, WORDS, mangled
from tests.sheet_samples import NETWORK, SHEETS

TEXTS = [
    ("centers", "id,Coordinates,kg,Date,Window,Scene\n1,30N 120E,5,03/04/2026,8:00-9:00,\n2,31 121,6,,1-2,a"),
    ("centers", "id;lon;lat;t;from;to;expected from;expected to\n1;120;30;1;5.3.2026 8:00;46100;9:00;10"),
    (
        "centers",
        "id;x;y;kg;Type;Due\nP;120;30;;depot;\n7;121;30;5;;2026-03-02 8:00-10:00\n7;121;30;6;;9-5pm",
    ),
    ("centers", "Name|kg|When\n杭州仓|5|8-12, 14-18\n武汉仓||22:00-02:00"),
    ("ports", "id,name,lon,lat,capacity,handling\nA,a,120,30,12,1\nB,b,121,31,,1:30\nTotal,,,,12,"),
    ("matrix", "km,PVG,HKG,007\nPVG,0,1500,200\nHKG,1500,0,\n007,200,1300,0"),
    ("matrix", "from,to,distance,time\nPVG,007,200,3\n007,008,700,9"),
    ("routes", "route,port,truck,stop,center,wait,locked\n1,PVG,4t,1,007,1,no\n1,PVG,4t,2,008,0,no"),
    ("routes", "route,vehicle,stops\n1,a,PVG > 007 > 008 > PVG\n2,b,HKG > A-1"),
]


def check(sheet, kind, choices=None):
    guess_kind(sheet)
    reading = interpret(sheet, kind, NETWORK, choices)
    assert (reading.project is None) == bool(reading.problems or reading.questions)
    for question in reading.questions[:2]:
        for option in question.options[:2]:
            assert interpret(sheet, kind, NETWORK, option.choices) != reading


@settings(REPEATABLE, max_examples=150)
@given(st.sampled_from(sorted(SHEETS.glob("same-*"))).flatmap(lambda path: mangled(path.read_bytes())))
def test_mangled_files(tmp_path, content):
    (path := tmp_path / "sheet").write_bytes(content)
    try:
        sheet = read_sheet(path)
    except InputError as error:
        assert str(path) in str(error)
    else:
        check(sheet, "centers")


@pytest.mark.parametrize(("kind", "text"), TEXTS)
@settings(REPEATABLE, max_examples=45)
@given(data=st.data())
def test_mangled_cells_with_any_choices(kind, text, data):
    delimiter = next(mark for mark in ";|," if mark in text)
    rows = [line.split(delimiter) for line in text.split("\n")]
    for _ in range(data.draw(st.integers(0, 4))):
        row = data.draw(st.sampled_from(rows))
        row[data.draw(st.integers(0, len(row) - 1))] = data.draw(st.sampled_from(WORDS))
    keys = st.sampled_from([field.key for field in ROLES[kind]])
    corrections = {
        "header_row": st.integers(-1, 5),
        "columns": st.dictionaries(st.integers(0, 7), st.none() | keys, max_size=3),
        "units": st.dictionaries(keys, st.sampled_from(list(UNITS)), max_size=1),
        "skip_rows": st.frozensets(st.integers(0, 4), max_size=2),
        "departure": st.just(Departure(at=datetime(2026, 3, 1))),
        "clock_times": st.booleans(),
        "mode": st.sampled_from(["add", "update"]),
        "keep": st.just(False),
        "repeats": st.sampled_from(["sum", "separate"]),
        "depot_rows": st.sampled_from(["port", "center", "skip"]),
        "coordinates": st.just("m"),
        "fills": st.dictionaries(keys, st.sampled_from(["1", "8:00", "x"]), max_size=1),
        "next_day": st.just(True),
        "several_windows": st.just("whole"),
        "odd_legs": st.just("estimate"),
        "missing_sites": st.sampled_from(["estimate", "no-road"]),
    }
    names = data.draw(st.lists(st.sampled_from(list(corrections)), max_size=6))
    choices = Choices(**{name: data.draw(corrections[name]) for name in names})
    check(Sheet(tuple(map(tuple, rows)), delimiter=delimiter), kind, choices)
