/* Reads a freeze from the journal. It lasts from a "freeze-begin" to the next "unfreeze-complete", and its
 * blocks are the entries in between that have it as their cause. Nothing is concluded ahead of an entry's
 * outcome, so one that is settled later counts from then on. */

#include <glib/gi18n.h>

#include "core/cpt-text.h"
#include "features/freeze/cpt-freeze-private.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-cause.h"

#define PAGE_SIZE 200

static gint64
get_number (gpointer record, const char *name)
{
  return g_ascii_strtoll (cpt_record_get_text (record, name), NULL, 10);
}

/* Adds to @entries those after the entry @since, latest first. */
static gboolean
read_entries (CptTxn *txn, const CptJournalFilter *filter, gint64 since, GPtrArray *entries, GError **error)
{
  g_autofree char *cursor = NULL;

  do
    {
      g_autoptr (GListModel) page =
          cpt_journal_read (txn, CPT_TYPE_JOURNAL_ENTRY, filter, PAGE_SIZE, &cursor, error);
      g_autoptr (GPtrArray) rows = cpt_record_list_to_array (page);

      if (page == NULL)
        return FALSE;
      for (guint i = 0; i < rows->len; i++)
        {
          if (get_number (rows->pdata[i], "id") <= since)
            return TRUE;
          g_ptr_array_add (entries, g_object_ref (rows->pdata[i]));
        }
    }
  while (cursor != NULL);
  return TRUE;
}

CptFreezeStanding *
cpt_freeze_standing_load (CptTxn *txn, const char *user_id, GError **error)
{
  g_autoptr (GPtrArray) marks = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (CptFreezeStanding) self = g_object_new (CPT_TYPE_FREEZE_STANDING, NULL);
  const char *phase = NULL;

  if (!read_entries (txn, &(CptJournalFilter){ .service = "desk", .customer = user_id }, 0, marks, error))
    return NULL;
  for (guint i = 0; i < marks->len && !cpt_record_is (marks->pdata[i], "action", "unfreeze-complete"); i++)
    {
      CptJournalEntry *mark = marks->pdata[i];
      gboolean begins = cpt_record_is (mark, "action", "freeze-begin");

      if (phase == NULL)
        phase = begins                                              ? "partly-frozen"
                : cpt_record_is (mark, "action", "freeze-complete") ? "frozen"
                : cpt_record_is (mark, "action", "unfreeze-begin")  ? "partly-unfrozen"
                                                                    : NULL;
      if (!begins)
        continue;
      if (!cpt_record_has (self, "reason"))
        cpt_record_set_text (self, "reason", cpt_record_get_text (mark, "reason"));
      g_object_set (self, "since", cpt_record_get_instant (mark, "created-at"), "agent",
                    cpt_record_get_text (mark, "agent"), "entry", cpt_record_get_text (mark, "id"), NULL);
    }
  cpt_record_set_text (self, "phase", cpt_record_has (self, "entry") ? phase : "not-frozen");
  return g_steal_pointer (&self);
}

/* Returns: (transfer none) (nullable) */
static CptFieldChange *
find_state_change (CptJournalEntry *entry)
{
  g_autoptr (GPtrArray) changes = cpt_record_list_to_array (cpt_record_get_list (entry, "changes"));
  const char *field = cpt_record_is (entry, "service", "accounts") ? "state" : "status";

  for (guint i = 0; i < changes->len; i++)
    if (cpt_record_is (changes->pdata[i], "field", field))
      return changes->pdata[i];
  return NULL;
}

/* Returns: (transfer full) (nullable): that of the CptHolding whose state @entry changes. */
static char *
dup_key (CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "action", "freeze-keep"))
    return cpt_json_dup_text (cpt_journal_entry_get_evidence (entry), "key");
  if (find_state_change (entry) == NULL)
    return NULL;
  if (cpt_record_is (entry, "service", "users"))
    return g_strdup (CPT_USER_KEY);
  if (cpt_record_is (entry, "service", "accounts"))
    return g_strjoin ("/", cpt_json_get_string (cpt_journal_entry_get_evidence (entry), "kind"),
                      cpt_record_get_text (entry, "target"), NULL);
  return cpt_cardholders_dup_entry_card_key (entry);
}

