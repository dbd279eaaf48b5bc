/* A decision's document was {} for a payment set aside, and {movement} for a confirmation: a row number of
 * library.db, which is another movement's once the library was rebuilt. Its journal entry keeps that number.
 */

#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "db/cpt-sql.h"
#include "store/cpt-upgrade.h"
#include "store/library/cpt-library-sources.h"
#include "store/library/cpt-movement-keys.h"
#include "store/shared/cpt-payment-table.h"
#include "store/shared/reconciliation/cpt-decision-table.h"

#define DAYS_AFTER 5

/* Runs on the library. Returns: (transfer full) (nullable): by each row number, a GPtrArray of the movements
 * that it may have become. */
static gpointer
read_movements (CptTxn *library, gpointer decisions, GError **error)
{
  g_autoptr (GHashTable) movements =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (CptLibraryReader) reader = cpt_library_reader_new (library, error);

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (decisions); i++)
    {
      gint64 id = cpt_json_get_int (cpt_json_get_item (decisions, i), "movement", 0);
      GPtrArray *found = cpt_library_reader_find_former (reader, id, error);

      if (found != NULL)
        g_hash_table_insert (movements, GSIZE_TO_POINTER (id), found);
    }
  return *error == NULL ? g_steal_pointer (&movements) : NULL;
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
  g_autofree char *compact = cpt_text_key (cpt_json_get_string (payment, "own-iban"));
  g_autofree char *own = cpt_iban_identify (compact);
  g_autofree char *account = cpt_iban_identify (cpt_record_get_text (movement, "account"));

  return (*own == '\0' || g_ascii_strcasecmp (own, account) == 0) &&
         has_amount (payment, cpt_record_get_money (movement, "amount")) &&
         has_day (payment, cpt_record_get_date (movement, "booking-date"));
}

/* @movements: (nullable): a row number's. It serves one payment, so it has none left afterwards.
 * @taken: the anchors given so far. Returns: the movement, with an id of NULL when none is found. */
static CptItemRef
take_movement (const CptPaymentRow *payment, GPtrArray *movements, GHashTable *taken)
{
  for (guint i = 0; payment != NULL && movements != NULL && i < movements->len; i++)
    {
      CptLibraryMovement *movement = movements->pdata[i];
      g_autofree char *anchor = cpt_library_movement_dup_anchor (movement);
      CptItemRef found = { CPT_SOURCE_MOVEMENT, .amount = *cpt_record_get_money (movement, "amount") };
      guint rank;

      if (!fits (payment->content, movement) || !g_hash_table_add (taken, g_strdup (anchor)))
        continue;
      cpt_movement_key_read (anchor, &found.day, &rank);
      found.id = g_steal_pointer (&anchor);
      found.account_key =
          cpt_account_key_make (cpt_record_get_text (movement, "account"), found.amount.currency);
      g_ptr_array_set_size (movements, 0);
      return found;
    }
  return (CptItemRef){ CPT_SOURCE_MOVEMENT };
}

static gboolean
convert (CptTxn *txn, JsonNode *former, GPtrArray *movements, GHashTable *taken, GError **error)
{
  const char *id = cpt_json_get_string (former, "key");
  gboolean is_confirmed = cpt_json_get (former, "movement") != NULL;
  g_autoptr (CptPaymentRow) payment = cpt_payment_table_get (txn, id, error);
  g_autoptr (CptStoredDecision) decision =
      cpt_stored_decision_new (is_confirmed ? CPT_DECIDED_MATCHED : CPT_DECIDED_SET_ASIDE, NULL, NULL);
  CptItemRef movement = take_movement (payment, movements, taken);
  const CptItemRef entry = { CPT_SOURCE_PAYMENT, g_strdup (id), g_strdup (movement.account_key), movement.day,
                             movement.amount };

  /* The same in each copy of the file, so that a team gets it once. */
  cpt_text_replace (&decision->id, id);
  g_array_append_val (decision->items, entry);
  /* No movement has this anchor, so the confirmation reads as lapsed. */
  if (is_confirmed && movement.id == NULL)
    movement.id = g_strconcat ("lost:", id, NULL);
  if (movement.id != NULL)
    g_array_append_val (decision->items, movement);
  return *error == NULL && cpt_decision_table_add (txn, decision, error) &&
         cpt_sql_run (txn, error,
                      "UPDATE reconciliation_decisions SET agent = NULL, decided_at = $1 WHERE id = $2", "ss",
                      cpt_json_get_string (former, "updated_at"), decision->id) &&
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
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (decisions); i++)
    {
      JsonNode *decision = cpt_json_get_item (decisions, i);
      gpointer id = GSIZE_TO_POINTER (cpt_json_get_int (decision, "movement", 0));

      convert (txn, decision, movements != NULL ? g_hash_table_lookup (movements, id) : NULL, taken, error);
    }
  return *error == NULL;
}
