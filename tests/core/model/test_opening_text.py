import pytest

from core.model import InputError
from core.model.opening_text import opening_hours_text, parse_days, parse_opening_hours


@pytest.mark.parametrize(
    ("typed", "meaning"),
    [
        ("Mon-Fri 08:00-12:00, 13:00-17:00", "Mon-Fri 08:00-12:00, 13:00-17:00"),
        ("Mo-Fr 8.30–17 Uhr; Sa 9-12; So geschlossen", "Mon-Fri 08:30-17:00; Sat 09:00-12:00"),
        ("Monday to Friday, 9am to 5:30 p.m.", "Mon-Fri 09:00-17:30"),
        ("weekdays 9-5", "Mon-Fri 09:00-17:00"),
        ("1-5pm Sat & Sun", "Sat-Sun 13:00-17:00"),
        ("周一至周五 8:00-17:00", "Mon-Fri 08:00-17:00"),
        ("星期一至五：8点-17点", "Mon-Fri 08:00-17:00"),
        ("du lundi au vendredi de 8h à 17h30", "Mon-Fri 08:00-17:30"),
        ("Mon, Wed, Fri 0800-1200", "Mon, Wed, Fri 08:00-12:00"),
        ("Fri-Mon 22:00-06:00", "Mon, Fri-Sun 22:00-06:00"),
        ("8-17, Sun closed", "Mon-Sat 08:00-17:00"),
        ("Mo-Su 06:00-22:00; We off", "Mon-Tue, Thu-Sun 06:00-22:00"),
        ("Mon-Fri 24h", "Mon-Fri 00:00-24:00"),
        ("Mon-Sat", "Mon-Sat 00:00-24:00"),
        ("6h-24h", "Daily 06:00-24:00"),
        ("closed", "closed"),
        ("24/7", ""),
    ],
)
def test_hours_are_read_as_people_write_them_and_again_as_shown(typed, meaning):
    spans = parse_opening_hours(typed)
    assert opening_hours_text(spans) == meaning
    assert parse_opening_hours(meaning) == spans


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("Mon-Fri 8-25", "25:00 is not a time of day"),
        ("Mon-Fry 8-17", '"fry" is not a weekday'),
        ("Mon 8", '"8" is no day and no span'),
        ("Mon 8-12; Tue", "write each set of days before its hours"),
        ("by appointment", '"by" is not a weekday'),
    ],
)
def test_what_is_no_opening_hours_is_refused_with_its_cause(typed, cause):
    with pytest.raises(InputError, match=cause):
        parse_opening_hours(typed)


def test_weekdays_may_be_numbers():
    assert [parse_days(text) for text in ("1-5", "135", "Sa, So")] == [(1, 2, 3, 4, 5), (1, 3, 5), (6, 7)]
