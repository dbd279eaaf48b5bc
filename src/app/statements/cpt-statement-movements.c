#include "app/statements/cpt-statement-movements.h"

#include <glib/gi18n.h>

#include "app/statements/cpt-movement-pane.h"
#include "app/widgets/cpt-widgets.h"
#include "formats/cpt-movement-list.h"
#include "formats/cpt-movement-selection.h"

struct _CptStatementMovements
{
  AdwBin parent_instance;
  CptSplit *split;
  CptRecordList *list;
  CptDetail *pane;
  GtkColumnViewColumn *account_column, *balance_column;

  GCancellable *selecting, *balancing;
  CptStatementFile *file;
  CptMovementBalances *balances; /* NULL while they are being worked out */
  GPtrArray *statements;
  GArray *positions;
  char *words;
  const char *sort;
  gboolean is_descending;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptStatementMovements, cpt_statement_movements, ADW_TYPE_BIN)

/* @positions: (transfer full) (nullable) */
static void
take_positions (CptStatementMovements *self, GArray *positions)
{
  g_clear_pointer (&self->positions, g_array_unref);
  self->positions = positions;
  g_signal_emit (self, changed_signal, 0);
}

static void
selected_cb (GObject *file, GAsyncResult *result, gpointer user_data)
{
  GArray *positions = cpt_statement_file_select_finish (CPT_STATEMENT_FILE (file), result, NULL);
  CptStatementMovements *self = user_data;

  if (positions == NULL)
    return;

  g_autoptr (CptMovementList) list = cpt_movement_list_new (self->file, positions);
  if (self->balances != NULL)
    cpt_movement_list_set_balances (list, self->balances);
  take_positions (self, positions);
  cpt_movement_pane_set_words (CPT_MOVEMENT_PANE (self->pane), self->words);
  cpt_record_list_set_note (self->list, NULL);
  cpt_record_list_set_model (self->list, G_LIST_MODEL (list), *self->words != '\0');
}

static void
select_movements (CptStatementMovements *self)
{
  const CptMovementCriteria criteria = { self->statements, self->words, self->sort, self->is_descending };

  if (self->statements == NULL)
    return;
  take_positions (self, NULL);
  cpt_record_list_set_note (self->list, _ ("Updating…"));
  cpt_statement_file_select_async (self->file, &criteria, cpt_cancellable_renew (&self->selecting),
                                   selected_cb, self);
}

static void
balance_in_thread (GTask *task, gpointer file, gpointer task_data, GCancellable *cancellable)
{
  g_task_return_pointer (task, cpt_movement_balances_new (file, cancellable),
                         (GDestroyNotify) cpt_movement_balances_unref);
}

static void
balanced_cb (GObject *file, GAsyncResult *result, gpointer user_data)
{
  CptMovementBalances *balances = g_task_propagate_pointer (G_TASK (result), NULL);
  CptStatementMovements *self = user_data;

  if (balances == NULL)
    return;
  self->balances = balances;
  if (cpt_record_list_get_model (self->list) != NULL)
    cpt_movement_list_set_balances (CPT_MOVEMENT_LIST (cpt_record_list_get_model (self->list)), balances);
}

/* It reads every movement, so the rows do not wait for it. */
static void
start_balances (CptStatementMovements *self)
{
  g_autoptr (GTask) task =
      g_task_new (self->file, cpt_cancellable_renew (&self->balancing), balanced_cb, self);

  g_task_set_source_tag (task, start_balances);
  g_task_run_in_thread (task, balance_in_thread);
}

static void
sort_changed_cb (CptStatementMovements *self, const char *field, gboolean is_descending)
{
  self->sort = g_strcmp0 (field, "label-name") == 0 ? "label" : g_intern_string (field);
  self->is_descending = is_descending;
  select_movements (self);
}

static void
selection_changed_cb (CptStatementMovements *self)
{
  g_autoptr (CptMovement) movement = cpt_record_list_dup_selected (self->list);
  /* A file's movement has no id but itself. */
  g_autofree char *id = movement != NULL ? g_strdup_printf ("%p", (void *) movement) : NULL;

  cpt_detail_set_record (self->pane, movement);
  cpt_split_set_browsing (GTK_WIDGET (self->list), TRUE);
  cpt_split_show (self->split, id);
}

static void
close_pane_cb (CptStatementMovements *self)
{
  cpt_record_list_unselect (self->list);
  gtk_widget_grab_focus (GTK_WIDGET (self->list));
}

