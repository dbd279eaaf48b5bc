#include "features/reconciliation/cpt-board-rows.h"

#include "features/reconciliation/cpt-board-records.h"

G_DECLARE_FINAL_TYPE (CptBoardRows, cpt_board_rows, CPT, BOARD_ROWS, GObject)

struct _CptBoardRows
{
  GObject parent_instance;
  CptBoard *board;
  GArray *items;
  GType type;
  CptDate today;
};

static GType
get_item_type (GListModel *model)
{
  return CPT_BOARD_ROWS (model)->type;
}

static guint
get_n_items (GListModel *model)
{
  return CPT_BOARD_ROWS (model)->items->len;
}

static gpointer
get_item (GListModel *model, guint position)
{
  const CptBoardRows *self = CPT_BOARD_ROWS (model);

  if (position >= self->items->len)
    return NULL;
  if (self->type == CPT_TYPE_GROUP_RECORD)
    return cpt_group_record_new (self->board, g_array_index (self->items, guint32, position));
  return cpt_item_record_new (self->board, g_array_index (self->items, guint32, position), self->today);
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (CptBoardRows, cpt_board_rows, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

GListModel *
cpt_board_rows_new (CptBoard *board, GArray *items, GType type)
{
  CptBoardRows *self = g_object_new (cpt_board_rows_get_type (), NULL);

  self->board = g_object_ref (board);
  self->items = g_array_ref (items);
  self->type = type;
  return G_LIST_MODEL (self);
}

static void
cpt_board_rows_finalize (GObject *object)
{
  CptBoardRows *self = CPT_BOARD_ROWS (object);

  g_object_unref (self->board);
  g_array_unref (self->items);
  G_OBJECT_CLASS (cpt_board_rows_parent_class)->finalize (object);
}

static void
cpt_board_rows_class_init (CptBoardRowsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_board_rows_finalize;
}

static void
cpt_board_rows_init (CptBoardRows *self)
{
  self->today = cpt_date_today ();
}
