#include <glib/gi18n.h>

#include "app/cardholders/cpt-cardholders-pages.h"
#include "app/widgets/cpt-review-summary.h"
#include "core/cpt-error.h"
#include "features/review/cpt-funding-sending.h"
#include "services/cardholders/cpt-card-rules.h"
#include "services/cpt-services.h"

struct _CptFundingForm
{
  CptForm parent_instance;
  CptDetail *holder;
  CptDetail *account;
  CptChooser *payer;
  CptErrorBar *cards_error;
  GtkWidget *new_card;

  GtkWidget *page; /* a CptScopePage, or the section that it was resumed from */
  CptHolderScope *scope;
  CptPagedList *cards;
  gboolean awaits_cards; /* to start on one of them */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptFundingForm, cpt_funding_form, CPT_TYPE_FORM)

static void
payer_changed_cb (CptFundingForm *self)
{
  cpt_chooser_set_value (self->payer, cpt_record_get_text (cpt_form_get_record (self), "saved-card-id"));
  gtk_widget_set_visible (self->new_card, !self->awaits_cards &&
                                              !cpt_record_has (cpt_form_get_record (self), "saved-card-id"));
  g_object_set (self->payer, "placeholder", self->awaits_cards ? _ ("Loading…") : NULL, NULL);
  /* The window takes the height of what it now holds. */
  g_object_set (self, "default-height", -1, NULL);
}

static void
payer_chosen_cb (CptFundingForm *self)
{
  const char *id = cpt_chooser_get_value (self->payer);

  self->awaits_cards = FALSE;
  cpt_funding_set_saved_card (cpt_form_get_draft (CPT_FORM (self)),
                              id != NULL ? cpt_paged_list_lookup (self->cards, id) : NULL);
  payer_changed_cb (self);
}

static void
holder_cb (GObject *service, GAsyncResult *result, gpointer self)
{
  g_autoptr (CptRecord) holder = cpt_cardholders_get_finish (result, NULL);

  if (holder != NULL)
    cpt_detail_set_record (CPT_FUNDING_FORM (self)->holder, holder);
}

static char *
describe_card (CptSavedCard *card)
{
  g_autofree char *name = cpt_record_format (card, "name");

  return g_strjoin (" ", name, cpt_record_get_text (card, "card"), NULL);
}

static void
cards_cb (GObject *cards, GAsyncResult *result, gpointer user_data)
{
  CptFundingForm *self = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_paged_list_load_all_finish (CPT_PAGED_LIST (cards), result, &error) &&
      cpt_error_is_cancelled (error))
    return;
  if (error != NULL)
    cpt_error_bar_show_warning (self->cards_error,
                                _ ("The saved cards could not be read. You can still type a card."));
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (cards)); i++)
    {
      g_autoptr (CptSavedCard) card = g_list_model_get_item (G_LIST_MODEL (cards), i);
      g_autofree char *label = describe_card (card);

      cpt_chooser_add (self->payer, cpt_record_get_text (card, "id"), label);
    }
  if (self->awaits_cards)
    cpt_funding_suggest_card (cpt_form_get_draft (CPT_FORM (self)), G_LIST_MODEL (cards));
  self->awaits_cards = FALSE;
  payer_changed_cb (self);
}

/* The supervisor sends a saved card's funding, so a form left open would only invite a second one. A typed
 * card stays at hand for the grant. */
static void
finish_held (CptFundingForm *self, const GError *error)
{
  gboolean is_saved = cpt_record_has (cpt_form_get_record (self), "saved-card-id");
  g_autoptr (GError) guided = NULL;

  if (is_saved)
    cpt_toast (self, error->message);
  else
    cpt_fail (
        &guided, CPT_ERROR_HELD, "%s\n%s", error->message,
        _ ("The card is not stored. Once the request is granted, send the funding from this form, or from Today by typing the card again."));
  cpt_form_finish (CPT_FORM (self), guided);
}

