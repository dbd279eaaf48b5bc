/* Locations: "accounts", "account/IBAN", "conflict/ID", "movements", "movement/KEY" or "movement/ID",
 * "search/WORDS", "amount/AMOUNT", "library-files", "library-file/ID", "service", "service/DAY/ID" and
 * "files", which is the viewer. */

#include <glib/gi18n.h>
#include <string.h>

#include "app/shell/cpt-file-drop.h"
#include "app/shell/cpt-sections.h"
#include "app/statements/cpt-bank-statements-page.h"
#include "app/statements/cpt-folding-tabs.h"
#include "app/statements/cpt-import-bar.h"
#include "app/statements/cpt-library-accounts-page.h"
#include "app/statements/cpt-library-files-page.h"
#include "app/statements/cpt-library-original.h"
#include "app/statements/cpt-library-search-page.h"
#include "app/statements/cpt-statement-viewer.h"
#include "app/statements/cpt-sync-bar.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"

typedef enum
{
  PAGE_ACCOUNTS,
  PAGE_MOVEMENTS,
  PAGE_LIBRARY_FILES,
  PAGE_SERVICE,
  PAGE_FILES,
  N_PAGES
} Page;

static const char *const page_names[] = { "accounts", "movements", "library-files", "service", "files" };

G_DECLARE_FINAL_TYPE (CptStatementsSection, cpt_statements_section, CPT, STATEMENTS_SECTION, CptSection)

struct _CptStatementsSection
{
  CptSection parent_instance;
  GtkWidget *bar, *tabs;
  GtkStack *pages;
  CptSyncBar *sync_bar;
  CptImportBar *import_bar;
  CptLibraryAccountsPage *accounts;
  CptLibrarySearchPage *movements;
  CptLibraryFilesPage *library_files;
  CptBankStatementsPage *service;
  CptStatementViewer *viewer;
  Page page; /* N_PAGES at first; each is built when it is first shown */
  gboolean is_loaded[N_PAGES];
  gboolean is_filling;
};

G_DEFINE_FINAL_TYPE (CptStatementsSection, cpt_statements_section, CPT_TYPE_SECTION)

static void
refresh (CptSection *section)
{
  CptStatementsSection *self = CPT_STATEMENTS_SECTION (section);

  self->is_loaded[self->page] = TRUE;
  if (self->page == PAGE_ACCOUNTS)
    cpt_library_accounts_page_reload (self->accounts);
  else if (self->page == PAGE_MOVEMENTS)
    {
      cpt_library_search_page_reload (self->movements);
      cpt_library_search_page_list_accounts (self->movements);
    }
  else if (self->page == PAGE_LIBRARY_FILES)
    cpt_library_files_page_reload (self->library_files);
  else if (self->page == PAGE_SERVICE)
    cpt_bank_statements_page_reload (self->service);
  else
    cpt_statement_viewer_refresh (self->viewer);
}

static void show_movements_cb (CptStatementsSection *self, CptLibraryAccount *account,
                               CptLibraryStatement *statement);
static void show_file_cb (CptStatementsSection *self, const char *name, CptStatementFile *file);

/* A page that is out of view may still open or close a record, so the one in view is asked. */
static void
note_location (CptStatementsSection *self)
{
  GtkWidget *page = gtk_stack_get_visible_child (self->pages);
  const char *id = g_object_get_data (G_OBJECT (page), "location");

  cpt_section_set_id (self, id != NULL || self->page == PAGE_ACCOUNTS || self->page == PAGE_FILES
                                ? id
                                : page_names[self->page]);
}

/* @id: (nullable) */
static void
opened_cb (GtkWidget *page, const char *id, CptStatementsSection *self)
{
  g_object_set_data_full (G_OBJECT (page), "location", g_strdup (id), g_free);
  note_location (self);
}

static void
build_page (CptStatementsSection *self, Page page)
{
  gpointer widget;

  if (gtk_stack_get_child_by_name (self->pages, page_names[page]) != NULL)
    return;
  if (page == PAGE_ACCOUNTS)
    {
      widget = self->accounts = g_object_new (CPT_TYPE_LIBRARY_ACCOUNTS_PAGE, NULL);
      g_signal_connect_swapped (widget, "show-movements", G_CALLBACK (show_movements_cb), self);
    }
  else if (page == PAGE_MOVEMENTS)
    {
      widget = self->movements = g_object_new (CPT_TYPE_LIBRARY_SEARCH_PAGE, NULL);
      g_signal_connect_swapped (widget, "show-file", G_CALLBACK (show_file_cb), self);
    }
  else if (page == PAGE_LIBRARY_FILES)
    {
      widget = self->library_files = g_object_new (CPT_TYPE_LIBRARY_FILES_PAGE, NULL);
      g_signal_connect_swapped (widget, "show-file", G_CALLBACK (show_file_cb), self);
    }
  else if (page == PAGE_SERVICE)
    widget = self->service = g_object_new (CPT_TYPE_BANK_STATEMENTS_PAGE, NULL);
  else
    widget = self->viewer = g_object_new (CPT_TYPE_STATEMENT_VIEWER, NULL);
  if (page == PAGE_ACCOUNTS || page == PAGE_MOVEMENTS || page == PAGE_SERVICE)
    g_signal_connect_object (widget, "opened", G_CALLBACK (opened_cb), self, 0);
  gtk_stack_add_named (self->pages, widget, page_names[page]);
}

