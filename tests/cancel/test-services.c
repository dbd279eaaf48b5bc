/* The calls of services/, and those that go with them. */

#include "cancel/cpt-trial.h"
#include "desk/cpt-permission.h"
#include "services/accounts/cpt-account-lookup.h"
#include "services/accounts/cpt-account.h"
#include "services/accounts/cpt-accounts-service.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cardholders/cpt-funding.h"
#include "services/cardholders/cpt-pictures.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payments-service.h"
#include "services/statements/cpt-statements-service.h"
#include "services/users/cpt-users-service.h"

#define USERS cpt_desk_get_client (t->desk, CPT_SERVICE_USERS)
#define ACCOUNTS cpt_desk_get_client (t->desk, CPT_SERVICE_ACCOUNTS)
#define PAYMENTS cpt_desk_get_client (t->desk, CPT_SERVICE_PAYMENTS)
#define CARDHOLDERS cpt_desk_get_client (t->desk, CPT_SERVICE_CARDHOLDERS)
#define HOLDER CARDHOLDERS, cpt_trial_keep (t, cpt_cardholders_make_scope (CARDHOLDERS, NULL, "686"))
#define FORMATS cpt_account_kind_get (CPT_ACCOUNT_FORMAT)
#define LAST_MONTH cpt_date_add_months (cpt_date_today (), -1)

static gpointer
make_format (CptTrial *t)
{
  cpt_accounts_service_save_async (ACCOUNTS,
                                   cpt_trial_draft (t, CPT_TYPE_BILL_FORMAT, "name", "Short #", NULL),
                                   CPT_ACCOUNT_SAVE_REREAD, NULL, FIRST);
  return cpt_trial_take (t);
}

static gpointer
first_of (CptTrial *t, CptCardholdersNoun noun)
{
  return cpt_trial_first (t, cpt_cardholders_list (HOLDER, noun, NULL));
}

static CptDraft *
draft_card (CptTrial *t)
{
  g_autofree char *year = g_strdup_printf ("%u", cpt_date_year (cpt_date_today ()) + 1);

  return cpt_trial_draft (t, CPT_TYPE_SAVED_CARD, "name", "Trips #", "card-number", "378282246310005",
                          "expiry-month", "1", "expiry-year", year, "line1", "1 rue des Lilas", "city",
                          "Paris", "postal-code", "75011", "country", "FR", NULL);
}

static GFile *
draw_picture (CptTrial *t)
{
  g_autoptr (GdkPixbuf) picture = gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, 64, 64);
  GFile *file = cpt_trial_file (t, "picture.png", NULL);

  gdk_pixbuf_fill (picture, 0x336699FF);
  g_assert_true (gdk_pixbuf_save (picture, g_file_peek_path (file), "png", NULL, NULL));
  return file;
}

static void
take_seat (CptTrial *t)
{
  g_autofree char *url = g_strconcat (
      cpt_profile_get (cpt_desk_get_profile (t->desk), CPT_SERVICE_ACCOUNTS, "url"), "/nobody", NULL);

  cpt_accounts_service_register_async (ACCOUNTS, url, TRUE, FIRST);
}

CALL (cpt_paged_list_load_all_async, PLAIN)
{
  cpt_paged_list_load_all_async (cpt_trial_keep (t, cpt_users_service_list (USERS, NULL)), CANCELLABLE);
}

CALL (cpt_paged_list_load_some_async, PLAIN)
{
  cpt_paged_list_load_some_async (cpt_trial_keep (t, cpt_users_service_list (USERS, NULL)), 1, CANCELLABLE);
}

CALL (cpt_users_service_peek_async, PLAIN) { cpt_users_service_peek_async (USERS, CUSTOMER, CANCELLABLE); }

CALL (cpt_users_service_get_async, PLAIN) { cpt_users_service_get_async (USERS, CUSTOMER, CANCELLABLE); }

CALL (cpt_users_service_get_anyone_async, PLAIN) { cpt_users_service_get_anyone_async (USERS, CANCELLABLE); }

CALL (cpt_users_service_get_balance_async, PLAIN)
{
  cpt_users_service_get_balance_async (USERS, CUSTOMER, CANCELLABLE);
}

CALL (cpt_users_service_list_bank_accounts_async, PLAIN)
{
  cpt_users_service_list_bank_accounts_async (USERS, CUSTOMER, CANCELLABLE);
}

