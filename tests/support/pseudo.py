"""A pseudo-locale, in which every message stands between ⟦ and ⟧, and the words that may be seen outside them."""

import gettext
import json
import os
import re
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

WORD = re.compile(r"[^\W\d_]{2,}")
ID = re.compile(r"(?i)\b(?=[a-z]*\d)[a-z\d]+(-[a-z\d]+)*\b|\b[\da-f]{4,}(-[\da-f]{4,})+\b")
FORMAT = re.compile(r"%[\d.]*[lz]*[sudc]")
CALENDAR = """lundi mardi mercredi jeudi vendredi samedi dimanche
              janvier février mars avril mai juin juillet août septembre octobre novembre décembre
              janv févr avr juil sept oct nov déc"""


def mark(message):
    """What a format takes is left outside the marks, since it must have been translated too."""
    text, end = re.fullmatch(r"(.*?)((?:\\n)*)", message).groups()
    return "⟦" + FORMAT.sub(r"⟧\g<0>⟦", text) + "⟧" + end


def compile_catalogue(folder):
    """Writes it from the sources' template, in the place of French."""
    subprocess.run([Path(os.environ["COMPTOIR_SOURCE"], "po/update"), folder], check=True)
    template = re.sub(r'"\n"', "", Path(folder, "comptoir.pot").read_text()).split("\n\n")[1:]
    entries = ['msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=2; plural=n>1;\\n"\n']
    for entry in template:
        forms = [mark(form) for form in re.findall(r'(?m)^msgid(?:_plural)? "(.*)"$', entry)]
        keys = ["msgstr"] if len(forms) == 1 else ["msgstr[0]", "msgstr[1]"]
        entries.append(entry.split("\nmsgstr")[0] + "".join(f'\n{key} "{form}"' for key, form in zip(keys, forms)))
    target = Path(folder, "fr/LC_MESSAGES/comptoir.mo")
    target.parent.mkdir(parents=True)
    subprocess.run(["msgfmt", "-o", target, "-"], input="\n\n".join(entries) + "\n", encoding="utf-8", check=True)


def words_of(*texts):
    return {word for text in texts for word in WORD.findall(text)}


def unmarked_words(text):
    if len(text) == 2 and text.isupper():
        return set()  # the initials on an avatar
    return words_of(ID.sub(" ", re.sub(r"⟦[^⟦⟧]*⟧", " ", text)))


def library_words():
    """The French that comes from the libraries: GTK's own texts, days, months and countries."""
    catalogues = [gettext.translation(domain, languages=["fr"]) for domain in ("gtk40", "libadwaita", "libsoup-3.0", "iso_3166-1")]
    return words_of(CALENDAR, *(text.replace("_", "") for catalogue in catalogues for text in catalogue._catalog.values()))


def values_of(value):
    """The texts in JSON, without the names of members."""
    if isinstance(value, (dict, list, tuple)):
        return [text for item in (value.values() if isinstance(value, dict) else value) for text in values_of(item)]
    if not isinstance(value, str):
        return []
    try:
        return values_of(json.loads(value)) if value[:1] in "{[" else [value]
    except ValueError:
        return [value]


def served_words(sandbox):
    """What the sandbox said, by asking it again for everything that was read with a GET."""
    reads = {json.dumps([request[part] for part in ("path", "query")]): request
             for request in sandbox.requests() if request["method"] == "GET"}
    words = set()
    for request in reads.values():
        headers = {name.title(): value for name, value in request["headers"].items()}
        reply = sandbox.call("GET", request["path"], query=request["query"], headers=headers)
        if "image" not in reply.headers.get("Content-Type", ""):
            words |= words_of(*values_of(reply.body.decode(errors="replace")))
    return words


def stored_words(home):
    """What the desk keeps: its journal, its payments and its library."""
    words = set()
    for path in home.rglob("*.db"):
        with closing(sqlite3.connect(path, timeout=60)) as database:
            for table, in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall():
                words |= words_of(*values_of(database.execute(f'SELECT * FROM "{table}"').fetchall()))
    return words
