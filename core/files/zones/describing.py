"""What a zone's properties say: its name, what it forbids, and when."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from core.files.features import Feature

LONGEST_TEXT = 80
KINDS = {
    "prohibited": "prohibited",
    "reqauthorisation": "needs authorization",
    "reqauthorization": "needs authorization",
    "conditional": "conditional",
    "uspace": "U-space",
    "norestriction": "no restriction",
    "information": "no restriction",
}
_TIME_KEYS = re.compile(
    r"(start|end)(date|time|datetime)|valid(from|to|until)|(active|operating)?hours|schedule|dailyperiod|days?"
)


def plain(text: object) -> str:
    """Letters and digits in lower case, so that "lowerLimit" is "LOWER_LIMIT"."""
    return re.sub(r"[\W_]", "", str(text).casefold())


def by_plain_key(properties: Mapping[str, Any]) -> dict[str, Any]:
    return {plain(key): value for key, value in properties.items() if value not in (None, "", [], {})}


def identifier_of(feature: Feature) -> str:
    facts = by_plain_key(feature.properties)
    return _text(facts.get("identifier", facts.get("id", "")))


def name_of(feature: Feature) -> str:
    facts, identifier = by_plain_key(feature.properties), identifier_of(feature)
    name = _text(facts.get("name", facts.get("title", "")))
    return f"{name} ({identifier})" if name and identifier not in name else name or identifier


def kind_of(feature: Feature) -> str:
    """The strictest that the zone names, else its KML folder."""
    facts = by_plain_key(feature.properties)
    given = [facts[key] for key in ("restriction", "type") if key in facts and plain(facts[key]) != "common"]
    if unknown := [each for each in given if plain(each) not in (*KINDS, "customized")]:
        return _text(unknown[0]).lower()
    known = (kind for key, kind in KINDS.items() if key in map(plain, given))
    return next(known, _text(feature.folders[-1]).lower() if feature.folders else "")


def only_informs(feature: Feature) -> bool:
    return kind_of(feature) == KINDS["norestriction"]


def times_of(feature: Feature) -> str:
    """When a zone applies, in words. Empty for always."""
    facts = by_plain_key(feature.properties)
    periods = facts.get("applicability", facts.get("limitedapplicability", facts))
    texts = [_period(each) for each in (periods if isinstance(periods, list) else [periods])]
    return "; or ".join(texts) if all(texts) else ""


def _period(period: Any) -> str:
    if not isinstance(period, dict):
        return "" if plain(period) in ("permanent", "always") else _text(period)
    facts = by_plain_key(period)
    permanent = plain(facts.get("permanent", ""))
    if permanent in ("yes", "true"):
        return ""
    return " ".join(_parts(facts)) or ("at times that the file does not give" if permanent else "")


def _parts(facts: Mapping[str, Any]) -> Iterator[str]:
    for key in sorted(facts, key=lambda key: (key.startswith(("sched", "daily")), key.startswith("end"))):
        value = facts[key]
        if key in ("schedule", "dailyperiod") and isinstance(value, list):
            if spans := [text for each in value if (text := _period(each))]:
                yield f"({', '.join(spans)})"
        elif key in ("day", "days"):
            yield "/".join(map(_text, value if isinstance(value, list) else [value])).replace("ANY", "daily")
        elif _TIME_KEYS.fullmatch(key) or key in ("startevent", "endevent"):
            word = (
                "from " if re.search("^start|from$", key) else "to " if re.search("^end|^valid", key) else ""
            )
            yield word + _moment(_text(value))


def _moment(text: str) -> str:
    """As 2026-04-30 23:59 UTC."""
    return (
        re.sub(r"[T ]?(\d\d:\d\d):\d\d(\.\d+)?", r" \1", text).replace("Z", " UTC").strip()
        if text[:1].isdigit()
        else text
    )


def _text(value: Any) -> str:
    """ED-318 gives a text in several languages."""
    if isinstance(value, list):
        english = (
            each for each in value if isinstance(each, dict) and plain(each.get("lang")).startswith("en")
        )
        value = next(english, value[0] if value else "")
    if isinstance(value, dict):
        value = value.get("text") or ""
    return "".join(filter(str.isprintable, " ".join(str(value).split())))[:LONGEST_TEXT]
