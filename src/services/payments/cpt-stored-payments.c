#include "services/payments/cpt-stored-payments.h"

#include "core/cpt-text.h"
#include "desk/cpt-erasure.h"
#include "record/cpt-record-json.h"

static char *
collect_words (CptPayment *payment)
{
  static const char *const names[] = {
    "id",          "counterparty", "counterparty-proxy", "user-id",       "own-iban",       "creditor-iban",
    "title",       "message",      "payment-reference",  "psp-reference", "transaction-id", "request-id",
    "failure-code"
  };
  const CptMoney *amount = cpt_record_get_money (payment, "amount");
  g_autofree char *decimal = amount != NULL ? cpt_money_to_decimal (amount) : NULL;
  GString *words = g_string_new (decimal);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_has (payment, names[i]))
      g_string_append_printf (words, " %s", cpt_record_get_text (payment, names[i]));
  return g_string_free (words, FALSE);
}

CptPayment *
cpt_stored_payments_restore (const CptPaymentRow *row)
{
  CptPayment *payment = cpt_record_restore (CPT_TYPE_PAYMENT, row->content);

  cpt_record_set_text (payment, "id", row->id);
  cpt_record_set_text (payment, "customer-id", row->customer_id);
  cpt_record_set_text (payment, "customer-name", row->customer_name);
  return payment;
}

CptPayment *
cpt_stored_payments_get (CptTxn *txn, const char *id, gint64 *version, GError **error)
{
  g_autoptr (CptPaymentRow) row = cpt_payment_table_get (txn, id, error);

  *version = row != NULL ? row->version : 0;
  return row != NULL ? cpt_stored_payments_restore (row) : NULL;
}

/* The customer is known only through the IBAN, so the two go or stay together. Returns: (transfer full) */
static CptPayment *
apply_erasure (CptPayment *payment, CptPaymentErasure erasure)
{
  static const char *const own_side[] = { "own-iban", "customer-id", "customer-name" };

  if (erasure == CPT_PAYMENT_NOT_ERASED)
    return g_object_ref (payment);

  CptPayment *stripped = CPT_PAYMENT (cpt_erasure_strip_record (CPT_RECORD (payment)));
  for (guint i = 0; i < G_N_ELEMENTS (own_side); i++)
    cpt_record_set_text (stripped, own_side[i],
                         erasure == CPT_PAYMENT_ALL_ERASED ? NULL
                                                           : cpt_record_get_text (payment, own_side[i]));
  return stripped;
}

static gint64
get_time (CptPayment *payment)
{
  GDateTime *known =
      cpt_record_get_instant (payment, cpt_record_has (payment, "created-at") ? "created-at" : "status-at");

  return known != NULL ? g_date_time_to_unix (known) * G_USEC_PER_SEC + g_date_time_get_microsecond (known)
                       : g_get_real_time ();
}

static gboolean
write_payment (CptTxn *txn, CptPayment *whole, gint64 version, CptPaymentErasure erasure, gboolean keeps_age,
               GError **error)
{
  g_autoptr (CptPayment) payment = apply_erasure (whole, erasure);
  g_autoptr (JsonNode) content = cpt_record_save (payment);
  g_autofree char *words = collect_words (payment);
  const CptPaymentColumns columns = {
    .id = cpt_record_get_text (payment, "id"),
    .version = version,
    .content = content,
    .customer_id = cpt_record_get_text (payment, "customer-id"),
    .customer_name = cpt_record_get_text (payment, "customer-name"),
    .made_at = get_time (payment),
    .is_open = !cpt_payment_is_final (payment),
    .is_erased = erasure == CPT_PAYMENT_ALL_ERASED,
    .keeps_age = keeps_age,
    .status = cpt_record_get_text (payment, "status"),
    .direction = cpt_record_get_text (payment, "direction"),
    .user_id = cpt_record_get_text (payment, "user-id"),
    .own_iban = cpt_record_get_text (payment, "own-iban"),
    .debtor_iban = cpt_record_get_text (payment, "debtor-iban"),
    .creditor_iban = cpt_record_get_text (payment, "creditor-iban"),
    .counterparty_proxy = cpt_record_get_text (payment, "counterparty-proxy"),
    .creditor_value = cpt_record_get_text (payment, "creditor-value"),
    .words = words,
  };

  /* They have columns of their own, which change without the rest. */
  cpt_json_remove (content, "customer-id");
  cpt_json_remove (content, "customer-name");
  return cpt_payment_table_put (txn, &columns, error);
}

