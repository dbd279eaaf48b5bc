#include "app/statements/cpt-library-search-page.h"

#include <glib/gi18n.h>

#include "app/statements/cpt-criteria.h"
#include "app/statements/cpt-month-chooser.h"
#include "app/statements/cpt-movement-pane.h"
#include "app/statements/cpt-statement-banner.h"
#include "app/statements/cpt-states-bar.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "store/library/cpt-movement-lookup.h"
#include "store/library/cpt-movement-results.h"

/* A column view asks for about two hundred rows at once. */
#define FIRST_ROWS 300

struct _CptLibrarySearchPage
{
  GtkBox parent_instance;
  GtkEditable *words;
  CptChooser *account, *family;
  CptMonthChooser *period;
  GtkToggleButton *more;
  CptCriteria *criteria;
  CptDetail *banner, *pane;
  CptRecordList *list;
  CptStatesBar *states;
  CptSplit *split;
  CptErrorBar *deletion;
  GtkColumnViewColumn *account_column, *deletion_column, *balance_column;
  const char *sort;
  gboolean descending;
  CptMovementQuery *shown;
  CptLibraryMovement *to_open; /* once the search has ended */
  GCancellable *cancellable, *listing;
};

static guint show_file_signal;

G_DEFINE_FINAL_TYPE (CptLibrarySearchPage, cpt_library_search_page, GTK_TYPE_BOX)

static CptMovementQuery *
dup_query (CptLibrarySearchPage *self)
{
  CptMovementQuery *query = cpt_criteria_dup_query (self->criteria);
  CptLibraryStatement *statement = cpt_detail_get_record (self->banner);

  cpt_record_set_text (query, "words", gtk_editable_get_text (self->words));
  cpt_record_set_text (query, "family", cpt_chooser_get_value (self->family));
  cpt_record_set_text (query, "sort", self->sort);
  cpt_record_set_boolean (query, "descending", self->descending);
  if (cpt_chooser_get_value (self->account) != NULL)
    cpt_record_set_int (query, "account-id",
                        g_ascii_strtoll (cpt_chooser_get_value (self->account), NULL, 10));
  if (statement != NULL)
    cpt_record_set_int (query, "statement-id", cpt_record_get_int (statement, "id"));
  return query;
}

static void
arrange_columns (CptLibrarySearchPage *self, CptMovementResults *results)
{
  CptLibraryStatement *statement = cpt_detail_get_record (self->banner);

  cpt_column_set_applies (self->balance_column, statement != NULL && cpt_record_has (statement, "opening"));
  cpt_column_set_applies (self->account_column,
                          statement == NULL && cpt_chooser_get_value (self->account) == NULL);
  cpt_column_set_applies (self->deletion_column, cpt_movement_results_has_deletions (results));
}

/* Returns: (transfer full) (nullable): NULL for a row that is not loaded yet. */
static char *
dup_location (const char *section, CptLibraryMovement *movement)
{
  if (cpt_record_has (movement, "key"))
    return g_strconcat (section, "movement/", cpt_record_get_text (movement, "key"), NULL);
  return cpt_record_has (movement, "amount")
             ? g_strdup_printf ("%smovement/%" G_GINT64_FORMAT, section, cpt_record_get_int (movement, "id"))
             : NULL;
}

static char *
locate_cb (CptRecordList *list, CptLibraryMovement *movement)
{
  return dup_location ("statements/", movement);
}

static void
fill_pane (CptLibrarySearchPage *self, CptLibraryMovement *movement)
{
  g_autofree char *id = movement != NULL ? dup_location ("", movement) : NULL;
  g_autofree char *text = NULL;

  if (movement != NULL && cpt_record_has (movement, "deletion"))
    {
      g_autofree char *when = cpt_record_format (movement, "deleted-at");

      text =
          cpt_record_is (movement, "deletion", "deleted")
              ? g_strdup_printf (
                    _ ("The bank deleted this movement on %s. The balances that it stated are unchanged."),
                    when)
              : g_strdup_printf (
                    _ ("On %s the bank deleted a movement of this amount and date. Nothing proves that it is this one."),
                    when);
    }
  cpt_error_bar_show_warning (self->deletion, text);
  cpt_detail_set_record (self->pane, movement);
  g_signal_emit_by_name (self, "opened", id);
}

/* @movement: (nullable) */
static void
show_movement (CptLibrarySearchPage *self, CptLibraryMovement *movement)
{
  g_autofree char *id = movement != NULL ? dup_location ("", movement) : NULL;

  fill_pane (self, movement);
  cpt_split_show (self->split, movement != NULL && id == NULL ? "" : id);
}

