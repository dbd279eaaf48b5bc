#include "app/statements/cpt-statement-viewer.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"

struct _CptStatementViewer
{
  AdwBin parent_instance;
  GtkStack *pages;
  AdwTabView *tabs;
  GtkWidget *tab_bar;
};

G_DEFINE_FINAL_TYPE (CptStatementViewer, cpt_statement_viewer, ADW_TYPE_BIN)

static void
update_page (CptStatementViewer *self)
{
  cpt_stack_show (self->pages, adw_tab_view_get_n_pages (self->tabs) > 0 ? "files" : "empty");
  cpt_tell_tab (self);
}

/* @page: (nullable). Returns: (nullable) */
static CptStatementView *
get_view (AdwTabPage *page)
{
  return page != NULL ? CPT_STATEMENT_VIEW (adw_tab_page_get_child (page)) : NULL;
}

/* The file's tab may have been dragged to the viewer of another window. */
static void
close_cb (GtkWidget *view)
{
  AdwTabView *tabs = ADW_TAB_VIEW (gtk_widget_get_ancestor (view, ADW_TYPE_TAB_VIEW));

  adw_tab_view_close_page (tabs, adw_tab_view_get_page (tabs, view));
}

/* A tab that is dropped outside any viewer comes back. */
static AdwTabView *
take_back_cb (AdwTabView *tabs)
{
  return tabs;
}

static AdwTabPage *
add_tab (CptStatementViewer *self, const char *name)
{
  CptStatementView *view = cpt_statement_view_new (name);
  AdwTabPage *page = adw_tab_view_append (self->tabs, GTK_WIDGET (view));

  adw_tab_page_set_title (page, name);
  cpt_name_close_buttons (self->tab_bar, _ ("Close the file"));
  g_signal_connect (view, "close", G_CALLBACK (close_cb), NULL);
  return page;
}

static AdwTabPage *
find_tab (CptStatementViewer *self, GFile *file)
{
  for (int i = 0; i < adw_tab_view_get_n_pages (self->tabs); i++)
    {
      AdwTabPage *page = adw_tab_view_get_nth_page (self->tabs, i);
      GFile *source = cpt_statement_view_get_source (get_view (page));

      if (source != NULL && g_file_equal (source, file))
        return page;
    }
  return NULL;
}

void
cpt_statement_viewer_open (CptStatementViewer *self, GFile *file)
{
  g_autofree char *base = g_file_get_basename (file);
  g_autofree char *name = g_filename_display_name (base != NULL ? base : "");
  AdwTabPage *page = find_tab (self, file);

  if (page == NULL)
    page = add_tab (self, name);
  adw_tab_view_set_selected_page (self->tabs, page);
  cpt_statement_view_load (get_view (page), file);
}

void
cpt_statement_viewer_show (CptStatementViewer *self, const char *name, CptStatementFile *file)
{
  AdwTabPage *page = add_tab (self, name);

  adw_tab_view_set_selected_page (self->tabs, page);
  cpt_statement_view_show (get_view (page), file);
}

CptStatementView *
cpt_statement_viewer_get_view (CptStatementViewer *self)
{
  return get_view (adw_tab_view_get_selected_page (self->tabs));
}

void
cpt_statement_viewer_refresh (CptStatementViewer *self)
{
  CptStatementView *view = cpt_statement_viewer_get_view (self);

  if (view != NULL && cpt_statement_view_get_source (view) != NULL)
    cpt_statement_view_load (view, cpt_statement_view_get_source (view));
}

void
cpt_statement_viewer_focus_filter (CptStatementViewer *self)
{
  CptStatementView *view = cpt_statement_viewer_get_view (self);

  if (view != NULL)
    cpt_statement_view_focus_filter (view);
}

static void
cpt_statement_viewer_class_init (CptStatementViewerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("statements/statement-viewer.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptStatementViewer, pages);
  gtk_widget_class_bind_template_child (widget_class, CptStatementViewer, tabs);
  gtk_widget_class_bind_template_child (widget_class, CptStatementViewer, tab_bar);
  gtk_widget_class_bind_template_callback (widget_class, take_back_cb);
  gtk_widget_class_bind_template_callback (widget_class, update_page);
}

static void
cpt_statement_viewer_init (CptStatementViewer *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  update_page (self);
}
