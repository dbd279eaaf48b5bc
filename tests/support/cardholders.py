"""What the tests of cardholders share."""

import datetime
import re
from pathlib import Path

CASH, PESOS, MEALS, GRANT = (f"1000000005{n}" for n in (1, 2, 3, 5))  # the accounts of holder 686
NUMBER, CODE = "4012888888881881", "7391"
NEW_CARD = {"card-number": "4012 8888 8888 1881", "security-code": CODE, "expiry-month": "12",
            "expiry-year": str(datetime.date.today().year + 1), "line1": "3 rue des Érables", "postal-code": "75011"}


def read_holder(sandbox, path):
    """What the service has below holder 686."""
    return sandbox.call("GET", "/user/v1/accountholders/686/" + path, headers={"userContextId": "686"}).json


def written_under(folder):
    """Every byte of every file."""
    return b"\0".join(path.read_bytes() for path in Path(folder).rglob("*") if path.is_file())


def leaks(data, number=NUMBER, code=CODE):
    """The secrets that DATA holds. A code counts only alone, since four digits occur by chance in ids, in digests
    and as the process number that GLib puts in a log line."""
    patterns = [r"[ -]?".join(number), rf"(?<![0-9A-Za-z.-]){code}(?![0-9A-Za-z-]|\): )"]
    return [pattern for pattern in patterns if re.search(pattern.encode(), data)]


def link_holder(cli, user, holder):
    """As the customer's page does; no verb makes a link."""
    cli.sql(f"INSERT INTO cardholder_links VALUES ('{user}', '{holder}', NULL, 'agent', '2026-01-01T00:00:00.000Z', 1)")
