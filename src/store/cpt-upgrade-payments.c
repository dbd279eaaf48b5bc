/* A payment's document was {time, open, words, payment}, with "erased" once it had lost its details. */

#include "core/cpt-money.h"
#include "db/cpt-sql.h"
#include "store/cpt-upgrade.h"
#include "store/shared/cpt-payment-table.h"

#define BATCH_SIZE 500

/* Returns: (transfer full) (nullable): NULL unless @text (nullable) is a payment's document. */
static JsonNode *
parse_document (const char *text)
{
  g_autoptr (JsonNode) document = text != NULL ? cpt_json_parse (text, -1, NULL) : NULL;
  JsonNode *payment = cpt_json_get (document, "payment");

  return payment != NULL && JSON_NODE_HOLDS_OBJECT (payment) ? g_steal_pointer (&document) : NULL;
}

static gboolean
has_status (JsonNode *payment, const char *status)
{
  return g_strcmp0 (cpt_json_get_string (payment, "status"), status) == 0;
}

static gboolean
lacks_status (JsonNode *payment)
{
  return has_status (payment, NULL) || has_status (payment, "unknown");
}

static void
add_step (JsonNode *timeline, const char *status, const char *at)
{
  JsonNode *step = cpt_json_new_object ();

  cpt_json_set_string (step, "status", status);
  cpt_json_set_string (step, "at", at);
  cpt_json_add (timeline, step);
}

/* @at: (nullable): NULL for the initial status. */
static void
set_status (JsonNode *document, const char *status, const char *at)
{
  JsonNode *payment = cpt_json_get (document, "payment"), *timeline = cpt_json_new_array ();

  cpt_json_set_string (payment, "status", status);
  cpt_json_set_string (payment, "status-at", at);
  cpt_json_remove (payment, "updated-at");
  add_step (timeline, "initial", cpt_json_get_string (payment, "created-at"));
  if (at != NULL)
    add_step (timeline, status, at);
  cpt_json_set (payment, "timeline", timeline);
  cpt_json_set_int (document, "open", !has_status (payment, "rejected"));
}

/* @text: (nullable) */
static void
set_searched (JsonNode *document, const char *path, const char *text)
{
  const char *words = cpt_json_get_string (document, "words");
  g_autofree char *more = g_strjoin (" ", words != NULL ? words : "", text, NULL);

  if (text == NULL)
    return;
  cpt_json_set_string (document, path, text);
  cpt_json_set_string (document, "words", more);
}

static void
set_amount (JsonNode *document, JsonNode *entry)
{
  const char *currency = cpt_json_get_string (entry, "currency");

  if (currency == NULL)
    return;

  CptMoney amount = cpt_money_make (cpt_json_get_int (entry, "amount", 0), currency);
  g_autofree char *decimal = cpt_money_to_decimal (&amount);
  g_autofree char *negative = g_strconcat (amount.minor > 0 ? "-" : "", decimal, NULL);

  set_searched (document, "payment/amount", decimal);
  cpt_json_set_string (document, "payment/amount-currency", currency);
  cpt_json_set_string (document, "payment/signed-amount", negative);
  cpt_json_set_string (document, "payment/signed-amount-currency", currency);
}

static void
take_in_creation (JsonNode *document, JsonNode *entry, GDateTime *sent_at)
{
  JsonNode *payment = cpt_json_get (document, "payment");
  const char *originator = cpt_json_get_string (entry, "originator");

  if (cpt_json_get (payment, "created-at") != NULL)
    return;

  g_autoptr (GTimeZone) zone = g_time_zone_new_local ();
  g_autofree char *day = cpt_date_to_iso (cpt_instant_get_date (sent_at, zone));

  cpt_json_set_int (document, "time", cpt_json_get_int (entry, "time", 0));
  cpt_json_set_string (payment, "created-at", cpt_json_get_string (entry, "created_at"));
  cpt_json_set_string (payment, "date", day);
  cpt_json_set_string (payment, "direction", "sent");
  cpt_json_set_string (payment, "originator-id", originator);
  set_searched (document, "payment/user-id", originator);
  set_amount (document, entry);
  if (lacks_status (payment))
    set_status (document, "initial", NULL);
}

static void
take_in_decision (JsonNode *document, JsonNode *entry)
{
  JsonNode *payment = cpt_json_get (document, "payment");
  gboolean is_approval = g_strcmp0 (cpt_json_get_string (entry, "action"), "payment-approve") == 0;

  set_searched (document, "payment/transaction-id", cpt_json_get_string (entry, "reference"));
  if (lacks_status (payment) || has_status (payment, "initial") ||
      (!is_approval && (has_status (payment, "approved") || has_status (payment, "accepted"))))
    set_status (document, is_approval ? "approved" : "rejected", cpt_json_get_string (entry, "created_at"));
}

static JsonNode *
make_document (const char *id, JsonNode *entry)
{
  JsonNode *document = cpt_json_new_object ();

  cpt_json_set_int (document, "time", cpt_json_get_int (entry, "time", 0));
  cpt_json_set_int (document, "open", TRUE);
  set_searched (document, "payment/id", id);
  return document;
}

