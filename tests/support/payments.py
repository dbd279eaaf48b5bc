"""What the tests of payments share."""

from cli import settings

IBAN = "FR1420041010050500013M02606"
SETTLED, FAILED, EXPIRED = (f"5a4db0c5-0000-4000-8000-{n:012}" for n in (1, 11, 15))


def order(payer, creditor, amount, **more):
    """The arguments that create a payment from one of the sandbox's people to a share id."""
    values = {"amount": amount, "originator-id": payer["originator"], "debtor-iban": payer["iban"],
              "creditor-type": "share-id", "creditor-value": creditor}
    return ["payments", "create", *settings({**values, **{name.replace("_", "-"): v for name, v in more.items()}})]


def fill_order(window, payer, creditor, amount):
    """Opens a new payment in the window, and types it in."""
    window.click("_New")
    for name, text in (("Amount in euros", amount), ("Customer number", payer["originator"]),
                       ("IBAN to debit", payer["iban"]), ("Creditor", creditor)):
        window.type(name, text)
