/* The files that make the books. */

#include <glib/gi18n.h>

#include "app/reconciliation/books/cpt-book-dialog.h"
#include "app/reconciliation/cpt-reconciliation-page.h"
#include "app/shell/cpt-file-drop.h"
#include "app/statements/cpt-two-line-cells.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "desk/cpt-team.h"
#include "features/reconciliation/books/cpt-books.h"
#include "features/reconciliation/cpt-board-records.h"

G_DECLARE_FINAL_TYPE (CptBooksPage, cpt_books_page, CPT, BOOKS_PAGE, CptReconciliationPage)

struct _CptBooksPage
{
  CptReconciliationPage parent_instance;
  GtkStack *pages;
  AdwStatusPage *empty;
  CptRecordList *list;

  GPtrArray *waiting; /* of GFile: those that came with the one in the dialog */
  gboolean is_removing;
  guint n_files; /* on the last board */
};

G_DEFINE_FINAL_TYPE (CptBooksPage, cpt_books_page, CPT_TYPE_RECONCILIATION_PAGE)

static void
update_actions (CptBooksPage *self)
{
  g_autoptr (CptBookFile) file = cpt_record_list_dup_selected (self->list);

  cpt_change_set_enabled (GTK_WIDGET (self), "books.remove", file != NULL && !self->is_removing);
}

static void
update (CptReconciliationPage *page)
{
  CptBooksPage *self = CPT_BOOKS_PAGE (page);
  CptBoard *board = cpt_reconciliation_page_get_board (self);
  const CptItems *items = cpt_board_get_items (board);
  const GPtrArray *files = cpt_board_get_book_files (board);
  guint32 chosen = cpt_reconciliation_page_get_account (self);
  g_autoptr (GListStore) shown = g_list_store_new (CPT_TYPE_BOOK_FILE);

  for (guint i = files->len; i-- > 0;)
    {
      g_autofree char *key = cpt_book_file_dup_account_key (files->pdata[i]);
      guint32 account = cpt_items_find_account (items, key);
      g_autoptr (CptBookFile) file = cpt_record_copy (files->pdata[i]);
      g_autofree char *title = cpt_bank_account_dup_title (cpt_items_get_account (items, account));

      cpt_record_set_text (file, "account-title", title);
      if (chosen == CPT_NO_ACCOUNT || chosen == account)
        g_list_store_append (shown, file);
    }
  cpt_record_list_update_rows (self->list, G_LIST_MODEL (shown), "digest", FALSE);
  if (self->n_files > 0 && files->len > self->n_files)
    cpt_record_list_highlight (self->list, "digest",
                               cpt_record_get_text (files->pdata[files->len - 1], "digest"));
  self->n_files = files->len;
  adw_status_page_set_title (self->empty, chosen == CPT_NO_ACCOUNT ? _ ("No books yet")
                                                                   : _ ("No books for this account yet"));
  cpt_stack_show (self->pages, g_list_model_get_n_items (G_LIST_MODEL (shown)) > 0 ? "files" : "empty");
  cpt_file_drop_set_hint (gtk_widget_get_ancestor (GTK_WIDGET (self), CPT_TYPE_SECTION),
                          _ ("Drop to add to the books"));
  update_actions (self);
}

static void preview_next (CptBooksPage *self);

static void
added_cb (CptBooksPage *self, CptBookReport *report)
{
  gint64 n_added = cpt_record_get_int (report, "added");
  g_autofree char *count = cpt_format_count (n_added);
  g_autofree char *text = g_strdup_printf (
      ngettext ("%s entry was added to the books.", "%s entries were added to the books.", n_added), count);

  cpt_toast (self, n_added > 0 ? text
                   : cpt_record_is (report, "outcome", "added")
                       ? _ ("The opening balance was set.")
                       : _ ("The books already have all of these entries."));
  if (!cpt_widget_is_dropped (self))
    preview_next (self);
}

static void
preview_next (CptBooksPage *self)
{
  if (self->waiting->len == 0)
    return;

  g_autoptr (GFile) file = g_ptr_array_steal_index (self->waiting, 0);
  CptBookDialog *dialog = cpt_book_dialog_present (
      GTK_WIDGET (self), file, cpt_board_get_items (cpt_reconciliation_page_get_board (self)),
      cpt_reconciliation_page_get_account (self));
  g_signal_connect_object (dialog, "added", G_CALLBACK (added_cb), self, G_CONNECT_SWAPPED);
}

/* One after the other. Cancelling one gives up the rest. */
static void
keep_files (CptReconciliationPage *page, GPtrArray *files)
{
  CptBooksPage *self = CPT_BOOKS_PAGE (page);

  g_ptr_array_set_size (self->waiting, 0);
  for (guint i = 0; i < files->len; i++)
    g_ptr_array_add (self->waiting, g_object_ref (files->pdata[i]));
  preview_next (self);
}

