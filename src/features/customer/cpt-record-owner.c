#include "features/customer/cpt-record-owner.h"

#include <glib/gi18n.h>

#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "features/cases/cpt-case-links.h"
#include "services/accounts/cpt-account.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payment.h"
#include "services/users/cpt-iban-owner.h"
#include "store/library/cpt-bank-statement.h"
#include "store/library/cpt-library-records.h"

/* Returns: (nullable) */
static const char *
get_if_any (gpointer record, const char *field)
{
  return cpt_record_type_find_field (G_OBJECT_TYPE (record), field) != NULL
             ? cpt_record_get_text (record, field)
             : NULL;
}

/* @id: (nullable). @fields name nobody, since the other party of a payment may be erased before the note is.
 */
static CptCustomerNote *
make_note (const char *prefix, const char *id, gpointer record, const char *const *fields)
{
  g_autoptr (GString) about = g_string_new (NULL);
  g_autofree char *location = g_strconcat (prefix, id, NULL);

  for (; *fields != NULL; fields++)
    {
      g_autofree char *text = cpt_record_format (record, *fields);

      g_string_append_printf (about, "%s%s", about->len > 0 && *text != '\0' ? " · " : "", text);
    }
  return id != NULL ? g_object_new (CPT_TYPE_CUSTOMER_NOTE, "location", location, "about",
                                    about->len > 0 ? about->str : NULL, NULL)
                    : NULL;
}

#define FIELDS(...) ((const char *const[]){ __VA_ARGS__, NULL })
#define BANK_ACCOUNTS "statements/account/"

CptCustomerNote *
cpt_record_note_new (gpointer record)
{
  g_autoptr (CptCaseLink) link = cpt_case_link_new_for (record, NULL);

  if (link != NULL)
    return make_note ("", cpt_record_get_text (link, "location"), record,
                      CPT_IS_PAYMENT (record)            ? FIELDS ("amount", "date")
                      : CPT_IS_LIBRARY_MOVEMENT (record) ? FIELDS ("amount", "booking-date")
                                                         : FIELDS ("kind", "id"));
  if (CPT_IS_ACCOUNT_RESOURCE (record))
    {
      g_autofree char *prefix =
          g_strconcat ("accounts/", cpt_account_resource_get_kind (record)->word, "/", NULL);

      return make_note (prefix, cpt_record_get_text (record, "id"), record, FIELDS ("id"));
    }
  if (CPT_IS_CARDHOLDER (record))
    return make_note ("cardholders/", cpt_text_skip_zeros (cpt_record_get_text (record, "id")), record,
                      FIELDS ("id"));
  /* Its number changes when a desk joins a team. */
  if (CPT_IS_JOURNAL_ENTRY (record))
    return make_note (
        "journal/",
        cpt_record_get_text (record, cpt_record_has (record, "correlation-id") ? "correlation-id" : "id"),
        record, FIELDS ("action", "created-at"));
  if (CPT_IS_STATEMENT (record))
    return make_note (BANK_ACCOUNTS, cpt_record_get_text (record, "account"), record,
                      FIELDS ("closing-date"));
  if (CPT_IS_BANK_STATEMENT (record))
    return make_note (BANK_ACCOUNTS, cpt_record_get_text (record, "account"), record, FIELDS ("period-to"));
  return CPT_IS_LIBRARY_ACCOUNT (record)
             ? make_note (BANK_ACCOUNTS, cpt_record_get_text (record, "account"), record, FIELDS (NULL))
             : NULL;
}

const char *
cpt_record_note_get_title (CptCustomerNote *note)
{
  static const struct
  {
    const char *prefix, *title;
  } titles[] = {
    { "payments/", N_ ("Note on a payment") },        { "statements/movement/", N_ ("Note on a movement") },
    { BANK_ACCOUNTS, N_ ("Note on a bank account") }, { "accounts/", N_ ("Note on an account") },
    { "cardholders/", N_ ("Note on a cardholder") },  { "journal/", N_ ("Note on a journal entry") },
  };

  for (guint i = 0; cpt_record_has (note, "location") && i < G_N_ELEMENTS (titles); i++)
    if (g_str_has_prefix (cpt_record_get_text (note, "location"), titles[i].prefix))
      return _ (titles[i].title);
  return _ ("Note");
}

/* All are (transfer full); the last two are (nullable). */
static void
end (GTask *task, char *user_id, GError *error)
{
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, user_id, g_free);
  g_object_unref (task);
}

static void
linked_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  char *user_id = cpt_cardholders_find_customer_finish (result, &error);

  end (task, user_id, error);
}

static void
owner_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptUser) user = cpt_iban_owner_find_finish (result, &error);

  end (task, user != NULL ? g_strdup (cpt_record_get_text (user, "id")) : NULL, error);
}

const char *
cpt_record_get_named_owner (gpointer record)
{
  if (CPT_IS_USER (record))
    return cpt_record_get_text (record, "id");
  if (CPT_IS_PAYMENT (record))
    return cpt_record_get_text (record, "customer-id");
  if (CPT_IS_ACCOUNT (record))
    return cpt_account_get_customer (record);
  return get_if_any (record, CPT_IS_JOURNAL_ENTRY (record) ? "customer" : "user-id");
}

void
cpt_record_find_owner_async (CptDesk *desk, gpointer record, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  const char *user_id = cpt_record_get_named_owner (record);
  const char *account = get_if_any (record, CPT_IS_PAYMENT (record) ? "own-iban" : "account");
  g_autofree char *iban = account != NULL ? cpt_iban_parse (account, NULL) : NULL;

  g_task_set_source_tag (task, cpt_record_find_owner_async);
  if (CPT_IS_CARDHOLDER (record))
    cpt_cardholders_find_customer_async (cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS),
                                         cpt_record_get_text (record, "id"), cancellable, linked_cb, task);
  else if (user_id == NULL && iban != NULL && cpt_desk_has_service (desk, CPT_SERVICE_USERS))
    cpt_iban_owner_find_async (desk, iban, 0, cancellable, owner_cb, task);
  else
    end (task, g_strdup (user_id), NULL);
}

char *
cpt_record_find_owner_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_record_find_owner_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
