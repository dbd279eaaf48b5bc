#include "app/journal/cpt-customer-names.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/cpt-services.h"
#include "services/users/cpt-users-service.h"

#define LEAST_CHARACTERS 9

/* One for each desk. Signal "changed": labels look again, and the first that lacks its name asks. */
#define CPT_TYPE_NAME_CACHE (cpt_name_cache_get_type ())
G_DECLARE_FINAL_TYPE (CptNameCache, cpt_name_cache, CPT, NAME_CACHE, GObject)

struct _CptNameCache
{
  GObject parent_instance;
  GHashTable *names; /* by id; NULL for a user who has none */
  char *asked;       /* (nullable) */
  gboolean has_failed;
};

struct _CptCustomerName
{
  AdwBin parent_instance;
  GtkLabel *label;
  CptRecord *record;
  char *field;
  char *id;
  CptDesk *desk;       /* (nullable): else that of its section */
  char *stand_in;      /* (nullable) */
  CptNameCache *cache; /* while it is mapped */
};

static guint changed_signal;

static void record_view_init (CptRecordViewInterface *iface);

G_DEFINE_FINAL_TYPE (CptNameCache, cpt_name_cache, G_TYPE_OBJECT)
G_DEFINE_FINAL_TYPE_WITH_CODE (CptCustomerName, cpt_customer_name, ADW_TYPE_BIN,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_RECORD_VIEW, record_view_init))

static void
cpt_name_cache_finalize (GObject *object)
{
  g_hash_table_unref (CPT_NAME_CACHE (object)->names);
  g_free (CPT_NAME_CACHE (object)->asked);
  G_OBJECT_CLASS (cpt_name_cache_parent_class)->finalize (object);
}

static void
cpt_name_cache_class_init (CptNameCacheClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_name_cache_finalize;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_NAME_CACHE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_name_cache_init (CptNameCache *self)
{
  self->names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
}

static void
forget (CptNameCache *cache, const char *user_id)
{
  cache->has_failed = FALSE;
  if (user_id != NULL)
    g_hash_table_remove (cache->names, user_id);
  else
    g_hash_table_remove_all (cache->names);
  g_signal_emit (cache, changed_signal, 0);
}

static void
entry_changed_cb (CptNameCache *cache, CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "service", "users") && cpt_record_has (entry, "customer"))
    forget (cache, cpt_record_get_text (entry, "customer"));
}

static CptNameCache *
get_cache (CptDesk *desk)
{
  CptNameCache *cache = g_object_get_data (G_OBJECT (desk), "customer-names");

  if (cache != NULL)
    return cache;
  cache = g_object_new (CPT_TYPE_NAME_CACHE, NULL);
  g_object_set_data_full (G_OBJECT (desk), "customer-names", cache, g_object_unref);
  g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (entry_changed_cb), cache,
                           G_CONNECT_SWAPPED);
  return cache;
}

void
cpt_customer_names_forget (CptDesk *desk)
{
  forget (get_cache (desk), NULL);
}

static void
named_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptNameCache) cache = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) user = cpt_users_service_peek_finish (result, &error);
  gboolean is_named = user != NULL && !cpt_user_is_closed (user);

  cache->has_failed = error != NULL && !g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND);
  g_hash_table_insert (cache->names, g_steal_pointer (&cache->asked),
                       is_named ? g_strdup (cpt_record_get_text (user, "name")) : NULL);
  g_signal_emit (cache, changed_signal, 0);
}

static CptDesk *
get_desk (CptCustomerName *self)
{
  return self->desk != NULL ? self->desk : cpt_widget_get_desk (self);
}

static void
ask (CptCustomerName *self)
{
  CptDesk *desk = get_desk (self);

  if (self->cache->asked != NULL || self->cache->has_failed ||
      !cpt_desk_has_service (desk, CPT_SERVICE_USERS))
    return;
  self->cache->asked = g_strdup (self->id);
  cpt_users_service_peek_async (cpt_desk_get_client (desk, CPT_SERVICE_USERS), self->id,
                                cpt_desk_get_cancellable (desk), named_cb, g_object_ref (self->cache));
}

static void
update (CptCustomerName *self)
{
  const char *unnamed = self->stand_in != NULL ? self->stand_in : self->id;
  gpointer name = NULL;

  if (self->id != NULL && self->cache != NULL &&
      !g_hash_table_lookup_extended (self->cache->names, self->id, NULL, &name))
    ask (self);
  gtk_label_set_text (self->label, name != NULL ? name : unnamed != NULL ? unnamed : "");
  cpt_widget_set_class (self->label, "personal", name != NULL);
}

void
cpt_customer_name_set_id (CptCustomerName *self, const char *user_id)
{
  cpt_text_replace (&self->id, user_id);
  update (self);
}

GtkWidget *
cpt_customer_name_new (const char *user_id, const char *stand_in)
{
  CptCustomerName *self = g_object_new (CPT_TYPE_CUSTOMER_NAME, NULL);

  self->stand_in = g_strdup (stand_in);
  cpt_customer_name_set_id (self, user_id);
  return GTK_WIDGET (self);
}

void
cpt_customer_name_set_desk (CptCustomerName *self, CptDesk *desk)
{
  g_set_object (&self->desk, desk);
}

