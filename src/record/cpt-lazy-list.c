#include "record/cpt-lazy-list.h"

struct _CptLazyList
{
  GObject parent_instance;
  GType type;
  guint length;
  CptRecordMaker make;
  gpointer data;
  GDestroyNotify free_data;
};

static GType
get_item_type (GListModel *model)
{
  return CPT_LAZY_LIST (model)->type;
}

static guint
get_n_items (GListModel *model)
{
  return CPT_LAZY_LIST (model)->length;
}

static gpointer
get_item (GListModel *model, guint position)
{
  const CptLazyList *self = CPT_LAZY_LIST (model);

  return position < self->length ? self->make (self->data, position) : NULL;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (CptLazyList, cpt_lazy_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

GListModel *
cpt_lazy_list_new (GType type, guint length, CptRecordMaker make, gpointer data, GDestroyNotify free_data)
{
  CptLazyList *self = g_object_new (CPT_TYPE_LAZY_LIST, NULL);

  self->type = type;
  self->length = length;
  self->make = make;
  self->data = data;
  self->free_data = free_data;
  return G_LIST_MODEL (self);
}

static void
cpt_lazy_list_finalize (GObject *object)
{
  const CptLazyList *self = CPT_LAZY_LIST (object);

  self->free_data (self->data);
  G_OBJECT_CLASS (cpt_lazy_list_parent_class)->finalize (object);
}

static void
cpt_lazy_list_class_init (CptLazyListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_lazy_list_finalize;
}

static void
cpt_lazy_list_init (CptLazyList *self)
{
}
