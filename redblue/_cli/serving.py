"""The lesson's editor, served to this machine alone. No request makes it read or write a file."""

import json
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from socketserver import TCPServer
from typing import Any

from .._util.errors import InputError, message_of
from .._util.messages import placed

MOST_BYTES = 10_000  # of a student's text


class LessonServer(ThreadingHTTPServer):
    """Answers ``GET /`` with `page`, and ``POST /lesson`` with what `respond` makes of a text."""

    allow_reuse_address = sys.platform != "win32"  # there it would let two servers share a port

    def __init__(self, port: int, respond: Callable[[str], str]) -> None:
        try:
            super().__init__(("127.0.0.1", port), _Handler)
        except OSError as error:
            raise InputError(f"cannot listen on port {port}: {error.strerror}") from None
        self.page, self.respond, self.port = "", respond, self.server_address[1]
        self.one_at_a_time = threading.Lock()

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # without the look-up of this host's name

    @property
    def hosts(self) -> list[str]:
        ending = f":{self.port}" if self.port != 80 else ""
        return [name + ending for name in ("127.0.0.1", "localhost")]

    @property
    def address(self) -> str:
        return f"http://{self.hosts[0]}/"


class _Handler(BaseHTTPRequestHandler):
    server: LessonServer
    timeout = 10  # seconds that a request may keep its thread waiting

    def do_GET(self) -> None:
        if self._is_for("/"):
            self._answer(HTTPStatus.OK, self.server.page, "text/html")

    def do_POST(self) -> None:
        if not self._is_for("/lesson"):
            return
        length = self.headers.get("Content-Length", "")
        if not (length.isascii() and length.isdigit()):
            self._answer(HTTPStatus.LENGTH_REQUIRED, "the request does not say how long it is")
        elif len(length) > 9 or int(length) > MOST_BYTES:
            self._answer(HTTPStatus(413), f"the text is past the limit of {MOST_BYTES:,} bytes")
        else:
            text = self.rfile.read(int(length)).decode(errors="replace")
            try:
                with self.server.one_at_a_time:
                    record = self.server.respond(text)
            except InputError as error:
                about = placed(message_of(error)).about
                mistake = {"message": str(error), "line": about.line, "column": about.column}
                self._answer(HTTPStatus.BAD_REQUEST, json.dumps(mistake), "application/json")
            else:
                self._answer(HTTPStatus.OK, record, "application/json")

    def _is_for(self, path: str) -> bool:
        """Say whether the request is for `path` on this server, and answer with an error if not.

        Another site can send a browser here, or point its own name here. Neither is served.
        """
        host, origin = self.headers.get("Host"), self.headers.get("Origin")
        if host not in self.server.hosts or origin not in (None, f"http://{host}"):
            self._answer(HTTPStatus.FORBIDDEN, f"this server answers only {self.server.address}")
        elif self.path.partition("?")[0] != path:
            self._answer(HTTPStatus.NOT_FOUND, "there is no such page")
        else:
            return True
        return False

    def _answer(self, status: HTTPStatus, text: str, kind: str = "text/plain") -> None:
        data = text.encode(errors="replace")
        self.send_response(status)
        for name, value in (
            ("Content-Type", f"{kind}; charset=utf-8"),
            ("Content-Length", str(len(data))),
            ("Content-Security-Policy", "frame-ancestors 'none'"),
            ("X-Content-Type-Options", "nosniff"),
            ("Cache-Control", "no-store"),
        ):
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(data)

    def handle(self) -> None:
        with suppress(ConnectionError):  # the tab was closed
            super().handle()

    def log_message(self, format: str, *arguments: Any) -> None:
        """Write nothing, since a lesson needs no log of its requests."""
