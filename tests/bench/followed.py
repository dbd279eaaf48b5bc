"""Fills a desk with followed payments, far quicker than a service could."""

import json


def store_payment(desk, payment, made_at):
    """PAYMENT has ended, and is as the desk stores one."""
    desk.execute("INSERT INTO followed_payments (id, version, updated_at, made_at, status, is_open, is_erased, direction, own_iban, "
                 "words, content, customer_sought) VALUES (?1, 1, strftime ('%Y-%m-%dT%H:%M:%fZ'), ?2, ?3, 0, 0, ?4, ?5, ?1, ?6, 1)",
                 (payment["id"], made_at, payment["status"], payment["direction"], payment["own-iban"], json.dumps(payment)))