CALL (cpt_users_service_list_operations_async, PLAIN)
{
  cpt_users_service_list_operations_async (USERS, CUSTOMER, CPT_USER_TRANSFERS, LAST_MONTH, CANCELLABLE);
}

CALL (cpt_users_service_get_statement_async, PLAIN)
{
  cpt_users_service_get_statement_async (USERS, CUSTOMER, LAST_MONTH, NULL, CANCELLABLE);
}

CALL (cpt_users_service_peek_events_async, PLAIN)
{
  cpt_users_service_peek_events_async (USERS, CANCELLABLE);
}

CALL (cpt_users_service_save_async, CHANGES)
{
  cpt_users_service_save_async (USERS, cpt_trial_draft_user (t), CANCELLABLE);
}

CALL (cpt_users_service_create_once_async, CHANGES)
{
  cpt_users_service_create_once_async (
      USERS, cpt_trial_keep (t, cpt_user_draft_complete (cpt_trial_draft_user (t))), CANCELLABLE);
}

CALL (cpt_users_service_act_async, CHANGES)
{
  cpt_users_service_act_async (USERS, CUSTOMER, NULL, CPT_USER_BLOCK, NULL, CANCELLABLE);
}

CALL (cpt_accounts_service_get_async, PLAIN)
{
  const char *id = cpt_record_get_text (make_format (t), "id");

  cpt_accounts_service_get_async (ACCOUNTS, FORMATS, id, CANCELLABLE);
}

CALL (cpt_accounts_service_save_async, CHANGES)
{
  CptDraft *draft = t->round % 2 == 0 ? cpt_trial_keep (t, cpt_draft_new_for (make_format (t)))
                                      : cpt_trial_draft (t, CPT_TYPE_BILL_FORMAT, NULL);

  cpt_draft_set_text (draft, "name", "Long");
  cpt_accounts_service_save_async (ACCOUNTS, draft, CPT_ACCOUNT_SAVE_REREAD, NULL, UNCANCELLABLE);
}

CALL (cpt_accounts_service_delete_async, CHANGES)
{
  const char *id = cpt_record_get_text (make_format (t), "id");

  cpt_accounts_service_delete_async (ACCOUNTS, FORMATS, id, NULL, UNCANCELLABLE);
}

CALL (cpt_accounts_service_register_async, PLAIN)
{
  cpt_accounts_service_register_async (
      ACCOUNTS, cpt_profile_get (cpt_desk_get_profile (t->desk), CPT_SERVICE_ACCOUNTS, "url"), TRUE,
      UNCANCELLABLE);
}

CALL (cpt_accounts_service_unregister_async, PLAIN)
{
  take_seat (t);

  const char *id = cpt_record_get_text (cpt_trial_take (t), "id");
  cpt_accounts_service_unregister_async (ACCOUNTS, id, UNCANCELLABLE);
}

CALL (cpt_accounts_find_by_party_async, PLAIN)
{
  cpt_accounts_find_by_party_async (ACCOUNTS, CUSTOMER, CANCELLABLE);
}

CALL (cpt_accounts_follow_async, PLAIN)
{
  CptAccountReference *reference = cpt_trial_keep (t, cpt_account_reference_new (make_format (t)));

  cpt_accounts_follow_async (ACCOUNTS, reference, CANCELLABLE);
}

CALL (cpt_payments_service_create_async, CHANGES)
{
  cpt_payments_service_create_async (PAYMENTS, cpt_trial_make_order (t), NULL, FALSE, UNCANCELLABLE);
}

CALL (cpt_payments_service_answer_async, CHANGES)
{
  cpt_payments_service_answer_async (PAYMENTS, cpt_trial_make_answer (t), NULL, TRUE, UNCANCELLABLE);
}

CALL (cpt_payments_service_decide_async, CHANGES)
{
  cpt_payments_service_create_async (PAYMENTS, cpt_trial_make_order (t), NULL, FALSE, FIRST);

  CptPayment *payment = cpt_trial_take (t);
  cpt_payments_service_decide_async (PAYMENTS, payment, CPT_DECISION_APPROVE, NULL, UNCANCELLABLE);
}

