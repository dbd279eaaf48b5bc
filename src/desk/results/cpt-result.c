#include "desk/results/cpt-result.h"

#include <glib/gi18n.h>

#include "features/reconciliation/cpt-match.h"
#include "services/accounts/cpt-account.h"
#include "services/cardholders/cpt-cardholder.h"
#include "services/users/cpt-user-event.h"
#include "services/users/cpt-user.h"
#include "store/library/cpt-bank-statement.h"
#include "store/shared/cpt-journal-entry.h"

static const CptField fields[] = {
  { .name = "title", .flags = CPT_FIELD_PERSONAL },
  { .name = "subtitle", .flags = CPT_FIELD_PERSONAL },
  { .name = "personal-title", .kind = CPT_FIELD_BOOLEAN },
  { .name = "personal-subtitle", .kind = CPT_FIELD_BOOLEAN },
  { .name = "figure" },
  { .name = "status" },
  { .name = "tone", .kind = CPT_FIELD_INTEGER },
  { .name = "location" },
  { .name = "action" },
  { .name = "is-record", .kind = CPT_FIELD_BOOLEAN },
  { .name = "subject" },
};

CPT_DEFINE_RECORD (CptResult, cpt_result, fields)

static gboolean
is_personal (gpointer record, const char *field)
{
  return (cpt_record_get_field (record, field)->flags & CPT_FIELD_PERSONAL) != 0;
}

static void
copy_field (CptResult *self, const char *name, gpointer record, const char *field)
{
  g_autofree char *text = cpt_record_format (record, field);

  cpt_record_set_text (self, name, text);
}

void
cpt_result_set_status (CptResult *self, gpointer record, const char *field)
{
  if (record == NULL)
    {
      cpt_record_set_text (self, "status", NULL);
      return;
    }

  const CptChoice *choice =
      cpt_choice_find (cpt_record_get_field (record, field)->choices, cpt_record_get_text (record, field));
  copy_field (self, "status", record, field);
  cpt_record_set_int (self, "tone", choice != NULL ? MAX (choice->tone, CPT_TONE_NEUTRAL) : CPT_TONE_NEUTRAL);
}

void
cpt_result_set_figure (CptResult *self, gpointer record, const char *field)
{
  copy_field (self, "figure", record, field);
}

void
cpt_result_set_subtitle (CptResult *self, gpointer record, ...)
{
  g_autoptr (GString) subtitle = g_string_new (NULL);
  gboolean personal = FALSE;
  va_list args;

  va_start (args, record);
  for (const char *field; (field = va_arg (args, const char *)) != NULL;)
    {
      g_autofree char *text = cpt_record_format (record, field);

      if (*text == '\0')
        continue;
      g_string_append_printf (subtitle, "%s%s", subtitle->len > 0 ? " · " : "", text);
      personal |= is_personal (record, field);
    }
  va_end (args);
  cpt_record_set_text (self, "subtitle", subtitle->str);
  cpt_record_set_boolean (self, "personal-subtitle", personal);
}

static void
set_title (CptResult *self, gpointer record, const char *field, const char *fallback)
{
  const char *chosen = cpt_record_has (record, field) ? field : fallback;

  copy_field (self, "title", record, chosen);
  cpt_record_set_boolean (self, "personal-title", is_personal (record, chosen));
}

/* @id: (nullable) */
static void
set_location (CptResult *self, const char *prefix, const char *id)
{
  g_autofree char *location = g_strconcat (prefix, id, NULL);

  cpt_record_set_text (self, "location", location);
}

static void
describe_user (CptResult *self, gpointer user)
{
  set_title (self, user, "name", "id");
  cpt_result_set_subtitle (self, user, "id", "email", NULL);
  cpt_result_set_status (self, user, "standing");
  set_location (self, "users/", cpt_record_get_text (user, "id"));
  g_object_set (self, "is-record", !cpt_user_is_closed (user), "subject", cpt_record_get_text (user, "id"),
                NULL);
}

static void
describe_account (CptResult *self, gpointer account)
{
  g_autofree char *prefix = g_strdup_printf ("accounts/%s/", cpt_account_resource_get_kind (account)->word);

  set_title (self, account, "name", "id");
  cpt_result_set_subtitle (self, account, "kind", "id", NULL);
  cpt_result_set_status (self, account, "state");
  set_location (self, prefix, cpt_record_get_text (account, "id"));
  /* An account is often named after its owner. */
  g_object_set (self, "personal-title", TRUE, "is-record", TRUE, "subject",
                cpt_record_get_text (account, "owner-id"), NULL);
}

