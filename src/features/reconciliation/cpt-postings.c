#include "features/reconciliation/cpt-postings.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "features/reconciliation/cpt-postings-private.h"

G_DEFINE_FINAL_TYPE (CptPostings, cpt_postings, G_TYPE_OBJECT)

/* Returns: the group's latest movement on the account, else its latest entry there, else CPT_NO_ITEM. */
static guint32
find_main_item (const CptPostings *self, const CptGroup *group)
{
  guint32 found = CPT_NO_ITEM;
  guint64 best = 0;

  CPT_FOR_EACH_MEMBER (member, cpt_board_get_groups (self->board), group)
    {
      const CptItem *item = cpt_items_get (cpt_board_get_items (self->board), member);
      guint64 rank = (guint64) cpt_item_is_movement (item) << 32 | item->day;

      if (item->account == self->account && rank > best)
        {
          best = rank;
          found = member;
        }
    }
  return found;
}

/* Returns: (transfer full): the references of the accounting entries that have come back. */
static GHashTable *
find_booked (const CptPostings *self)
{
  const CptItems *items = cpt_board_get_items (self->board);
  GHashTable *references = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint32 i = 0; i < cpt_items_get_length (items); i++)
    if (cpt_items_get (items, i)->account == self->account && cpt_item_is_posting (cpt_items_get (items, i)))
      g_hash_table_add (references,
                        (gpointer) cpt_item_get_text (cpt_items_get (items, i), CPT_ITEM_REFERENCES));
  return references;
}

static void
add_group (CptPostings *self, const CptGroup *group, GHashTable *booked)
{
  const CptItems *items = cpt_board_get_items (self->board);
  const CptGroups *groups = cpt_board_get_groups (self->board);
  Posting posting = { cpt_groups_get_share (groups, group, self->account),
                      cpt_terms_find_category (cpt_board_get_terms (self->board),
                                               cpt_group_get_category (group)),
                      find_main_item (self, group) };

  if (posting.amount == 0)
    return;
  posting.day = cpt_items_get (items, posting.item)->day;
  if (posting.day < cpt_record_get_date (self->settings, "start") ||
      (self->to != 0 && posting.day > self->to))
    return;

  g_autofree char *reference = cpt_engine_dup_posting_reference (items, groups, group);
  if (g_hash_table_contains (booked, reference))
    self->n_misbooked += posting.day >= self->from;
  else if (posting.day < self->from)
    self->n_earlier++;
  else
    {
      g_array_append_val (self->postings, posting);
      self->n_redated += posting.day < self->first_open;
      if ((posting.category == NULL ||
           cpt_category_get_ledger_account (posting.category, posting.amount > 0) == NULL) &&
          !g_ptr_array_find (self->lacking, posting.category, NULL))
        g_ptr_array_add (self->lacking, posting.category);
    }
}

static int
compare_postings (gconstpointer a, gconstpointer b)
{
  return (int) ((const Posting *) a)->day - (int) ((const Posting *) b)->day;
}

static void
list_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  CptPostings *self = source;
  g_autoptr (GHashTable) booked = find_booked (self);

  for (guint32 i = 0; i < cpt_items_get_length (cpt_board_get_items (self->board)); i++)
    {
      const CptGroup group = cpt_groups_get (cpt_board_get_groups (self->board), i);

      if (group.first == i && cpt_group_get_category (&group) != NULL)
        add_group (self, &group, booked);
    }
  g_array_sort (self->postings, compare_postings);
  cpt_postings_add_up (self);
  g_task_return_pointer (task, g_object_ref (self), g_object_unref);
}

void
cpt_postings_list_async (CptBoard *board, guint32 account, CptDate from, CptDate to,
                         GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptPostings) self = g_object_new (CPT_TYPE_POSTINGS, NULL);
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);
  const CptBankAccount *bank_account = cpt_items_get_account (cpt_board_get_items (board), account);
  CptDate closed = cpt_terms_get_closed_day (cpt_board_get_terms (board), bank_account);

  self->board = g_object_ref (board);
  self->account = account;
  self->from = from;
  self->to = to;
  self->first_open = closed != 0 ? cpt_date_add_days (closed, 1) : 0;
  self->settings = cpt_terms_dup_settings (cpt_board_get_terms (board), bank_account);
  g_task_set_source_tag (task, cpt_postings_list_async);
  g_task_run_in_thread (task, list_in_thread);
}

CptPostings *
cpt_postings_list_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_postings_list_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static gboolean
lacks_bank_number (const CptPostings *self)
{
  return self->postings->len > 0 && !cpt_record_has (self->settings, "ledger-account");
}

gpointer
cpt_postings_get_lacking (CptPostings *self)
{
  if (lacks_bank_number (self))
    return self->settings;
  return self->lacking->len > 0 ? self->lacking->pdata[0] : NULL;
}

gboolean
cpt_postings_check (CptPostings *self, GError **error)
{
  const GPtrArray *categories = cpt_board_get_terms (self->board)->categories;
  g_autoptr (GString) names = g_string_new (lacks_bank_number (self) ? _ ("this bank account") : NULL);

  for (guint i = 0; i <= categories->len; i++)
    {
      CptCategory *category = i < categories->len ? categories->pdata[i] : NULL;

      if (g_ptr_array_find (self->lacking, category, NULL))
        g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "",
                                category != NULL ? cpt_record_get_text (category, "name")
                                                 : _ ("a category that was removed"));
    }
  return names->len == 0 ||
         cpt_fail (error, CPT_ERROR_INVALID, _ ("Give the ledger account of: %s."), names->str);
}

char *
cpt_postings_dup_remarks (CptPostings *self)
{
  g_autofree char *day = self->n_redated > 0 ? cpt_format_date (self->first_open) : NULL;
  GString *text = g_string_new (NULL);

  if (self->n_redated > 0)
    g_string_append_printf (text,
                            ngettext ("%u entry is for a closed period, so it is dated %s.",
                                      "%u entries are for a closed period, so they are dated %s.",
                                      self->n_redated),
                            self->n_redated, day);
  if (self->n_earlier > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            ngettext ("%u earlier entry is not in the imported books yet.",
                                      "%u earlier entries are not in the imported books yet.",
                                      self->n_earlier),
                            self->n_earlier);
  if (self->n_misbooked > 0)
    g_string_append_printf (
        g_string_append_c (text, ' '),
        ngettext ("%u entry is left out: the books have it twice, or with another amount.",
                  "%u entries are left out: the books have them twice, or with other amounts.",
                  self->n_misbooked),
        self->n_misbooked);
  return g_strchug (g_string_free (text, FALSE));
}

static void
cpt_postings_finalize (GObject *object)
{
  CptPostings *self = CPT_POSTINGS (object);

  g_clear_object (&self->board);
  g_clear_object (&self->settings);
  g_array_unref (self->postings);
  g_ptr_array_unref (self->lacking);
  g_object_unref (self->totals);
  G_OBJECT_CLASS (cpt_postings_parent_class)->finalize (object);
}

static void
cpt_postings_class_init (CptPostingsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_postings_finalize;
}

static void
cpt_postings_init (CptPostings *self)
{
  self->postings = g_array_new (FALSE, FALSE, sizeof (Posting));
  self->lacking = g_ptr_array_new ();
  self->totals = g_list_store_new (CPT_TYPE_POSTING_TOTAL);
}
