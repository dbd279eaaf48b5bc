#include "features/cases/cpt-case-links.h"

#include <string.h>

#include "core/cpt-card-mask.h"
#include "services/accounts/cpt-account.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/payments/cpt-payment.h"
#include "services/users/cpt-user-holdings.h"
#include "store/library/cpt-library-records.h"

/* @location: (transfer full). The label is made of those of the fields that follow which are set. */
G_GNUC_NULL_TERMINATED static CptCaseLink *
make_link (const char *kind, char *location, gpointer record, ...)
{
  g_autofree char *taken = location;
  g_autoptr (GString) label = g_string_new (NULL);
  va_list fields;

  va_start (fields, record);
  for (const char *field; (field = va_arg (fields, const char *)) != NULL;)
    {
      g_autofree char *text = cpt_record_format (record, field);

      if (*text != '\0')
        g_string_append_printf (label, "%s%s", label->len > 0 ? " · " : "", text);
    }
  va_end (fields);

  g_autofree char *masked = cpt_card_mask_text (label->len > 0 ? label->str : taken);
  return g_object_new (CPT_TYPE_CASE_LINK, "kind", kind, "location", taken, "label", masked, NULL);
}

static char *
locate (const char *section, const char *owner, const char *noun, const char *id)
{
  return g_strjoin ("/", section, owner, noun, id, NULL);
}

static CptCaseLink *
link_user_holding (gpointer record, const char *user_id)
{
  g_autofree char *id =
      cpt_card_mask_text (cpt_record_get_text (record, cpt_record_has (record, "id") ? "id" : "title"));

  if (user_id == NULL || id == NULL)
    return NULL;
  if (CPT_IS_USER_CARD (record))
    return make_link ("card", locate ("users", user_id, "card", id), record, "title", NULL);
  return make_link ("account", locate ("users", user_id, "account", id), record, "title", "iban", NULL);
}

/* The service's id of a prepaid card may be its number, so it is never stored. */
static CptCaseLink *
link_prepaid_card (gpointer card, const char *holder_id)
{
  const char *name = cpt_record_get_text (card, "name");
  g_autofree char *id = g_strdup_printf ("%s-%08u", name != NULL ? strchr (name, ' ') + 1 : "",
                                         cpt_record_get_date (card, "created-date"));

  return make_link ("card", locate ("cardholders", holder_id, "card", id), card, "name", NULL);
}

static CptCaseLink *
link_in_scope (gpointer record, CptHolderScope *scope)
{
  const char *holder_id = cpt_record_get_text (scope, "holder-id");
  const char *context_id = cpt_record_get_text (scope, "context-id");

  if (CPT_IS_PREPAID_CARD (record))
    return holder_id != NULL ? link_prepaid_card (record, holder_id) : NULL;

  g_autofree char *id = cpt_card_mask_text (cpt_record_get_text (record, "id"));
  if (CPT_IS_PREPAID_ACCOUNT (record) && holder_id != NULL && id != NULL)
    return make_link ("account", locate ("cardholders", holder_id, "account", id), record, "name", "id",
                      NULL);
  if (CPT_IS_SAVED_CARD (record) && context_id != NULL && id != NULL)
    return make_link ("card",
                      g_strconcat ("cardholders/" CPT_SAVED_CARD_TARGET "/", id, "@", context_id, NULL),
                      record, "name", "card", NULL);
  return NULL;
}

CptCaseLink *
cpt_case_link_new_for (gpointer record, gpointer within)
{
  if (CPT_IS_PAYMENT (record) && cpt_record_has (record, "id"))
    return make_link ("payment", locate ("payments", cpt_record_get_text (record, "id"), NULL, NULL), record,
                      "counterparty", "amount", cpt_record_has (record, "amount") ? "date" : "id", NULL);
  if (CPT_IS_LIBRARY_MOVEMENT (record) && cpt_record_has (record, "key"))
    return make_link ("movement",
                      locate ("statements", "movement", cpt_record_get_text (record, "key"), NULL), record,
                      "label", "amount", "booking-date", NULL);
  if (CPT_IS_ACCOUNT (record) && cpt_record_has (record, "id"))
    return make_link ("account",
                      locate ("accounts", cpt_account_resource_get_kind (record)->word,
                              cpt_record_get_text (record, "id"), NULL),
                      record, "name", "kind", "id", NULL);
  if (within != NULL && (CPT_IS_USER_CARD (record) || CPT_IS_SUB_ACCOUNT (record)))
    return link_user_holding (record, cpt_record_get_text (within, "id"));
  return record != NULL && CPT_IS_HOLDER_SCOPE (within) ? link_in_scope (record, within) : NULL;
}