static void
describe_payment (CptResult *self, gpointer payment)
{
  set_title (self, payment, "parties", "id");
  cpt_result_set_subtitle (self, payment, "date",
                           cpt_record_has (payment, "failure-name") ? "failure-name" : "message", NULL);
  cpt_result_set_figure (self, payment,
                         cpt_record_has (payment, "signed-amount") ? "signed-amount" : "amount");
  cpt_result_set_status (self, payment, "status");
  set_location (self, "payments/", cpt_record_get_text (payment, "id"));
  g_object_set (self, "is-record", TRUE, "subject", cpt_record_get_text (payment, "user-id"), NULL);
}

static void
describe_cardholder (CptResult *self, gpointer holder)
{
  set_title (self, holder, "name", "id");
  cpt_result_set_subtitle (self, holder, "id", "email", NULL);
  set_location (self, "cardholders/", cpt_record_get_text (holder, "id"));
  cpt_record_set_boolean (self, "is-record", TRUE);
}

static void
describe_library_account (CptResult *self, gpointer account)
{
  set_title (self, account, "title", "account");
  cpt_result_set_subtitle (self, account, "account", NULL);
  cpt_result_set_figure (self, account, "balance");
  set_location (self, "statements/account/", cpt_record_get_text (account, "account"));
  cpt_record_set_boolean (self, "is-record", TRUE);
}

static void
describe_movement (CptResult *self, gpointer movement)
{
  g_autofree char *id = g_strdup_printf ("%" G_GINT64_FORMAT, cpt_record_get_int (movement, "id"));

  set_title (self, movement, "label", "type");
  cpt_result_set_subtitle (self, movement, "booking-date", "account-end", "counterparty", NULL);
  cpt_result_set_figure (self, movement, "amount");
  cpt_result_set_status (self, movement, "deletion");
  set_location (self, "statements/movement/", id);
}

static void
describe_bank_statement (CptResult *self, gpointer statement)
{
  set_title (self, statement, "company", "account");
  cpt_record_set_boolean (self, "personal-title", TRUE);
  cpt_result_set_subtitle (self, statement, "received-at", "error-message", NULL);
  cpt_result_set_status (self, statement, "state");
  set_location (self, "statements/service", NULL);
}

static void
describe_entry (CptResult *self, gpointer entry)
{
  set_title (self, entry, "action", "service");
  cpt_result_set_subtitle (self, entry, "created-at", "target", NULL);
  cpt_result_set_figure (self, entry, "amount");
  cpt_result_set_status (self, entry, "standing");
  set_location (self, "journal/", cpt_record_get_text (entry, "id"));
}

static void
describe_match (CptResult *self, gpointer match)
{
  set_title (self, match, "parties", "payment");
  cpt_result_set_subtitle (self, match, "date", NULL);
  cpt_result_set_figure (self, match, "amount");
  cpt_result_set_status (self, match, "standing");
  set_location (self, "reconciliation/", cpt_record_get_text (match, "payment"));
}

static void
describe_archive (CptResult *self, gpointer event)
{
  g_autofree char *month = cpt_format_date_as (cpt_record_get_date (event, "month"), "LLLL y");
  g_autofree char *title = g_strdup_printf (_ ("Statements are ready for %s"), month);
  g_autofree char *day = cpt_date_to_iso (cpt_record_get_date (event, "month"));

  cpt_record_set_text (self, "title", title);
  cpt_result_set_subtitle (self, event, "filename", NULL);
  set_location (self, "users/archive:", day);
}

CptResult *
cpt_result_new (gpointer record)
{
  static const struct
  {
    GType (*get_type) (void);
    void (*describe) (CptResult *self, gpointer record);
  } kinds[] = {
    { cpt_user_get_type, describe_user },
    { cpt_account_get_type, describe_account },
    { cpt_payment_get_type, describe_payment },
    { cpt_cardholder_get_type, describe_cardholder },
    { cpt_library_account_get_type, describe_library_account },
    { cpt_library_movement_get_type, describe_movement },
    { cpt_bank_statement_get_type, describe_bank_statement },
    { cpt_journal_entry_get_type, describe_entry },
    { cpt_match_get_type, describe_match },
    { cpt_user_event_get_type, describe_archive },
  };

  if (CPT_IS_RESULT (record))
    return g_object_ref (record);

  CptResult *self = g_object_new (CPT_TYPE_RESULT, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_type_is_a (G_OBJECT_TYPE (record), kinds[i].get_type ()))
      kinds[i].describe (self, record);
  return self;
}
