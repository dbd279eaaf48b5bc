"""The small statement and its books of data/samples/reconciliation/."""

import os
from pathlib import Path

FOLDER = Path(os.environ["COMPTOIR_SOURCE"]) / "data/samples/reconciliation"
ACCOUNT = "FR7699901000110001234569494"
# Each movement has a day of its own.
RENT, NEAR_MISS, REMITTANCE, FEE, RECEIPT = 9, 12, 17, 30, 31


def import_march(desk):
    """Returns each movement's key, by its day."""
    desk("library", "import", FOLDER / "march.cfonb")
    desk("books", "import", FOLDER / "march-books.csv", "--account", ACCOUNT, "--set", "opening-balance=8500.00")
    return {int(key[6:8]): key for group in desk("reconciliation", "list", "--account", ACCOUNT).json for key in group["movements"]}


def match(movement, *entries, category=None):
    """The arguments of that verb."""
    values = [f"movement={movement}", *(f"entry={entry}" for entry in entries), *[f"category={category}"] * bool(category)]
    return ["reconciliation", "match", *(f"--set={value}" for value in values)]