/* A page loads when it is first shown, so that the library needs no sign-in. */
static void
show_page (CptStatementsSection *self, Page page)
{
  GtkWidget *tab = gtk_widget_get_first_child (self->tabs);

  build_page (self, page);
  self->page = page;
  for (Page before = 0; before < page; before++)
    tab = gtk_widget_get_next_sibling (tab);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (tab), TRUE);
  cpt_stack_show (self->pages, page_names[page]);
  note_location (self);
  if (!self->is_loaded[page])
    refresh (CPT_SECTION (self));
}

static void
tab_toggled_cb (CptStatementsSection *self, GtkWidget *tab)
{
  Page page = 0;

  for (GtkWidget *before = tab; (before = gtk_widget_get_prev_sibling (before)) != NULL;)
    page++;
  if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (tab)) && page != self->page && page < N_PAGES)
    show_page (self, page);
}

static void
search (CptStatementsSection *self, const char *words, CptLibraryAccount *account,
        CptLibraryStatement *statement)
{
  build_page (self, PAGE_MOVEMENTS);
  cpt_library_search_page_reset (self->movements, words, account, statement);
  self->is_loaded[PAGE_MOVEMENTS] = FALSE;
  show_page (self, PAGE_MOVEMENTS);
}

static void
show_movements_cb (CptStatementsSection *self, CptLibraryAccount *account, CptLibraryStatement *statement)
{
  search (self, NULL, account, statement);
}

static void
show_file_cb (CptStatementsSection *self, const char *name, CptStatementFile *file)
{
  show_page (self, PAGE_FILES);
  cpt_statement_viewer_show (self->viewer, name, file);
}

static gboolean
shows_library (CptSection *section)
{
  return CPT_STATEMENTS_SECTION (section)->page <= PAGE_LIBRARY_FILES;
}

static void
keep_files (CptSection *section, GPtrArray *files)
{
  cpt_import_bar_add (CPT_STATEMENTS_SECTION (section)->import_bar, files);
}

/* A new search starts at the top, so the movements that the agent is reading wait for the end of a sync. */
static void
catch_up (CptSection *section)
{
  CptStatementsSection *self = CPT_STATEMENTS_SECTION (section);

  self->is_loaded[PAGE_ACCOUNTS] = self->is_loaded[PAGE_MOVEMENTS] = self->is_loaded[PAGE_LIBRARY_FILES] =
      FALSE;
  if (shows_library (section) && (self->page != PAGE_MOVEMENTS || !self->is_filling))
    refresh (section);
}

static void
busy_changed_cb (CptStatementsSection *self, gboolean is_busy)
{
  self->is_filling = is_busy;
  if (!is_busy && self->page == PAGE_MOVEMENTS && !self->is_loaded[PAGE_MOVEMENTS])
    cpt_section_catch_up_soon (self);
  cpt_change_set_enabled (GTK_WIDGET (self), "library.sync", !is_busy);
}

static void
add_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptStatementsSection *self = CPT_STATEMENTS_SECTION (widget);
  CptStatementView *view = self->viewer != NULL ? cpt_statement_viewer_get_view (self->viewer) : NULL;

  if (cpt_section_get_desk (self) == NULL)
    return;
  if (g_str_equal (name, "library.add"))
    cpt_import_bar_choose_files (self->import_bar);
  else if (g_str_equal (name, "library.add-folder"))
    cpt_import_bar_choose_folder (self->import_bar);
  else if (view != NULL)
    cpt_import_bar_add_open (self->import_bar, view);
}

static void
sync_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptStatementsSection *self = CPT_STATEMENTS_SECTION (widget);

  if (cpt_desk_has_service (cpt_section_get_desk (self), CPT_SERVICE_STATEMENTS))
    cpt_sync_bar_start_sync (self->sync_bar);
  else
    show_page (self, PAGE_SERVICE);
}

static void
start (CptSection *section)
{
  CptStatementsSection *self = CPT_STATEMENTS_SECTION (section);
  CptDesk *desk = cpt_section_get_desk (self);

  self->page = N_PAGES;
  self->is_loaded[PAGE_FILES] = TRUE;
  gtk_widget_set_visible (self->bar, desk != NULL);

  if (desk != NULL)
    g_signal_connect_object (cpt_desk_get_library (desk), "changed", G_CALLBACK (cpt_section_catch_up_soon),
                             self, G_CONNECT_SWAPPED);
}

static void
open_home (CptSection *section)
{
  show_page (CPT_STATEMENTS_SECTION (section),
             cpt_section_get_desk (section) != NULL ? PAGE_ACCOUNTS : PAGE_FILES);
}