static void
filled_in_cb (CptLibrarySearchPage *self, GParamSpec *pspec, CptLibraryMovement *movement)
{
  if (cpt_detail_get_record (self->pane) != movement)
    return;
  cpt_detail_set_record (self->pane, NULL);
  fill_pane (self, movement);
}

/* A jump to the end of the list selects a row before it is loaded. */
static void
selected_cb (CptLibrarySearchPage *self, CptLibraryMovement *movement)
{
  if (!cpt_record_has (movement, "amount"))
    g_signal_connect_object (movement, "notify::amount", G_CALLBACK (filled_in_cb), self, G_CONNECT_SWAPPED);
  show_movement (self, movement);
}

static void
close_movement_cb (CptLibrarySearchPage *self)
{
  cpt_record_list_unselect (self->list);
  show_movement (self, NULL);
}

static void
page_failed_cb (CptLibrarySearchPage *self, const GError *error, GListModel *results)
{
  if (results == cpt_record_list_get_model (self->list))
    cpt_record_list_show_error (self->list, error);
}

static void
found_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptMovementResults) results = cpt_library_search_finish (result, &error);
  CptLibrarySearchPage *self = user_data;

  if (cpt_error_is_cancelled (error))
    return;

  g_autoptr (CptLibraryMovement) to_open = g_steal_pointer (&self->to_open);
  g_autofree char *totals = results != NULL ? cpt_movement_results_describe_totals (results) : NULL;
  cpt_record_list_set_note (self->list, totals);
  if (results == NULL)
    {
      cpt_record_list_show_error (self->list, error);
      return;
    }
  /* Columns are arranged on no rows: GTK 4.8 builds and destroys their cells at once, and out of order. */
  cpt_record_list_take_rows_down (self->list);
  arrange_columns (self, results);
  cpt_movement_pane_set_words (CPT_MOVEMENT_PANE (self->pane), cpt_record_get_text (self->shown, "words"));
  cpt_states_bar_follow (self->states, results, to_open);
  show_movement (self, to_open);
  g_signal_connect_object (results, "failed", G_CALLBACK (page_failed_cb), self, G_CONNECT_SWAPPED);
  cpt_record_list_set_model (self->list, G_LIST_MODEL (results),
                             cpt_record_has (self->shown, "words") ||
                                 cpt_record_has (self->shown, "family") ||
                                 !cpt_criteria_is_empty (self->criteria));
}

void
cpt_library_search_page_reload (CptLibrarySearchPage *self)
{
  g_clear_object (&self->shown);
  self->shown = dup_query (self);
  cpt_month_chooser_set_days (self->period, cpt_record_get_date (self->shown, "from"),
                              cpt_record_get_date (self->shown, "to"));
  cpt_library_search_async (cpt_desk_get_library (cpt_widget_get_desk (self)), self->shown, FIRST_ROWS,
                            cpt_cancellable_renew (&self->cancellable), found_cb, self);
}

static void
filter_changed_cb (CptLibrarySearchPage *self)
{
  g_autoptr (CptMovementQuery) query = dup_query (self);

  if (cpt_widget_get_desk (self) != NULL && !cpt_record_equal (query, self->shown))
    cpt_library_search_page_reload (self);
}

static void
close_statement_cb (CptLibrarySearchPage *self)
{
  cpt_detail_set_record (self->banner, NULL);
  filter_changed_cb (self);
}

static void
fill_dates (CptLibrarySearchPage *self)
{
  CptDate from, to;
  gboolean is_chosen = cpt_month_chooser_get_days (self->period, &from, &to);
  g_autofree char *first = is_chosen ? cpt_date_to_typed (from) : g_strdup ("");
  g_autofree char *last = is_chosen ? cpt_date_to_typed (to) : g_strdup ("");

  cpt_criteria_set (self->criteria, "from", first);
  cpt_criteria_set (self->criteria, "to", last);
}

/* A row with an error keeps the dates from counting, and the chooser then goes back. */
static void
period_chosen_cb (CptLibrarySearchPage *self)
{
  fill_dates (self);
  cpt_library_search_page_reload (self);
}

/* A filter that is out of sight must not go on hiding rows. A month stays in sight, in its chooser. */
static void
more_toggled_cb (CptLibrarySearchPage *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->criteria), gtk_toggle_button_get_active (self->more));
  if (gtk_toggle_button_get_active (self->more))
    return;
  cpt_criteria_clear (self->criteria, self->criteria);
  fill_dates (self);
  filter_changed_cb (self);
}

