"""What desktops and flatpak read: the desktop file, the metainfo, the MIME types and the manifest."""

import configparser
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

APP_ID = "org.comptoir.Comptoir"
SOURCE = Path(os.environ["COMPTOIR_SOURCE"])
BUILD = Path(os.environ["COMPTOIR_BUILD"])
DESKTOP, METAINFO, MIME = (BUILD / "data" / f"{APP_ID}.{end}" for end in ("desktop", "metainfo.xml", "xml"))
MANIFEST = json.loads((SOURCE / f"flatpak/{APP_ID}.json").read_text())
CFONB, NORMA43, CAMT = "application/x-cfonb120", "application/x-norma43", "application/x-camt053+xml"
MT940 = "application/x-mt940"
LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"


def run(*command, **env):
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8",
                          env={**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": "en", **env})


def introspect(what):
    return json.loads((BUILD / f"meson-info/intro-{what}.json").read_text())


def read_desktop_entry():
    parser = configparser.ConfigParser(interpolation=None)
    parser.read(DESKTOP, encoding="utf-8")
    return parser["Desktop Entry"]


class Descriptions(unittest.TestCase):
    def test_the_desktop_file_is_valid_and_translated(self):
        done = run("desktop-file-validate", DESKTOP)
        self.assertEqual((done.returncode, done.stdout), (0, ""))
        entry = read_desktop_entry()
        for key in ("Comment", "Keywords"):
            self.assertEqual(len({entry[key], entry[f"{key}[fr]"], entry[f"{key}[es]"]}), 3)

    def test_the_metainfo_is_valid(self):
        # Comptoir has no homepage, which newer validators ask for. Debian testing no longer has the second one.
        validators = (["appstreamcli validate --no-net --override=url-homepage-missing=info"] if "COMPTOIR_IN_GNOME_ROOT" in os.environ
                      else ["appstreamcli validate --no-net", "appstream-util validate-relax --nonet"])
        for validator in validators:
            done = run(*validator.split(), METAINFO)
            self.assertEqual(done.returncode, 0, done.stdout)

    def test_the_metainfo_and_the_types_are_translated(self):
        for path, tags in ((METAINFO, ("summary", "p", "li")), (MIME, ("{*}comment",))):
            for tag in tags:
                languages = [node.get(LANGUAGE, "en") for node in ElementTree.parse(path).findall(f".//{tag}")]
                self.assertTrue(0 < languages.count("en") == languages.count("fr") == languages.count("es"), tag)

    def test_they_agree_with_each_other_and_with_what_is_installed(self):
        metainfo, entry = ElementTree.parse(METAINFO), read_desktop_entry()
        installed = {"/".join(Path(path).parts[-3:]) for path in introspect("installed").values()}
        self.assertEqual(metainfo.findtext("id"), APP_ID)
        self.assertEqual(metainfo.findtext("launchable"), DESKTOP.name)
        self.assertEqual(metainfo.find("releases/release").get("version"), introspect("projectinfo")["version"])
        for types in ([node.text for node in metainfo.iter("mediatype")], entry["MimeType"].split(";")[:-1],
                      [node.get("type") for node in ElementTree.parse(MIME).getroot()]):
            self.assertCountEqual(types, [CFONB, NORMA43, CAMT, MT940])
        self.assertLessEqual({f"scalable/apps/{entry['Icon']}.svg", f"symbolic/apps/{entry['Icon']}-symbolic.svg",
                              f"dbus-1/services/{APP_ID}.service", f"licenses/{APP_ID}/LICENSE", "man/man1/comptoir-cli.1",
                              "bash-completion/completions/comptoir-cli", f"mime/packages/{APP_ID}.xml"}, installed)


class MimeTypes(unittest.TestCase):
    CAMT_FILE = b'<?xml version="1.0"?>\n<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"/>\n'

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "mime/packages").mkdir(parents=True)
        shutil.copy(MIME, self.folder / "mime/packages")
        done = run("update-mime-database", self.folder / "mime", XDG_DATA_HOME=str(self.folder), PKGSYSTEM_ENABLE_FSYNC="0")
        self.assertEqual((done.returncode, done.stdout), (0, ""))

    def type_of(self, content, name="download"):
        (self.folder / name).write_bytes(content)
        report = run("gio", "info", "-a", "standard::content-type", self.folder / name, XDG_DATA_HOME=str(self.folder),
                     XDG_DATA_DIRS="/usr/share")
        return report.stdout.split()[-1]

    def test_a_statement_is_known_by_its_content(self):
        for pattern, expected in (("cfonb/*.cfonb", CFONB), ("norma43/*.n43", NORMA43), ("mt940/*.sta", MT940)):
            paths = list(SOURCE.glob(f"tests/formats/data/{pattern}"))
            self.assertTrue(paths)
            for path in paths:
                self.assertEqual(self.type_of(path.read_bytes()), expected, path.name)
        self.assertEqual(self.type_of(b"\xef\xbb\xbf" + (SOURCE / "tests/formats/data/cfonb/crlf.cfonb").read_bytes()), CFONB)
        self.assertEqual(self.type_of(self.CAMT_FILE), CAMT)

    def test_a_statement_is_known_by_its_name(self):
        for name, expected in (("a.cfonb", CFONB), ("A.CFO", CFONB), ("a.n43", NORMA43), ("A.Q43", NORMA43), ("a.053", CAMT)):
            self.assertEqual(self.type_of("UTF-16".encode("utf-16"), name), expected)

    def test_other_files_keep_their_type(self):
        for content, expected in ((b"01 January\n" * 20, "text/plain"), (b"0123456789;Dupont;12,30\n" * 20, "text/plain"),
                                  (b"1100000000 lines\n" * 20, "text/plain"),
                                  (self.CAMT_FILE.replace(b"camt.053", b"pain.001"), "application/xml")):
            self.assertEqual(self.type_of(content), expected)


class Manifest(unittest.TestCase):
    def test_asks_for_the_network_and_a_display_only(self):
        self.assertCountEqual(MANIFEST["finish-args"], ["--share=network", "--share=ipc", "--socket=wayland",
                                                        "--socket=fallback-x11", "--device=dri"])

    def test_bundles_its_translations_and_only_libpq(self):
        self.assertIs(MANIFEST["separate-locales"], False)
        self.assertEqual([module["name"] for module in MANIFEST["modules"]], ["libpq", "comptoir"])

    def flags(self, *options):
        with tempfile.TemporaryDirectory() as folder:
            # On the real clock, since it compares the times of files.
            done = run("meson", "setup", folder, SOURCE, *options, CFLAGS="", LD_PRELOAD="")
            self.assertEqual(done.returncode, 0, done.stdout)
            return set(" ".join(unit["command"] for unit in json.loads(Path(folder, "compile_commands.json").read_text())).split())

    def test_a_release_build_does_not_stop_at_a_warning(self):
        options = MANIFEST["modules"][-1]["config-opts"]
        self.assertEqual([flag for flag in self.flags(*options) if flag.startswith(("-Werror", "-pedantic-errors"))], [])
        self.assertIn("-Werror", self.flags(*options, "-Dwerror=true"))
