#include "features/search/cpt-search-states.h"

#include <string.h>

#include "features/reconciliation/cpt-board-records.h"
#include "features/reconciliation/cpt-board-size.h"
#include "features/reconciliation/cpt-reconciler.h"

#define MOVEMENT_LOCATION "statements/movement/"

/* A movement that the bank deleted keeps saying so. */
static void
give_states (CptResultGroup *group, CptReconciler *reconciler)
{
  const GPtrArray *results = cpt_result_group_get_results (group);
  CptBoard *board = cpt_reconciler_get_current_board (reconciler);

  for (guint i = 0; board != NULL && i < results->len; i++)
    {
      const char *location = cpt_record_get_text (results->pdata[i], "location");
      guint32 item = cpt_items_find_row (cpt_board_get_items (board),
                                         g_ascii_strtoll (location + strlen (MOVEMENT_LOCATION), NULL, 10));
      g_autoptr (CptItemRecord) record =
          item != CPT_NO_ITEM &&
                  cpt_items_get (cpt_board_get_items (board), item)->deletion == CPT_NOT_DELETED
              ? cpt_item_record_new (board, item, 0)
              : NULL;

      if (record != NULL)
        cpt_result_set_status (results->pdata[i], record, "state");
    }
}

/* That reads one board, if the last is out of date. */
static void
refresh_board (CptReconciler *reconciler)
{
  cpt_reconciler_watch (reconciler);
  cpt_reconciler_unwatch (reconciler);
}

static void
measured_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptReconciler) reconciler = user_data;
  CptBoardSize size;

  if (cpt_board_measure_finish (result, &size, NULL) && cpt_board_size_is_ordinary (&size))
    refresh_board (reconciler);
}

static void
found_cb (CptResultGroup *group, CptDesk *desk)
{
  CptReconciler *reconciler = cpt_reconciler_get (desk);
  CptBoard *board = cpt_reconciler_get_current_board (reconciler);

  if (cpt_result_group_get_results (group)->len == 0)
    return;
  give_states (group, reconciler);
  if (board == NULL)
    cpt_board_measure_async (desk, cpt_desk_get_cancellable (desk), measured_cb, g_object_ref (reconciler));
  else if (cpt_items_get_length (cpt_board_get_items (board)) <= CPT_BOARD_ORDINARY_SIZE)
    refresh_board (reconciler);
}

void
cpt_search_follow_states (CptResultGroup *group, CptDesk *desk)
{
  g_signal_connect_object (group, "changed", G_CALLBACK (found_cb), desk, G_CONNECT_DEFAULT);
  g_signal_connect_object (cpt_reconciler_get (desk), "changed", G_CALLBACK (give_states), group,
                           G_CONNECT_SWAPPED);
}
