#include "formats/cpt-movement-list.h"

#include <glib/gi18n.h>

static const CptField fields[] = {
  { .name = "balance", .kind = CPT_FIELD_MONEY, .label = N_ ("Balance"), .currency_field = "currency" },
};

CPT_DEFINE_FINAL_RECORD (CptFileMovement, cpt_file_movement, CptMovement, CPT_TYPE_MOVEMENT)

static void
cpt_file_movement_class_init (CptFileMovementClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

struct _CptMovementList
{
  GObject parent_instance;
  CptMovementReader *reader;
  GArray *positions;
  CptMovementBalances *balances; /* (nullable) */
  guint n_items;
  GHashTable *alive; /* position to record: a list must give the same object while someone holds it */
};

static void list_model_init (GListModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptMovementList, cpt_movement_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static GType
get_item_type (GListModel *model)
{
  return CPT_TYPE_FILE_MOVEMENT;
}

static guint
get_n_items (GListModel *model)
{
  return CPT_MOVEMENT_LIST (model)->n_items;
}

static void
record_gone_cb (gpointer user_data, GObject *record)
{
  CptMovementList *self = user_data;

  g_hash_table_remove (self->alive, g_object_get_data (record, "position"));
}

static guint
get_index (const CptMovementList *self, guint position)
{
  return self->positions != NULL ? g_array_index (self->positions, guint, position) : position;
}

static void
set_balance (const CptMovementList *self, GObject *record)
{
  guint index = get_index (self, GPOINTER_TO_UINT (g_object_get_data (record, "position")));
  CptMoney balance;

  if (self->balances != NULL &&
      cpt_movement_balances_get (self->balances, index, cpt_record_get_money (record, "amount")->currency,
                                 &balance))
    cpt_record_set_money (record, "balance", &balance);
}

static gpointer
get_item (GListModel *model, guint position)
{
  CptMovementList *self = CPT_MOVEMENT_LIST (model);
  GObject *record = g_hash_table_lookup (self->alive, GUINT_TO_POINTER (position));

  if (record != NULL)
    return g_object_ref (record);
  if (position >= self->n_items)
    return NULL;

  record = cpt_movement_new_row (CPT_TYPE_FILE_MOVEMENT,
                                 cpt_movement_reader_get (self->reader, get_index (self, position)));
  g_object_set_data (record, "position", GUINT_TO_POINTER (position));
  set_balance (self, record);
  g_object_weak_ref (record, record_gone_cb, self);
  g_hash_table_insert (self->alive, GUINT_TO_POINTER (position), record);
  return record;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

static void
forget_record (gpointer position, gpointer record, gpointer self)
{
  g_object_weak_unref (record, record_gone_cb, self);
}

static void
cpt_movement_list_finalize (GObject *object)
{
  CptMovementList *self = CPT_MOVEMENT_LIST (object);

  g_hash_table_foreach (self->alive, forget_record, self);
  g_hash_table_unref (self->alive);
  g_clear_pointer (&self->positions, g_array_unref);
  g_clear_pointer (&self->balances, cpt_movement_balances_unref);
  cpt_movement_reader_free (self->reader);
  G_OBJECT_CLASS (cpt_movement_list_parent_class)->finalize (object);
}

static void
cpt_movement_list_class_init (CptMovementListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_movement_list_finalize;
}

static void
cpt_movement_list_init (CptMovementList *self)
{
  self->alive = g_hash_table_new (NULL, NULL);
}

CptMovementList *
cpt_movement_list_new (CptStatementFile *file, GArray *positions)
{
  CptMovementList *self = g_object_new (CPT_TYPE_MOVEMENT_LIST, NULL);

  self->reader = cpt_movement_reader_new (file);
  self->positions = positions != NULL ? g_array_ref (positions) : NULL;
  self->n_items = positions != NULL ? positions->len : cpt_statement_file_get_n_movements (file);
  return self;
}

void
cpt_movement_list_set_balances (CptMovementList *self, CptMovementBalances *balances)
{
  g_autoptr (GList) records = g_hash_table_get_values (self->alive);

  g_return_if_fail (self->balances == NULL);
  self->balances = cpt_movement_balances_ref (balances);
  for (const GList *each = records; each != NULL; each = each->next)
    set_balance (self, each->data);
}
