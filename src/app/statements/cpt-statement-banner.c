#include "app/statements/cpt-statement-banner.h"

#include "app/statements/cpt-library-original.h"
#include "app/widgets/cpt-widgets.h"

struct _CptStatementBanner
{
  CptDetail parent_instance;
  GtkWidget *save_companion;
};

static guint close_signal;

G_DEFINE_FINAL_TYPE (CptStatementBanner, cpt_statement_banner, CPT_TYPE_DETAIL)

static gint64
get_id (GtkWidget *self, const char *field)
{
  return cpt_record_get_int (cpt_detail_get_record (CPT_DETAIL (self)), field);
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_library_original_open (widget, get_id (widget, "file-id"));
}

static void
save_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_library_original_save (widget, get_id (widget, "file-id"));
}

static void
save_companion_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_library_original_save (widget, get_id (widget, "companion-id"));
}

static void
close_cb (CptStatementBanner *self)
{
  g_signal_emit (self, close_signal, 0);
}

static void
record_changed_cb (CptStatementBanner *self)
{
  CptLibraryStatement *statement = cpt_detail_get_record (CPT_DETAIL (self));
  gboolean has_companion = statement != NULL && cpt_record_has (statement, "companion-id");

  gtk_widget_set_visible (GTK_WIDGET (self), statement != NULL);
  gtk_widget_set_visible (self->save_companion, has_companion);
  /* A screen reader can press a button of a hidden banner. */
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.open", statement != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.save", statement != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.save-companion", has_companion);
}

static void
cpt_statement_banner_dispose (GObject *object)
{
  g_signal_handlers_disconnect_by_func (object, record_changed_cb, NULL);
  G_OBJECT_CLASS (cpt_statement_banner_parent_class)->dispose (object);
}

static void
cpt_statement_banner_class_init (CptStatementBannerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_statement_banner_dispose;
  close_signal = g_signal_new ("close", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  g_signal_new ("show-file", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                2, G_TYPE_STRING, CPT_TYPE_STATEMENT_FILE);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("statements/statement-banner.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptStatementBanner, save_companion);
  gtk_widget_class_install_action (widget_class, "statement.open", NULL, open_action);
  gtk_widget_class_install_action (widget_class, "statement.save", NULL, save_action);
  gtk_widget_class_install_action (widget_class, "statement.save-companion", NULL, save_companion_action);
  gtk_widget_class_bind_template_callback (widget_class, close_cb);
}

static void
cpt_statement_banner_init (CptStatementBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect (self, "notify::record", G_CALLBACK (record_changed_cb), NULL);
  record_changed_cb (self);
}