static void
read_record (CptCustomerName *self)
{
  cpt_customer_name_set_id (self,
                            self->record != NULL ? cpt_record_get_text (self->record, self->field) : NULL);
}

static void
set_record (CptRecordView *view, CptRecord *record)
{
  CptCustomerName *self = CPT_CUSTOMER_NAME (view);

  cpt_record_view_follow (self, &self->record, record, self->field, G_CALLBACK (read_record));
}

static void
record_view_init (CptRecordViewInterface *iface)
{
  iface->set_record = set_record;
}

/* A list builds many more rows than it maps. */
static void
cpt_customer_name_map (GtkWidget *widget)
{
  CptCustomerName *self = CPT_CUSTOMER_NAME (widget);

  GTK_WIDGET_CLASS (cpt_customer_name_parent_class)->map (widget);
  self->cache = g_object_ref (get_cache (get_desk (self)));
  g_signal_connect_swapped (self->cache, "changed", G_CALLBACK (update), self);
  update (self);
}

static void
cpt_customer_name_unmap (GtkWidget *widget)
{
  CptCustomerName *self = CPT_CUSTOMER_NAME (widget);

  g_signal_handlers_disconnect_by_data (self->cache, self);
  g_clear_object (&self->cache);
  GTK_WIDGET_CLASS (cpt_customer_name_parent_class)->unmap (widget);
}

static void
cpt_customer_name_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  cpt_text_replace (&CPT_CUSTOMER_NAME (object)->field, g_value_get_string (value));
}

static void
cpt_customer_name_finalize (GObject *object)
{
  CptCustomerName *self = CPT_CUSTOMER_NAME (object);

  g_object_unref (self->label);
  g_clear_object (&self->record);
  g_clear_object (&self->desk);
  g_free (self->field);
  g_free (self->id);
  g_free (self->stand_in);
  G_OBJECT_CLASS (cpt_customer_name_parent_class)->finalize (object);
}

static void
cpt_customer_name_class_init (CptCustomerNameClass *klass)
{
  G_OBJECT_CLASS (klass)->set_property = cpt_customer_name_set_property;
  G_OBJECT_CLASS (klass)->finalize = cpt_customer_name_finalize;
  GTK_WIDGET_CLASS (klass)->map = cpt_customer_name_map;
  GTK_WIDGET_CLASS (klass)->unmap = cpt_customer_name_unmap;
  cpt_class_add_text_settings (G_OBJECT_CLASS (klass), 1, "field", NULL);
}

static void
cpt_customer_name_init (CptCustomerName *self)
{
  self->label = g_object_ref_sink (g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                                 PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, NULL));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->label));
}

static void
setup_cell_cb (const char *field, GtkListItem *item)
{
  CptCustomerName *cell = g_object_new (CPT_TYPE_CUSTOMER_NAME, "field", field, NULL);

  gtk_label_set_width_chars (cell->label, LEAST_CHARACTERS);
  gtk_list_item_set_child (item, GTK_WIDGET (cell));
}

static void
setup_action_cell_cb (const char *field, GtkListItem *item)
{
  GtkWidget *lines = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *name = g_object_new (CPT_TYPE_CUSTOMER_NAME, "field", field, NULL);

  gtk_widget_add_css_class (name, "item-subtitle");
  gtk_box_append (GTK_BOX (lines), cpt_value_new ("action"));
  gtk_box_append (GTK_BOX (lines), name);
  gtk_list_item_set_child (item, g_object_new (CPT_TYPE_DETAIL, "child", lines, NULL));
}

/* @item: (nullable) */
static void
show_in_cell (GtkListItem *cell, gpointer item)
{
  GtkWidget *child = gtk_list_item_get_child (cell);

  if (CPT_IS_DETAIL (child))
    cpt_detail_set_record (CPT_DETAIL (child), item);
  else
    cpt_record_view_set_record (child, item);
}

static void
bind_cell_cb (GtkListItemFactory *factory, GtkListItem *cell, gpointer user_data)
{
  show_in_cell (cell, gtk_list_item_get_item (cell));
}

static void
unbind_cell_cb (GtkListItemFactory *factory, GtkListItem *cell, gpointer user_data)
{
  show_in_cell (cell, NULL);
}

static GtkColumnViewColumn *
use_cells (GtkColumnViewColumn *column, GCallback setup, const char *field)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  g_signal_connect_swapped (factory, "setup", setup, (gpointer) field);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cell_cb), NULL);
  g_signal_connect (factory, "unbind", G_CALLBACK (unbind_cell_cb), NULL);
  gtk_column_view_column_set_factory (column, factory);
  return column;
}

GtkColumnViewColumn *
cpt_customer_names_add_column (CptRecordList *list, GType record_type, const char *field)
{
  return use_cells (cpt_record_list_add_column (list, record_type, field, _ ("Customer"), CPT_COLUMN_EXPAND),
                    G_CALLBACK (setup_cell_cb), field);
}

GtkColumnViewColumn *
cpt_customer_names_add_action_column (CptRecordList *list, GType record_type, const char *field)
{
  return use_cells (
      cpt_record_list_add_column (list, record_type, "action", _ ("Action and customer"), CPT_COLUMN_EXPAND),
      G_CALLBACK (setup_action_cell_cb), field);
}
