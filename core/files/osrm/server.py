"""Asking an OSRM server, with time-outs and bounded retries, in a way that can always be cancelled."""

import contextlib
import json
import re
import socket
import ssl
import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException, HTTPSConnection, IncompleteRead
from typing import Any
from urllib.parse import quote, urlsplit

from core.evaluation.wording import counted
from core.model import InputError
from core.model.distances import LonLat
from core.version import __version__

POLL_S = 0.05
LONGEST_PAUSE_S = 30
MAX_ANSWER_BYTES = 50_000_000
EXAMPLE_ADDRESS = "http://localhost:5000"
# A proxy in front of the server says with these what the server says with "TooBig".
TOO_BIG_STATUSES = (413, 414, 431)


@dataclass(frozen=True)
class Patience:
    timeout_s: float = 30.0
    """For one whole request, so that an answer that trickles in also ends."""
    attempts: int = 3
    pause_s: float = 1.0
    """Before the second attempt. It doubles each time."""


class Cancelled(Exception):
    """The user asked to stop."""


class Refusal(InputError):
    """The server understood the request and said no, with a code such as "TooBig" or "NoRoute"."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


@dataclass(frozen=True)
class _Reply:
    status: int
    body: bytes
    location: str
    retry_after: str


def checked_address(address: str) -> str:
    """The server's base address, tidied. Raises `InputError` if it cannot be one. Nothing is sent."""
    address = address.strip()
    try:
        parts = urlsplit(address)
        usable = (
            parts.scheme in ("http", "https") and (parts.hostname or "").encode("idna") and parts.port != 0
        )
        path = quote(parts.path, safe="/%")
    except ValueError:
        usable = False
    if not usable or re.search(r"[\s\x00-\x1f\x7f]", address):
        raise InputError(
            f'"{address}" is not a server\'s address. It must start with http:// or https://, '
            f"as in {EXAMPLE_ADDRESS}"
        )
    base, *request = re.split(r"/(?:table|route|nearest)/v1\b", path)  # people paste a whole request
    if parts.username is not None or (parts.query and not request):
        raise InputError(
            f"The server's address cannot hold a login or a query. Give it as in {EXAMPLE_ADDRESS}"
        )
    return f"{parts.scheme}://{parts.netloc}{base.rstrip('/')}"


class Server:
    def __init__(self, address: str, should_stop: Callable[[], bool], patience: Patience) -> None:
        self.address = checked_address(address)
        self._parts, self._should_stop, self._patience = urlsplit(self.address), should_stop, patience
        self._tls = ssl.create_default_context() if self._parts.scheme == "https" else None

    def ask(self, service: str, positions: Iterable[LonLat], query: str) -> dict[str, Any]:
        """The server's answer. Raises `Cancelled`, `Refusal`, or `InputError` for any other failure."""
        coordinates = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in positions)
        target = f"{self._parts.path}/{service}/v1/driving/{coordinates}?{query}&generate_hints=false"
        cause, pause_s = "", 0.0
        for attempt in range(self._patience.attempts):
            self._wait(Future(), pause_s)
            pause_s = self._patience.pause_s * 2**attempt
            try:
                reply = self._get(target)
            except ssl.SSLCertVerificationError as error:
                raise self.failure(
                    f"has a certificate that cannot be trusted ({error.verify_message})"
                ) from None
            except TimeoutError:
                cause = f"gave no answer within {self._patience.timeout_s:g} s"
            except OSError as error:
                cause = f"cannot be reached: {error.strerror or 'the connection was closed'}"
            except (HTTPException, ValueError):
                cause = "sent a broken answer"
            else:
                if reply.status != HTTPStatus.TOO_MANY_REQUESTS and reply.status < 500:
                    return self._answer_in(reply)
                cause = f"is busy or out of order (HTTP {reply.status})"
                if re.fullmatch("[0-9]{1,9}", reply.retry_after):
                    pause_s = max(pause_s, min(int(reply.retry_after), LONGEST_PAUSE_S))
        raise self.failure(f"{cause}; tried {counted(self._patience.attempts, 'time')}")

    def failure(self, cause: str) -> InputError:
        return InputError(f"The road server at {self.address} {cause}. Nothing was changed.")

    def _answer_in(self, reply: _Reply) -> dict[str, Any]:
        if 300 <= reply.status < 400:
            elsewhere = _shown(re.split(r"/(?:table|route|nearest)/v1", reply.location)[0])
            raise self.failure(f'redirects to "{elsewhere}". If you trust that address, give it instead')
        answer: Any = None
        with contextlib.suppress(ValueError, RecursionError):
            answer = json.loads(reply.body) if len(reply.body) <= MAX_ANSWER_BYTES else None
        if reply.status in TOO_BIG_STATUSES:
            answer = {"code": "TooBig", "message": f"HTTP {reply.status}"}
        if not isinstance(answer, dict) or not isinstance(code := answer.get("code"), str):
            raise self.failure(f"does not answer as OSRM does (HTTP {reply.status})")
        if code != "Ok":
            reason = _shown(f"{code}: {answer.get('message', 'no reason given')}")
            raise Refusal(code, str(self.failure(f"refused a request ({reason})")))
        return answer

    def _get(self, target: str) -> _Reply:
        """In a thread of its own, since neither a name lookup nor a read can be interrupted."""
        host, timeout_s = self._parts.netloc, self._patience.timeout_s
        connection = (
            HTTPSConnection(host, timeout=timeout_s, context=self._tls)
            if self._tls
            else HTTPConnection(host, timeout=timeout_s)
        )
        reply: Future[_Reply] = Future()
        sockets: list[socket.socket] = []

        def request() -> None:
            try:
                with contextlib.closing(connection):
                    connection.connect()
                    sockets.append(connection.sock)
                    reply.set_result(_exchange(connection, target))
            except Exception as error:  # raised again by `result`, in the caller's thread
                reply.set_exception(error)

        thread = threading.Thread(target=request, name="road server", daemon=True)
        thread.start()
        try:
            self._wait(reply, timeout_s)
            return reply.result(timeout=0)
        finally:
            for open_socket in sockets:
                with contextlib.suppress(OSError):
                    open_socket.shutdown(socket.SHUT_RDWR)
            thread.join(2 * POLL_S)

    def _wait(self, reply: Future[Any], seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while not self._should_stop():
            if reply.done() or (left_s := deadline - time.monotonic()) <= 0:
                return
            wait([reply], min(POLL_S, left_s))
        raise Cancelled


def _exchange(connection: HTTPConnection, target: str) -> _Reply:
    connection.request("GET", target, headers={"User-Agent": f"CBELog-Planner/{__version__}"})
    with connection.getresponse() as response:
        body = response.read(MAX_ANSWER_BYTES + 1)
        if response.length and len(body) <= MAX_ANSWER_BYTES:
            raise IncompleteRead(body)
        headers = response.headers
        return _Reply(response.status, body, headers.get("Location", ""), headers.get("Retry-After", ""))


def _shown(text: str) -> str:
    """A server's words, made safe for a terminal and short enough for a dialog."""
    return "".join(filter(str.isprintable, text[:200]))
