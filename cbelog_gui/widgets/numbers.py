"""Numbers as they are typed into fields and cells."""

from core.model import InputError

MOST_DECIMALS = 4


def number_text(value: float | None) -> str:
    """For editing: no thousands marks, and no noise from binary fractions."""
    return "" if value is None else f"{value:.10g}"


def decimals_of(value: float) -> int:
    return len(f"{value:.{MOST_DECIMALS}f}".rstrip("0").partition(".")[2])


def aligned_text(value: float, decimals: int) -> str:
    """With its column's decimals, or more where it has more. What is not zero never reads as zero."""
    if value and not round(value, MOST_DECIMALS):
        return number_text(value)
    return f"{value:.{max(decimals, decimals_of(value))}f}"


def typed_number(text: str, unit: str = "") -> float | None:
    """None for a blank. Either decimal mark works, and so does a unit of the same kind, such as "450 kg"."""
    from core.files.sheets import UNITS, parse_number  # the importers would slow the first window down

    if not text.strip():
        return None
    unit = unit.replace("³", "3")
    # A lone point is a decimal point, since that is how the window writes numbers.
    return parse_number(text.strip(), unit if unit in UNITS else None, None if "," in text else ".")


def required(value: float | None) -> float:
    if value is None:
        raise InputError("a number is needed here")
    return value
