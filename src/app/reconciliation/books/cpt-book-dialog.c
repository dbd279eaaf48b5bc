#include "app/reconciliation/books/cpt-book-dialog.h"

#include <glib/gi18n.h>

#include "app/statements/cpt-bank-table-dialog.h"
#include "app/statements/cpt-hint-rows.h"
#include "app/statements/cpt-two-line-cells.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "features/reconciliation/books/cpt-books.h"
#include "features/reconciliation/cpt-board-records.h"

#define SHOWN_ENTRIES 100
#define SHOWN_WARNINGS 3

struct _CptBookDialog
{
  AdwWindow parent_instance;
  AdwWindowTitle *heading;
  GtkWidget *add_button, *form;
  GtkEditable *account, *opening;
  CptChooser *known_accounts;
  CptHintRows *columns, *ways, *sheet, *question;
  CptErrorBar *message;
  CptDetail *summary;
  GtkStack *pages;
  CptRecordList *entries;
  GtkGrid *cells;

  GFile *file; /* NULL until it is set up */
  CptDraft *draft;
  CptBookPreview *preview; /* (nullable): of the draft as it now stands */
  GCancellable *reading;
  gboolean is_adding;
};

static guint added_signal;

G_DEFINE_FINAL_TYPE (CptBookDialog, cpt_book_dialog, ADW_TYPE_WINDOW)

static void
show_entries (CptBookDialog *self, const CptBookPreview *preview)
{
  guint n_entries = preview->table->book->entries->len;
  g_autoptr (GListModel) rows = cpt_book_preview_list_entries (preview, SHOWN_ENTRIES);
  g_autofree char *period = cpt_record_format (preview->report, "period"),
                  *count = cpt_format_count (n_entries);
  g_autofree char *note = g_strdup_printf (_ ("The first of %s, from %s"), count, period);

  cpt_record_list_set_model (self->entries, rows, FALSE);
  cpt_record_list_set_note (self->entries, n_entries > SHOWN_ENTRIES ? note : period);
}

static void
show_message (CptBookDialog *self, const CptBookPreview *preview)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (preview->error != NULL)
    {
      if (g_strcmp0 (cpt_error_get_detail (preview->error, CPT_DETAIL_FIELD), "account") == 0)
        cpt_error_bar_show_warning (self->message, preview->error->message);
      else
        cpt_error_bar_show_reading_error (self->message, preview->error);
      return;
    }

  const GPtrArray *warnings = preview->table->warnings;
  for (guint i = 0; i < MIN (warnings->len, SHOWN_WARNINGS); i++)
    g_string_append_printf (text, "%s%s", i > 0 ? "\n" : "", (const char *) warnings->pdata[i]);
  if (warnings->len > SHOWN_WARNINGS)
    g_string_append_printf (text, "\n%s", _ ("Further warnings are left out."));
  if (text->len == 0 && cpt_record_is (preview->report, "outcome", "known"))
    cpt_error_bar_show_note (self->message, _ ("The books already have all of these entries."));
  else
    cpt_error_bar_show_warning (self->message, text->len > 0 ? text->str : NULL);
}

static void
show_choices (CptBookDialog *self, const CptBookPreview *preview)
{
  CptBookHints *hints = cpt_draft_get_record (self->draft);
  const char *asked = g_error_matches (preview->error, CPT_ERROR, CPT_ERROR_AMBIGUOUS)
                          ? cpt_error_get_detail (preview->error, CPT_DETAIL_FIELD)
                          : NULL;

  cpt_hint_rows_ask (self->question, hints, &preview->outline, asked, self->add_button);
  cpt_hint_rows_show (self->columns, hints, &preview->outline, asked);
  cpt_hint_rows_show (self->ways, hints, &preview->outline, asked);
  cpt_hint_rows_show (self->sheet, hints, &preview->outline, asked);
  gtk_widget_set_visible (GTK_WIDGET (self->sheet), preview->outline.sheets->len > 1);
}

static void
previewed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptBookPreview *preview = cpt_books_preview_finish (result, NULL);
  CptBookDialog *self = user_data;

  if (preview == NULL)
    return;
  self->preview = preview;
  show_message (self, preview);
  cpt_detail_set_record (self->summary, preview->report);
  gtk_widget_set_visible (GTK_WIDGET (self->summary), preview->report != NULL);
  if (preview->table != NULL)
    show_entries (self, preview);
  else
    cpt_grid_show_outline (self->cells, &preview->outline);
  cpt_stack_show (self->pages, preview->table != NULL ? "entries" : "cells");
  cpt_change_set_sensitive (self->add_button, preview->error == NULL);
  show_choices (self, preview);
}

static void
read_again (CptBookDialog *self)
{
  g_autoptr (GError) error = NULL;

  cpt_change_set_sensitive (self->add_button, FALSE);
  g_clear_pointer (&self->preview, cpt_book_preview_unref);
  cpt_cancellable_clear (&self->reading);
  if (!cpt_draft_check (self->draft, &error))
    {
      cpt_error_bar_show_warning (self->message, error->message);
      return;
    }
  cpt_record_list_set_note (self->entries, _ ("Updating…"));
  cpt_books_preview_async (cpt_widget_get_desk (self), self->file, cpt_draft_get_record (self->draft),
                           cpt_cancellable_renew (&self->reading), previewed_cb, self);
}

static void
answered_cb (CptBookDialog *self, const char *field, const char *value)
{
  cpt_hints_answer (self->draft, field, value);
  if (self->file != NULL)
    read_again (self);
}

static void
typed_cb (CptBookDialog *self, GtkEditable *entry)
{
  answered_cb (self, entry == self->account ? "account" : "opening-balance", gtk_editable_get_text (entry));
}