static void
sort_changed_cb (CptLibrarySearchPage *self, const char *field, gboolean descending)
{
  self->sort = g_str_equal (field, "deletion-name") ? "deleted-at"
               : g_str_equal (field, "account-end") ? "account"
               : g_str_equal (field, "label-name")  ? "label"
                                                    : g_intern_string (field);
  self->descending = descending;
  filter_changed_cb (self);
}

static void
show_file_cb (CptLibrarySearchPage *self, const char *name, CptStatementFile *file)
{
  g_signal_emit (self, show_file_signal, 0, name, file);
}

static char *
dup_id (CptLibraryAccount *account)
{
  return g_strdup_printf ("%" G_GINT64_FORMAT, cpt_record_get_int (account, "id"));
}

/* A failure shows in the list, which reads the same file. */
static void
accounts_listed_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GListModel) accounts = cpt_library_list_accounts_finish (result, NULL);
  CptLibrarySearchPage *self = user_data;

  if (accounts == NULL)
    return;
  g_autofree char *chosen = g_strdup (cpt_chooser_get_value (self->account));

  cpt_chooser_clear (self->account);
  for (guint i = 0; i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptLibraryAccount) account = g_list_model_get_item (accounts, i);
      g_autofree char *id = dup_id (account);

      cpt_chooser_add (self->account, id, cpt_record_get_text (account, "title"));
    }
  cpt_chooser_set_value (self->account, chosen);
}

void
cpt_library_search_page_list_accounts (CptLibrarySearchPage *self)
{
  cpt_library_list_accounts_async (cpt_desk_get_library (cpt_widget_get_desk (self)),
                                   cpt_cancellable_renew (&self->listing), accounts_listed_cb, self);
}

void
cpt_library_search_page_reset (CptLibrarySearchPage *self, const char *words, CptLibraryAccount *account,
                               CptLibraryStatement *statement)
{
  g_autofree char *id = account != NULL ? dup_id (account) : NULL;

  gtk_editable_set_text (self->words, words != NULL ? words : "");
  /* Its title shows until they are all listed. */
  if (account != NULL)
    cpt_chooser_add (self->account, id, cpt_record_get_text (account, "title"));
  cpt_chooser_set_value (self->account, id);
  cpt_chooser_set_value (self->family, NULL);
  cpt_month_chooser_set_days (self->period, 0, 0);
  cpt_criteria_clear (self->criteria, self->criteria);
  cpt_detail_set_record (self->banner, statement);
  gtk_toggle_button_set_active (self->more, FALSE);
  cpt_record_list_set_model (self->list, NULL, FALSE);
}

void
cpt_library_search_page_find_amount (CptLibrarySearchPage *self, const char *amount)
{
  cpt_library_search_page_reset (self, NULL, NULL, NULL);
  gtk_toggle_button_set_active (self->more, TRUE);
  cpt_criteria_set (self->criteria, "amount", amount);
  cpt_library_search_page_reload (self);
}

/* @movement: (transfer full) (nullable) */
static void
open_movement (CptLibrarySearchPage *self, CptLibraryMovement *movement, const GError *error)
{
  if (movement == NULL)
    {
      show_movement (self, NULL);
      cpt_record_list_show_error (self->list, error);
      return;
    }
  g_clear_object (&self->to_open);
  self->to_open = movement;
  cpt_library_search_page_reset (self, cpt_record_get_text (self->to_open, "label"), NULL, NULL);
  cpt_library_search_page_reload (self);
}

static void
movement_read_cb (GObject *store, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) movements = cpt_library_get_movements_finish (result, &error);

  if (!cpt_error_is_cancelled (error))
    open_movement (self, movements != NULL ? g_list_model_get_item (movements, 0) : NULL, error);
}

static void
key_found_cb (GObject *store, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  CptLibraryMovement *movement = cpt_library_find_by_key_finish (result, &error);

  if (!cpt_error_is_cancelled (error))
    open_movement (self, movement, error);
}

void
cpt_library_search_page_find_movement (CptLibrarySearchPage *self, const char *id)
{
  CptLibrary *library = cpt_desk_get_library (cpt_widget_get_desk (self));
  GCancellable *cancellable = cpt_cancellable_renew (&self->cancellable);
  gint64 row;

  if (g_ascii_string_to_signed (id, 10, 0, G_MAXINT64, &row, NULL))
    cpt_library_get_movements_async (library, &row, 1, cancellable, movement_read_cb, self);
  else
    cpt_library_find_by_key_async (library, id, cancellable, key_found_cb, self);
}

