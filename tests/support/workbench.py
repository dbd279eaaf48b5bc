"""A March with one case of each kind, and the steps that the tests of the Matching tab share."""

from site_rules import add_books, add_statement
from statement_files import movement
from window import BUTTONS, is_sensitive

MOVEMENTS = [movement(12000, "VIR DURAND", day="040325"), movement(7700, "VIR PETIT", day="050325"),
             movement(298500, "REMISE CARTES", day="120325"), movement(19500, "VIR MARTIN FA-2025-002", day="200325"),
             movement(4500, "VIR COTISATION", day="250325"), movement(10000, "VIR LEROY FA-2025-001", day="260325"),
             movement(-1250, "FRAIS TENUE DE COMPTE", "62", "280325"), movement(-6000, "CHEQUE IMPAYE", "01", "290325")]
ENTRIES = ["2025-03-03,120.00,D,,,Facture Durand", "2025-03-04,77.00,P,,,Facture Petit",
           "2025-03-19,200.00,M,FA-2025-002,,Facture Martin", "2025-03-24,45.00,T1,,,Cotisation Inès",
           "2025-03-24,45.00,T2,,,Cotisation Noé", "2025-03-25,100.00,L,FA-2025-001,,Facture Leroy",
           "2025-03-30,-33.00,X,,,Loyer du garage", "2025-03-11,10.00,N,,LOT-77,Vente du soir"]
AMOUNT_ALONE = "The amount is the same and the dates fit, but no reference proves it."


def add_month(cli, batch=300):
    """The batch LOT-7 has sales of ten euros. The bank paid 2,985.00 for it, without its key."""
    add_statement(cli, *MOVEMENTS)
    sales = [f"2025-03-11,10.00,V{number},,LOT-7,Vente {number}" for number in range(batch)]
    add_books(cli, "\n".join(["date,amount,id,reference,batch,label", *ENTRIES, *sales, ""]))


def when_on(window, button, key):
    window.wait(lambda: is_sensitive(window.find(button, BUTTONS)), f"{button!r} to be on")
    window.key(key)


def type_filter(window, title, text):
    window.type(window.labelled("Filter the list", title), text)
