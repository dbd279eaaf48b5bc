/* A document is {time, open, words, payment}: the first three let SQL sort and filter. The schema's triggers
 * erase its details, and then add "erased". It has "sought" once its customer was looked for. */

#include "services/payments/cpt-payment-documents.h"

#include "core/cpt-text.h"
#include "db/cpt-sql.h"
#include "record/cpt-record-json.h"
#include "store/local/cpt-documents.h"
#include "store/shared/cpt-journal-entry.h"

#define COLLECTION "payments"

/* Changes that ended after their payment's document was last written: the process died in between, or the
 * entry was settled later. */
#define MISSED_ENTRIES                                                                                       \
  "SELECT journal.*, evidence ->> 'originator' AS originator FROM journal "                                  \
  "LEFT JOIN documents ON collection = '" COLLECTION "' AND key = target "                                   \
  "WHERE service = 'payments' AND +outcome = 'done' AND target IS NOT NULL "                                 \
  "AND (key IS NULL OR documents.updated_at <= journal.updated_at) "

#define CONTACT(field) "lower (replace (content ->> '$.payment." field "', ' ', ''))"
#define OWN_IBAN "content ->> '$.payment.own-iban'"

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

gboolean
cpt_payment_documents_put (CptTxn *txn, CptPayment *payment, GError **error)
{
  GDateTime *known =
      cpt_record_get_instant (payment, cpt_record_has (payment, "created-at") ? "created-at" : "status-at");
  g_autofree char *words = collect_words (payment);
  g_autoptr (JsonNode) document = cpt_json_new_object ();

  cpt_json_set_int (document, "time",
                    known != NULL
                        ? g_date_time_to_unix (known) * G_USEC_PER_SEC + g_date_time_get_microsecond (known)
                        : g_get_real_time ());
  cpt_json_set_int (document, "open", !cpt_payment_is_final (payment));
  cpt_json_set_string (document, "words", words);
  cpt_json_set (document, "payment", cpt_record_save (payment));
  return cpt_documents_put (txn, COLLECTION, cpt_record_get_text (payment, "id"),
                            cpt_record_get_text (payment, "user-id"), document, error);
}

static CptPayment *
load (CptTxn *txn, const char *id, GError **error)
{
  g_autoptr (JsonNode) document = cpt_documents_get (txn, COLLECTION, id, error);

  return document != NULL ? cpt_record_restore (CPT_TYPE_PAYMENT, cpt_json_get (document, "payment")) : NULL;
}

static CptPayment *
read_news (JsonNode *row, CptPayment *known)
{
  g_autoptr (CptJournalEntry) entry = cpt_record_from_json (CPT_TYPE_JOURNAL_ENTRY, row, NULL);
  const char *originator = cpt_json_get_string (row, "originator");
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

/* @id: (nullable): NULL for every payment. */
static gboolean
catch_up (CptTxn *txn, const char *id, GError **error)
{
  g_autoptr (JsonNode) rows =
      id != NULL ? cpt_sql_query (txn, error, MISSED_ENTRIES "AND target = ? ORDER BY id", "s", id)
                 : cpt_sql_query (txn, error, MISSED_ENTRIES "ORDER BY id", "");

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      g_autofree char *target = cpt_payment_normalize_id (cpt_json_get_string (row, "target"));
      g_autoptr (CptPayment) payment = load (txn, target, error);

      if (*error != NULL)
        break;
      if (payment == NULL)
        payment = cpt_payment_new (NULL);

      g_autoptr (CptPayment) news = read_news (row, payment);
      cpt_payment_absorb (payment, news);
      cpt_payment_documents_put (txn, payment, error);
    }
  return *error == NULL;
}

CptPayment *
cpt_payment_documents_get (CptTxn *txn, const char *id, GError **error)
{
  return id != NULL && catch_up (txn, id, error) ? load (txn, id, error) : NULL;
}

static JsonNode *
select_rows (CptTxn *txn, JsonNode *query, GError **error)
{
  const char *after = cpt_json_get_string (query, "after");
  g_autofree char *ibans =
      cpt_json_get (query, "ibans") != NULL ? cpt_json_print (cpt_json_get (query, "ibans")) : NULL;
  g_autofree char *contacts =
      cpt_json_get (query, "contacts") != NULL ? cpt_json_print (cpt_json_get (query, "contacts")) : NULL;

  if (after == NULL && !catch_up (txn, NULL, error))
    return NULL;
  return cpt_sql_query (
      txn, error,
      "SELECT content -> 'payment' AS payment, printf ('%020d %s', content ->> 'time', key) AS position "
      "FROM documents WHERE collection = '" COLLECTION "' AND (?1 IS NULL OR position < ?1) "
      "AND (?2 IS NULL OR content ->> '$.payment.status' = ?2) AND (NOT ?3 OR content ->> 'open') "
      "AND (?4 IS NULL OR content ->> '$.payment.direction' = ?4) AND (?5 IS NULL OR subject = ?5) "
      "AND (?6 IS NULL OR date ((content ->> 'time') / 1000000, 'unixepoch', 'localtime') >= ?6) "
      "AND (?7 IS NULL OR date ((content ->> 'time') / 1000000, 'unixepoch', 'localtime') <= ?7) "
      "AND (?10 IS NULL OR EXISTS (SELECT 1 FROM json_each (?10) WHERE value IN (content ->> '$.payment.own-iban', "
      "content ->> '$.payment.debtor-iban', content ->> '$.payment.creditor-iban')) "
      "OR EXISTS (SELECT 1 FROM json_each (?12) WHERE value IN (" CONTACT ("counterparty-proxy") ", " CONTACT (
          "creditor-value") "))) "
                            "AND NOT (?11 AND content ->> 'erased' IS 1) "
                            "AND (?8 IS NULL OR text_matches (printf ('%s %s %s', content ->> 'words', "
                            "content ->> '$.payment.customer-name', content ->> '$.payment.customer-id'), ?8)) "
                            "ORDER BY position DESC LIMIT ?9",
      "ssisssssisis", after, cpt_json_get_string (query, "status"), cpt_json_get_int (query, "open", 0),
      cpt_json_get_string (query, "direction"), cpt_json_get_string (query, "user"),
      cpt_json_get_string (query, "from"), cpt_json_get_string (query, "to"),
      cpt_json_get_string (query, "text"), cpt_json_get_int (query, "limit", -1), ibans,
      cpt_json_get_int (query, "whole", 0), contacts);
}

