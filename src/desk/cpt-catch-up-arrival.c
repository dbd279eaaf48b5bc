/* What the desk stored alone comes along: read a batch → bring it → note how far the journal has come. */

#include <glib/gi18n.h>

#include "desk/cpt-catch-up-private.h"
#include "desk/cpt-erasure.h"
#include "store/shared/cpt-journal-tables.h"

static void read_batch (CptCatchUpRun *run, CptTxn *desk, GError **error);

static const CptCatchUpStep reading = { FALSE, CPT_DB_READ, read_batch };

static void
note_entries (CptCatchUpRun *run, CptTxn *desk, GError **error)
{
  run->next = &reading;
  cpt_lone_batch_note_entries (&run->batch, desk, &run->desk, error);
}

static void
conclude_entry (CptTxn *server, const CptProfileClass *services, const char *id, GError **error)
{
  g_autoptr (GListModel) entries =
      cpt_journal_read (server, CPT_TYPE_JOURNAL_ENTRY, &(CptJournalFilter){ .id = id }, 1, NULL, error);
  g_autoptr (CptJournalEntry) entry = entries != NULL ? g_list_model_get_item (entries, 0) : NULL;

  if (entry != NULL)
    cpt_service_data_entry_ended (server, entry, services, error);
}

static void
follow_up (CptCatchUpRun *run, CptTxn *server, const char *id, GError **error)
{
  const CptProfileClass *services = CPT_PROFILE_GET_CLASS (run->profile);

  if (run->batch.kind == CPT_LONE_ENTRIES)
    conclude_entry (server, services, id, error);
  else if (run->batch.kind == CPT_LONE_BOOK_FILES)
    g_ptr_array_add (
        run->new_notices,
        g_strdup_printf (
            _ ("This desk’s file “%s” was left out of the team’s books, since it would change a closed period. The journal records it."),
            id));
  else if (run->batch.kind == CPT_LONE_ERASED_CUSTOMERS)
    cpt_erasure_erase_customer (server, services, id, error);
  else if (run->batch.kind == CPT_LONE_ERASED_FOLLOWED)
    cpt_erasure_enforce (server, services, id, TRUE, error);
  else if (run->batch.kind == CPT_LONE_CASES)
    g_ptr_array_add (
        run->new_notices,
        g_strdup_printf (
            _ ("The team already had a case with the reference of one from this desk, which is now %s."),
            id));
  else
    g_ptr_array_add (
        run->new_notices,
        g_strdup_printf (
            run->batch.kind == CPT_LONE_LINKS
                ? _ ("This desk’s link of the user %s to a cardholder gave way to the team’s. The journal records it.")
                : _ ("What this desk decided or noted about the movement or entry %s gave way to the team’s reconciliation. The journal records it."),
            id));
}

/* No colleague erases during this turn. If one has since the batch was read, it may be out of date. */
static void
bring (CptCatchUpRun *run, CptTxn *server, GError **error)
{
  static const CptCatchUpStep noting = { FALSE, CPT_DB_WRITE, note_entries };

  run->next = &cpt_catch_up_start;
  if (!cpt_team_standing_read (&run->team, server, &run->desk, error) || !run->team.is_as_left ||
      run->team.last_erasure > run->desk.last_erasure)
    return;

  g_auto (GStrv) ids = cpt_lone_batch_bring (&run->batch, server, error);
  for (guint i = 0; *error == NULL && ids[i] != NULL; i++)
    follow_up (run, server, ids[i], error);
  if (*error != NULL || (run->batch.kind == CPT_LONE_ERASED_CUSTOMERS && ids[0] != NULL))
    return;

  if (run->batch.kind == CPT_LONE_ENTRIES)
    run->next = &noting;
  else if (run->batch.kind == CPT_LONE_NOTHING)
    run->has_brought = TRUE;
  else
    {
      run->kind = run->batch.kind;
      run->last = run->batch.last;
      run->next = &reading;
    }
}

static void
stamp_rows (CptCatchUpRun *run, CptTxn *desk, GError **error)
{
  run->stamp = cpt_lone_rows_stamp (desk, error);
  run->kind = CPT_LONE_ENTRIES + 1;
  run->last = 0;
  run->next = &reading;
}

static void
read_batch (CptCatchUpRun *run, CptTxn *desk, GError **error)
{
  static const CptCatchUpStep bringing = { TRUE, CPT_DB_WRITE, bring };
  static const CptCatchUpStep stamping = { FALSE, CPT_DB_WRITE, stamp_rows };

  run->next = &bringing;
  if (!cpt_desk_standing_read (&run->desk, desk, error) ||
      !cpt_lone_batch_read_entries (&run->batch, desk, &run->desk, error) || run->batch.mark != NULL)
    return;

  if (run->stamp != NULL)
    cpt_lone_batch_read_rows (&run->batch, desk, run->kind, run->last, run->stamp, error);
  else
    run->next = run->team.has_rows && run->desk.stamp != NULL ? &cpt_catch_up_start : &stamping;
}

/* The team could never get rid of the data of another server. */
static void
check_addresses (CptCatchUpRun *run, CptTxn *desk, GError **error)
{
  guint unasked;
  g_autoptr (GPtrArray) changes = cpt_address_changes_find (desk, run->profile, 0, &unasked, error);

  run->next = &reading;
  if (changes != NULL && changes->len > 0)
    g_propagate_error (error, cpt_address_change_make_error (changes->pdata[0]));
}

const CptCatchUpStep cpt_catch_up_arrival = { FALSE, CPT_DB_READ, check_addresses };
