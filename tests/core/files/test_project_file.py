import json
import typing
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import model
from core.evaluation import evaluate, stamped
from core.files.disk import MAX_FILE_BYTES
from core.files.project_file import load, parse_project, project_bytes, save
from core.model import InputError, Project, Value, base
from core.model.versions import VERSION_1_KEYS
from tests.mangling import REPEATABLE, mangled
from tests.strategies import mangled_json, projects

VERSION_1 = Path(__file__).parents[2] / "data" / "version-1.cbelog"
TEXT = VERSION_1.read_text(encoding="utf-8")
# A file holds one kind of distances and one objective; these are the others.
OTHER_KINDS = [
    {"distances": {"kind": "great_circle", "circuity": 1.25}},
    {"distances": {"kind": "plane", "rounded": True}},
    {"objective": {"kind": "money", "carbon_price_per_t": 80, "dissatisfaction_cost": 40}},
]


def opened(**changes):
    return parse_project(json.dumps(json.loads(TEXT) | changes).encode(), "plan.cbelog")


def refusal(content):
    with pytest.raises(InputError) as caught:
        parse_project(content.encode() if isinstance(content, str) else content, "plan.cbelog")
    return str(caught.value)


def keys_used(value):
    if isinstance(value, Value):
        given_keys = {(type(value), key) for key in value.model_fields_set if getattr(value, key) is not None}
        return given_keys | keys_used(tuple(dict(value).values()))
    return set().union(*map(keys_used, value)) if isinstance(value, tuple) else set()


def keys_known(kind):
    if isinstance(kind, type) and issubclass(kind, Value):
        inner = [keys_known(field.annotation) for field in kind.model_fields.values()]
        return {(kind, key) for key in kind.model_fields}.union(*inner)
    return set().union(*map(keys_known, typing.get_args(kind)))


def is_in_version_1(kind, key):
    return key in VERSION_1_KEYS.get(kind.__name__, "").split()


def test_the_version_1_file_uses_every_key():
    used = keys_used((load(VERSION_1), *(opened(**changes) for changes in OTHER_KINDS)))
    assert (model.Prism, "holes") in used
    assert used == {(kind, key) for kind, key in keys_known(Project) if is_in_version_1(kind, key)}


def test_the_version_1_file_still_means_what_it_meant():
    project = load(VERSION_1)
    assert json.loads(project_bytes(project)) == json.loads(TEXT)
    assert evaluate(project, project.plans[0]).status == "Incomplete"  # and so not outdated


def test_keys_with_a_default_may_be_left_out():
    assert parse_project(b'{"format": "cbelog", "version": 1}', "") == Project()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_file_saved_by_notepad_opens_and_stays_as_it_is(tmp_path, encoding):
    content = TEXT.replace("\n", "\r\n").encode(encoding)
    (path := tmp_path / "plan.cbelog").write_bytes(content)
    assert load(path) == load(VERSION_1)
    assert path.read_bytes() == content


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 3, "robots": []', "saved by a newer CBELog Planner (file version 3;"),
        ('"version": 1', '"version": "1"', '"version" must be a whole number from 1 up, not "1"'),
        ('"format": "cbelog",', "", "is not a CBELog project"),
        ('"currency"', '"remarks"', "remarks: is not a known key here"),
        ('"currency"', '"curency"', 'curency: is not a known key; did you mean "currency"?'),
        (
            '"unload_h": 0.5',
            '"unload": 0.5',
            'centers[0] (id "007").unload: is not a known key; did you mean',
        ),
        (
            '"rotation_deg"',
            '"radius_m"',
            'scenes[0] (id "town").obstacles[0].radius_m: is not a known key here',
        ),
        ('"demand_t": 1.2,', "", 'centers[0] (id "007").demand_t: is missing'),
        ('"demand_t": 1.2', '"demand_t": 1.2, "demand_t": 3', 'the key "demand_t" of "007" is given twice'),
        ('"demand_t": 1.2', '"demand_t": NaN', "demand_t: must be a finite number, not NaN"),
        ('"demand_t": 1.2', '"demand_t": 1e999', "demand_t: must be a finite number, not Infinity"),
        ('"demand_t": 1.2', '"demand_t": ' + "9" * 5000, "a number has too many digits"),
        ('"currency": "EUR",', '"currency": "EUR"', "line 6, column 3: this is not valid JSON"),
        ('"EUR"', "[" * 70 + "]" * 70, "nested more than 64 levels deep"),
        ('"EUR"', "[" * 100_000 + "]" * 100_000, "nested more than 64 levels deep"),
    ],
    ids=lambda text: text[:24],
)
def test_a_bad_file_is_refused_with_its_place_and_cause(old, new, message):
    said = refusal(TEXT.replace(old, new))
    assert said.startswith("plan.cbelog") and message in said