static gboolean
is_about (CptJournalEntry *entry, const char *key)
{
  g_autofree char *own = dup_key (entry);

  return g_strcmp0 (own, key) == 0;
}

/* A loss was declared, whatever became of the request. A freeze that did not take is nothing. */
CptJournalEntry *
cpt_card_find_blocking (CptTxn *txn, const char *key, const char *target, const char *const *causes,
                        GError **error)
{
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func (g_object_unref);

  if (!read_entries (txn, &(CptJournalFilter){ .service = "cardholders", .target = target }, 0, entries,
                     error))
    return NULL;
  for (guint i = 0; i < entries->len; i++)
    {
      CptJournalEntry *entry = entries->pdata[i];
      CptOutcome outcome = cpt_journal_entry_get_outcome (entry);

      if (!is_about (entry, key) || (cpt_journal_entry_has_cause (entry, CPT_CAUSE_FREEZE) &&
                                     (outcome == CPT_OUTCOME_REFUSED || outcome == CPT_OUTCOME_NOT_SENT)))
        continue;
      if (cpt_record_is (entry, "action", "card-activate") && outcome == CPT_OUTCOME_DONE)
        break;
      for (const char *const *cause = causes; *cause != NULL; cause++)
        if (cpt_journal_entry_has_cause (entry, *cause))
          return g_object_ref (entry);
    }
  return NULL;
}

static void
hold_free (gpointer data)
{
  CptFreezeHold *hold = data;

  g_free (hold->key);
  g_object_unref (hold->block);
  g_free (hold->former_state);
  g_clear_object (&hold->later);
  g_clear_object (&hold->unsettled);
  g_free (hold);
}

static void
follow_entry (CptFreezeHold *hold, CptJournalEntry *entry)
{
  CptOutcome outcome = cpt_journal_entry_get_outcome (entry);

  if (CPT_OUTCOMES_UNSETTLED & 1u << outcome)
    g_set_object (&hold->unsettled, entry);
  if (outcome != CPT_OUTCOME_DONE)
    return;
  g_clear_object (&hold->unsettled);
  if (!cpt_journal_entry_has_cause (entry, CPT_CAUSE_FREEZE))
    {
      g_set_object (&hold->later, entry);
      return;
    }
  hold->is_made = TRUE;
  g_clear_object (&hold->later);
  cpt_text_replace (&hold->former_state, cpt_record_get_text (find_state_change (entry), "old"));
}

static int
compare_ids (gconstpointer a, gconstpointer b)
{
  return (int) (get_number (*(gpointer *) a, "id") - get_number (*(gpointer *) b, "id"));
}

/* An account may have changed hands, and a cardholder lost their link, so the customer's entries are not all.
 * To follow one twice changes nothing. */
static gboolean
follow_record (CptTxn *txn, CptFreezeHold *hold, GPtrArray *of_customer, gint64 since, GError **error)
{
  static const char *const losses[] = { "lost", "stolen", NULL };
  const CptJournalFilter filter = { .service = cpt_record_get_text (hold->block, "service"),
                                    .target = cpt_record_get_text (hold->block, "target") };
  g_autoptr (GPtrArray) entries = g_ptr_array_copy (of_customer, (GCopyFunc) g_object_ref, NULL);

  if (!read_entries (txn, &filter, since, entries, error))
    return FALSE;
  g_ptr_array_sort (entries, compare_ids);
  for (guint i = 0; i < entries->len; i++)
    if (is_about (entries->pdata[i], hold->key))
      follow_entry (hold, entries->pdata[i]);

  g_autoptr (CptJournalEntry) loss =
      cpt_record_is (hold->block, "service", "cardholders")
          ? cpt_card_find_blocking (txn, hold->key, filter.target, losses, error)
          : NULL;
  hold->is_lost = loss != NULL;
  return *error == NULL;
}

