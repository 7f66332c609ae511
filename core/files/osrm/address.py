"""A road server's address, as people type or paste it."""

import re
from dataclasses import dataclass
from urllib.parse import parse_qsl, quote, urlsplit

from core.model import InputError

EXAMPLE_ADDRESS = "http://localhost:5000"
USUAL_PROFILE = "driving"
REQUEST = re.compile(r"/(?:table|route|nearest|match|trip|tile)/v1\b(?:/(?P<profile>[^/]+))?")


@dataclass(frozen=True)
class Address:
    base: str
    """The scheme, the host, and any path before the service."""
    profile: str = USUAL_PROFILE
    """A proxy may pick the truck's server by it."""
    exclude: str = ""
    """Classes of road to avoid, such as "ferry,toll"."""

    def target(self, service: str, coordinates: str, query: str) -> str:
        excluding = f"&exclude={self.exclude}" if self.exclude else ""
        return f"{urlsplit(self.base).path}/{service}/v1/{self.profile}/{coordinates}?{query}{excluding}"

    def __str__(self) -> str:
        """The shortest text that `parse_address` reads back whole."""
        profile = "" if self.profile == USUAL_PROFILE else f"/route/v1/{self.profile}"
        return f"{self.base}{profile}" + (f"?exclude={self.exclude}" if self.exclude else "")


def parse_address(text: str) -> Address:
    """Of a pasted request, the profile and `exclude` are kept. Raises `InputError`. Nothing is sent."""
    text = text.strip()
    try:
        parts = urlsplit(text)
        usable = (
            parts.scheme in ("http", "https") and (parts.hostname or "").encode("idna") and parts.port != 0
        )
        path, options = quote(parts.path, safe="/%"), parse_qsl(parts.query, keep_blank_values=True)
        excluded = [name for key, value in options if key == "exclude" for name in value.split(",") if name]
        exclude = quote(",".join(dict.fromkeys(excluded)), safe=",")
    except ValueError:
        usable = False
    if not usable or re.search(r"[\s\x00-\x1f\x7f]", text):
        raise InputError(
            f'"{text}" is not a server\'s address. It must start with http:// or https://, '
            f"as in {EXAMPLE_ADDRESS}"
        )
    request = REQUEST.search(path)
    if parts.username is not None or (not request and any(key != "exclude" for key, _ in options)):
        raise InputError(
            "The server's address cannot hold a login, nor a query other than exclude. "
            f"Give it as in {EXAMPLE_ADDRESS}"
        )
    base = path[: request.start()] if request else path
    profile = (request and request["profile"]) or USUAL_PROFILE
    return Address(f"{parts.scheme}://{parts.netloc}{base.rstrip('/')}", profile, exclude)


def checked_address(text: str) -> str:
    """The address, tidied."""
    return str(parse_address(text))
