"""What the tests of letters share."""

import subprocess


def pdf_text(path, *options):
    """On one line, with plain spaces."""
    return " ".join(subprocess.run(["pdftotext", *options, path, "-"], capture_output=True, text=True, check=True).stdout.split())


def link_payment(desk, case, payment):
    """Only the window links a record."""
    desk.sql(f"INSERT INTO case_links VALUES ('{case['uid']}', 'payments/{payment}', 'payment', 'Payment')")


def copies(desk, case):
    """The texts of its letters, the latest first."""
    return [event["text"] for event in desk("cases", "show", case["id"]).json["history"] if event["action"] == "letter"]
