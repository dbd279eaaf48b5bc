#include <glib/gi18n.h>

#include "app/cardholders/cpt-cardholders-pages.h"
#include "desk/cpt-team.h"
#include "services/cpt-services.h"

struct _CptUnknownFunding
{
  AdwBin parent_instance;
  CptErrorBar *notice;
  CptRecordList *list;

  CptDesk *desk;
  CptHolderScope *scope;
  CptPrepaidAccount *account;
  CptJournalEntry *entry; /* (nullable) */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptUnknownFunding, cpt_unknown_funding, ADW_TYPE_BIN)

static void
show_entry (CptUnknownFunding *self)
{
  g_autofree char *amount =
      cpt_prepaid_format_amount (cpt_record_get_money (self->entry, "amount"),
                                 cpt_record_get_text (self->account, "account-type"), FALSE);
  g_autofree char *date = cpt_record_format (self->entry, "created-at");
  /* Translators: an amount, then a date and time */
  g_autofree char *text = g_strdup_printf (
      _ ("A funding of %s, sent on %s, got no usable reply. Look for it among the latest transactions; the account cannot be funded again until you settle it."),
      amount, date);
  g_autoptr (CptCardholdersFilter) filter = g_object_new (CPT_TYPE_CARDHOLDERS_FILTER, "account-id",
                                                          cpt_record_get_text (self->account, "id"), NULL);
  g_autoptr (CptPagedList) latest = cpt_cardholders_list (
      cpt_desk_get_client (self->desk, CPT_SERVICE_CARDHOLDERS), self->scope, CPT_NOUN_TRANSACTIONS, filter);

  cpt_error_bar_show_warning (self->notice, text);
  cpt_record_list_set_model (self->list, G_LIST_MODEL (latest), FALSE);
}

static void
entries_cb (GObject *entries, GAsyncResult *result, gpointer user_data)
{
  CptUnknownFunding *self = user_data;

  if (!cpt_paged_list_load_all_finish (CPT_PAGED_LIST (entries), result, NULL))
    return;
  g_clear_object (&self->entry);
  self->entry = g_list_model_get_item (G_LIST_MODEL (entries), 0);
  gtk_widget_set_visible (GTK_WIDGET (self), self->entry != NULL);
  if (self->entry != NULL)
    show_entry (self);
}

static void
look_in_journal (CptUnknownFunding *self)
{
  g_autoptr (CptPagedList) entries = cpt_cardholders_list_unknown_fundings (
      cpt_desk_get_client (self->desk, CPT_SERVICE_CARDHOLDERS), self->scope, self->account);

  cpt_paged_list_load_all_async (entries, cpt_cancellable_renew (&self->cancellable), entries_cb, self);
}

static void
journal_changed_cb (CptUnknownFunding *self, CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "action", "funding"))
    look_in_journal (self);
}

void
cpt_unknown_funding_watch (CptUnknownFunding *self, gpointer page, CptPrepaidAccount *account)
{
  self->desk = g_object_ref (cpt_scope_page_get_desk (page));
  self->scope = g_object_ref (cpt_scope_page_get_scope (page));
  self->account = g_object_ref (account);
  g_signal_connect_object (cpt_desk_get_journal (self->desk), "changed", G_CALLBACK (journal_changed_cb),
                           self, G_CONNECT_SWAPPED);
  cpt_desk_follow_news (self->desk, "missed", G_CALLBACK (look_in_journal), self);
  look_in_journal (self);
}

/* It holds what was asked about. The page may reload under the question, and another entry take this one's
 * place. */
typedef struct
{
  GtkWidget *page;
  CptJournal *journal;
  char *entry_id;
  CptOutcome outcome;
} Settlement;

static void
settlement_free (Settlement *settlement)
{
  g_object_unref (settlement->page);
  g_object_unref (settlement->journal);
  g_free (settlement->entry_id);
  g_free (settlement);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Settlement, settlement_free)

