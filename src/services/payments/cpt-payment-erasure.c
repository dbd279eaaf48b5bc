#include "services/payments/cpt-payment-erasure.h"

#include <string.h>

#include "core/cpt-text.h"
#include "services/payments/cpt-stored-payments.h"
#include "store/shared/reconciliation/cpt-decision-table.h"
#include "store/shared/reconciliation/cpt-item-note-table.h"

#define BATCH_SIZE 500
/* Each payment takes two round trips, while the team's other writers wait. */
#define SERVER_BATCH_SIZE 50

static gboolean
strip (CptTxn *txn, const CptPaymentRow *row, CptPaymentErasure erasure, GStrvBuilder *locations,
       GError **error)
{
  g_autofree char *location = g_strconcat ("payments/", row->id, NULL);

  g_strv_builder_add (locations, location);
  return cpt_stored_payments_strip (txn, row, erasure, error);
}

/* It is recorded, so that reading the payment again brings nothing back. @row: (nullable) */
static gboolean
erase_for_good (CptTxn *txn, const char *id, const CptPaymentRow *row, CptPaymentErasure erasure,
                GStrvBuilder *locations, GError **error)
{
  if (!cpt_erased_payments_add (txn, id, erasure, error) ||
      !cpt_item_note_table_erase_payment (txn, id, error) ||
      !cpt_decision_table_erase_reason (txn, id, error))
    return FALSE;
  erasure = cpt_erased_payments_get (txn, id, error);
  /* One whose details have expired has no side left to keep. */
  if (row != NULL && row->is_erased)
    erasure = CPT_PAYMENT_ALL_ERASED;
  return *error == NULL && (row == NULL || strip (txn, row, erasure, locations, error));
}

/* Finds the id as a whole word. Returns: (transfer full) (nullable): NULL for one that could pass for an
 * ordinary word or number. */
static GRegex *
make_id_pattern (const char *id)
{
  if (strlen (id) < CPT_SHORTEST_TELLING_ID || strpbrk (id, G_CSET_a_2_z G_CSET_A_2_Z) == NULL ||
      strpbrk (id, G_CSET_DIGITS) == NULL)
    return NULL;

  g_autofree char *escaped = g_regex_escape_string (id, -1);
  g_autofree char *pattern = g_strconcat ("(?<![0-9a-z])", escaped, "(?![0-9a-z])", NULL);
  return g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
}

/* @text, @id_pattern: (nullable) */
static gboolean
mentions (const char *text, const CptErasedCustomer *customer, const GRegex *id_pattern)
{
  if (text == NULL)
    return FALSE;

  g_autofree char *compact = cpt_text_compact (text, NULL);
  g_autofree char *lower = g_ascii_strdown (compact, -1);
  g_autofree char *upper = g_ascii_strup (compact, -1);
  return g_strv_contains (customer->contacts, lower) || g_strv_contains (customer->ibans, upper) ||
         (id_pattern != NULL && g_regex_match (id_pattern, text, 0, NULL));
}

static gboolean
is_id_of (const char *id, const CptErasedCustomer *customer)
{
  return id != NULL && g_ascii_strcasecmp (id, customer->user_id) == 0;
}

/* Their own payment, or one that has their IBAN, phone, e-mail or id in a personal field. A name is not
 * enough. */
static CptPaymentErasure
judge (const CptPaymentRow *row, const CptErasedCustomer *customer, const GRegex *id_pattern)
{
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (CPT_TYPE_PAYMENT, &n_fields);

  if (is_id_of (row->customer_id, customer) ||
      is_id_of (cpt_json_get_string (row->content, "user-id"), customer) ||
      mentions (cpt_json_get_string (row->content, "own-iban"), customer, NULL))
    return CPT_PAYMENT_ALL_ERASED;
  for (guint i = 0; i < n_fields; i++)
    if ((fields[i].flags & CPT_FIELD_PERSONAL) && fields[i].compute == NULL &&
        mentions (cpt_json_get_string (row->content, fields[i].name), customer, id_pattern))
      return CPT_PAYMENT_OTHER_SIDE_ERASED;
  return CPT_PAYMENT_NOT_ERASED;
}

