#include "app/statements/cpt-statement-view.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#include "app/statements/cpt-bank-table-button.h"
#include "app/statements/cpt-bank-table-dialog.h"
#include "app/statements/cpt-statement-exporter.h"
#include "app/statements/cpt-statement-movements.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-iban.h"

#define ACCOUNT_ROW_HEIGHT 34
#define MAX_ACCOUNT_ROWS 3

struct _CptStatementView
{
  GtkBox parent_instance;
  GtkLabel *name;
  GtkLabel *contents;
  CptBankTableButton *table_button;
  GtkMenuButton *warnings_button;
  GtkBox *warnings;
  GtkWidget *add_button;
  GtkWidget *export_button;
  CptStatementExporter *exporter;
  GtkStack *pages;
  CptErrorBar *failure;
  CptErrorBar *warning;
  GtkWidget *accounts_frame;
  CptRecordList *accounts;
  CptDetail *summary;
  GtkWidget *notes;
  GtkLabel *period;
  GtkEditable *filter;
  CptChooser *account_chooser;
  CptChooser *period_chooser;
  CptStatementMovements *movements;

  GCancellable *cancellable;
  GFile *source;
  CptStatementFile *file;
  GPtrArray *statements; /* those chosen */
};

static guint close_signal;

G_DEFINE_FINAL_TYPE (CptStatementView, cpt_statement_view, GTK_TYPE_BOX)

static void
update_actions (CptStatementView *self)
{
  gboolean is_listed = cpt_statement_movements_get_positions (self->movements) != NULL;

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.export", is_listed);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.print", is_listed);
}

static void
filter_changed_cb (CptStatementView *self)
{
  cpt_statement_movements_set_words (self->movements, gtk_editable_get_text (self->filter));
}

/* The values of both choosers are indexes. Returns: -1 for all. */
static int
get_chosen (CptChooser *chooser)
{
  return cpt_chooser_get_value (chooser) != NULL ? (int) strtol (cpt_chooser_get_value (chooser), NULL, 10)
                                                 : -1;
}

/* Returns: (nullable): NULL for all of them. */
static const CptStatementAccount *
get_account (CptStatementView *self)
{
  int index = cpt_statement_file_get_n_accounts (self->file) == 1 ? 0 : get_chosen (self->account_chooser);

  return index >= 0 ? cpt_statement_file_get_account (self->file, index) : NULL;
}

static char *
describe_period (const CptStatementData *statement)
{
  g_autofree char *from = cpt_format_date (statement->opening_date);
  g_autofree char *to = cpt_format_date (statement->closing_date);

  return g_str_equal (from, to) ? g_steal_pointer (&to) : g_strconcat (from, " – ", to, NULL);
}

static void
show_summary (CptStatementView *self, const CptStatementData *data)
{
  g_autoptr (CptStatement) statement = cpt_statement_new (data);
  g_autofree char *period = describe_period (data);

  cpt_detail_set_record (self->summary, statement);
  gtk_label_set_text (self->period, period);
}

static void
show_scope (CptStatementView *self)
{
  const CptStatementAccount *account = get_account (self);
  int period = get_chosen (self->period_chooser);

  g_clear_pointer (&self->statements, g_ptr_array_unref);
  self->statements = g_ptr_array_new ();
  for (guint i = 0; account == NULL && i < cpt_statement_file_get_n_accounts (self->file); i++)
    g_ptr_array_extend (self->statements, cpt_statement_file_get_account (self->file, i)->distinct, NULL,
                        NULL);
  if (account != NULL && period >= 0)
    g_ptr_array_add (self->statements, g_ptr_array_index (account->statements, period));
  else if (account != NULL)
    g_ptr_array_extend (self->statements, account->distinct, NULL, NULL);
  if (account != NULL)
    show_summary (self, period >= 0 ? g_ptr_array_index (account->statements, period) : &account->summary);

  gtk_widget_set_visible (GTK_WIDGET (self->summary), account != NULL);
  cpt_record_view_set_record (self->notes, account != NULL ? cpt_detail_get_record (self->summary) : NULL);
  gtk_widget_set_visible (self->accounts_frame, account == NULL);
  cpt_statement_movements_show (self->movements, self->statements, account == NULL);
}

static void
add_option (CptChooser *chooser, guint index, const char *label, const char *note)
{
  g_autofree char *value = g_strdup_printf ("%u", index);
  g_autofree char *text = g_strjoin (" · ", label, note, NULL);

  cpt_chooser_add (chooser, value, text);
}

static void
account_chosen_cb (CptStatementView *self)
{
  const CptStatementAccount *account = get_account (self);

  cpt_chooser_clear (self->period_chooser);
  cpt_chooser_set_value (self->period_chooser, NULL);
  for (guint i = 0; account != NULL && i < account->statements->len; i++)
    {
      const CptStatementData *statement = g_ptr_array_index (account->statements, i);
      g_autofree char *period = describe_period (statement);
      gboolean is_wrong = g_str_equal (cpt_statement_data_get_check (statement), "unbalanced");

      add_option (self->period_chooser, i, period, is_wrong ? C_ ("statement", "Does not balance") : NULL);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->period_chooser), account != NULL && account->statements->len > 1);
  cpt_record_list_unselect (self->accounts);
  show_scope (self);
}