static void
forget_file (CptStatementMovements *self)
{
  cpt_cancellable_clear (&self->selecting);
  cpt_cancellable_clear (&self->balancing);
  g_clear_pointer (&self->balances, cpt_movement_balances_unref);
  g_clear_pointer (&self->statements, g_ptr_array_unref);
  g_clear_object (&self->file);
}

void
cpt_statement_movements_set_file (CptStatementMovements *self, CptStatementFile *file)
{
  take_positions (self, NULL);
  cpt_record_list_set_model (self->list, NULL, FALSE);
  forget_file (self);
  if (g_set_object (&self->file, file))
    start_balances (self);
}

void
cpt_statement_movements_show (CptStatementMovements *self, GPtrArray *statements, gboolean names_accounts)
{
  gboolean has_balances = FALSE;

  g_ptr_array_ref (statements);
  g_clear_pointer (&self->statements, g_ptr_array_unref);
  self->statements = statements;
  for (guint i = 0; i < statements->len; i++)
    has_balances |= ((const CptStatementData *) statements->pdata[i])->balances != CPT_BALANCES_NONE;
  cpt_record_list_set_model (self->list, NULL, FALSE);
  cpt_column_set_applies (self->account_column, names_accounts);
  cpt_column_set_applies (self->balance_column, has_balances);
  select_movements (self);
}

void
cpt_statement_movements_set_words (CptStatementMovements *self, const char *words)
{
  g_free (self->words);
  self->words = g_strdup (words);
  select_movements (self);
}

GArray *
cpt_statement_movements_get_positions (CptStatementMovements *self)
{
  return self->positions;
}

static void
cpt_statement_movements_dispose (GObject *object)
{
  forget_file (CPT_STATEMENT_MOVEMENTS (object));
  G_OBJECT_CLASS (cpt_statement_movements_parent_class)->dispose (object);
}

static void
cpt_statement_movements_finalize (GObject *object)
{
  CptStatementMovements *self = CPT_STATEMENT_MOVEMENTS (object);

  g_clear_pointer (&self->positions, g_array_unref);
  g_free (self->words);
  G_OBJECT_CLASS (cpt_statement_movements_parent_class)->finalize (object);
}

static void
cpt_statement_movements_class_init (CptStatementMovementsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_statement_movements_dispose;
  G_OBJECT_CLASS (klass)->finalize = cpt_statement_movements_finalize;
  changed_signal = g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  g_type_ensure (CPT_TYPE_MOVEMENT_PANE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("statements/statement-movements.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptStatementMovements, list);
  gtk_widget_class_bind_template_child (widget_class, CptStatementMovements, pane);
  gtk_widget_class_bind_template_child (widget_class, CptStatementMovements, split);
  gtk_widget_class_bind_template_callback (widget_class, selection_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, sort_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, close_pane_cb);
}

static GtkColumnViewColumn *
add_unsorted_column (CptStatementMovements *self, const char *field, CptColumnFlags flags)
{
  return cpt_record_list_add_column (self->list, CPT_TYPE_FILE_MOVEMENT, field, NULL, flags);
}

static GtkColumnViewColumn *
add_column (CptStatementMovements *self, const char *field, CptColumnFlags flags)
{
  return add_unsorted_column (self, field, flags | CPT_COLUMN_SORT_SOURCE);
}

static void
cpt_statement_movements_init (CptStatementMovements *self)
{
  self->words = g_strdup ("");
  gtk_widget_init_template (GTK_WIDGET (self));
  add_column (self, "booking-date", CPT_COLUMN_PLAIN);
  cpt_column_set_rank (add_column (self, "value-date", CPT_COLUMN_PLAIN), 4, 0);
  self->account_column = cpt_column_set_rank (add_column (self, "account", CPT_COLUMN_PLAIN), 1, 0);
  add_column (self, "label-name", CPT_COLUMN_EXPAND);
  cpt_column_set_rank (add_unsorted_column (self, "counterparty", CPT_COLUMN_EXPAND), 5, 0);
  cpt_column_set_rank (add_unsorted_column (self, "reference", CPT_COLUMN_PLAIN), 6, 20);
  cpt_column_set_rank (add_column (self, "type", CPT_COLUMN_EXPAND), 3, 0);
  add_column (self, "amount", CPT_COLUMN_PLAIN);
  self->balance_column = cpt_column_set_rank (add_unsorted_column (self, "balance", CPT_COLUMN_PLAIN), 2, 0);
}
