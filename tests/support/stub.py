"""A loopback server that answers as a test tells it, for replies that the sandbox would never give."""

import http.server
import json
import tempfile
import threading
import types
import urllib.parse
from pathlib import Path

SERVICES = tuple(sorted(path.parent.name for path in Path(__file__).parents[2].glob("src/services/*/cpt-*-descriptor.c")))
KEYS = {"payments": "channel=IN\nclient-id=desk\nportal-code=08\nuser-id=6000000001\n",
        "statements": "brand-login=brand\nlogin=agent\n"}


class Stub:
    """with Stub(lambda request: (200, {"id": 1})) as stub: ...

    The function gets method, path, query, headers, body and connection. It returns (status, body) or
    (status, body, headers), or None to hang up. Each service's address is url + "/" + its name.
    If `tls` offers HTTP/2, set `http2` to a function that takes such a connection over.
    """

    def __init__(self, answer, keys=None, tls=None):
        self.answer, self.requests = answer, []
        stub = self

        class Handler(http.server.BaseHTTPRequestHandler):
            protocol_version = "HTTP/1.1"

            def handle(self):
                if tls and self.connection.selected_alpn_protocol() == "h2":
                    stub.http2(self.connection)
                else:
                    super().handle()

            def serve(self):
                parts = urllib.parse.urlsplit(self.path)
                request = types.SimpleNamespace(
                    method=self.command, path=parts.path, query=dict(urllib.parse.parse_qsl(parts.query)),
                    headers=self.headers, body=self.rfile.read(int(self.headers.get("Content-Length", 0))),
                    connection=self.connection)
                stub.requests.append(request)
                reply = stub.answer(request)
                if reply is None:
                    self.close_connection = True
                    return
                status, body, headers = (*reply, {})[:3]
                body = body if isinstance(body, (bytes, str)) else json.dumps(body)
                body = body.encode() if isinstance(body, str) else body
                self.send_response(status)
                for name, value in {"Content-Type": "application/json", "Content-Length": len(body), **headers}.items():
                    self.send_header(name, str(value))
                self.end_headers()
                self.wfile.write(body)

            do_GET = do_POST = do_PUT = do_PATCH = do_DELETE = serve

            def log_message(self, *_):
                pass

        self._server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self._server.handle_error = lambda *_: None
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self._server.server_port}"

        self._folder = tempfile.TemporaryDirectory()
        self.profile_file = str(Path(self._folder.name, "stub.profile"))
        self.configure(keys or {})
        self.env = {f"COMPTOIR_{name.upper()}_TOKEN": f"{name}-token" for name in SERVICES}
        self.env.update(COMPTOIR_STATEMENTS_BRAND_PASSWORD="brand-secret", COMPTOIR_STATEMENTS_PASSWORD="user-secret")

    def configure(self, keys):
        """Rewrites profile_file, with {group: {key: value}} on top of the usual keys."""
        Path(self.profile_file).write_text("[profile]\nname=Stub\nenvironment=test\n" + "".join(
            f"[{name}]\nurl={self.url}/{name}\n{KEYS.get(name, '')}"
            + "".join(f"{key}={value}\n" for key, value in keys.get(name, {}).items()) for name in SERVICES))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()
        self._folder.cleanup()