GListModel *
cpt_payment_documents_list (CptTxn *txn, JsonNode *query, char **next, GError **error)
{
  g_autoptr (JsonNode) rows = select_rows (txn, query, error);
  g_autoptr (GListStore) payments = g_list_store_new (CPT_TYPE_PAYMENT);
  guint n_rows = cpt_json_get_length (rows);

  for (guint i = 0; i < n_rows; i++)
    {
      g_autoptr (JsonNode) saved =
          cpt_json_parse (cpt_json_get_string (cpt_json_get_item (rows, i), "payment"), -1, error);

      if (saved == NULL)
        return NULL;

      g_autoptr (CptPayment) payment = cpt_record_restore (CPT_TYPE_PAYMENT, saved);
      g_list_store_append (payments, payment);
    }
  *next = n_rows == cpt_json_get_int (query, "limit", -1)
              ? cpt_json_dup_text (cpt_json_get_item (rows, n_rows - 1), "position")
              : NULL;
  return rows != NULL ? G_LIST_MODEL (g_steal_pointer (&payments)) : NULL;
}

JsonNode *
cpt_payment_documents_read_history (CptTxn *txn, CptPayment *payment, GError **error)
{
  const char *number = cpt_record_get_text (payment, "originator-id");
  g_autoptr (JsonNode) closed =
      cpt_sql_query (txn, error, "SELECT 1 FROM erased_payments WHERE id = ? AND NOT keeps_own_side", "s",
                     cpt_record_get_text (payment, "id"));
  /* A payment that was given up may have been a typing mistake. */
  JsonNode *ibans =
      closed == NULL
          ? NULL
          : cpt_sql_query (
                txn, error,
                "SELECT " OWN_IBAN " AS iban, max (content ->> '$.payment.status' = 'settled') AS settled, "
                "max (content ->> '$.payment.customer-id') AS customer FROM documents "
                "WHERE +collection = '" COLLECTION "' AND subject IN (?, ?) AND iban IS NOT NULL "
                "AND content ->> '$.payment.status' NOT IN ('rejected', 'canceled', 'expired') GROUP BY iban ORDER BY settled DESC",
                "ss", number, cpt_text_skip_zeros (number));

  if (ibans == NULL)
    return NULL;

  JsonNode *history = cpt_json_new_object ();
  cpt_json_set_int (history, "is-closed", cpt_json_get_length (closed));
  cpt_json_set (history, "ibans", ibans);
  return history;
}

JsonNode *
cpt_payment_documents_list_unnamed (CptTxn *txn, GError **error)
{
  return cpt_sql_query (
      txn, error,
      "SELECT " OWN_IBAN " AS iban, json_group_array (key) AS ids FROM documents "
      "WHERE collection = '" COLLECTION "' AND iban IS NOT NULL AND content ->> 'sought' IS NULL "
      "AND content ->> '$.payment.customer-id' IS NULL GROUP BY iban ORDER BY max (updated_at) DESC",
      "");
}

gboolean
cpt_payment_documents_name (CptTxn *txn, const char *ids, const char *iban, CptUser *customer, GError **error)
{
  /* The IBAN is compared again, since the payment may have been erased meanwhile. */
  return cpt_sql_run (
      txn, error,
      "UPDATE documents SET content = json_set (content, '$.sought', TRUE, '$.payment.customer-id', ?, "
      "'$.payment.customer-name', ?) WHERE collection = '" COLLECTION "' "
      "AND key IN (SELECT value FROM json_each (?)) AND " OWN_IBAN " = ?",
      "ssss", customer != NULL ? cpt_record_get_text (customer, "id") : NULL,
      customer != NULL ? cpt_record_get_text (customer, "name") : NULL, ids, iban);
}

gboolean
cpt_payment_documents_forget_names (CptTxn *txn, GError **error)
{
  return cpt_sql_exec (
      txn,
      "UPDATE documents SET content = json_remove (content, '$.sought', '$.payment.customer-id', "
      "'$.payment.customer-name') WHERE collection = '" COLLECTION "'",
      error);
}
