"""What the tests of a freeze share: Hélène Durand's records, as the services have them."""

from cardholders import read_holder

USER = "hdur00112"
KINDS = ("party", "billing", "settlement", "financial")
ACTIVE, BLOCKED = 1, 7


def user_status(sandbox, user=USER):
    return sandbox.call("GET", f"/api/v1.1/users/{user}").json["Status"]


def accounts(sandbox):
    """{(kind, id): state}"""
    return {(kind, account["id"]): account["state"] for kind in KINDS
            for account in sandbox.call("GET", f"/accountManagement/{kind}Account", query={"relatedParty.id": USER}).json}


def cards(sandbox):
    """{last four digits: whether it is active}"""
    return {card["cardNumberLast4"]: card["active"] for card in read_holder(sandbox, "cards")}


def active_card(sandbox):
    return next(digits for digits, is_active in cards(sandbox).items() if is_active)


def everything(sandbox):
    return user_status(sandbox), accounts(sandbox), cards(sandbox)


def is_frozen(sandbox):
    status, states, activity = everything(sandbox)
    return status == BLOCKED and set(states.values()) == {"Suspended"} and not any(activity.values())


def changes(sandbox):
    """The paths of the changes that the services received."""
    return [request["path"] for request in sandbox.requests() if request["method"] in ("PUT", "PATCH", "DELETE")]