/* The value is an account's currency and its number. */
static void
account_chosen_cb (CptBookDialog *self)
{
  const char *value = cpt_chooser_get_value (self->known_accounts);
  g_autofree char *currency = g_strndup (value, 3), *spaced = cpt_iban_format (value + 3);

  cpt_draft_set_text (self->draft, "currency", currency);
  gtk_editable_set_text (self->account, spaced);
  cpt_chooser_set_value (self->known_accounts, NULL);
  typed_cb (self, self->account);
}

static void
set_adding (CptBookDialog *self, gboolean is_adding)
{
  self->is_adding = is_adding;
  gtk_widget_set_sensitive (self->form, !is_adding);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "window.close", !is_adding);
  cpt_change_set_sensitive (self->add_button, !is_adding);
}

static void
added_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptBookDialog) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptBookReport) report = cpt_books_add_finish (result, &error);

  set_adding (self, FALSE);
  if (report != NULL)
    {
      gtk_window_destroy (GTK_WINDOW (self));
      g_signal_emit (self, added_signal, 0, report);
    }
  else if (gtk_widget_get_realized (GTK_WIDGET (self)))
    cpt_error_bar_show_error (self->message, error);
  else
    cpt_show_error (self, _ ("Adding the file did not end well"), error);
}

static void
add_cb (CptBookDialog *self)
{
  if (self->is_adding || self->preview == NULL || self->preview->error != NULL)
    return;
  set_adding (self, TRUE);
  cpt_error_bar_show_note (self->message, _ ("Adding the entries…"));
  cpt_books_add_async (cpt_widget_get_desk (self), self->preview, added_cb, g_object_ref (self));
}

CptBookDialog *
cpt_book_dialog_present (GtkWidget *parent, GFile *file, const CptItems *items, guint32 account)
{
  CptBookDialog *self = g_object_new (CPT_TYPE_BOOK_DIALOG, NULL);
  g_autofree char *base = g_file_get_basename (file),
                  *name = g_filename_display_name (base != NULL ? base : "");

  cpt_dialog_set_desk (self, cpt_widget_get_desk (parent));
  adw_window_title_set_subtitle (self->heading, name);
  gtk_widget_set_visible (GTK_WIDGET (self->known_accounts), cpt_items_get_n_accounts (items) > 0);
  for (guint32 i = 0; i < cpt_items_get_n_accounts (items); i++)
    {
      const CptBankAccount *known = cpt_items_get_account (items, i);
      g_autofree char *title = cpt_bank_account_dup_title (known),
                      *value = g_strconcat (known->zero.currency, known->number, NULL);

      cpt_chooser_add (self->known_accounts, value, title);
      if (i != account)
        continue;
      cpt_chooser_set_value (self->known_accounts, value);
      account_chosen_cb (self);
    }
  self->file = g_object_ref (file);
  cpt_present_large_dialog (self, parent);
  read_again (self);
  return self;
}

static void
unrealize (GtkWidget *widget)
{
  cpt_cancellable_clear (&CPT_BOOK_DIALOG (widget)->reading);
  g_clear_object (&CPT_BOOK_DIALOG (widget)->file);
  GTK_WIDGET_CLASS (cpt_book_dialog_parent_class)->unrealize (widget);
}

static void
cpt_book_dialog_finalize (GObject *object)
{
  CptBookDialog *self = CPT_BOOK_DIALOG (object);

  g_clear_object (&self->draft);
  g_clear_pointer (&self->preview, cpt_book_preview_unref);
  G_OBJECT_CLASS (cpt_book_dialog_parent_class)->finalize (object);
}

static void
cpt_book_dialog_class_init (CptBookDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_book_dialog_finalize;
  widget_class->unrealize = unrealize;
  added_signal = g_signal_new ("added", CPT_TYPE_BOOK_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, CPT_TYPE_BOOK_REPORT);
  g_type_ensure (CPT_TYPE_HINT_ROWS);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("reconciliation/book-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, add_button);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, form);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, account);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, opening);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, known_accounts);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, columns);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, ways);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, sheet);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, question);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, message);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, entries);
  gtk_widget_class_bind_template_child (widget_class, CptBookDialog, cells);
  gtk_widget_class_bind_template_callback (widget_class, add_cb);
  gtk_widget_class_bind_template_callback (widget_class, typed_cb);
  gtk_widget_class_bind_template_callback (widget_class, account_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, answered_cb);
}

static void
cpt_book_dialog_init (CptBookDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->draft = cpt_draft_new (CPT_TYPE_BOOK_HINTS);
  CPT_FOR_EACH_FIELD (field, cpt_draft_get_record (self->draft))
    if (cpt_hint_is_column (field))
      cpt_hint_rows_add (self->columns, field);
    else if (field->choices != NULL || g_str_equal (field->name, "currency"))
      cpt_hint_rows_add (self->ways, field);
  cpt_hint_rows_add (self->sheet, cpt_record_type_find_field (CPT_TYPE_BOOK_HINTS, "sheet"));
  cpt_record_list_add_column (self->entries, CPT_TYPE_BOOK_ROW, "date", NULL, CPT_COLUMN_PLAIN);
  cpt_column_use_two_lines (
      cpt_record_list_add_column (self->entries, CPT_TYPE_BOOK_ROW, "label", NULL, CPT_COLUMN_EXPAND),
      "label", NULL, "id counterparty reference batch", CPT_TOP_CUT);
  cpt_record_list_add_column (self->entries, CPT_TYPE_BOOK_ROW, "amount", NULL, CPT_COLUMN_PLAIN);
}