static void
funded_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptFundingForm) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFundingReceipt) receipt = cpt_funding_send_finish (result, NULL, &error);
  gboolean is_unknown = g_error_matches (error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN);
  g_autofree char *amount = cpt_funding_format_amount (cpt_form_get_record (self));
  g_autofree char *done = g_strdup_printf (_ ("The account was funded with %s"), amount);
  g_autofree char *difference = receipt != NULL ? cpt_funding_receipt_dup_difference (receipt) : NULL;

  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_HELD))
    {
      finish_held (self, error);
      return;
    }
  /* A funding that may have been made must not stay at hand to be sent again. */
  cpt_form_finish (CPT_FORM (self), is_unknown ? NULL : error);
  if (cpt_widget_is_dropped (self->page))
    return;
  if (is_unknown)
    cpt_show_error (self->page, _ ("The outcome is unknown"), error);
  else if (difference != NULL)
    {
      cpt_fail (&error, CPT_ERROR_CONFLICT, "%s", difference);
      cpt_show_error (self->page, _ ("The funding differs from the request"), error);
    }
  else if (receipt != NULL)
    cpt_toast (self->page, done);
  if (CPT_IS_SCOPE_PAGE (self->page) &&
      (is_unknown || receipt != NULL || g_error_matches (error, CPT_ERROR, CPT_ERROR_RIVAL)))
    cpt_scope_page_reload (self->page);
}

static void
confirmed_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptFundingForm *self = CPT_FUNDING_FORM (source);

  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT)
    cpt_funding_send_async (cpt_form_get_desk (self), self->scope, cpt_form_get_draft (CPT_FORM (self)),
                            funded_cb, g_object_ref (self));
  else
    cpt_form_hand_back (CPT_FORM (self));
}

static char *
describe_charged_card (CptFundingForm *self)
{
  const char *id = cpt_record_get_text (cpt_form_get_record (self), "saved-card-id");
  CptSavedCard *saved = id != NULL ? cpt_paged_list_lookup (self->cards, id) : NULL;

  if (id != NULL)
    return saved != NULL ? describe_card (saved) : g_strdup (id);

  g_autoptr (CptFunding) typed = cpt_payment_card_normalize (cpt_form_get_record (self));
  return cpt_mask_card_numbers (cpt_record_get_text (typed, "card-number"));
}

static void
confirm (CptFundingForm *self, CptReview *review)
{
  g_autofree char *amount = cpt_funding_format_amount (cpt_form_get_record (self));
  g_autofree char *account = cpt_record_format (cpt_form_get_record (self), "account");
  g_autofree char *card = describe_charged_card (self);
  g_autofree char *heading = g_strdup_printf (_ ("Put %s on the account “%s” of cardholder %s?"), amount,
                                              account, cpt_record_get_text (self->scope, "holder-id"));
  g_autofree char *body = g_strdup_printf (_ ("The card %s will be charged, on behalf of customer %s."), card,
                                           cpt_record_get_text (self->scope, "context-id"));
  GtkWidget *summary = g_object_new (CPT_TYPE_REVIEW_SUMMARY, "width-request", 460, NULL);
  GtkWidget *extra = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  const CptQuestion question = { .heading = heading,
                                 .body = body,
                                 .accept = _ ("_Charge the card"),
                                 .profile = cpt_desk_get_profile (cpt_form_get_desk (self)),
                                 .extra = extra };

  /* Not in the heading, which the privacy switch does not mask. */
  if (cpt_record_has (cpt_detail_get_record (self->holder), "name"))
    gtk_box_append (GTK_BOX (extra), cpt_summary_new (cpt_detail_get_record (self->holder),
                                                      (const char *const[]){ "name", NULL }));
  gtk_box_append (GTK_BOX (extra), summary);
  cpt_review_summary_show (CPT_REVIEW_SUMMARY (summary), review, NULL);
  cpt_ask_async (self, &question, confirmed_cb, NULL);
}

static void
reviewed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptFundingForm) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptReview) review = cpt_funding_review_finish (result, &error);

  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  if (review != NULL && cpt_review_check (review, &error))
    confirm (self, review);
  else
    cpt_form_finish (CPT_FORM (self), error);
}