static void
open_in_library (CptStatementsSection *self, const char *id)
{
  for (Page page = 0; page < N_PAGES; page++)
    if (g_str_equal (id, page_names[page]))
      show_page (self, page);
  if (g_str_has_prefix (id, "search/"))
    search (self, strchr (id, '/') + 1, NULL, NULL);
  else if (g_str_has_prefix (id, "amount/"))
    {
      show_page (self, PAGE_MOVEMENTS);
      cpt_library_search_page_find_amount (self->movements, strchr (id, '/') + 1);
    }
  else if (g_str_has_prefix (id, "movement/"))
    {
      show_page (self, PAGE_MOVEMENTS);
      cpt_library_search_page_find_movement (self->movements, strchr (id, '/') + 1);
    }
  else if (g_str_has_prefix (id, "conflict/"))
    {
      show_page (self, PAGE_ACCOUNTS);
      cpt_library_accounts_page_open_conflict (self->accounts,
                                               g_ascii_strtoll (strchr (id, '/') + 1, NULL, 10));
    }
  else if (g_str_has_prefix (id, "library-file/"))
    {
      show_page (self, PAGE_LIBRARY_FILES);
      cpt_library_original_open (self->library_files, g_ascii_strtoll (strchr (id, '/') + 1, NULL, 10));
    }
  else if (g_str_has_prefix (id, "service/"))
    {
      self->is_loaded[PAGE_SERVICE] = TRUE;
      show_page (self, PAGE_SERVICE);
      cpt_bank_statements_page_open (self->service, strchr (id, '/') + 1);
    }
  else if (g_str_has_prefix (id, "account/"))
    {
      show_page (self, PAGE_ACCOUNTS);
      cpt_library_accounts_page_select (self->accounts, strchr (id, '/') + 1);
    }
}

static void
open_location (CptSection *section, const char *id)
{
  if (cpt_section_get_desk (section) != NULL)
    open_in_library (CPT_STATEMENTS_SECTION (section), id);
  if (CPT_STATEMENTS_SECTION (section)->page == N_PAGES)
    open_home (section);
}

static void
open_file (CptSection *section, GFile *file)
{
  show_page (CPT_STATEMENTS_SECTION (section), PAGE_FILES);
  cpt_statement_viewer_open (CPT_STATEMENTS_SECTION (section)->viewer, file);
}

static void
focus_filter (CptSection *section)
{
  CptStatementsSection *self = CPT_STATEMENTS_SECTION (section);

  if (self->page == PAGE_FILES)
    cpt_statement_viewer_focus_filter (self->viewer);
  else if (self->page == PAGE_LIBRARY_FILES)
    cpt_library_files_page_focus_filter (self->library_files);
  else if (self->page == PAGE_SERVICE)
    cpt_bank_statements_page_focus_filter (self->service);
  else
    {
      show_page (self, PAGE_MOVEMENTS);
      cpt_library_search_page_focus_filter (self->movements);
    }
}

static void
cpt_statements_section_class_init (CptStatementsSectionClass *klass)
{
  CptSectionClass *section_class = CPT_SECTION_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  section_class->start = start;
  section_class->open = open_location;
  section_class->open_home = open_home;
  section_class->catch_up = catch_up;
  section_class->open_file = open_file;
  section_class->keeps_files = shows_library;
  section_class->keep_files = keep_files;
  section_class->refresh = refresh;
  section_class->focus_filter = focus_filter;
  gtk_widget_class_install_action (widget_class, "library.sync", NULL, sync_action);
  gtk_widget_class_install_action (widget_class, "library.add", NULL, add_action);
  gtk_widget_class_install_action (widget_class, "library.add-folder", NULL, add_action);
  gtk_widget_class_install_action (widget_class, "library.add-open", NULL, add_action);
  cpt_class_mark_changes (widget_class, "library.sync", "library.add", "library.add-folder",
                          "library.add-open", NULL);
  g_type_ensure (CPT_TYPE_IMPORT_BAR);
  g_type_ensure (CPT_TYPE_SYNC_BAR);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("statements/statements-section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptStatementsSection, bar);
  gtk_widget_class_bind_template_child (widget_class, CptStatementsSection, tabs);
  gtk_widget_class_bind_template_child (widget_class, CptStatementsSection, pages);
  gtk_widget_class_bind_template_child (widget_class, CptStatementsSection, sync_bar);
  gtk_widget_class_bind_template_child (widget_class, CptStatementsSection, import_bar);
  gtk_widget_class_bind_template_callback (widget_class, tab_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, busy_changed_cb);
}

static void
cpt_statements_section_init (CptStatementsSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_tabs_fold_when_narrow (self->tabs);
  cpt_file_drop_set_hint (self, _ ("Drop to add to the library"));
}

const CptSectionInfo cpt_statements_section_info = { .name = "statements",
                                                     .label = N_ ("Statements"),
                                                     .service = CPT_N_SERVICES,
                                                     .get_type = cpt_statements_section_get_type };