gboolean
cpt_stored_payments_name_entries (CptTxn *txn, const char *id, const char *customer_id, GError **error)
{
  return cpt_journal_name_customer (txn, "payments", id, customer_id, error) &&
         cpt_journal_name_customer (txn, "desk", id, customer_id, error);
}

gboolean
cpt_stored_payments_put (CptTxn *txn, CptPayment *payment, gint64 version, GError **error)
{
  const char *id = cpt_record_get_text (payment, "id"),
             *customer_id = cpt_record_get_text (payment, "customer-id");
  CptPaymentErasure erasure = cpt_erased_payments_get (txn, id, error);

  return *error == NULL && write_payment (txn, payment, version, erasure, FALSE, error) &&
         (customer_id == NULL || cpt_stored_payments_name_entries (txn, id, customer_id, error));
}

gboolean
cpt_stored_payments_strip (CptTxn *txn, const CptPaymentRow *row, CptPaymentErasure erasure, GError **error)
{
  g_autoptr (CptPayment) payment = cpt_stored_payments_restore (row);

  return write_payment (txn, payment, row->version, erasure, TRUE, error);
}

/* Only a creation's evidence has an originator. Returns: (transfer full) */
static CptPayment *
read_news (CptJournalEntry *entry, CptPayment *known)
{
  const char *originator = cpt_json_get_string (cpt_journal_entry_get_evidence (entry), "originator");
  CptPayment *news = cpt_payment_new (cpt_record_get_text (entry, "target"));
  GDateTime *sent_at = cpt_record_get_instant (entry, "created-at");

  if (originator == NULL)
    g_object_set (news, "status",
                  cpt_record_is (entry, "action", "payment-approve") ? "approved" : "rejected", "status-at",
                  sent_at, "transaction-id", cpt_record_get_text (entry, "reference"), NULL);
  else if (!cpt_record_has (known, "created-at"))
    g_object_set (news, "status", "initial", "created-at", sent_at, "direction", "sent", "user-id",
                  originator, "amount", cpt_record_get_money (entry, "amount"), NULL);
  if (!cpt_payment_is_ahead_of (news, known))
    cpt_payment_forget_status (news);
  return news;
}

gboolean
cpt_stored_payments_take_in (CptTxn *txn, CptJournalEntry *entry, GError **error)
{
  if (!cpt_record_has (entry, "target"))
    return TRUE;

  g_autofree char *id = cpt_payment_normalize_id (cpt_record_get_text (entry, "target"));
  gint64 version;
  g_autoptr (CptPayment) payment = cpt_stored_payments_get (txn, id, &version, error);
  if (*error != NULL)
    return FALSE;
  if (payment == NULL)
    payment = cpt_payment_new (id);
  if (cpt_journal_entry_get_outcome (entry) != CPT_OUTCOME_DONE)
    return !cpt_record_has (payment, "customer-id") ||
           cpt_stored_payments_name_entries (txn, id, cpt_record_get_text (payment, "customer-id"), error);

  g_autoptr (CptPayment) news = read_news (entry, payment);
  cpt_payment_absorb (payment, news);
  return cpt_stored_payments_put (txn, payment, version, error);
}

JsonNode *
cpt_stored_payments_read_history (CptTxn *txn, CptPayment *payment, GError **error)
{
  const char *number = cpt_record_get_text (payment, "originator-id");
  CptPaymentErasure erasure = cpt_erased_payments_get (txn, cpt_record_get_text (payment, "id"), error);
  JsonNode *ibans =
      *error == NULL ? cpt_payment_table_list_ibans (txn, number, cpt_text_skip_zeros (number), error) : NULL;

  if (ibans == NULL)
    return NULL;

  JsonNode *history = cpt_json_new_object ();
  cpt_json_set_int (history, "is-closed", erasure == CPT_PAYMENT_ALL_ERASED);
  cpt_json_set (history, "ibans", ibans);
  return history;
}
