"""JSON as people's editors save it, and laid out so that people can read it."""

import json
from collections import Counter
from typing import Any

from core.model import InputError

MAX_NESTING = 64


def parse_json(content: bytes, source: str) -> Any:
    """Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark."""
    if not content.strip():
        raise InputError(f"{source} is empty.")
    try:
        data = json.loads(content.decode(json.detect_encoding(content)), object_pairs_hook=_without_repeats)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{source}, line {line}: the text is not Unicode. Save the file as UTF-8.") from None
    except json.JSONDecodeError as error:
        place = f"{source}, line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: this is not valid JSON ({error.msg.lower()}).") from None
    except RecursionError:
        raise _too_deep(source) from None
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    except ValueError:
        raise InputError(f"{source}: a number has too many digits.") from None
    level = [data]
    for _ in range(MAX_NESTING):
        level = [child for node in level for child in _containers_in(node)]
    if level:
        raise _too_deep(source)
    return data


def format_json(value: Any, indent: str = "") -> str:
    """One record or matrix row on each line, which keeps files short and their diffs small."""
    inner = indent + "  "
    if isinstance(value, dict) and (not indent or any(map(_is_table, value.values()))):
        lines = [f"{inner}{_one_line(key)}: {format_json(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if _is_table(value):
        return "[\n" + ",\n".join(inner + format_json(item, inner) for item in value) + f"\n{indent}]"
    return _one_line(value)


def _is_table(value: Any) -> bool:
    if not isinstance(value, list) or not value:
        return False
    return isinstance(value[0], dict) or (isinstance(value[0], list) and len(value[0]) > 2)


def _one_line(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def _containers_in(node: Any) -> list[Any]:
    children = node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    if not {dict, list} & set(map(type, children)):  # at C speed, for the long rows of a matrix
        return []
    return [child for child in children if isinstance(child, dict | list)]


def _too_deep(source: str) -> InputError:
    return InputError(f"{source} is nested more than {MAX_NESTING} levels deep.")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        owner = f' of "{result["id"]}"' if "id" in result else ""
        raise InputError(f'the key "{key}"{owner} is given twice, and one value would be lost.')
    return result