def test_an_empty_file_and_a_legacy_encoding_are_refused():
    assert refusal(b" \n") == "plan.cbelog is empty."
    assert refusal(TEXT.encode("gbk")).endswith("the text is not Unicode. Save the file as UTF-8.")


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path):
    with (path := tmp_path / "huge.cbelog").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="larger than the limit of 1,000 MB"):
        load(path)
    path.unlink()


def test_a_project_too_large_to_open_again_does_not_replace_its_file(tmp_path, monkeypatch):
    save(Project(), path := tmp_path / "plan.cbelog")
    monkeypatch.setattr("core.files.project_file.MAX_FILE_BYTES", 2000)
    with pytest.raises(InputError, match="could not be opened again"):
        save(load(VERSION_1), path)
    assert load(path) == Project()


def numbered(item, count):
    return [item | {"id": str(number)} for number in range(count)]


def in_scene(**parts):
    return {"scenes": [{"id": "s", "pad": [0, 0, 9], "width_m": base.MAX_SCENE_M} | parts]}


PLACE, PEAK = {"lon": 0, "lat": 0}, {"kind": "peak", "x": 0, "y": 0, "radius_m": 1, "height_m": 1}


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        (10_000, lambda count: {"centers": numbered(PLACE | {"demand_t": 0}, count)}),
        (500, lambda count: {"ports": numbered(PLACE, count)}),
        (100, lambda count: {"trucks": numbered({"capacity_t": 1}, count)}),
        (1_000, lambda count: in_scene(customers=numbered({"position": [0, 0, 9]}, count))),
        (50_000, lambda count: in_scene(obstacles=[PEAK] * count)),
    ],
)
def test_counts_open_up_to_their_limit(limit, content):
    def text(count):
        return json.dumps({"format": "cbelog", "version": 1} | content(count))

    assert parse_project(text(limit).encode(), "") != Project()
    assert f"has {limit + 1:,} entries; the limit is {limit:,}" in refusal(text(limit + 1))


def test_half_a_character_in_a_name_does_not_block_saving(tmp_path):
    save(project := Project(name="pasted \ud83d"), tmp_path / "plan.cbelog")
    assert load(tmp_path / "plan.cbelog") == project


@settings(REPEATABLE, max_examples=40)
@given(projects())
def test_save_then_load_gives_the_same_project(project):
    project = project.with_plan(stamped(project, project.plans[0]))
    again = parse_project(project_bytes(project), "")
    assert again == project
    assert not evaluate(again, again.plans[-1]).outdated


@settings(REPEATABLE, max_examples=300)
@given(
    st.one_of(
        mangled(TEXT.encode()),
        mangled_json(json.loads(TEXT)).map(lambda data: json.dumps(data).encode()),
    )
)
def test_a_mangled_file_gives_our_error_or_a_project_that_works(content):
    try:
        project = parse_project(content, "plan.cbelog")
    except InputError as error:
        assert str(error).startswith("plan.cbelog")
    else:
        judged = project.replace(plans=[stamped(project, plan) for plan in project.plans])
        assert parse_project(project_bytes(judged), "") == judged
