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
from urllib.parse import urlsplit

from core.evaluation.wording import counted
from core.files.osrm.address import REQUEST, parse_address
from core.model import InputError
from core.model.distances import LonLat
from core.version import __version__

POLL_S = 0.05
LONGEST_PAUSE_S = 30
MAX_ANSWER_BYTES = 50_000_000
LONGEST_TEXT_SHOWN = 200
AIRPLAY_PORT = 5000
UNREADABLE = (LookupError, TypeError, ValueError, OverflowError)
"""What looking into a malformed answer can raise."""
# A proxy in front of the server says with these what the server says with "TooBig".
TOO_BIG_STATUSES = (413, 414, 431)


@dataclass(frozen=True)
class RequestLimits:
    timeout_s: float = 30.0
    """For one whole request, so that an answer that trickles in also ends."""
    attempts: int = 3
    pause_s: float = 1.0
    """Before the second attempt. It doubles each time."""


class FetchCancelled(Exception):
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


class Server:
    def __init__(self, address: str, should_stop: Callable[[], bool], limits: RequestLimits) -> None:
        self.address = parse_address(address)
        self._parts, self._should_stop, self._limits = urlsplit(self.address.base), should_stop, limits
        self._tls = ssl.create_default_context() if self._parts.scheme == "https" else None

    def ask(self, service: str, positions: Iterable[LonLat], query: str) -> dict[str, Any]:
        """The server's answer. Raises `FetchCancelled`, `Refusal`, or `InputError` for any other failure."""
        coordinates = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in positions)
        target = self.address.target(service, coordinates, f"{query}&generate_hints=false")
        cause, pause_s = "", 0.0
        for attempt in range(self._limits.attempts):
            self._wait(Future(), pause_s)
            pause_s = self._limits.pause_s * 2**attempt
            try:
                reply = self._get(target)
            except ssl.SSLCertVerificationError as error:
                raise self.failure(
                    f"has a certificate that cannot be trusted ({error.verify_message})"
                ) from None
            except TimeoutError:
                cause = f"gave no answer within {self._limits.timeout_s:g} s"
            except OSError as error:
                cause = f"cannot be reached: {error.strerror or 'the connection was closed'}"
            except (HTTPException, ValueError):
                cause = "sent a broken answer"
            else:
                if (
                    reply.status != HTTPStatus.TOO_MANY_REQUESTS
                    and reply.status < HTTPStatus.INTERNAL_SERVER_ERROR
                ):
                    return self._answer_in(reply)
                cause = f"is busy or out of order (HTTP {reply.status})"
                if re.fullmatch("[0-9]{1,9}", reply.retry_after):
                    pause_s = max(pause_s, min(int(reply.retry_after), LONGEST_PAUSE_S))
        raise self.failure(f"{cause}; tried {counted(self._limits.attempts, 'time')}")

    def failure(self, cause: str) -> InputError:
        return InputError(f"The road server at {self.address} {cause}. Nothing was changed.")

    def _answer_in(self, reply: _Reply) -> dict[str, Any]:
        if HTTPStatus.MULTIPLE_CHOICES <= reply.status < HTTPStatus.BAD_REQUEST:
            elsewhere = _shown(REQUEST.split(reply.location)[0])
            raise self.failure(f'redirects to "{elsewhere}". If you trust that address, give it instead')
        answer: Any = None
        with contextlib.suppress(ValueError, RecursionError):
            answer = json.loads(reply.body) if len(reply.body) <= MAX_ANSWER_BYTES else None
        if reply.status in TOO_BIG_STATUSES:
            answer = {"code": "TooBig", "message": f"HTTP {reply.status}"}
        if not isinstance(answer, dict) or not isinstance(code := answer.get("code"), str):
            airplay = reply.status == HTTPStatus.FORBIDDEN and self._parts.port == AIRPLAY_PORT
            hint = f". On macOS, port {AIRPLAY_PORT} is AirPlay's: start OSRM on another" if airplay else ""
            raise self.failure(f"does not answer as OSRM does (HTTP {reply.status}){hint}")
        if code != "Ok":
            reason = _shown(f"{code}: {answer.get('message', 'no reason given')}")
            raise Refusal(code, str(self.failure(f"refused a request ({reason})")))
        return answer

    def _get(self, target: str) -> _Reply:
        """In a thread of its own, since neither a name lookup nor a read can be interrupted."""
        host, timeout_s = self._parts.netloc, self._limits.timeout_s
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
        raise FetchCancelled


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
    return "".join(filter(str.isprintable, text[:LONGEST_TEXT_SHOWN]))
