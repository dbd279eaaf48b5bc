#include "app/cardholders/cpt-row-list.h"

#include "app/cardholders/cpt-scope-page.h"
#include "app/cases/cpt-related-cases.h"

struct _CptRowList
{
  AdwBin parent_instance;
  CptPanel *panel;
  GtkListBox *rows;
  CptExportButton *export_button;

  const char *title;
  const char *resource;
  CptRowSetup setup;
  gpointer owner;
  CptPagedList *list;
  const char *empty_title;
};

G_DEFINE_FINAL_TYPE (CptRowList, cpt_row_list, ADW_TYPE_BIN)

gpointer
cpt_row_get_record (gpointer widget)
{
  return cpt_detail_get_record (CPT_DETAIL (gtk_widget_get_ancestor (widget, CPT_TYPE_DETAIL)));
}

GtkWidget *
cpt_row_connect (GtkBuilder *builder, const char *id, GCallback clicked, gpointer owner)
{
  GObject *button = gtk_builder_get_object (builder, id);

  g_signal_connect_swapped (button, "clicked", clicked, owner);
  return GTK_WIDGET (button);
}

static GtkWidget *
make_row (gpointer record, gpointer user_data)
{
  CptRowList *self = user_data;
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (self->resource);
  CptDetail *detail = CPT_DETAIL (gtk_builder_get_object (builder, "row"));
  GtkWidget *row =
      g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", detail, "activatable", FALSE, "focusable", FALSE, NULL);
  g_autofree char *name = cpt_record_format (record, "name");

  cpt_widget_set_name (row, name);
  cpt_detail_set_record (detail, record);
  cpt_related_cases_set_within (CPT_RELATED_CASES (gtk_builder_get_object (builder, "cases")),
                                cpt_scope_page_get_scope (self->owner));
  self->setup (self->owner, builder, record);
  return row;
}

static void
update_state (CptRowList *self)
{
  cpt_export_button_offer (self->export_button, G_LIST_MODEL (self->list), self->title);
  if (cpt_paged_list_get_error (self->list) != NULL)
    cpt_panel_show_error (self->panel, cpt_paged_list_get_error (self->list));
  else if (!cpt_paged_list_is_complete (self->list))
    cpt_panel_show_loading (self->panel);
  else if (g_list_model_get_n_items (G_LIST_MODEL (self->list)) == 0)
    cpt_panel_show_message (self->panel, "comptoir-cardholders-symbolic", self->empty_title, NULL);
  else
    cpt_panel_show_content (self->panel);
}

static void
drop_list (CptRowList *self)
{
  if (self->list == NULL)
    return;
  g_signal_handlers_disconnect_by_data (self->list, self);
  cpt_paged_list_cancel (self->list);
  gtk_list_box_bind_model (self->rows, NULL, NULL, NULL, NULL);
  g_clear_object (&self->list);
}

void
cpt_row_list_set_up (CptRowList *self, const char *title, const char *resource, CptRowSetup setup,
                     gpointer owner)
{
  self->title = title;
  self->resource = resource;
  self->setup = setup;
  self->owner = owner;
}

void
cpt_row_list_show (CptRowList *self, CptPagedList *list, const char *empty_title)
{
  cpt_widget_pass_focus (self, GTK_DIR_TAB_BACKWARD);
  drop_list (self);
  self->list = list;
  self->empty_title = empty_title;
  gtk_list_box_bind_model (self->rows, G_LIST_MODEL (list), make_row, self, NULL);
  g_signal_connect_swapped (list, "state-changed", G_CALLBACK (update_state), self);
  cpt_paged_list_start (list);
}

void
cpt_row_list_show_refusal (CptRowList *self, const char *reason)
{
  drop_list (self);
  cpt_panel_show_refusal (self->panel, reason);
}

static void
retry_cb (CptRowList *self)
{
  cpt_paged_list_start (self->list);
}

static void
cpt_row_list_dispose (GObject *object)
{
  drop_list (CPT_ROW_LIST (object));
  G_OBJECT_CLASS (cpt_row_list_parent_class)->dispose (object);
}

static void
cpt_row_list_class_init (CptRowListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_row_list_dispose;
  g_type_ensure (CPT_TYPE_RELATED_CASES);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cardholders/row-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptRowList, panel);
  gtk_widget_class_bind_template_child (widget_class, CptRowList, rows);
  gtk_widget_class_bind_template_child (widget_class, CptRowList, export_button);
  gtk_widget_class_bind_template_callback (widget_class, retry_cb);
}

static void
cpt_row_list_init (CptRowList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
