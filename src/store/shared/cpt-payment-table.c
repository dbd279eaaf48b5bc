#include "store/shared/cpt-payment-table.h"

#include "core/cpt-text.h"
#include "store/shared/cpt-shared-rows.h"

/* Returns: (transfer full) (nullable): @contact (nullable) as CptPaymentFilter has it. */
static char *
fold_contact (const char *contact)
{
  g_autofree char *compact = contact != NULL ? cpt_text_compact (contact, NULL) : NULL;

  return compact != NULL ? g_ascii_strdown (compact, -1) : NULL;
}

/* Returns: (transfer full) (nullable) */
static char *
fold_customer (const char *id, const char *name)
{
  g_autofree char *both = id != NULL ? g_strjoin (" ", id, name, NULL) : NULL;

  return cpt_sql_fold_text (both);
}

gboolean
cpt_payment_table_put (CptTxn *txn, const CptPaymentColumns *payment, GError **error)
{
  g_autofree char *content = cpt_json_print (payment->content);
  g_autofree char *words = cpt_sql_fold_text (payment->words);
  g_autofree char *customer_words = fold_customer (payment->customer_id, payment->customer_name);
  g_autofree char *proxy = fold_contact (payment->counterparty_proxy);
  g_autofree char *creditor = fold_contact (payment->creditor_value);

  return cpt_sql_rows_check_written (
      cpt_sql_query (
          txn, error,
          "INSERT INTO followed_payments (id, version, updated_at, customer_sought, made_at, is_open, is_erased, "
          "status, direction, user_id, own_iban, debtor_iban, creditor_iban, counterparty_proxy, creditor_value, "
          "words, content, customer_id, customer_name, customer_words) VALUES ($1, $2 + 1, utc_now (0), 0, $3, $4, "
          "$5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18) "
          "ON CONFLICT (id) DO UPDATE SET version = excluded.version, customer_sought = 0, "
          "updated_at = CASE WHEN $19 = 1 THEN followed_payments.updated_at ELSE excluded.updated_at END, "
          "made_at = $3, is_open = $4, is_erased = $5, status = $6, direction = $7, user_id = $8, own_iban = $9, "
          "debtor_iban = $10, creditor_iban = $11, counterparty_proxy = $12, creditor_value = $13, words = $14, "
          "content = $15, customer_id = $16, customer_name = $17, customer_words = $18 "
          "WHERE followed_payments.version = $2 RETURNING version",
          "siiiisssssssssssssi", payment->id, payment->version, payment->made_at,
          (gint64) (payment->is_open != FALSE), (gint64) (payment->is_erased != FALSE), payment->status,
          payment->direction, payment->user_id, payment->own_iban, payment->debtor_iban,
          payment->creditor_iban, proxy, creditor, words, content, payment->customer_id,
          payment->customer_name, customer_words, (gint64) (payment->keeps_age != FALSE)),
      error);
}

/* A payment that was given up may have been a typing mistake. */
JsonNode *
cpt_payment_table_list_ibans (CptTxn *txn, const char *user_id, const char *other_spelling, GError **error)
{
  return cpt_sql_query (
      txn, error,
      "SELECT own_iban AS iban, max (CAST (status = 'settled' AS INTEGER)) AS settled, max (customer_id) AS customer "
      "FROM followed_payments WHERE user_id IN ($1, $2) AND own_iban IS NOT NULL "
      "AND status NOT IN ('rejected', 'canceled', 'expired') GROUP BY own_iban ORDER BY settled DESC, iban",
      "ss", user_id, other_spelling);
}

GStrv
cpt_payment_table_list_ibans_of (CptTxn *txn, const char *customer_id, GError **error)
{
  return cpt_sql_rows_take_column (
      cpt_sql_query (txn, error,
                     "SELECT DISTINCT own_iban FROM followed_payments "
                     "WHERE lower (customer_id) = lower ($1) AND own_iban IS NOT NULL",
                     "s", customer_id),
      "own_iban");
}

GStrv
cpt_payment_table_list_unnamed (CptTxn *txn, GError **error)
{
  return cpt_sql_rows_take_column (
      cpt_sql_query (
          txn, error,
          "SELECT own_iban FROM followed_payments WHERE customer_sought = 0 AND customer_id IS NULL "
          "AND own_iban IS NOT NULL GROUP BY own_iban ORDER BY max (updated_at) DESC",
          ""),
      "own_iban");
}

GStrv
cpt_payment_table_name (CptTxn *txn, const char *iban, const char *customer_id, const char *customer_name,
                        GError **error)
{
  g_autofree char *words = fold_customer (customer_id, customer_name);

  return cpt_sql_rows_take_column (
      cpt_sql_query (
          txn, error,
          "UPDATE followed_payments SET version = version + 1, customer_sought = 1, customer_id = $2, "
          "customer_name = $3, customer_words = $4 WHERE own_iban = $1 AND customer_id IS NULL "
          "RETURNING id",
          "ssss", iban, customer_id, customer_name, words),
      "id");
}

gboolean
cpt_payment_table_forget_names (CptTxn *txn, GError **error)
{
  return cpt_sql_run (
      txn, error,
      "UPDATE followed_payments SET version = version + 1, customer_sought = 0, customer_id = NULL, "
      "customer_name = NULL, customer_words = NULL",
      "");
}

GStrv
cpt_payment_table_list_expired (CptTxn *txn, guint days, guint limit, GError **error)
{
  /* Without the subquery, an engine reads the clock for each row, and cannot use the index. */
  return cpt_sql_rows_take_column (
      cpt_sql_query (txn, error,
                     "SELECT id FROM followed_payments WHERE is_open = 0 AND is_erased = 0 "
                     "AND updated_at < (SELECT utc_now ($1)) LIMIT $2",
                     "ii", cpt_days_ago (days), (gint64) limit),
      "id");
}

CptPaymentErasure
cpt_erased_payments_get (CptTxn *txn, const char *id, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT keeps_own_side FROM erased_payments WHERE id = $1", "s", id);

  if (rows != NULL && cpt_json_get_length (rows) == 0)
    return CPT_PAYMENT_NOT_ERASED;
  return cpt_json_get_int (cpt_json_get_item (rows, 0), "keeps_own_side", 0) != 0
             ? CPT_PAYMENT_OTHER_SIDE_ERASED
             : CPT_PAYMENT_ALL_ERASED;
}

gboolean
cpt_erased_payments_add (CptTxn *txn, const char *id, CptPaymentErasure erasure, GError **error)
{
  g_return_val_if_fail (erasure != CPT_PAYMENT_NOT_ERASED, FALSE);
  return cpt_sql_run (
      txn, error,
      "INSERT INTO erased_payments (id, keeps_own_side) VALUES ($1, $2) ON CONFLICT (id) "
      "DO UPDATE SET keeps_own_side = erased_payments.keeps_own_side * excluded.keeps_own_side",
      "si", id, (gint64) (erasure == CPT_PAYMENT_OTHER_SIDE_ERASED));
}

GStrv
cpt_erased_payments_list (CptTxn *txn, GError **error)
{
  return cpt_sql_rows_take_column (cpt_sql_query (txn, error, "SELECT id FROM erased_payments", ""), "id");
}
