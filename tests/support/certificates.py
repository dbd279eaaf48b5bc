"""Certificates for real TLS on loopback."""

import ssl
import subprocess
import tempfile
from pathlib import Path


class Certificates(tempfile.TemporaryDirectory):
    """An authority "ca", with "server" for 127.0.0.1, "other" for another host and "client"; and a "stranger"."""

    def __enter__(self):
        self.folder = Path(self.name)
        self._issue("ca", "basicConstraints=critical,CA:TRUE")
        self._issue("stranger", "subjectAltName=IP:127.0.0.1")
        for name, names in (("server", "IP:127.0.0.1"), ("other", "DNS:other.example"), ("client", "DNS:desk.example")):
            self._issue(name, "subjectAltName=" + names, "-addext", "basicConstraints=CA:FALSE", "-CA", "ca.crt", "-CAkey", "ca.key")
        return self

    def _issue(self, name, extension, *options):
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
                        "-subj", "/CN=" + name, "-keyout", name + ".key", "-out", name + ".crt", "-addext", extension,
                        *options], cwd=self.folder, check=True, capture_output=True)
        (self.folder / f"{name}.pem").write_text("".join((self.folder / f"{name}.{part}").read_text() for part in ("crt", "key")))

    def context(self, name, wants_client=False, version=ssl.TLSVersion.TLSv1_3):
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.maximum_version = version
        context.load_cert_chain(self.folder / f"{name}.pem")
        if wants_client:
            context.verify_mode = ssl.CERT_REQUIRED
            context.load_verify_locations(self.folder / "ca.crt")
        return context
