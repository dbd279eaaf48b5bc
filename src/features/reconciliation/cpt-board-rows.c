#include "features/reconciliation/cpt-board-rows.h"

#include "features/reconciliation/cpt-board-records.h"
#include "record/cpt-lazy-list.h"

typedef struct
{
  CptBoard *board;
  GArray *items;
  GType type;
  CptDate today;
} Rows;

static void
rows_free (gpointer data)
{
  Rows *self = data;

  g_object_unref (self->board);
  g_array_unref (self->items);
  g_free (self);
}

static gpointer
make_row (gpointer data, guint position)
{
  const Rows *self = data;
  guint32 item = g_array_index (self->items, guint32, position);

  if (self->type == CPT_TYPE_GROUP_RECORD)
    return cpt_group_record_new (self->board, item);
  return cpt_item_record_new (self->board, item, self->today);
}

GListModel *
cpt_board_rows_new (CptBoard *board, GArray *items, GType type)
{
  const Rows rows = { g_object_ref (board), g_array_ref (items), type, cpt_date_today () };

  return cpt_lazy_list_new (type, items->len, make_row, g_memdup2 (&rows, sizeof rows), rows_free);
}
