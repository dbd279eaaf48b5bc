"""One form of each service that takes changes, to fill in and send from the window."""

import collections

from payments import IBAN

# Where it is, the button that opens it, what is typed, and the button that sends it.
Form = collections.namedtuple("Form", "location opening typed sending")
FORMS = {
    "users": Form("users/zndi00120", "_Edit", {"E-mail": "zoe@example.net"}, "_Save"),
    "accounts": Form("accounts/financial", "_New", {("account", "Name"): "Atelier Zoé", "Credit limit": "500"}, "C_reate"),
    "payments": Form("payments", "_New", {"Amount in euros": "19,99", "Customer number": "6000000001", "IBAN to debit": IBAN,
                                            "Creditor": "+34600000001"}, "C_reate"),
    "cardholders": Form("cardholders", "Add an association…", {"Cardholder id": "692"}, "_Save"),
}


def open_form(window, form):
    window.open(form.location)
    window.click(form.opening)
    window.wait(lambda: len(window.frames()) > 1, "the form")


def fill(window, form):
    open_form(window, form)
    for name, text in form.typed.items():
        window.type(name, text)


def holds(window, form):
    return {name: window.read(name) for name in form.typed} == form.typed
