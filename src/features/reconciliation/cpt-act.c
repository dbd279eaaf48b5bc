#include "features/reconciliation/cpt-act.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/reconciliation/cpt-act-private.h"

/* Of one act. Each is a row to write while the team's other writers wait. */
#define MAX_ITEMS 20000
#define MAX_TEXT_LENGTH 1000

CptDate
cpt_board_find_closed_day (CptBoard *board, const guint32 *items, guint n_items)
{
  const CptItems *all = cpt_board_get_items (board);
  guint32 account = CPT_NO_ACCOUNT;
  CptDate last = 0, closed = 0;

  for (guint i = 0; i < n_items; i++)
    {
      const CptItem *item = cpt_items_get (all, items[i]);

      last = MAX (last, item->day);
      if (item->account != account)
        closed = MAX (closed, cpt_terms_get_closed_day (cpt_board_get_terms (board),
                                                        cpt_items_get_account (all, item->account)));
      account = item->account;
    }
  return last <= closed ? closed : 0;
}

static gboolean
check_open (CptBoard *board, const guint32 *items, guint n_items, GError **error)
{
  CptDate closed = cpt_board_find_closed_day (board, items, n_items);

  return closed == 0 || cpt_period_fail_closed (closed, error);
}

static gboolean
check_size (guint n_items, GError **error)
{
  g_autofree char *limit = n_items > MAX_ITEMS ? cpt_format_count (MAX_ITEMS) : NULL;

  return limit == NULL || cpt_fail (error, CPT_ERROR_TOO_LARGE,
                                    _ ("One decision can take at most %s movements and entries."), limit);
}

/* The entry for what a closed period explained may only come later, so that explanation can give way to a
 * match. */
static gboolean
check_available (const CptAct *self, CptBoard *board, guint32 item, GError **error)
{
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), item);

  if (group.rule == CPT_BY_DELETION)
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("The bank deleted this movement, so there is nothing to decide."));
  if (group.state == CPT_GROUP_MATCHED)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("One of these items is already matched. Undo that first."));
  if (group.state == CPT_GROUP_EXPLAINED && group.decision != NULL &&
      (self->kind != CPT_ACT_MATCH || cpt_board_find_closed_day (board, &item, 1) == 0))
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("One of these movements is already explained. Undo that first."));
  return self->kind != CPT_ACT_SET_ASIDE || group.rule != CPT_BY_SETTING_ASIDE ||
         cpt_fail (error, CPT_ERROR_INVALID, _ ("One of these items is already set aside."));
}

gint64
cpt_act_get_difference (const CptAct *self, CptBoard *board)
{
  gint64 difference = 0;

  for (guint i = 0; i < self->n_items; i++)
    {
      const CptItem *item = cpt_items_get (cpt_board_get_items (board), self->items[i]);

      difference += cpt_item_is_movement (item) ? item->amount : -item->amount;
    }
  return difference;
}

gboolean
cpt_act_spans_accounts (const CptAct *self, CptBoard *board)
{
  const CptItems *items = cpt_board_get_items (board);

  for (guint i = 1; i < self->n_items; i++)
    if (cpt_items_get (items, self->items[i])->account != cpt_items_get (items, self->items[0])->account)
      return TRUE;
  return FALSE;
}

static gboolean
check_match (const CptAct *self, CptBoard *board, GError **error)
{
  const CptItems *items = cpt_board_get_items (board);
  const CptItem *first = cpt_items_get (items, self->items[0]);
  gboolean is_transfer = cpt_act_get_difference (self, board) == 0;

  if (self->n_items == 1 && cpt_item_is_movement (first))
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("Choose what this movement is matched with, or explain it."));
  for (guint i = 0; i < self->n_items; i++)
    {
      const CptItem *item = cpt_items_get (items, self->items[i]);

      is_transfer &= cpt_item_is_movement (item) &&
                     g_str_equal (cpt_items_get_account (items, item->account)->zero.currency,
                                  cpt_items_get_account (items, first->account)->zero.currency);
    }
  if (!is_transfer && cpt_act_spans_accounts (self, board))
    return cpt_fail (
        error, CPT_ERROR_INVALID,
        _ ("These items are of different accounts or currencies. Only the movements of a transfer can be matched across accounts."));
  return check_open (board, self->items, self->n_items, error);
}

static gboolean
check_undo (CptBoard *board, guint32 item, GHashTable *checked, GError **error)
{
  const CptGroups *groups = cpt_board_get_groups (board);
  const CptGroup group = cpt_groups_get (groups, item);

  if (!g_hash_table_add (checked, GUINT_TO_POINTER (group.first)))
    return TRUE;
  if (group.decision == NULL && cpt_groups_get_lapsed (groups, item) != NULL)
    return check_open (board, &item, 1, error);
  if (group.rule == CPT_BY_NOTHING || group.rule == CPT_BY_DELETION || group.rule == CPT_BY_START)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("There is nothing to undo here."));
  if (!check_size (group.n_movements + group.n_entries, error))
    return FALSE;

  g_autoptr (GArray) members = cpt_board_list_members (board, &group);
  return check_open (board, (const guint32 *) (gpointer) members->data, members->len, error);
}

