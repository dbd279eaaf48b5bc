/* What the calls on trial are given. */

#include "cancel/cpt-trial.h"
#include "services/payments/cpt-payment-order.h"
#include "services/users/cpt-user.h"

#define PAYER "originator-id", "6000000001", "debtor-iban", "FR1420041010050500013M02606"

gpointer
cpt_trial_take (CptTrial *t)
{
  g_autoptr (GError) error = NULL;
  gpointer object = g_task_propagate_pointer (G_TASK (cpt_wait (&t->wait)), &error);

  g_assert_no_error (error);
  return cpt_trial_keep (t, object);
}

gpointer
cpt_trial_first (CptTrial *t, CptPagedList *list)
{
  cpt_paged_list_load_all_async (cpt_trial_keep (t, list), NULL, FIRST);
  g_assert_true (cpt_paged_list_load_all_finish (list, cpt_wait (&t->wait), NULL));
  return cpt_trial_keep (t, g_list_model_get_item (G_LIST_MODEL (list), 0));
}

static char *
put_round (const CptTrial *t, const char *text)
{
  GString *filled = g_string_new (text);
  g_autofree char *round = g_strdup_printf ("%03u", t->round);

  g_string_replace (filled, "#", round, 0);
  return g_string_free (filled, FALSE);
}

CptDraft *
cpt_trial_draft (CptTrial *t, GType type, ...)
{
  CptDraft *draft = cpt_trial_keep (t, cpt_draft_new (type));
  va_list pairs;

  va_start (pairs, type);
  for (const char *name; (name = va_arg (pairs, const char *)) != NULL;)
    {
      g_autofree char *text = put_round (t, va_arg (pairs, const char *));

      cpt_draft_set_text (draft, name, text);
    }
  va_end (pairs);
  return draft;
}

GFile *
cpt_trial_file (CptTrial *t, const char *name, const char *content)
{
  g_autofree char *path = cpt_test_scratch_path (name);
  g_autofree char *text = put_round (t, content);

  g_assert_true (content == NULL ||
                 g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  return cpt_trial_keep (t, g_file_new_for_path (path));
}

CptDraft *
cpt_trial_draft_user (CptTrial *t)
{
  return cpt_trial_draft (t, CPT_TYPE_USER, "app-user-id", "trial-#", "civility", "mrs", "first-name",
                          "Camille", "last-name", "Marchal", "birth-date", "29/09/1985", "birth-city",
                          "Nîmes", "birth-country", "FR", "economic-activity", "38", "street",
                          "4 rue des Lilas", "zip-code", "75011", "city", "Paris", "country", "FR", "phone",
                          "0755530#", "email", "camille#@example.net", "alias", "camille#", NULL);
}

gpointer
cpt_trial_make_order (CptTrial *t)
{
  return cpt_draft_get_record (cpt_trial_draft (t, CPT_TYPE_PAYMENT_ORDER, PAYER, "amount", "#",
                                                "creditor-type", "share-id", "creditor-value",
                                                "share-imun00113", NULL));
}

gpointer
cpt_trial_make_answer (CptTrial *t)
{
  return cpt_draft_get_record (cpt_trial_draft (
      t, CPT_TYPE_PAYMENT_ANSWER, PAYER, "id", "5a4db0c5-0000-4000-a000-000000000#", "origin",
      "Request open to anyone", "request-id", "5a4db0c5-0000-4000-9000-000000000001", NULL));
}

GFile *
cpt_trial_get_statement (CptTrial *t)
{
  g_autofree char *path = cpt_test_source_path ("formats/data/cfonb/crlf.cfonb");

  return cpt_trial_keep (t, g_file_new_for_path (path));
}
