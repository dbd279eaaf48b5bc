/* Stores what the agent decided, moves on, and offers to take it back. */

#include <glib/gi18n.h>

#include "app/reconciliation/workbench/cpt-workbench-private.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-undo-toast.h"

/* A key that is struck twice must not decide about the next proposal too. */
#define PAUSE_MS 400

typedef struct
{
  CptWorkbenchPage *page;
  CptBoard *board;
  GArray *acts;
  CptWorkbenchView view;
  CptWorkbenchSide side; /* whose list is being worked down */
  gboolean takes_back;
} Decision;

static void
decision_free (Decision *self)
{
  g_object_unref (self->page);
  g_object_unref (self->board);
  g_array_unref (self->acts);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Decision, decision_free)

void
cpt_workbench_forget_last (CptWorkbenchPage *self)
{
  if (self->last.toast != NULL)
    adw_toast_dismiss (self->last.toast);
  g_clear_object (&self->last.toast);
  g_clear_object (&self->last.board);
  g_clear_pointer (&self->last.acts, g_array_unref);
}

static void
toast_dismissed_cb (CptWorkbenchPage *self, AdwToast *toast)
{
  if (self->last.toast == toast)
    g_clear_object (&self->last.toast);
}

static char *
describe (const Decision *self)
{
  const CptAct *act = &g_array_index (self->acts, CptAct, 0);
  guint n = act->n_items;

  if (act->kind == CPT_ACT_MATCH && self->acts->len > 1)
    return g_strdup_printf (ngettext ("%u proposal confirmed", "%u proposals confirmed", self->acts->len),
                            self->acts->len);
  if (act->kind == CPT_ACT_MATCH)
    return g_strdup_printf (ngettext ("%u item matched", "%u items matched", n), n);
  if (act->kind == CPT_ACT_EXPLAIN)
    return g_strdup_printf (ngettext ("%u movement explained", "%u movements explained", n), n);
  if (act->kind == CPT_ACT_SET_ASIDE)
    return g_strdup_printf (ngettext ("%u item set aside", "%u items set aside", n), n);
  if (act->kind == CPT_ACT_ANNOTATE && !self->takes_back)
    return g_strdup (_ ("The note was saved"));
  return g_strdup (self->view == CPT_VIEW_PROPOSALS && !self->takes_back
                       ? _ ("Rejected, and left to match by hand")
                       : C_ ("match", "Undone"));
}

/* Returns: (transfer full) (element-type CptAct): for a note, the notes that it replaced. */
static GArray *
list_reversals (const Decision *self, CptBoard *next)
{
  const CptAct *first = &g_array_index (self->acts, CptAct, 0);
  g_autoptr (GArray) decided = cpt_board_list_decided (self->board, next, first, self->acts->len);
  GArray *acts = cpt_acts_new ();

  for (guint i = 0; i < decided->len; i++)
    cpt_acts_add (acts, &(CptAct){ CPT_ACT_UNDO, &g_array_index (decided, guint32, i), 1 });
  for (guint i = 0; first->kind == CPT_ACT_ANNOTATE && !self->takes_back && i < first->n_items; i++)
    {
      const CptItemNote *note = cpt_board_get_note (self->board, first->items[i]);

      cpt_acts_add (
          acts, &(CptAct){ CPT_ACT_ANNOTATE, &first->items[i], 1, .text = note != NULL ? note->text : NULL });
    }
  return acts;
}