static void
account_activated_cb (CptStatementView *self, CptStatement *summary)
{
  guint index = 0;

  g_list_store_find (G_LIST_STORE (cpt_record_list_get_model (self->accounts)), summary, &index);

  g_autofree char *value = g_strdup_printf ("%u", index);
  cpt_chooser_set_value (self->account_chooser, value);
  gtk_widget_grab_focus (cpt_chooser_get_button (self->account_chooser));
  account_chosen_cb (self);
}

static void
show_accounts (CptStatementView *self)
{
  g_autoptr (GListStore) summaries = g_list_store_new (CPT_TYPE_STATEMENT);
  guint n_accounts = cpt_statement_file_get_n_accounts (self->file);

  cpt_chooser_clear (self->account_chooser);
  cpt_chooser_set_value (self->account_chooser, NULL);
  for (guint i = 0; i < n_accounts; i++)
    {
      const CptStatementData *data = &cpt_statement_file_get_account (self->file, i)->summary;
      g_autoptr (CptStatement) summary = cpt_statement_new (data);
      g_autofree char *number = cpt_iban_format (data->id);

      g_list_store_append (summaries, summary);
      add_option (self->account_chooser, i, *number != '\0' ? number : _ ("No account number"),
                  data->opening.currency);
    }
  cpt_record_list_set_model (self->accounts, G_LIST_MODEL (summaries), FALSE);
  /* The header and the footer take a row each. Half a row more shows that the list goes on. */
  gtk_widget_set_size_request (self->accounts_frame, -1,
                               (MIN (n_accounts, MAX_ACCOUNT_ROWS + 0.5) + 2) * ACCOUNT_ROW_HEIGHT);
  gtk_widget_set_visible (GTK_WIDGET (self->account_chooser), n_accounts > 1);
  account_chosen_cb (self);
}

/* The bar has room for one warning, and one about the balance matters most. */
static void
show_warnings (CptStatementView *self)
{
  guint n_warnings = cpt_statement_file_get_n_warnings (self->file);
  g_autofree char *count = g_strdup_printf (ngettext ("%u warning", "%u warnings", n_warnings), n_warnings);
  const CptStatementWarning *worst = NULL;

  cpt_box_clear (self->warnings);
  gtk_box_append (self->warnings, cpt_label_new (cpt_statement_view_get_name (self), "heading"));
  for (guint i = 0; i < n_warnings; i++)
    {
      const CptStatementWarning *warning = cpt_statement_file_get_warning (self->file, i);

      gtk_box_append (self->warnings, cpt_label_new (warning->message, NULL));
      if (worst == NULL ||
          (g_str_equal (warning->code, "unbalanced") && !g_str_equal (worst->code, "unbalanced")))
        worst = warning;
    }

  g_autofree char *named =
      worst != NULL ? g_strjoin (" · ", cpt_statement_view_get_name (self), worst->message, NULL) : NULL;
  cpt_error_bar_show_warning (self->warning, named);
  gtk_menu_button_set_label (self->warnings_button, count);
  gtk_widget_set_visible (GTK_WIDGET (self->warnings_button), n_warnings > 1);
}

static char *
describe_contents (CptStatementFile *file)
{
  guint n_statements = cpt_statement_file_get_n_statements (file),
        n_movements = cpt_statement_file_get_n_movements (file);
  g_autofree char *statement_count = cpt_format_count (n_statements);
  g_autofree char *movement_count = cpt_format_count (n_movements);
  g_autofree char *statements =
      g_strdup_printf (ngettext ("%s statement", "%s statements", n_statements), statement_count);
  g_autofree char *movements =
      g_strdup_printf (ngettext ("%s movement", "%s movements", n_movements), movement_count);

  return g_strjoin (" · ", cpt_statement_format_get_name (cpt_statement_file_get_statement (file, 0)->format),
                    statements, movements, NULL);
}

static void
clear (CptStatementView *self)
{
  cpt_cancellable_clear (&self->cancellable);
  g_clear_pointer (&self->statements, g_ptr_array_unref);
  cpt_statement_movements_set_file (self->movements, NULL);
  g_clear_object (&self->file);
  cpt_label_show (self->contents, NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->warnings_button), FALSE);
  gtk_widget_set_visible (self->add_button, FALSE);
  gtk_widget_set_visible (self->export_button, FALSE);
  cpt_stack_show (self->pages, "loading");
}

void
cpt_statement_view_show (CptStatementView *self, CptStatementFile *file)
{
  g_autofree char *contents = describe_contents (file);

  g_object_ref (file);
  clear (self);
  self->file = file;
  cpt_label_show (self->contents, contents);
  /* A file with no source came from the library. */
  gtk_widget_set_visible (self->add_button, self->source != NULL && cpt_widget_get_desk (self) != NULL);
  gtk_widget_set_visible (self->export_button, TRUE);
  cpt_statement_movements_set_file (self->movements, file);
  show_warnings (self);
  show_accounts (self);
  cpt_stack_show (self->pages, "content");
}