static gboolean
check_item (const CptAct *self, CptBoard *board, guint32 item, GHashTable *checked, GError **error)
{
  if (self->kind == CPT_ACT_UNDO)
    return check_undo (board, item, checked, error);
  if (!g_hash_table_add (checked, GUINT_TO_POINTER (item)))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("The same movement or entry is given twice."));
  if (self->kind == CPT_ACT_EXPLAIN &&
      !cpt_item_is_movement (cpt_items_get (cpt_board_get_items (board), item)))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("Only the bank’s movements can be explained."));
  return self->kind == CPT_ACT_ANNOTATE ||
         (check_available (self, board, item, error) &&
          (self->kind == CPT_ACT_MATCH || check_open (board, &item, 1, error)));
}

gboolean
cpt_act_check_items (const CptAct *self, CptBoard *board, GError **error)
{
  g_autoptr (GHashTable) checked = g_hash_table_new (NULL, NULL);

  if (self->n_items == 0)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("Choose at least one movement or entry."));
  if (!check_size (self->n_items, error))
    return FALSE;
  for (guint i = 0; i < self->n_items; i++)
    if (!check_item (self, board, self->items[i], checked, error))
      return FALSE;
  return self->kind != CPT_ACT_MATCH || check_match (self, board, error);
}

static gboolean
blame (GError **error, const char *field)
{
  cpt_error_set_detail (error != NULL ? *error : NULL, CPT_DETAIL_FIELD, field);
  return FALSE;
}

static gboolean
check_category (const CptAct *self, CptBoard *board, GError **error)
{
  const CptItems *items = cpt_board_get_items (board);
  const CptMoney difference = cpt_items_make_money (items, cpt_items_get (items, self->items[0])->account,
                                                    cpt_act_get_difference (self, board));
  const GPtrArray *categories = cpt_board_get_terms (board)->categories;
  g_autoptr (GString) names = g_string_new (NULL);

  if (self->category != NULL ? cpt_terms_find_category (cpt_board_get_terms (board), self->category) != NULL
                             : self->kind == CPT_ACT_MATCH && difference.minor == 0)
    return TRUE;
  if (self->category == NULL && self->kind == CPT_ACT_EXPLAIN)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("Choose the category that explains it."));

  g_autofree char *amount = cpt_format_signed_money (&difference);
  if (self->category == NULL)
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("The two sides differ by %s. Choose the category of that adjustment."), amount);
  for (guint i = 0; i < categories->len; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "",
                            cpt_record_get_text (categories->pdata[i], "id"));
  return cpt_fail (error, CPT_ERROR_INVALID, _ ("There is no category “%s”. The categories are: %s."),
                   self->category, names->str);
}

gboolean
cpt_act_check (const CptAct *self, CptBoard *board, GError **error)
{
  g_autofree char *text = cpt_text_clean (self->text);

  if (!cpt_act_check_items (self, board, error))
    return FALSE;
  if ((self->kind == CPT_ACT_MATCH || self->kind == CPT_ACT_EXPLAIN) && !check_category (self, board, error))
    return blame (error, "category");
  if (self->kind == CPT_ACT_SET_ASIDE && *text == '\0')
    cpt_fail (error, CPT_ERROR_INVALID, _ ("Say why it is set aside."));
  else if (g_utf8_strlen (text, -1) > MAX_TEXT_LENGTH)
    cpt_fail (error, CPT_ERROR_INVALID, _ ("This text is too long. Keep it to %u characters."),
              MAX_TEXT_LENGTH);
  else
    return TRUE;
  return blame (error, "reason");
}

gboolean
cpt_board_is_clear (CptBoard *board, const CptGroup *group)
{
  g_autoptr (GArray) members = group->state == CPT_GROUP_PROPOSED && !group->has_rival &&
                                       group->difference == 0 &&
                                       group->n_movements + group->n_entries <= MAX_ITEMS
                                   ? cpt_board_list_members (board, group)
                                   : NULL;

  return members != NULL &&
         cpt_board_find_closed_day (board, (const guint32 *) (gpointer) members->data, members->len) == 0;
}

static void
act_clear (gpointer data)
{
  const CptAct *act = data;

  g_free ((gpointer) act->items);
  g_free ((gpointer) act->category);
  g_free ((gpointer) act->text);
}

GArray *
cpt_acts_new (void)
{
  GArray *acts = g_array_new (FALSE, FALSE, sizeof (CptAct));

  g_array_set_clear_func (acts, act_clear);
  return acts;
}

void
cpt_acts_add (GArray *acts, const CptAct *act)
{
  const CptAct copy = { act->kind, g_memdup2 (act->items, act->n_items * sizeof (guint32)), act->n_items,
                        g_strdup (act->category), cpt_text_clean (act->text) };

  g_array_append_val (acts, copy);
}

GArray *
cpt_board_list_confirmations (CptBoard *board, const guint32 *groups, guint n_groups)
{
  GArray *acts = cpt_acts_new ();

  for (guint i = 0; i < n_groups; i++)
    {
      const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), groups[i]);
      g_autoptr (GArray) members =
          cpt_board_is_clear (board, &group) ? cpt_board_list_members (board, &group) : NULL;

      if (members != NULL)
        cpt_acts_add (acts,
                      &(CptAct){ CPT_ACT_MATCH, (const guint32 *) (gpointer) members->data, members->len });
    }
  return acts;
}