CALL (cpt_payments_service_get_status_async, PLAIN)
{
  cpt_payments_service_get_status_async (PAYMENTS, SETTLED_PAYMENT, 0, CANCELLABLE);
}

CALL (cpt_payments_service_get_details_async, PLAIN)
{
  cpt_payments_service_get_details_async (PAYMENTS, SETTLED_PAYMENT, NULL, 0, CANCELLABLE);
}

CALL (cpt_statements_service_download_async, PLAIN)
{
  cpt_statements_service_download_async (cpt_desk_get_client (t->desk, CPT_SERVICE_STATEMENTS), "100001",
                                         TRUE, CANCELLABLE);
}

CALL (cpt_cardholders_resolve_async, PLAIN) { cpt_cardholders_resolve_async (HOLDER, TRUE, CANCELLABLE); }

CALL (cpt_cardholders_get_async, PLAIN)
{
  cpt_cardholders_get_async (HOLDER, CPT_NOUN_HOLDER, NULL, CANCELLABLE);
}

CALL (cpt_cardholders_save_async, CHANGES)
{
  cpt_cardholders_save_async (HOLDER, draft_card (t), UNCANCELLABLE);
}

CALL (cpt_cardholders_delete_async, CHANGES)
{
  cpt_cardholders_save_async (HOLDER, draft_card (t), FIRST);

  CptSavedCard *card = cpt_trial_take (t);
  cpt_cardholders_delete_async (HOLDER, card, UNCANCELLABLE);
}

CALL (cpt_cardholders_set_card_active_async, CHANGES)
{
  CptPrepaidCard *card = first_of (t, CPT_NOUN_CARDS);

  cpt_cardholders_set_card_active_async (HOLDER, card, t->round % 2, NULL, UNCANCELLABLE);
}

CALL (cpt_cardholders_find_customer_async, PLAIN)
{
  cpt_cardholders_find_customer_async (cpt_desk_get_client (t->desk, CPT_SERVICE_CARDHOLDERS), "686",
                                       CANCELLABLE);
}

CALL (cpt_permission_check_async, PLAIN)
{
  g_autoptr (CptIntent) intent = cpt_intent_new ("payment-approve", "1");

  cpt_permission_check_async (t->desk, PAYMENTS, intent, CANCELLABLE);
}

CALL (cpt_cardholders_reveal_async, PLAIN)
{
  CptPrepaidCard *card = first_of (t, CPT_NOUN_CARDS);

  cpt_cardholders_reveal_async (HOLDER, card, CANCELLABLE);
}

CALL (cpt_cardholders_upload_photo_async, CHANGES | CORRECTED)
{
  g_autoptr (GBytes) image = g_file_load_bytes (draw_picture (t), NULL, NULL, NULL);
  CptPhoto *current = t->round > 1 ? first_of (t, CPT_NOUN_OWN_PHOTOS) : NULL;

  cpt_cardholders_upload_photo_async (HOLDER, current, image, UNCANCELLABLE);
}

CALL (cpt_cardholders_fund_async, CHANGES)
{
  CptDraft *draft = cpt_trial_draft (t, CPT_TYPE_FUNDING, NULL);

  cpt_cardholders_get_async (HOLDER, CPT_NOUN_ACCOUNTS, "10000000051", NULL, FIRST);
  cpt_funding_set_account (draft, cpt_trial_take (t));
  cpt_funding_set_saved_card (draft, first_of (t, CPT_NOUN_SAVED_CARDS));
  cpt_draft_set_text (draft, "amount", "12,50");
  cpt_cardholders_fund_async (HOLDER, draft, UNCANCELLABLE);
}

CALL (cpt_client_fetch_image_async, PLAIN)
{
  const char *url = cpt_photo_get_url (first_of (t, CPT_NOUN_PHOTOS));

  cpt_client_fetch_image_async (CARDHOLDERS, url, CANCELLABLE);
}

CALL (cpt_picture_load_async, PLAIN)
{
  const char *url = cpt_photo_get_url (first_of (t, CPT_NOUN_PHOTOS));

  cpt_picture_load_async (CARDHOLDERS, url, 48, CANCELLABLE);
}

CALL (cpt_picture_fit_async, PLAIN)
{
  cpt_picture_fit_async (draw_picture (t), CPT_MAX_PHOTO_SIZE, CANCELLABLE);
}
