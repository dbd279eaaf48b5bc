#include "services/cardholders/cpt-cardholders-sources.h"

#include <glib/gi18n.h>
#include <string.h>

#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-services.h"

#define LONGEST_HOLDER_ID 9

static void
describe_cardholder (CptResult *result, gpointer holder)
{
  cpt_result_set_title (result, holder, "name", "id");
  cpt_result_set_subtitle (result, holder, "id", "email", NULL);
  cpt_result_set_location (result, "cardholders/", cpt_record_get_text (holder, "id"));
  cpt_record_set_boolean (result, "is-record", TRUE);
}

static gboolean
may_be_holder (CptSearchText *search_text)
{
  return cpt_record_has (search_text, "number") && !cpt_record_has (search_text, "kind") &&
         strlen (cpt_record_get_text (search_text, "number")) <= LONGEST_HOLDER_ID;
}

static gpointer
finish_guess (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_result_load_take_guess (cpt_cardholders_get_finish (answer, error), error);
}

static void
ask_cardholders (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  CptCardholdersService *service = cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS);
  g_autoptr (CptHolderScope) scope =
      cpt_cardholders_make_scope (service, NULL, cpt_record_get_text (search_text, "number"));

  cpt_cardholders_get_async (service, scope, CPT_NOUN_HOLDER, NULL, cpt_result_load_get_cancellable (load),
                             cpt_result_load_answered_cb, cpt_result_load_expect (load, finish_guess));
}

const CptResultSource cpt_cardholders_search_sources[] = {
  { "cardholders", N_ ("Cardholders"), "cardholders", CPT_SERVICE_CARDHOLDERS, .rank = 30, .is_remote = TRUE,
    .merges = TRUE, .ask = ask_cardholders, .describe = describe_cardholder, .applies = may_be_holder },
  { NULL },
};
