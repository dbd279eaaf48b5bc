import gzip
import struct

from statement_case import StatementTest
from statement_files import FORMATS, archive, cfonb, movement

STATEMENT = "\n".join(cfonb(movement(125)))


class Archives(StatementTest):
    def test_companions(self):
        packed = archive({"relevé.txt": STATEMENT, "deleted.csv": "id;date;amount\n", "__MACOSX/._x": b"\0\5\26\7"})
        self.assertEqual(self.read(packed), self.read(STATEMENT))

    def test_several_formats(self):
        read = self.read(archive({"a": STATEMENT, "empty": "\n".join(cfonb(account="00000000002")),
                                  "b/c": (FORMATS / "data/norma43/utf8-bom.n43").read_bytes(), "d.xml": "<d/>"}))
        self.assertEqual([[each["amount"] for each in statement["transactions"]] for statement in read["statements"]],
                         [["1.25"], [], ["-12.50"]])
        self.assertEqual(read["warnings"], [{"code": "skipped-file"}])

    def test_a_warning_names_its_file(self):
        records = cfonb(movement(125))
        packed = archive({"a": STATEMENT, "b": "\n".join([records[0], records[2]])})
        self.assertRegex(self.cli("statements", "check", self.save(packed)).stderr, "“b”.*Line 1: .*does not balance")

    def test_a_name_that_is_not_utf8(self):
        self.assertEqual(self.read(archive({"relevX": STATEMENT}).replace(b"relevX", b"relev\x82")), self.read(STATEMENT))
        self.assert_refused(archive({"relevX": STATEMENT[:200]}).replace(b"relevX", b"relev\x82"), "“relev\ufffd”.*Line 2")

    def test_faults(self):
        packed = archive({"a": STATEMENT})
        directory = packed.index(b"PK\1\2")

        def changed(local, central, value):
            data = bytearray(packed)
            data[local:local + len(value)] = data[directory + central:directory + central + len(value)] = value
            return bytes(data)

        for content, pattern in [
            (archive({"a": STATEMENT, "été": STATEMENT[:200]}), "été.*Line 2"), (packed[:directory], "damaged"),
            (changed(14, 16, b"\1\2\3\4"), "damaged"), (changed(22, 24, struct.pack("<I", 10)), "damaged"),
            (changed(22, 24, struct.pack("<I", 2**31)), "limit of 1024 MiB"), (changed(6, 8, b"\1"), "password"),
            (archive({"a.csv": "a;b;c", "b.csv": ""}), "no statement"), (archive({"a": b"%PDF-1.4"}), "PDF"),
        ]:
            with self.subTest(pattern):
                self.assert_refused(content, pattern)


class OtherFiles(StatementTest):
    def test_named(self):
        for content, name in [
            (b"", "empty"), (b"\xef\xbb\xbf\r\n", "empty"), (b"%PDF-1.7", "PDF"), (b"\x89PNG\r\n", "image"),
            (b"\xd0\xcf\x11\xe0\xa1", "XLS"),
            (archive({"mimetype": "x", "content.xml": "<a/>"}), "ODS"), (gzip.compress(b"x"), "gzip"),
            ("OFXHEADER:100\n", "OFX"), ("!Type:Bank\n", "QIF"),
            ("0302        123456".ljust(160), "CFONB 160"), ("3100000120040325".ljust(240), "CFONB 240"),
            ("<!DOCTYPE html>", "HTML"),
            ("<a/>", "XML"), ('{"a": 1}', "JSON"), ("Bonjour", "plain text"),
            (bytes(range(256)), "binary"),
        ]:
            with self.subTest(name):
                self.assert_refused(content, f"{name}.* Comptoir reads statements in CFONB 120")

    def test_not_files(self):
        self.assert_refused(self.cli.home / "absent", "absent")
        self.assert_refused(self.cli.home, "directory")

    def test_too_large(self):
        with open(self.save(STATEMENT), "ab") as sparse:
            sparse.truncate(2**30 + 1)
        self.assert_refused(self.cli.home / "statement", "limit of 1 GiB")
