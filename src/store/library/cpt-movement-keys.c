#include "store/library/cpt-movement-keys.h"

#include "core/cpt-text.h"
#include "store/library/cpt-library-private.h"

#define DIGEST_LENGTH 20
/* What CFONB, the narrowest format, has room for. Cutting the others there lets them agree with it. */
#define LABEL_WIDTH 31
#define REFERENCE_WIDTH 16
#define NAME_WIDTH 70
#define REMITTANCE_WIDTH 140

#define IS_ALIKE "booking_date = ?1 AND amount = ?2 AND +account = ?3 AND decimals = ?4"

struct _CptMovementKeys
{
  CptTxn *txn;
  sqlite3_stmt *other; /* (nullable): both until they are needed */
  sqlite3_stmt *alike;
  GHashTable *ranked; /* id to key, of the movements that share their day and amount with another */
  GString *content;
  GChecksum *checksum;
};

CptMovementKeys *
cpt_movement_keys_new (CptTxn *txn)
{
  CptMovementKeys *self = g_new0 (CptMovementKeys, 1);

  self->txn = txn;
  self->ranked = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->content = g_string_new (NULL);
  self->checksum = g_checksum_new (G_CHECKSUM_SHA256);
  return self;
}

void
cpt_movement_keys_free (CptMovementKeys *self)
{
  sqlite3_finalize (self->other);
  sqlite3_finalize (self->alike);
  g_hash_table_unref (self->ranked);
  g_string_free (self->content, TRUE);
  g_checksum_free (self->checksum);
  g_free (self);
}

/* Letters and digits only, as formats differ in case, accents, spaces and punctuation. */
static void
append_wording (GString *out, const char *text, gsize width)
{
  g_autofree char *folded = g_str_is_ascii (text) ? NULL : cpt_text_fold (text);
  const char *plain = folded != NULL ? folded : text;

  g_string_append_c (out, '\n');
  for (gsize i = 0; plain[i] != '\0'; i++)
    {
      gboolean starts_character = (plain[i] & 0xC0) != 0x80;

      if (starts_character && width-- == 0)
        break;
      if (g_ascii_isalnum (plain[i]) || (guchar) plain[i] >= 0x80)
        g_string_append_c (out, g_ascii_tolower (plain[i]));
    }
}

/* Returns: (transfer full): the key without its rank. */
static char *
make_stem (CptMovementKeys *self, const CptMovementData *movement)
{
  g_string_printf (self->content, "%s\n%s\n%" G_GINT64_FORMAT "\n%u", movement->account,
                   movement->amount.currency, movement->amount.minor, (guint) movement->amount.decimals);
  append_wording (self->content, movement->label, LABEL_WIDTH);
  append_wording (self->content, movement->reference, REFERENCE_WIDTH);
  append_wording (self->content, movement->counterparty, NAME_WIDTH);
  append_wording (self->content, movement->remittance, REMITTANCE_WIDTH);
  g_checksum_reset (self->checksum);
  g_checksum_update (self->checksum, (const guchar *) self->content->str, self->content->len);
  return g_strdup_printf ("%08u-%.*s", movement->booking_date, DIGEST_LENGTH,
                          g_checksum_get_string (self->checksum));
}

static gboolean
bind_alike (CptMovementKeys *self, sqlite3_stmt **slot, const char *sql, gint64 account,
            const CptMovementData *movement, GError **error)
{
  if (*slot == NULL && (*slot = cpt_sqlite_prepare (self->txn, sql, error)) == NULL)
    return FALSE;
  sqlite3_reset (*slot);
  sqlite3_bind_int (*slot, 1, movement->booking_date);
  sqlite3_bind_int64 (*slot, 2, movement->amount.minor);
  sqlite3_bind_int64 (*slot, 3, account);
  sqlite3_bind_int (*slot, 4, movement->amount.decimals);
  return TRUE;
}

/* Twins are ranked by the rest of what they say. Only those that are the same in all go by their row, and
 * nothing could tell if they were swapped. */
static gboolean
rank_alike (CptMovementKeys *self, gint64 account, const CptMovementData *movement, GError **error)
{
  g_autoptr (GHashTable) counts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  CptMovementData alike = *movement;
  int status;

  if (!bind_alike (
          self, &self->alike,
          "SELECT id, label, reference, counterparty, remittance FROM movements WHERE " IS_ALIKE
          " ORDER BY entry_number, value_date, reference, details, label, code, bank_code, reject_code,"
          " unavailable, exempt, id",
          account, movement, error))
    return FALSE;
  while ((status = sqlite3_step (self->alike)) == SQLITE_ROW)
    {
      alike.label = cpt_library_column_text (self->alike, 1);
      alike.reference = cpt_library_column_text (self->alike, 2);
      alike.counterparty = cpt_library_column_text (self->alike, 3);
      alike.remittance = cpt_library_column_text (self->alike, 4);

      char *stem = make_stem (self, &alike);
      guint rank = GPOINTER_TO_UINT (g_hash_table_lookup (counts, stem)) + 1;

      g_hash_table_insert (self->ranked, GSIZE_TO_POINTER (sqlite3_column_int64 (self->alike, 0)),
                           g_strdup_printf ("%s-%u", stem, rank));
      g_hash_table_insert (counts, stem, GUINT_TO_POINTER (rank));
    }
  return status == SQLITE_DONE || cpt_sqlite_fail (cpt_sqlite_get_handle (self->txn), error);
}

char *
cpt_movement_keys_dup (CptMovementKeys *self, gint64 id, gint64 account, const CptMovementData *movement,
                       GError **error)
{
  const char *key = g_hash_table_lookup (self->ranked, GSIZE_TO_POINTER (id));

  if (key != NULL)
    return g_strdup (key);
  if (!bind_alike (self, &self->other, "SELECT 1 FROM movements WHERE " IS_ALIKE " AND id <> ?5 LIMIT 1",
                   account, movement, error))
    return NULL;
  sqlite3_bind_int64 (self->other, 5, id);

  int status = sqlite3_step (self->other);
  if (status == SQLITE_DONE)
    {
      g_autofree char *stem = make_stem (self, movement);

      return g_strconcat (stem, "-1", NULL);
    }
  if (status != SQLITE_ROW)
    cpt_sqlite_fail (cpt_sqlite_get_handle (self->txn), error);
  else if (rank_alike (self, account, movement, error) &&
           (key = g_hash_table_lookup (self->ranked, GSIZE_TO_POINTER (id))) == NULL)
    cpt_sql_fail_damaged (self->txn, error);
  return g_strdup (key);
}
