#include "features/reconciliation/cpt-site-change.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/reconciliation/cpt-reconciler.h"
#include "features/reconciliation/cpt-site-checks.h"
#include "record/cpt-record-text.h"
#include "services/cpt-field-changes.h"

typedef struct
{
  CptSiteChange kind;
  gpointer record;
  gpointer stored;        /* what it replaces; a blank one when it is new */
  CptJournalEntry *entry; /* (nullable) */
} Change;

static void
change_free (gpointer data)
{
  Change *self = data;

  g_object_unref (self->record);
  g_clear_object (&self->stored);
  g_clear_object (&self->entry);
  g_free (self);
}

gpointer
cpt_site_records_find (const GPtrArray *records, gpointer record)
{
  for (guint i = 0; i < records->len; i++)
    if (cpt_record_field_equal (records->pdata[i], record,
                                CPT_IS_ACCOUNT_SETTINGS (record) ? "account-key" : "id"))
      return records->pdata[i];
  return NULL;
}

/* @listed: (transfer full) (nullable). Returns: (transfer full) (nullable): the same, as an array. */
static GPtrArray *
find_stored (Change *self, GListModel *listed, GError **error)
{
  g_autoptr (GListModel) owned = listed;
  g_autoptr (GPtrArray) all = cpt_record_list_to_array (owned);
  gpointer found = cpt_site_records_find (all, self->record);

  if (owned == NULL)
    return NULL;
  if (found != NULL)
    self->stored = g_object_ref (found);
  else if (CPT_IS_ACCOUNT_SETTINGS (self->record))
    self->stored = cpt_account_settings_new (cpt_record_get_text (self->record, "account"),
                                             cpt_record_get_text (self->record, "currency"));
  else
    self->stored = g_object_new (G_OBJECT_TYPE (self->record), NULL);
  if (cpt_record_get_int (self->stored, "version") == cpt_record_get_int (self->record, "version"))
    return g_steal_pointer (&all);
  cpt_fail (error, CPT_ERROR_CONFLICT,
            found != NULL ? _ ("Someone else changed this meanwhile. Look at it again.")
                          : _ ("Someone else removed this meanwhile."));
  return NULL;
}

/* @family: what the names of its actions start with. */
static gboolean
journal (Change *self, CptTxn *txn, const char *family, const char *target, GError **error)
{
  gboolean is_new = !CPT_IS_ACCOUNT_SETTINGS (self->record) && !cpt_record_has (self->stored, "id");
  g_autofree char *action = g_strconcat (family,
                                         self->kind == CPT_SITE_REMOVE ? "-remove"
                                         : is_new                      ? "-add"
                                                                       : "-edit",
                                         NULL);
  g_autoptr (CptIntent) intent = cpt_intent_new (action, target);
  g_autoptr (CptRecord) blank = g_object_new (G_OBJECT_TYPE (self->record), NULL);

  if (self->kind == CPT_SITE_MOVE)
    {
      g_autofree char *from = cpt_record_dup_property_text (self->stored, "place");
      g_autofree char *to = cpt_record_dup_property_text (self->record, "place");

      cpt_intent_add_change (intent, "place", from, to);
    }
  else
    {
      cpt_intent_add_edit (intent, self->stored, self->kind == CPT_SITE_REMOVE ? blank : self->record);
      cpt_record_set_int (self->record, "version", cpt_record_get_int (self->record, "version") + 1);
    }
  cpt_intent_drop_personal_values (intent, G_OBJECT_TYPE (self->record));
  return (self->entry = cpt_journal_record (txn, "desk", intent, error)) != NULL;
}

static gboolean
is_moot (const Change *self)
{
  return self->kind != CPT_SITE_REMOVE && cpt_record_equal (self->stored, self->record);
}