static gboolean
load_holds (CptTxn *txn, CptFreezeLedger *self, const char *user_id, GError **error)
{
  gint64 since = get_number (self->standing, "entry");
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func (g_object_unref);

  read_entries (txn, &(CptJournalFilter){ .customer = user_id }, since, entries, error);
  for (guint i = 0; *error == NULL && i < entries->len; i++)
    {
      g_autofree char *key = dup_key (entries->pdata[i]);

      if (key == NULL || !cpt_journal_entry_has_cause (entries->pdata[i], CPT_CAUSE_FREEZE) ||
          cpt_freeze_ledger_find (self, key) != NULL)
        continue;

      CptFreezeHold *hold = g_new (CptFreezeHold, 1);
      *hold = (CptFreezeHold){ g_steal_pointer (&key), g_object_ref (entries->pdata[i]) };
      g_ptr_array_insert (self->holds, 0, hold);
      follow_record (txn, hold, entries, since, error);
    }
  return *error == NULL;
}

CptFreezeLedger *
cpt_freeze_ledger_load (CptTxn *txn, const char *user_id, GError **error)
{
  g_autoptr (GPtrArray) cases = cpt_freeze_find_cases (txn, user_id, error);
  CptFreezeStanding *standing = cases != NULL ? cpt_freeze_standing_load (txn, user_id, error) : NULL;

  if (standing == NULL)
    return NULL;

  CptFreezeLedger *self = g_new (CptFreezeLedger, 1);
  *self = (CptFreezeLedger){ standing, g_ptr_array_new_with_free_func (hold_free),
                             cases->len > 0 ? g_strdup (cpt_record_get_text (cases->pdata[0], "id")) : NULL };
  if (cpt_freeze_standing_get_phase (standing) != CPT_FREEZE_NONE && !load_holds (txn, self, user_id, error))
    g_clear_pointer (&self, cpt_freeze_ledger_free);
  return self;
}

void
cpt_freeze_ledger_free (CptFreezeLedger *self)
{
  g_object_unref (self->standing);
  g_ptr_array_unref (self->holds);
  g_free (self->case_id);
  g_free (self);
}

const CptFreezeHold *
cpt_freeze_ledger_find (const CptFreezeLedger *self, const char *key)
{
  for (guint i = 0; i < self->holds->len; i++)
    if (g_strcmp0 (((CptFreezeHold *) self->holds->pdata[i])->key, key) == 0)
      return self->holds->pdata[i];
  return NULL;
}

gboolean
cpt_freeze_hold_stops (const CptFreezeHold *self, CptHolding *item)
{
  if (self == NULL || self->unsettled == NULL)
    return FALSE;

  const char *id = cpt_record_get_text (self->unsettled, "id");
  g_autofree char *note = g_strdup_printf (_ ("Nothing is sent until journal entry %s has its outcome."), id);
  cpt_holding_set_result (
      item, cpt_record_is (self->unsettled, "outcome", "waiting") ? CPT_HOLDING_HELD : CPT_HOLDING_UNKNOWN,
      note);
  cpt_record_set_text (item, "entry", id);
  return TRUE;
}

static gpointer
load_standing (CptTxn *txn, gpointer user_id, GError **error)
{
  return cpt_freeze_standing_load (txn, user_id, error);
}

static const CptDbJob standing_job = { CPT_DB_READ, load_standing, g_free, g_object_unref };

void
cpt_freeze_read_standing_async (CptDesk *desk, const char *user_id, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &standing_job, g_strdup (user_id), cancellable, callback,
                    user_data);
}

CptFreezeStanding *
cpt_freeze_read_standing_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&standing_job, result, error);
}