static void
cpt_funding_form_submit (CptForm *form)
{
  CptDesk *desk = cpt_form_get_desk (form);

  cpt_funding_review_async (desk, CPT_FUNDING_FORM (form)->scope, cpt_form_get_record (form),
                            cpt_desk_get_cancellable (desk), reviewed_cb, g_object_ref (form));
}

/* @amount: (nullable): of a granted request, whose card is to be typed again. */
static void
present (gpointer page, CptHolderScope *scope, CptPrepaidAccount *account, const CptMoney *amount)
{
  CptFundingForm *self = g_object_new (CPT_TYPE_FUNDING_FORM, NULL);
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_FUNDING);
  g_autofree char *key = g_strjoin ("/", "funding", cpt_record_get_text (account, "id"),
                                    cpt_record_get_text (scope, "context-id"), NULL);
  g_autoptr (CptCardholder) unnamed =
      g_object_new (CPT_TYPE_CARDHOLDER, "id", cpt_record_get_text (scope, "holder-id"), NULL);

  self->awaits_cards = amount == NULL;
  self->page = g_object_ref (page);
  self->scope = g_object_ref (scope);
  self->cards = cpt_cardholders_list (cpt_widget_get_client (page, CPT_SERVICE_CARDHOLDERS), scope,
                                      CPT_NOUN_PAYMENT_METHODS, NULL);
  cpt_funding_set_account (draft, account);
  cpt_record_set_money (cpt_draft_get_record (draft), "amount", amount);
  cpt_draft_mark_pristine (draft);
  cpt_detail_set_record (self->holder, unnamed);
  cpt_detail_set_record (self->account, account);
  g_signal_connect_object (draft, "changed::saved-card-id", G_CALLBACK (payer_changed_cb), self,
                           G_CONNECT_SWAPPED);
  gtk_widget_set_visible (self->new_card, !self->awaits_cards);
  cpt_form_present (CPT_FORM (self), page, draft);
  payer_changed_cb (self);
  cpt_form_keep_input (CPT_FORM (self), key, NULL);
  cpt_paged_list_load_all_async (self->cards, cpt_cancellable_renew (&self->cancellable), cards_cb, self);
  cpt_cardholders_get_async (cpt_widget_get_client (page, CPT_SERVICE_CARDHOLDERS), scope, CPT_NOUN_HOLDER,
                             NULL, self->cancellable, holder_cb, self);
}

void
cpt_funding_form_open (gpointer page, CptPrepaidAccount *account)
{
  present (page, cpt_scope_page_get_scope (page), account, NULL);
}

void
cpt_funding_form_resume (gpointer section, CptHolderScope *scope, CptFunding *funding)
{
  present (section, scope, cpt_record_get_record (funding, "account"),
           cpt_record_get_money (funding, "amount"));
}

static void
cpt_funding_form_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_FUNDING_FORM (object)->cancellable);
  G_OBJECT_CLASS (cpt_funding_form_parent_class)->dispose (object);
}

static void
cpt_funding_form_finalize (GObject *object)
{
  CptFundingForm *self = CPT_FUNDING_FORM (object);

  g_clear_object (&self->page);
  g_clear_object (&self->scope);
  g_clear_object (&self->cards);
  G_OBJECT_CLASS (cpt_funding_form_parent_class)->finalize (object);
}

static void
cpt_funding_form_class_init (CptFundingFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_funding_form_dispose;
  G_OBJECT_CLASS (klass)->finalize = cpt_funding_form_finalize;
  CPT_FORM_CLASS (klass)->submit = cpt_funding_form_submit;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cardholders/funding-form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptFundingForm, holder);
  gtk_widget_class_bind_template_child (widget_class, CptFundingForm, account);
  gtk_widget_class_bind_template_child (widget_class, CptFundingForm, payer);
  gtk_widget_class_bind_template_child (widget_class, CptFundingForm, cards_error);
  gtk_widget_class_bind_template_child (widget_class, CptFundingForm, new_card);
  gtk_widget_class_bind_template_callback (widget_class, payer_chosen_cb);
}

static void
cpt_funding_form_init (CptFundingForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
