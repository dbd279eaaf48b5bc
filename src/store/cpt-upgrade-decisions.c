/* A decision's document was {} for a payment set aside, and {movement} for a confirmation: a row number of
 * library.db, which is another movement's once the library was rebuilt. Its journal entry keeps that number.
 */

#include "core/cpt-text.h"
#include "store/cpt-upgrade.h"
#include "store/library/cpt-library-private.h"
#include "store/library/cpt-library-sources.h"
#include "store/shared/cpt-payment-table.h"

#define DAYS_AFTER 5

/* Runs on the library. Returns: (transfer full): the movement of each row number that it still has. */
static gpointer
read_movements (CptTxn *library, gpointer decisions, GError **error)
{
  GHashTable *movements = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);

  for (guint i = 0; i < cpt_json_get_length (decisions); i++)
    {
      gint64 id = cpt_json_get_int (cpt_json_get_item (decisions, i), "movement", 0);
      g_autoptr (GError) absence = NULL;
      g_autoptr (GListModel) one = id > 0 ? cpt_library_read_movements (library, &id, 1, &absence) : NULL;

      if (one != NULL)
        g_hash_table_insert (movements, GSIZE_TO_POINTER (id), g_list_model_get_item (one, 0));
    }
  return movements;
}

/* A library that is gone or damaged must not keep the journal from opening. Returns: (transfer full)
 * (nullable) */
static GHashTable *
load_movements (CptTxn *txn, JsonNode *decisions)
{
  static const CptDbJob job = { CPT_DB_READ, read_movements, NULL, (GDestroyNotify) g_hash_table_unref };
  g_autoptr (CptLibrary) library = cpt_json_get_length (decisions) > 0 ? cpt_library_open_beside (txn) : NULL;
  g_autoptr (GError) error = NULL;

  return library != NULL ? cpt_db_run (cpt_library_get_db (library), &job, decisions, &error) : NULL;
}

static gboolean
has_amount (JsonNode *payment, const CptMoney *booked)
{
  const char *decimal = cpt_json_get_string (payment, "amount");
  const char *currency = cpt_json_get_string (payment, "amount-currency");
  gboolean is_sent = g_strcmp0 (cpt_json_get_string (payment, "direction"), "sent") == 0;
  CptMoney amount;

  if (decimal == NULL || currency == NULL || !cpt_money_from_decimal (decimal, currency, &amount, NULL))
    return FALSE;
  amount.minor = is_sent ? -ABS (amount.minor) : ABS (amount.minor);
  return cpt_money_equal (&amount, booked);
}

static gboolean
has_day (JsonNode *payment, CptDate booked)
{
  const char *time = cpt_json_get_string (
      payment, cpt_json_get (payment, "created-at") != NULL ? "created-at" : "status-at");
  g_autoptr (GDateTime) instant = time != NULL ? cpt_instant_from_iso (time) : NULL;
  g_autoptr (GTimeZone) paris = cpt_time_zone_paris ();
  CptDate day = instant != NULL ? cpt_instant_get_date (instant, paris) : 0;

  return day != 0 && booked >= day && booked <= cpt_date_add_days (day, DAYS_AFTER);
}

/* An erased payment has lost its IBAN, and its movement must stay taken all the same. */
static gboolean
fits (JsonNode *payment, CptLibraryMovement *movement)
{
  g_autofree char *own = cpt_text_key (cpt_json_get_string (payment, "own-iban"));
  g_autofree char *account = cpt_text_key (cpt_record_get_text (movement, "account"));

  return (*own == '\0' || g_str_equal (own, account)) &&
         has_amount (payment, cpt_record_get_money (movement, "amount")) &&
         has_day (payment, cpt_record_get_date (movement, "booking-date"));
}

/* @movement: (nullable) */
static gboolean
convert (CptTxn *txn, JsonNode *decision, CptLibraryMovement *movement, GError **error)
{
  const char *id = cpt_json_get_string (decision, "key");
  g_autoptr (CptPaymentRow) payment = cpt_payment_table_get (txn, id, error);
  const char *key = payment != NULL && movement != NULL && fits (payment->content, movement)
                        ? cpt_record_get_text (movement, "key")
                        : NULL;

  return *error == NULL &&
         cpt_sql_run (txn, error,
                      "INSERT INTO reconciliation_decisions (payment, version, kind, movement, decided_at) "
                      "SELECT $1, 1, iif (free IS NULL, $3, 'confirmed'), free, $4 FROM (SELECT "
                      "iif ($2 IN (SELECT movement FROM reconciliation_decisions), NULL, $2) AS free)",
                      "ssss", id, key, cpt_json_get (decision, "movement") != NULL ? "lapsed" : "set-aside",
                      cpt_json_get_string (decision, "updated_at")) &&
         cpt_sql_run (txn, error, "DELETE FROM documents WHERE collection = 'reconciliation' AND key = $1",
                      "s", id);
}

gboolean
cpt_upgrade_decisions (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) decisions = cpt_sql_query (
      txn, error,
      "SELECT key, updated_at, content ->> 'movement' AS movement FROM documents "
      "WHERE collection = 'reconciliation' AND json_type (content) = 'object' ORDER BY updated_at",
      "");
  g_autoptr (GHashTable) movements = load_movements (txn, decisions);

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (decisions); i++)
    {
      JsonNode *decision = cpt_json_get_item (decisions, i);
      gpointer id = GSIZE_TO_POINTER (cpt_json_get_int (decision, "movement", 0));

      convert (txn, decision, movements != NULL ? g_hash_table_lookup (movements, id) : NULL, error);
    }
  return *error == NULL;
}