static void
announce (const Decision *self, CptBoard *next)
{
  CptLastDecision *last = &self->page->last;
  g_autofree char *text = describe (self);
  g_autoptr (GArray) reversals = list_reversals (self, next);

  cpt_workbench_forget_last (self->page);
  if (reversals->len == 0)
    {
      cpt_toast (self->page, text);
      return;
    }
  *last = (CptLastDecision){ g_object_ref (next), g_steal_pointer (&reversals),
                             cpt_toast_undo (cpt_widget_get_main_window (self->page), text) };
  g_signal_connect_object (last->toast, "button-clicked", G_CALLBACK (cpt_workbench_take_back), self->page,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (last->toast, "dismissed", G_CALLBACK (toast_dismissed_cb), self->page,
                           G_CONNECT_SWAPPED);
}

static gboolean
paused_cb (gpointer user_data)
{
  CptWorkbenchPage *self = user_data;

  self->pause_id = 0;
  cpt_workbench_update_actions (self);
  return G_SOURCE_REMOVE;
}

/* Only a proposal is selected as well: anything else would join what the agent selects next. */
static void
move_on (const Decision *self)
{
  CptWorkbenchPage *page = self->page;
  gboolean selects = self->view == CPT_VIEW_PROPOSALS;

  cpt_workbench_list_advance (page->lists[self->view][self->side], selects);
  for (CptWorkbenchSide side = 0; side < CPT_N_SIDES; side++)
    cpt_workbench_rows_select (cpt_workbench_get_rows (page, side), NULL);
  if (selects && page->pause_id == 0)
    page->pause_id = g_timeout_add (PAUSE_MS, paused_cb, page);
}

static void
stored_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Decision) self = user_data;
  CptWorkbenchPage *page = self->page;
  const CptAct *act = &g_array_index (self->acts, CptAct, 0);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptBoard) next = cpt_board_act_finish (result, &error);

  if (cpt_widget_is_dropped (page))
    return;
  page->is_deciding = FALSE;
  cpt_keep_reason (page, cpt_workbench_name_act (act->kind), next == NULL ? act->text : NULL);
  if (next == NULL)
    {
      page->is_picked = TRUE;
      cpt_show_error (page, _ ("The decision was not saved"), error);
    }
  else
    {
      announce (self, next);
      if (!page->is_picked && page->view == self->view && act->kind != CPT_ACT_ANNOTATE &&
          !self->takes_back && gtk_widget_get_mapped (GTK_WIDGET (page)))
        move_on (self);
    }
  cpt_workbench_follow (page);
}

static void
store (CptWorkbenchPage *page, CptBoard *board, const CptAct *acts, guint n_acts, gboolean takes_back)
{
  Decision *self = g_new (Decision, 1);
  gboolean has_first =
      cpt_workbench_rows_get_current (cpt_workbench_get_rows (page, CPT_SIDE_FIRST)) != CPT_NO_ITEM;

  *self = (Decision){ g_object_ref (page),
                      g_object_ref (board),
                      cpt_acts_new (),
                      page->view,
                      has_first || page->view != CPT_VIEW_OPEN ? CPT_SIDE_FIRST : CPT_SIDE_SECOND,
                      takes_back };
  for (guint i = 0; i < n_acts; i++)
    cpt_acts_add (self->acts, &acts[i]);
  /* The button that has the focus is about to be turned off. */
  if (!cpt_widget_holds_focus (page->views) && gtk_widget_get_mapped (GTK_WIDGET (page)))
    cpt_workbench_list_focus_rows (page->lists[page->view][self->side]);
  page->is_deciding = TRUE;
  page->is_picked = FALSE;
  cpt_board_act_async (cpt_widget_get_desk (page), board, acts, n_acts, stored_cb, self);
  cpt_workbench_update_actions (page);
}

void
cpt_workbench_store (CptWorkbenchPage *self, CptBoard *board, const CptAct *acts, guint n_acts)
{
  store (self, board, acts, n_acts, FALSE);
}

/* On the board that the decision left, so that it is refused if a colleague has been there since. */
void
cpt_workbench_take_back (CptWorkbenchPage *self)
{
  const GArray *acts = self->last.acts;

  if (self->is_deciding || self->last.board == NULL || cpt_change_lock_get_reason (self) != NULL)
    return;
  store (self, self->last.board, (const CptAct *) (gpointer) acts->data, acts->len, TRUE);
}
