"""Damage for the property tests of the importers."""

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

REPEATABLE = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))

WORDS = [
    "", " ", "0", "-1", "1,250", "1.250", "1e999", "1e11", "9" * 400, "nan", "inf", "²", "٣", "-", "x",
    '"', "#", "\n", ",", ";", "Total", "合计", "007", "PVG", "id", "km", "kg", "to", "stops", "5 kg", "24:00",
    "8-12", "31/12/2999 24:00", "13/03/2026", "03/13/2026", "2026-02-30", "91N", "1 2", "null", "[]", "{}",
]  # fmt: skip


@st.composite
def mangled(draw, content):
    """The content with a few stretches dropped, or replaced by odd words or bytes."""
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(content)))
        end = start + draw(st.sampled_from([0, 1, 2, 5, 40]))
        patch = draw(st.sampled_from(WORDS).map(str.encode) | st.binary(max_size=2))
        content = content[:start] + patch + content[end:]
    return content
