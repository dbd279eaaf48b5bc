#include <glib/gi18n.h>

#include "app/cardholders/cpt-cardholders-pages.h"
#include "core/cpt-text.h"

struct _CptTransactionsPage
{
  CptScopePage parent_instance;
  CptPanel *panel;
  GtkEditable *search;
  CptChooser *account;
  CptPeriodChooser *period;
  CptRecordList *list;
  GtkWidget *totals_bar;
  GtkBox *totals_box;
  GtkWidget *load_all_button;
};

G_DEFINE_FINAL_TYPE (CptTransactionsPage, cpt_transactions_page, CPT_TYPE_SCOPE_PAGE)

static void
add_total (CptTransactionsPage *self, CptTransactionTotal *total)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (CPT_RESOURCE ("cardholders/transaction-total.ui"));
  CptDetail *view = CPT_DETAIL (gtk_builder_get_object (builder, "total"));

  cpt_detail_set_record (view, total);
  gtk_box_append (self->totals_box, GTK_WIDGET (view));
}

static void
update_totals (CptTransactionsPage *self, CptPagedList *list)
{
  g_autoptr (GListStore) totals = g_list_store_new (CPT_TYPE_TRANSACTION_TOTAL);
  guint n_items = g_list_model_get_n_items (G_LIST_MODEL (list));
  gboolean is_exact = TRUE, is_complete = cpt_paged_list_is_complete (list);

  /* The total of some pages would pass for that of them all. */
  for (guint i = 0; is_complete && i < n_items; i++)
    {
      g_autoptr (CptTransaction) transaction = g_list_model_get_item (G_LIST_MODEL (list), i);

      is_exact &= cpt_transaction_add_to_totals (transaction, totals);
    }
  cpt_box_clear (self->totals_box);
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (totals)); i++)
    {
      g_autoptr (CptTransactionTotal) total = g_list_model_get_item (G_LIST_MODEL (totals), i);

      add_total (self, total);
    }
  gtk_widget_set_visible (self->totals_bar, is_complete && n_items > 0);
  gtk_widget_set_visible (self->load_all_button, !is_complete && n_items > 0);
  cpt_record_list_set_note (self->list, !is_exact ? _ ("The totals leave out amounts that cannot be read")
                                        : !is_complete && n_items > 0
                                            ? _ ("Load all the rows to see the totals")
                                            : NULL);
}

static void
load_all_cb (CptTransactionsPage *self)
{
  cpt_paged_list_load_all_async (CPT_PAGED_LIST (cpt_record_list_get_model (self->list)),
                                 cpt_scope_page_get_cancellable (self), NULL, NULL);
}

static void
show_transactions (CptTransactionsPage *self)
{
  g_autofree char *merchant = cpt_text_clean (gtk_editable_get_text (self->search));
  g_autoptr (CptCardholdersFilter) filter =
      g_object_new (CPT_TYPE_CARDHOLDERS_FILTER, "merchant", merchant, "account-id",
                    cpt_chooser_get_value (self->account), NULL);
  CptDate from, to;
  gboolean has_period = cpt_period_chooser_get_days (self->period, &from, &to);

  g_object_set (filter, "from", from, "to", to, NULL);

  g_autoptr (CptPagedList) list = cpt_scope_page_list (self, CPT_NOUN_TRANSACTIONS, filter);
  g_signal_connect_object (list, "state-changed", G_CALLBACK (update_totals), self, G_CONNECT_SWAPPED);
  cpt_record_list_set_model (self->list, G_LIST_MODEL (list), has_period || *merchant != '\0');
}

static void
accounts_cb (GObject *accounts, GAsyncResult *result, gpointer user_data)
{
  CptTransactionsPage *self = user_data;

  if (cpt_scope_page_load_all_finish (CPT_PAGED_LIST (accounts), result, NULL))
    cpt_chooser_set_records (self->account, G_LIST_MODEL (accounts));
}

static void
load (CptScopePage *page)
{
  CptTransactionsPage *self = CPT_TRANSACTIONS_PAGE (page);
  const char *refusal =
      cpt_holder_scope_get_refusal (cpt_scope_page_get_scope (self), CPT_RIGHT_TRANSACTIONS);

  if (refusal != NULL)
    {
      cpt_panel_show_refusal (self->panel, refusal);
      return;
    }
  cpt_panel_show_content (self->panel);
  show_transactions (self);
  cpt_scope_page_load_all_async (self, CPT_NOUN_ACCOUNTS, accounts_cb);
}

void
cpt_transactions_page_set_account (CptTransactionsPage *self, const char *account_id)
{
  cpt_chooser_set_value (self->account, account_id);
}

/* A funding may be made while they are out of view, so they are read again on the way back. */
static void
cpt_transactions_page_unmap (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cpt_transactions_page_parent_class)->unmap (widget);
  cpt_scope_page_reload (widget);
}

static void
cpt_transactions_page_class_init (CptTransactionsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_SCOPE_PAGE_CLASS (klass)->load = load;
  widget_class->unmap = cpt_transactions_page_unmap;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("cardholders/transactions-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptTransactionsPage, panel);
  gtk_widget_class_bind_template_child (widget_class, CptTransactionsPage, search);
  gtk_widget_class_bind_template_child (widget_class, CptTransactionsPage, account);
  gtk_widget_class_bind_template_child (widget_class, CptTransactionsPage, period);
  gtk_widget_class_bind_template_child (widget_class, CptTransactionsPage, list);
  gtk_widget_class_bind_template_child (widget_class, CptTransactionsPage, totals_bar);
  gtk_widget_class_bind_template_child (widget_class, CptTransactionsPage, totals_box);
  gtk_widget_class_bind_template_child (widget_class, CptTransactionsPage, load_all_button);
  gtk_widget_class_bind_template_callback (widget_class, show_transactions);
  gtk_widget_class_bind_template_callback (widget_class, load_all_cb);
}

static void
cpt_transactions_page_init (CptTransactionsPage *self)
{
  const CptColumnSpec columns[] = {
    { "date" },
    { "type-name", NULL, CPT_COLUMN_EXPAND, .characters = 12 },
    { "merchant", NULL, CPT_COLUMN_EXPAND, .characters = 18 },
    { "account", NULL, CPT_COLUMN_EXPAND, 1, 14 },
    { "card", .rank = 2, .characters = 10 },
    { "id", .rank = 4 },
    { "settled-at", .rank = 3 },
    { "status", .rank = 1 },
    { "amount" },
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_list_add_columns (self->list, CPT_TYPE_TRANSACTION, columns, G_N_ELEMENTS (columns));
}