/* No index finds a mention in a message, so every payment is read. */
gboolean
cpt_payments_erase_customer (CptTxn *txn, const CptErasedCustomer *customer, GStrvBuilder *locations,
                             GError **error)
{
  if (customer->is_unmentioned)
    return TRUE;

  g_autoptr (GRegex) id_pattern = make_id_pattern (customer->user_id);
  g_autofree char *cursor = NULL;
  do
    {
      g_autoptr (GPtrArray) rows =
          cpt_payment_table_list (txn, &(CptPaymentFilter){ 0 }, BATCH_SIZE, &cursor, error);

      for (guint i = 0; *error == NULL && i < rows->len; i++)
        {
          const CptPaymentRow *row = rows->pdata[i];
          CptPaymentErasure erasure = judge (row, customer, id_pattern);

          if (erasure == CPT_PAYMENT_ALL_ERASED)
            cpt_stored_payments_name_entries (txn, row->id, customer->user_id, error);
          if (erasure != CPT_PAYMENT_NOT_ERASED && *error == NULL)
            erase_for_good (txn, row->id, row, erasure, locations, error);
        }
    }
  while (*error == NULL && cursor != NULL);
  return *error == NULL;
}

static gboolean
carry_one_over (CptTxn *from, CptTxn *to, const char *id, GStrvBuilder *locations, GError **error)
{
  CptPaymentErasure wanted = cpt_erased_payments_get (from, id, error);

  if (*error != NULL || cpt_erased_payments_get (to, id, error) >= wanted)
    return *error == NULL;

  g_autoptr (CptPaymentRow) row = cpt_payment_table_get (to, id, error);
  return *error == NULL && erase_for_good (to, id, row, wanted, locations, error);
}

gboolean
cpt_payments_carry_erasures_over (CptTxn *from, CptTxn *to, GStrvBuilder *locations, GError **error)
{
  g_auto (GStrv) ids = cpt_erased_payments_list (from, error);

  for (guint i = 0; *error == NULL && ids[i] != NULL; i++)
    carry_one_over (from, to, ids[i], locations, error);
  return *error == NULL;
}

/* A desk in a team may have a recent record of a payment that only the server follows. */
gboolean
cpt_payments_enforce_erasure (CptTxn *txn, const char *id, gboolean keeps_own_side, GStrvBuilder *locations,
                              GError **error)
{
  g_autofree char *location = g_strconcat ("payments/", id, NULL);
  g_autoptr (CptPaymentRow) row = cpt_payment_table_get (txn, id, error);

  g_strv_builder_add (locations, location);
  return *error == NULL &&
         erase_for_good (txn, id, row,
                         keeps_own_side ? CPT_PAYMENT_OTHER_SIDE_ERASED : CPT_PAYMENT_ALL_ERASED, locations,
                         error);
}

gboolean
cpt_payments_have_expired (CptTxn *txn, guint days, GError **error)
{
  g_auto (GStrv) ids = cpt_payment_table_list_expired (txn, days, 1, error);

  return ids == NULL || ids[0] != NULL;
}

/* Nothing is recorded: looking a payment up again brings its details back. */
gboolean
cpt_payments_expire (CptTxn *txn, guint days, GStrvBuilder *locations, GError **error)
{
  g_auto (GStrv) ids = cpt_payment_table_list_expired (
      txn, days, cpt_txn_is_on_server (txn) ? SERVER_BATCH_SIZE : G_MAXINT32, error);

  for (guint i = 0; *error == NULL && ids[i] != NULL; i++)
    {
      g_autoptr (CptPaymentRow) row = cpt_payment_table_get (txn, ids[i], error);

      if (row != NULL)
        strip (txn, row, CPT_PAYMENT_ALL_ERASED, locations, error);
    }
  return *error == NULL;
}
