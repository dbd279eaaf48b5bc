"""An office's web proxy on loopback, in front of one of the test's own servers."""

import base64
import hashlib
import http.server
import select
import socket
import threading
import urllib.parse
import urllib.request

from faults import PAGE

# Loopback is never proxied, so the server goes by the name of the certificate "other".
HOST = "other.example"
CHALLENGES = {"Basic": 'Basic realm="office"', "Digest": 'Digest realm="office", nonce="n0", qop="auth"'}


def md5(*parts):
    return hashlib.md5(":".join(parts).encode()).hexdigest()


class WebProxy:
    """with WebProxy(server, ("agent", "secret")) as proxy: cli(..., env=proxy.env())

    Each tunnel leads to the server, whatever it asks for. With a status, that is the answer to every CONNECT.
    """

    def __init__(self, server, login=None, scheme="Basic", status=None, hangs_up=False):
        self.login, self.scheme, self.targets, self.logins = login, scheme, [], []
        proxy = self

        class Handler(http.server.BaseHTTPRequestHandler):
            protocol_version = "HTTP/1.1"

            def do_CONNECT(self):
                given = self.headers["Proxy-Authorization"]
                proxy.targets.append(self.path)
                proxy.logins += [given] if given else []
                if status or (login and not proxy._accepts(given or "")):
                    self.send_response(status or 407)
                    for challenge in "Negotiate", CHALLENGES.get(scheme, scheme):
                        self.send_header("Proxy-Authenticate", challenge)
                    self.send_header("Content-Length", len(PAGE))
                    self.send_header("Connection", "close" if hangs_up else "keep-alive")
                    self.end_headers()
                    self.wfile.write(PAGE.encode())
                    return
                self.close_connection = True
                with socket.create_connection(("127.0.0.1", urllib.parse.urlsplit(server.url).port)) as far:
                    self.send_response(200)
                    self.end_headers()
                    other = {far: self.connection, self.connection: far}
                    while data := (ready := select.select(other, [], [])[0][0]).recv(65536):
                        other[ready].sendall(data)

            def log_message(self, *_):
                pass

        self._server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self._server.handle_error = lambda *_: None
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()
        self.name = f"127.0.0.1:{self._server.server_port}"

    def _accepts(self, given):
        if self.scheme != "Digest" or not given.startswith("Digest "):
            return self.scheme == "Basic" and given == "Basic " + base64.b64encode(":".join(self.login).encode()).decode()
        said = urllib.request.parse_keqv_list(urllib.request.parse_http_list(given.removeprefix("Digest ")))
        return said["response"] == md5(md5(self.login[0], "office", self.login[1]), "n0", said["nc"], said["cnonce"], "auth",
                                       md5("CONNECT", said["uri"]))

    def env(self, login=None):
        """Names the proxy, with its own login unless another, or (), is given."""
        login = ":".join(urllib.parse.quote(part, safe="") for part in (self.login or () if login is None else login))
        return {"https_proxy": f"http://{login}{'@' * bool(login)}{self.name}", "no_proxy": ""}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()