static void
chosen_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GPtrArray) files = cpt_choose_files_finish (result);

  if (!cpt_widget_is_dropped (self))
    keep_files (CPT_RECONCILIATION_PAGE (self), files);
}

static void
add_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  cpt_choose_files_async (self, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Add to the books"), chosen_cb, NULL);
}

static void
create (CptReconciliationPage *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "books.add", NULL);
}

static void
removed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptBooksPage) self = user_data;
  g_autoptr (GError) error = NULL;

  if (cpt_books_remove_finish (result, &error))
    cpt_toast (self, _ ("The file was taken out of the books."));
  else
    cpt_show_error (self, _ ("Taking the file out did not end well"), error);
  self->is_removing = FALSE;
  if (cpt_widget_is_dropped (self))
    return;
  cpt_record_list_unselect (self->list);
  update_actions (self);
}

static void
answered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptBooksPage *self = CPT_BOOKS_PAGE (source);
  g_autoptr (CptBookFile) file = user_data;

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || cpt_widget_is_dropped (self))
    return;
  self->is_removing = TRUE;
  update_actions (self);
  cpt_books_remove_async (cpt_widget_get_desk (self), file, removed_cb, g_object_ref (self));
}

static void
remove_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const char *const fields[] = { "account-title", "period", "entry-count", "opening-balance", NULL };
  CptBookFile *file = cpt_record_list_dup_selected (CPT_BOOKS_PAGE (widget)->list);
  CptDesk *desk = cpt_widget_get_desk (widget);

  if (file == NULL)
    return;

  g_autofree char *heading =
      g_strdup_printf (_ ("Take “%s” out of the books?"), cpt_record_get_text (file, "name"));
  g_autofree char *body = g_strjoin (
      "\n\n",
      _ ("The entries that no other file holds go with it, and the movements that they match are open again. To add it again, you need the file itself."),
      cpt_desk_get_team (desk) != NULL ? _ ("It goes from every desk of the team.") : NULL, NULL);
  cpt_ask_async (widget,
                 &(CptQuestion){ heading, body, _ ("_Take out"), .destructive = TRUE,
                                 .profile = cpt_desk_get_profile (desk),
                                 .extra = cpt_summary_new (file, fields) },
                 answered_cb, file);
}

static void
cpt_books_page_finalize (GObject *object)
{
  g_ptr_array_unref (CPT_BOOKS_PAGE (object)->waiting);
  G_OBJECT_CLASS (cpt_books_page_parent_class)->finalize (object);
}

static void
cpt_books_page_class_init (CptBooksPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  CptReconciliationPageClass *page_class = CPT_RECONCILIATION_PAGE_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_books_page_finalize;
  page_class->update = update;
  page_class->create = create;
  page_class->keep_files = keep_files;
  gtk_widget_class_install_action (widget_class, "books.add", NULL, add_action);
  gtk_widget_class_install_action (widget_class, "books.remove", NULL, remove_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "books.remove", NULL);
  cpt_class_mark_changes (widget_class, "books.add", "books.remove", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("reconciliation/books-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptBooksPage, pages);
  gtk_widget_class_bind_template_child (widget_class, CptBooksPage, empty);
  gtk_widget_class_bind_template_child (widget_class, CptBooksPage, list);
  gtk_widget_class_bind_template_callback (widget_class, update_actions);
}

static GtkColumnViewColumn *
add_column (CptBooksPage *self, const char *field, const char *title, CptColumnFlags flags)
{
  return cpt_record_list_add_column (self->list, CPT_TYPE_BOOK_FILE, field, title,
                                     flags | CPT_COLUMN_SORT_HERE);
}

static void
cpt_books_page_init (CptBooksPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->waiting = g_ptr_array_new_with_free_func (g_object_unref);
  cpt_column_use_two_lines (add_column (self, "name", NULL, CPT_COLUMN_EXPAND), "name", NULL,
                            "added-by imported-at", CPT_TOP_CUT);
  cpt_column_use_two_lines (add_column (self, "to", _ ("Account and period"), CPT_COLUMN_EXPAND),
                            "account-title", NULL, "period", CPT_TOP_CUT);
  cpt_column_set_rank (add_column (self, "account", NULL, CPT_COLUMN_PLAIN), 2, 0);
  cpt_column_set_rank (add_column (self, "entry-count", NULL, CPT_COLUMN_PLAIN), 1, 0);
  add_column (self, "opening-balance", NULL, CPT_COLUMN_PLAIN);
  update_actions (self);
}
