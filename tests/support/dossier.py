"""A copy of a customer's data, opened as they would open it."""

import json
import re
import subprocess
import zipfile


class Dossier:
    """json, text (of the PDF, on one line), and files by name."""

    def __init__(self, path):
        with zipfile.ZipFile(path) as archive:
            self.names = archive.namelist()
            self.files = {name: archive.read(name) for name in self.names}
        self.json = json.loads(self.files["dossier.json"])
        pdf = subprocess.run(["pdftotext", "-layout", "-", "-"], input=self.files["dossier.pdf"], capture_output=True, check=True)
        self.text = " ".join(pdf.stdout.decode().split())
        self.states = {source["id"]: source["state"] for source in self.json["sources"]}
        self.lacking = {name for name, state in self.states.items() if state in ("failed", "cut-short")}

    def holds(self, *texts):
        """Those of TEXTS that are anywhere in it, whatever their case and spacing."""
        others = [content.decode(errors="replace") for name, content in self.files.items() if name != "dossier.pdf"]
        whole = squeeze("|".join([self.text, *self.names, *others]))
        return [text for text in texts if squeeze(text) in whole]


def squeeze(text):
    return re.sub(r"\s", "", str(text)).lower()


def save_dossier(desk, user="hdur00112", *options, status=0, **more):
    """The dossier, with the verb's `result`."""
    result = desk("users", "dossier", user, "--output", desk.home / "copy.zip", *options, status=status, **more)
    dossier = Dossier(desk.home / "copy.zip")
    dossier.result = result
    return dossier