static void
settled_cb (GObject *journal, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Settlement) settlement = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_journal_settle_finish (settlement->journal, result, &error);

  if (cpt_widget_is_dropped (settlement->page))
    return;
  if (entry == NULL)
    cpt_show_error (settlement->page, _ ("Nothing was changed"), error);
  cpt_scope_page_reload (settlement->page);
}

static void
answered_cb (GObject *page, GAsyncResult *result, gpointer user_data)
{
  Settlement *settlement = user_data;
  g_autofree char *reason = cpt_ask_dup_reason (result);
  const CptEnding ending = { .outcome = settlement->outcome,
                             .settled_by = CPT_SETTLER_AGENT,
                             .reason = reason };

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT)
    {
      settlement_free (settlement);
      return;
    }
  cpt_keep_reason (page, settlement->entry_id, reason);
  cpt_journal_settle_async (settlement->journal, settlement->entry_id, &ending, settled_cb, settlement);
}

static void
ask (CptUnknownFunding *self, CptOutcome outcome, const char *heading, const char *body)
{
  GtkWidget *page = gtk_widget_get_ancestor (GTK_WIDGET (self), CPT_TYPE_SCOPE_PAGE);

  if (page == NULL || self->entry == NULL)
    return;

  const Settlement settlement = { g_object_ref (page), g_object_ref (cpt_desk_get_journal (self->desk)),
                                  g_strdup (cpt_record_get_text (self->entry, "id")), outcome };
  const CptQuestion question = {
    .heading = heading,
    .body = body,
    .accept = _ ("_Settle"),
    .profile = cpt_desk_get_profile (self->desk),
    .reason_label = _ ("Reason"),
    .reason = cpt_get_kept_reason (page, settlement.entry_id),
  };
  cpt_ask_async (page, &question, answered_cb, g_memdup2 (&settlement, sizeof settlement));
}

static void
arrived_cb (CptUnknownFunding *self)
{
  ask (self, CPT_OUTCOME_DONE, _ ("Record the funding as done?"),
       _ ("Make sure that the transaction is this funding, and not another of the same amount."));
}

static void
did_not_arrive_cb (CptUnknownFunding *self)
{
  ask (
      self, CPT_OUTCOME_REFUSED, _ ("Record the funding as not made?"),
      _ ("A funding can take ten minutes to show. If it is still on its way, funding again charges the card twice."));
}

static void
cpt_unknown_funding_dispose (GObject *object)
{
  CptUnknownFunding *self = CPT_UNKNOWN_FUNDING (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_object (&self->entry);
  g_clear_object (&self->account);
  g_clear_object (&self->scope);
  g_clear_object (&self->desk);
  G_OBJECT_CLASS (cpt_unknown_funding_parent_class)->dispose (object);
}

static void
cpt_unknown_funding_class_init (CptUnknownFundingClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_unknown_funding_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cardholders/unknown-funding.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUnknownFunding, notice);
  gtk_widget_class_bind_template_child (widget_class, CptUnknownFunding, list);
  gtk_widget_class_bind_template_callback (widget_class, arrived_cb);
  gtk_widget_class_bind_template_callback (widget_class, did_not_arrive_cb);
  gtk_widget_class_bind_template_callback (widget_class, look_in_journal);
}

static void
cpt_unknown_funding_init (CptUnknownFunding *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_list_add_column (self->list, CPT_TYPE_TRANSACTION, "date", NULL, CPT_COLUMN_PLAIN);
  cpt_record_list_add_column (self->list, CPT_TYPE_TRANSACTION, "type-name", NULL, CPT_COLUMN_EXPAND);
  cpt_record_list_add_column (self->list, CPT_TYPE_TRANSACTION, "merchant", NULL, CPT_COLUMN_EXPAND);
  cpt_record_list_add_column (self->list, CPT_TYPE_TRANSACTION, "id", NULL, CPT_COLUMN_PLAIN);
  cpt_record_list_add_column (self->list, CPT_TYPE_TRANSACTION, "amount", NULL, CPT_COLUMN_PLAIN);
}
