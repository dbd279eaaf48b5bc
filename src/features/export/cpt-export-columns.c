#include "features/export/cpt-export-columns.h"

#include <glib/gi18n.h>

#include "services/cardholders/cpt-payment-card.h"
#include "services/cpt-field-changes.h"
#include "services/users/cpt-user-holdings.h"
#include "services/users/cpt-user.h"

/* The fields that a record may come without, though it has them. Either all of a row were read, or none. */
static const struct
{
  GType (*get_type) (void);
  const char *names[6];
} details[] = {
  /* Inside a user, a bank account is only a reference. */
  { cpt_user_bank_account_get_type, { "name", "iban", "bic", "is-own", "status" } },
  /* Some servers give it only with a user's balance. */
  { cpt_user_get_type, { "debt" } },
  /* The service takes these, and never gives them back. */
  { cpt_saved_card_get_type, { "expiry-month", "expiry-year", "name-on-card" } },
};

/* Returns: ending with NULL. */
static const char *const *
find_details (GType type)
{
  static const char *const none[] = { NULL };

  for (guint i = 0; i < G_N_ELEMENTS (details); i++)
    if (type == details[i].get_type ())
      return details[i].names;
  return none;
}

static gboolean
has_details (gpointer record)
{
  for (const char *const *name = find_details (G_OBJECT_TYPE (record)); *name != NULL; name++)
    if (cpt_record_has (record, *name) || cpt_record_get_unreadable (record, *name) != NULL)
      return TRUE;
  return FALSE;
}

static gboolean
is_unread (GType type, const CptField *field, const GPtrArray *rows)
{
  if (!g_strv_contains (find_details (type), field->name))
    return FALSE;
  for (guint i = 0; i < rows->len; i++)
    if (has_details (rows->pdata[i]))
      return FALSE;
  return TRUE;
}

/* Whether @field only says another again. A user's id and name would also mislead an import. */
static gboolean
is_repeat (GType type, const CptField *field)
{
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (type, &n_fields);

  for (guint i = 0; field->compute != NULL && i < n_fields; i++)
    if (type == CPT_TYPE_USER ||
        (fields[i].compute == NULL && g_strcmp0 (fields[i].label, field->label) == 0))
      return TRUE;
  return FALSE;
}

GStrv
cpt_export_choose_columns (GType type, const GPtrArray *rows, const char *const *shown)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (type, &n_fields);

  for (const CptField *field = fields; field < fields + n_fields; field++)
    {
      gboolean is_plain = field->label != NULL &&
                          (field->record_type == NULL || field->record_type == cpt_field_change_get_type);

      if ((is_plain || (shown != NULL && g_strv_contains (shown, field->name))) && !is_repeat (type, field) &&
          !is_unread (type, field, rows))
        g_strv_builder_add (names, field->name);
    }
  return g_strv_builder_end (names);
}

static char *
describe_change (CptJournalEntry *entry, CptFieldChange *change)
{
  g_autofree char *label = cpt_field_change_dup_label (entry, change);
  g_autofree char *before = cpt_field_change_format (entry, change, "old");
  g_autofree char *after = cpt_field_change_format (entry, change, "new");
  g_autofree char *values =
      g_str_equal (before, after) ? g_strdup (after) : g_strjoin (" → ", before, after, NULL);

  return g_strdup_printf (_ ("%s: %s"), label, values);
}

/* A list's cell has only the first field of each item, so all the changes go into that of one. */
CptRecord *
cpt_export_spell_out (CptRecord *record)
{
  if (!CPT_IS_JOURNAL_ENTRY (record) || !cpt_record_has (record, "changes"))
    return g_object_ref (record);

  g_autoptr (GPtrArray) changes = cpt_record_list_to_array (cpt_record_get_list (record, "changes"));
  g_autoptr (GString) text = g_string_new (NULL);
  for (guint i = 0; i < changes->len; i++)
    {
      g_autofree char *line = describe_change (CPT_JOURNAL_ENTRY (record), changes->pdata[i]);

      g_string_append_printf (text, "%s%s", i > 0 ? "\n" : "", line);
    }

  g_autoptr (CptFieldChange) all = g_object_new (CPT_TYPE_FIELD_CHANGE, "field", text->str, NULL);
  CptRecord *copy = cpt_record_copy (record);
  cpt_record_set_list (copy, "changes", NULL);
  cpt_record_append (copy, "changes", all);
  return copy;
}