void
cpt_library_search_page_focus_filter (CptLibrarySearchPage *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->words));
}

static const char *
style_row (CptRecord *movement)
{
  return cpt_record_is (movement, "deletion", "deleted") ? "struck" : NULL;
}

static void
cpt_library_search_page_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_LIBRARY_SEARCH_PAGE (object)->cancellable);
  cpt_cancellable_clear (&CPT_LIBRARY_SEARCH_PAGE (object)->listing);
  g_clear_object (&CPT_LIBRARY_SEARCH_PAGE (object)->to_open);
  g_clear_object (&CPT_LIBRARY_SEARCH_PAGE (object)->shown);
  G_OBJECT_CLASS (cpt_library_search_page_parent_class)->dispose (object);
}

static void
cpt_library_search_page_class_init (CptLibrarySearchPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_library_search_page_dispose;
  show_file_signal = g_signal_new ("show-file", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 2, G_TYPE_STRING, CPT_TYPE_STATEMENT_FILE);
  g_signal_new ("opened", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_STRING);
  g_type_ensure (CPT_TYPE_CRITERIA);
  g_type_ensure (CPT_TYPE_MONTH_CHOOSER);
  g_type_ensure (CPT_TYPE_MOVEMENT_PANE);
  g_type_ensure (CPT_TYPE_STATEMENT_BANNER);
  g_type_ensure (CPT_TYPE_STATES_BAR);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("statements/library-search-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, words);
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, account);
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, family);
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, period);
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, more);
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, criteria);
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, banner);
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, pane);
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, list);
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, states);
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, split);
  gtk_widget_class_bind_template_child (widget_class, CptLibrarySearchPage, deletion);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, filter_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, more_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, period_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, sort_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, close_movement_cb);
  gtk_widget_class_bind_template_callback (widget_class, close_statement_cb);
  gtk_widget_class_bind_template_callback (widget_class, show_file_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_library_search_page_reload);
}

static GtkColumnViewColumn *
add_column (CptLibrarySearchPage *self, const char *field, const char *title, CptColumnFlags flags)
{
  return cpt_record_list_add_column (self->list, CPT_TYPE_LIBRARY_MOVEMENT, field, title,
                                     flags | CPT_COLUMN_SORT_SOURCE);
}

static GtkColumnViewColumn *
add_unsorted_column (CptLibrarySearchPage *self, const char *field)
{
  return cpt_record_list_add_column (self->list, CPT_TYPE_LIBRARY_MOVEMENT, field, NULL, CPT_COLUMN_PLAIN);
}

static void
add_columns (CptLibrarySearchPage *self)
{
  add_column (self, "booking-date", _ ("Date"), CPT_COLUMN_PLAIN);
  cpt_column_set_rank (add_column (self, "value-date", NULL, CPT_COLUMN_PLAIN), 6, 0);
  cpt_column_set_rank (add_column (self, "label-name", NULL, CPT_COLUMN_EXPAND), CPT_RANK_ALWAYS, 26);
  cpt_column_set_rank (add_column (self, "counterparty", NULL, CPT_COLUMN_EXPAND), 4, 20);
  cpt_column_set_rank (add_column (self, "reference", NULL, CPT_COLUMN_PLAIN), 7, 20);
  cpt_column_set_rank (add_column (self, "type", NULL, CPT_COLUMN_PLAIN), 5, 0);
  self->account_column =
      cpt_column_set_rank (add_column (self, "account-end", NULL, CPT_COLUMN_PLAIN), 3, 11);
  self->deletion_column =
      cpt_column_set_rank (add_column (self, "deletion-name", NULL, CPT_COLUMN_PLAIN), 2, 24);
  cpt_column_set_rank (add_unsorted_column (self, "state"), 1, 0);
  add_column (self, "amount", NULL, CPT_COLUMN_PLAIN);
  self->balance_column = cpt_column_set_rank (add_unsorted_column (self, "balance"), 3, 0);
}

static void
cpt_library_search_page_init (CptLibrarySearchPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_add_css_class (GTK_WIDGET (self->account), "personal");
  cpt_criteria_start (self->criteria, CPT_TYPE_MOVEMENT_QUERY);
  cpt_chooser_add_choices (self->family, cpt_operation_families);
  cpt_record_list_set_styler (self->list, style_row);
  add_columns (self);
}
