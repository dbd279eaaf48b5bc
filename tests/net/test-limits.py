"""Input past each limit is refused by name, in a few seconds of processor time and in little memory."""

import functools
import gzip
import io
import resource
import shutil
import struct
import unittest
import zipfile
import zlib
from pathlib import Path

from cli import Cli
from faults import CHANGES, READS, Relay, envelope, is_change, is_token, reply
from sandbox import Sandbox
from user_files import as_xlsx

MIB = 1 << 20
DOWNLOAD = ("statements", "download", 100001, "--output", "out")
MULTIPART = 'multipart/related; boundary="b"'
ENTITIES = ('<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e0 "ha"><!ENTITY outside SYSTEM "outside.txt">'
            + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12)) + "]>%s")
CAMT = '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt>%s</BkToCstmrStmt></Document>'
IS_SANITIZED = b"__asan_init" in Path(shutil.which("comptoir-cli")).read_bytes()


def cap():
    """AddressSanitizer reserves more memory than any cap would allow."""
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
    if not IS_SANITIZED:
        resource.setrlimit(resource.RLIMIT_DATA, (400 * MIB, 400 * MIB))


def deflated(mebibytes):
    """That many MiB of spaces as a raw deflate stream, with their CRC."""
    packer, block, crc = zlib.compressobj(wbits=-15), b" " * MIB, 0
    piece = packer.compress(block) + packer.flush(zlib.Z_FULL_FLUSH)
    for _ in range(mebibytes):
        crc = zlib.crc32(block, crc)
    return piece * mebibytes + packer.flush(), crc


@functools.cache
def gzip_bomb():
    data, crc = deflated(1100)
    return b"\x1f\x8b\x08" + bytes(7) + data + struct.pack("<II", crc, 1100 * MIB)


@functools.cache
def zip_bomb(members, mebibytes, declared=None):
    (data, crc), body, directory = deflated(mebibytes), b"", b""
    for name in (b"%d.txt" % n for n in range(members)):
        fields = struct.pack("<5H3I2H", 20, 0, 8, 0, 33, crc, len(data), declared or mebibytes * MIB, len(name), 0)
        directory += b"PK\1\2\x14\0" + fields + struct.pack("<3H2I", 0, 0, 0, 0, len(body)) + name
        body += b"PK\3\4" + fields + name + data
    return body + directory + b"PK\5\6" + struct.pack("<4H2IH", 0, 0, members, members, len(directory), len(body), 0)


def zip_bombs():
    """Each with the words of its refusal. libarchive 3.8 stops by itself at a size that is a lie, before the limit is met."""
    limit = "limit of 1024 MiB"
    return {"honest": (zip_bomb(1, 1100), limit), "in parts": (zip_bomb(4, 300), limit),
            "lying": (zip_bomb(1, 1100, 1000), limit + "|ZIP archive is damaged")}


def with_sheet(text):
    original, changed = zipfile.ZipFile(io.BytesIO(as_xlsx([["alias"]]))), io.BytesIO()
    with zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in original.namelist():
            archive.writestr(name, text if name.endswith("sheet1.xml") else original.read(name))
    return changed.getvalue()


def endless(content_type):
    def answer(request):
        request.connection.sendall(f"HTTP/1.0 200 OK\r\nContent-Type: {content_type}\r\n\r\n".encode())
        while True:
            request.connection.sendall(bytes(MIB))

    return answer


class Replies(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.sandbox = cls.enterClassContext(Sandbox("--users", 20))

    def check(self, spoil, words, verbs=(*READS.values(), DOWNLOAD), status=1, meets=lambda request: not is_token(request)):
        for verb in verbs:
            with self.subTest(verb), Relay(self.sandbox, spoil, meets) as relay:
                self.assertRegex(Cli(self, relay)(*verb, status=status, preexec_fn=cap).stderr, words)

    def test_size(self):
        self.check(reply(200, gzip_bomb(), Content_Encoding="gzip"), "limit of 32 MiB")
        self.check(endless("text/xml"), "limit of 32 MiB")
        self.check(reply(200, Content_Length=33 * MIB), "limit of 32 MiB")

    def test_the_size_of_a_reply_to_a_change(self):
        self.check(reply(200, gzip_bomb(), Content_Encoding="gzip"), "limit of 32 MiB", CHANGES.values(), 3, is_change)

    def test_nesting(self):
        for depth in (65, 999999):
            self.check(reply(200, "[" * depth + "]" * depth, "<a>" * depth + "</a>" * depth), "limit of 64 levels")

    def test_entities(self):
        self.check(reply(200, ENTITIES % "<a>&e12;&outside;</a>"), "DTD", (READS["statements"], DOWNLOAD))

    def test_the_size_of_a_download(self):
        for spoil in (reply(200, gzip_bomb(), Content_Encoding="gzip", Content_Type=MULTIPART), endless(MULTIPART)):
            self.check(spoil, "limit of 1024 MiB", [DOWNLOAD])

    def test_an_attachment_that_unpacks_past_it(self):
        root = envelope(b'<files><file><data><Include href="cid:f"/></data></file></files>')
        for bomb, words in zip_bombs().values():
            body = b"--b\r\nContent-ID: <r>\r\n\r\n%s\r\n--b\r\nContent-ID: <f>\r\n\r\n%s\r\n--b--\r\n" % (root, bomb)
            self.check(reply(200, body, Content_Type=MULTIPART), words, [DOWNLOAD])

    def test_gzip_within_the_limit_is_read(self):
        def pack(request):
            status, body, headers = request.relay.forward(request)
            return status, gzip.compress(body), {**headers, "Content-Encoding": "gzip"}

        self.check(pack, "^$", status=0)


class Files(unittest.TestCase):
    STATEMENT, TABLE = ("statements", "check"), ("users", "import", "--dry-run")

    def check(self, verb, content, words):
        cli = Cli(self)
        with open(cli.home / "file", "wb") as file:
            file.truncate(content) if isinstance(content, int) else file.write(content)
        self.assertRegex(cli(*verb, "file", status=1, preexec_fn=cap).stderr, words)

    def test_size(self):
        for verb in (self.STATEMENT, self.TABLE):
            self.check(verb, 1024 * MIB + 1, "limit of 1 GiB")
            for name, (bomb, words) in zip_bombs().items():
                with self.subTest((verb, name)):
                    self.check(verb, bomb, words)

    def test_nesting(self):
        self.check(self.STATEMENT, (CAMT % ("<a>" * 999999)).encode(), "limit of 64 levels")
        self.check(self.TABLE, with_sheet("<a>" * 999999), "limit of 64 levels")

    def test_entities(self):
        self.check(self.STATEMENT, (ENTITIES % CAMT % "&e12;&outside;").encode(), "DTD")
        self.check(self.TABLE, with_sheet(ENTITIES % "<worksheet>&e12;&outside;</worksheet>"), "DTD")

    def test_rows(self):
        self.check(self.TABLE, b"alias;city\n" * 2_000_000, "limit of 200.?000 rows")
        self.check(self.TABLE, with_sheet("<worksheet><sheetData>%s</sheetData></worksheet>" % ("<row><c><v>1</v></c></row>" * 300_000)),
                   "limit of 200.?000 rows")