/* The journal keeps no whole IBAN, since it may be a customer's. */
static gboolean
change_settings (Change *self, CptTxn *txn, GError **error)
{
  g_autoptr (GPtrArray) all = find_stored (self, cpt_account_settings_table_list (txn, error), error);
  const char *number = cpt_record_get_text (self->record, "account");
  g_autofree char *target =
      g_strdup_printf ("…%s %s", g_utf8_offset_to_pointer (number, MAX (g_utf8_strlen (number, -1) - 7, 0)),
                       cpt_record_get_text (self->record, "currency"));

  return all != NULL &&
         (is_moot (self) || (cpt_site_check_settings (txn, self->stored, self->record, error) &&
                             cpt_account_settings_table_put (txn, self->record, error) &&
                             journal (self, txn, "settings", target, error)));
}

static gboolean
write_rule (const Change *self, CptTxn *txn, const GPtrArray *all, GError **error)
{
  gint64 place = cpt_record_get_int (self->record, "place");

  if (self->kind == CPT_SITE_REMOVE)
    return cpt_site_rule_table_remove (txn, self->stored, error);
  if (self->kind == CPT_SITE_SAVE)
    return cpt_site_check_rule (txn, all, self->record, error) &&
           cpt_site_rule_table_put (txn, self->record, error);
  if (place < 1 || place > all->len)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("A rule’s place is a number from 1 to %u."), all->len);
  return cpt_site_rule_table_move (txn, cpt_record_get_int (self->stored, "place"), place, error);
}

static gboolean
change_rule (Change *self, CptTxn *txn, GError **error)
{
  g_autoptr (GPtrArray) all = find_stored (self, cpt_site_rule_table_list (txn, error), error);

  if (all == NULL || is_moot (self) || !write_rule (self, txn, all, error))
    return *error == NULL;

  g_autofree char *target =
      g_strdup_printf ("rule-%" G_GINT64_FORMAT, cpt_record_get_int (self->record, "id"));
  return journal (self, txn, "rule", target, error);
}

static gboolean
change_category (Change *self, CptTxn *txn, GError **error)
{
  g_autoptr (GPtrArray) all = find_stored (self, cpt_category_table_list (txn, error), error);

  if (all == NULL || is_moot (self))
    return all != NULL;
  return (self->kind == CPT_SITE_REMOVE ? cpt_category_table_remove (txn, self->stored, error)
                                        : cpt_site_name_category (all, self->record, error) &&
                                              cpt_category_table_put (txn, self->record, error)) &&
         journal (self, txn, "category", cpt_record_get_text (self->record, "id"), error);
}

static gpointer
store (CptTxn *txn, gpointer data, GError **error)
{
  Change *self = data;

  if (CPT_IS_ACCOUNT_SETTINGS (self->record))
    change_settings (self, txn, error);
  else if (CPT_IS_SITE_RULE (self->record))
    change_rule (self, txn, error);
  else
    change_category (self, txn, error);
  return NULL;
}

static const CptDbJob storing_job = { CPT_DB_WRITE, store };

static void
stored_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptDesk *desk = g_task_get_source_object (task);
  const Change *self = g_task_get_task_data (task);
  GError *error = NULL;

  if (cpt_db_finish_empty_job (&storing_job, result, &error) && self->entry != NULL)
    cpt_journal_announce (cpt_desk_get_journal (desk), self->entry);
  /* After a failure too: the board may be behind, or the commit may have gone through. */
  cpt_reconciler_invalidate (cpt_reconciler_get (desk),
                             CPT_IS_ACCOUNT_SETTINGS (self->record) ? CPT_STALE_ITEMS : CPT_STALE_TERMS);
  cpt_desk_release (desk);
  if (error == NULL)
    g_task_return_pointer (task, g_object_ref (self->record), g_object_unref);
  else
    g_task_return_error (task, error);
}

void
cpt_site_change_async (CptDesk *desk, CptSiteChange change, gpointer record, GAsyncReadyCallback callback,
                       gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  Change *self = g_new (Change, 1);

  *self = (Change){ change, cpt_record_copy (record) };
  g_task_set_source_tag (task, cpt_site_change_async);
  g_task_set_task_data (task, self, change_free);
  cpt_desk_hold (desk);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &storing_job, self, NULL, stored_cb, task);
}

CptRecord *
cpt_site_change_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_site_change_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
