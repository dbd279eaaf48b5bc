"""What the tests of payments share."""

from cli import settings

IBAN = "FR1420041010050500013M02606"
SAMPLE_ID = "5a4db0c5-0000-4000-8000-%012d"  # of the sandbox's payments, by number
SETTLED, FAILED, EXPIRED = (SAMPLE_ID % number for number in (1, 11, 15))


def order(payer, creditor, amount, **more):
    """The arguments that create a payment from one of the sandbox's people to a share id."""
    values = {"amount": amount, "originator-id": payer["originator"], "debtor-iban": payer["iban"],
              "creditor-type": "share-id", "creditor-value": creditor}
    return ["payments", "create", *settings({**values, **{name.replace("_", "-"): v for name, v in more.items()}})]


def sample_order(sandbox, amount):
    """The same, from the first of its people to the second."""
    payer, payee = sandbox.people()[:2]
    return order(payer, "share-" + payee["user_id"], amount)


def fill_order(window, payer, creditor, amount):
    """Opens a new payment in the window, and types it in."""
    window.click("_New")
    for name, text in (("Amount in euros", amount), ("Customer number", payer["originator"]),
                       ("IBAN to debit", payer["iban"]), ("Creditor", creditor)):
        window.type(name, text)