/* A document that cannot be read is moved out of the way of the one that the journal gives. */
static gboolean
catch_up (CptTxn *txn, JsonNode *entry, GError **error)
{
  const char *target = cpt_json_get_string (entry, "target");
  g_autofree char *id = g_uuid_string_is_valid (target) ? g_ascii_strdown (target, -1) : g_strdup (target);
  g_autoptr (GDateTime) sent_at = cpt_instant_from_iso (cpt_json_get_string (entry, "created_at"));
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error, "SELECT content FROM documents WHERE collection = 'payments' AND key = $1", "s", id);
  g_autoptr (JsonNode) document = parse_document (cpt_json_get_string (row, "content"));

  if (*error != NULL || sent_at == NULL)
    return *error == NULL;
  if (document == NULL)
    {
      document = make_document (id, entry);
      if (!cpt_sql_run (
              txn, error,
              "INSERT INTO unreadable_documents SELECT collection, key, subject, content, updated_at "
              "FROM documents WHERE collection = 'payments' AND key = $1",
              "s", id))
        return FALSE;
    }
  if (cpt_json_get (entry, "originator") != NULL)
    take_in_creation (document, entry, sent_at);
  else
    take_in_decision (document, entry);

  g_autofree char *text = cpt_json_print (document);
  return cpt_sql_run (
      txn, error,
      "REPLACE INTO documents (collection, key, content, updated_at) VALUES ('payments', $1, $2, $3)", "sss",
      id, text, cpt_json_get_string (entry, "updated_at"));
}

/* Those that ended after their payment was last written: the process died in between, or the entry was
 * settled later. */
static gboolean
catch_up_with_journal (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) entries = cpt_sql_query (
      txn, error,
      "SELECT action, target, amount, currency, reference, created_at, journal.updated_at, "
      "unixepoch (created_at) * 1000000 + substr (created_at, 21, 3) * 1000 AS time, "
      "iif (json_valid (evidence), evidence, NULL) ->> 'originator' AS originator FROM journal "
      "LEFT JOIN documents ON collection = 'payments' AND key = target "
      "WHERE service = 'payments' AND outcome = 'done' AND target IS NOT NULL "
      "AND (key IS NULL OR documents.updated_at <= journal.updated_at "
      "OR content -> 'payment' IS NULL) ORDER BY id",
      "");

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (entries); i++)
    catch_up (txn, cpt_json_get_item (entries, i), error);
  return *error == NULL;
}

static gboolean
convert (CptTxn *txn, JsonNode *row, JsonNode *document, GError **error)
{
  const char *id = cpt_json_get_string (row, "key"), *words = cpt_json_get_string (document, "words");
  JsonNode *payment = cpt_json_get (document, "payment");
  const CptPaymentColumns columns = {
    .id = id,
    .content = payment,
    .made_at = cpt_json_get_int (document, "time", 0),
    .is_open = cpt_json_get_boolean (document, "open", TRUE),
    .is_erased =
        cpt_json_get_boolean (document, "erased", FALSE) && cpt_json_get (payment, "own-iban") == NULL,
    .status = cpt_json_get_string (payment, "status"),
    .direction = cpt_json_get_string (payment, "direction"),
    .user_id = cpt_json_get_string (payment, "user-id"),
    .own_iban = cpt_json_get_string (payment, "own-iban"),
    .debtor_iban = cpt_json_get_string (payment, "debtor-iban"),
    .creditor_iban = cpt_json_get_string (payment, "creditor-iban"),
    .counterparty_proxy = cpt_json_get_string (payment, "counterparty-proxy"),
    .creditor_value = cpt_json_get_string (payment, "creditor-value"),
    .words = words != NULL ? words : id,
  };
  return cpt_payment_table_put (txn, &columns, error) &&
         cpt_sql_run (txn, error, "UPDATE followed_payments SET updated_at = $2 WHERE id = $1", "ss", id,
                      cpt_json_get_string (row, "updated_at")) &&
         cpt_sql_run (txn, error, "DELETE FROM documents WHERE rowid = $1", "i",
                      cpt_json_get_int (row, "number", 0));
}

gboolean
cpt_upgrade_payments (CptTxn *txn, GError **error)
{
  gint64 last = G_MININT64;

  if (!catch_up_with_journal (txn, error))
    return FALSE;
  for (guint n_rows = BATCH_SIZE; *error == NULL && n_rows == BATCH_SIZE;)
    {
      g_autoptr (JsonNode) rows = cpt_sql_query (
          txn, error,
          "SELECT rowid AS number, key, content, updated_at FROM documents WHERE +collection = 'payments' "
          "AND rowid > $1 ORDER BY rowid LIMIT $2",
          "ii", last, (gint64) BATCH_SIZE);

      n_rows = cpt_json_get_length (rows);
      for (guint i = 0; *error == NULL && i < n_rows; i++)
        {
          JsonNode *row = cpt_json_get_item (rows, i);
          g_autoptr (JsonNode) document = parse_document (cpt_json_get_string (row, "content"));

          last = cpt_json_get_int (row, "number", 0);
          if (document != NULL)
            convert (txn, row, document, error);
        }
    }
  return *error == NULL;
}