static void
loaded_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptStatementFile) file = cpt_statement_file_load_finish (result, &error);
  CptStatementView *self = user_data;

  if (file != NULL)
    cpt_statement_view_show (self, file);
  else if (!cpt_error_is_cancelled (error))
    {
      cpt_error_bar_show_reading_error (self->failure, error);
      cpt_stack_show (self->pages, "broken");
    }
  if (!cpt_error_is_cancelled (error))
    cpt_bank_table_button_update (self->table_button, self->source, file, error);
}

void
cpt_statement_view_load (CptStatementView *self, GFile *source)
{
  g_set_object (&self->source, source);
  clear (self);
  cpt_statement_file_load_async (source, cpt_bank_table_button_get_hints (self->table_button),
                                 cpt_cancellable_renew (&self->cancellable), loaded_cb, self);
}

static void
reload_cb (CptStatementView *self)
{
  cpt_statement_view_load (self, self->source);
}

GFile *
cpt_statement_view_get_source (CptStatementView *self)
{
  return self->source;
}

CptStatementFile *
cpt_statement_view_get_file (CptStatementView *self)
{
  return self->file;
}

const char *
cpt_statement_view_get_name (CptStatementView *self)
{
  return gtk_label_get_text (self->name);
}

void
cpt_statement_view_focus_filter (CptStatementView *self)
{
  if (self->file != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self->filter));
}

static void
export_action (GtkWidget *widget, const char *name, GVariant *kind)
{
  CptStatementView *self = CPT_STATEMENT_VIEW (widget);
  const CptStatementScope scope = { gtk_label_get_text (self->name), self->file, self->statements,
                                    cpt_statement_movements_get_positions (self->movements) };

  /* A screen reader activates an item without closing its menu. */
  gtk_menu_button_popdown (GTK_MENU_BUTTON (self->export_button));
  if (kind != NULL)
    cpt_statement_exporter_save (self->exporter, &scope, g_variant_get_string (kind, NULL));
  else
    cpt_statement_exporter_print (self->exporter, &scope);
}

static void
close_cb (CptStatementView *self)
{
  g_signal_emit (self, close_signal, 0);
}

CptStatementView *
cpt_statement_view_new (const char *name)
{
  CptStatementView *self = g_object_new (CPT_TYPE_STATEMENT_VIEW, NULL);

  gtk_label_set_text (self->name, name);
  return self;
}

static void
cpt_statement_view_dispose (GObject *object)
{
  CptStatementView *self = CPT_STATEMENT_VIEW (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_pointer (&self->statements, g_ptr_array_unref);
  g_clear_object (&self->source);
  g_clear_object (&self->file);
  G_OBJECT_CLASS (cpt_statement_view_parent_class)->dispose (object);
}

static void
bind_template (GtkWidgetClass *widget_class)
{
  g_type_ensure (CPT_TYPE_BANK_TABLE_BUTTON);
  g_type_ensure (CPT_TYPE_STATEMENT_EXPORTER);
  g_type_ensure (CPT_TYPE_STATEMENT_MOVEMENTS);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("statements/statement-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, name);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, contents);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, table_button);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, warnings_button);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, warnings);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, export_button);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, add_button);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, exporter);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, pages);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, failure);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, warning);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, accounts_frame);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, accounts);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, summary);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, notes);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, period);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, filter);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, account_chooser);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, period_chooser);
  gtk_widget_class_bind_template_child (widget_class, CptStatementView, movements);
  gtk_widget_class_bind_template_callback (widget_class, close_cb);
  gtk_widget_class_bind_template_callback (widget_class, reload_cb);
  gtk_widget_class_bind_template_callback (widget_class, account_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, filter_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, account_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, show_scope);
  gtk_widget_class_bind_template_callback (widget_class, update_actions);
}

static void
cpt_statement_view_class_init (CptStatementViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_statement_view_dispose;
  close_signal =
      g_signal_new ("close", CPT_TYPE_STATEMENT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_install_action (widget_class, "statement.export", "s", export_action);
  gtk_widget_class_install_action (widget_class, "statement.print", NULL, export_action);
  bind_template (widget_class);
}

static void
cpt_statement_view_init (CptStatementView *self)
{
  static const struct
  {
    const char *field;
    guint rank;
  } columns[] = { { "account" },    { "holder", 4 }, { "closing-date", 1 }, { "opening", 2 },
                  { "credits", 3 }, { "debits", 3 }, { "closing" },         { "status" } };

  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_page_declare (self, self->summary, NULL, "statement.print");
  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    cpt_column_set_rank (cpt_record_list_add_column (self->accounts, CPT_TYPE_STATEMENT, columns[i].field,
                                                     NULL, i == 0 ? CPT_COLUMN_EXPAND : CPT_COLUMN_PLAIN),
                         columns[i].rank, 0);
  cpt_record_list_set_note (self->accounts, _ ("Double-click an account to see it alone"));
  clear (self);
}
