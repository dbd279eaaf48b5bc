/* What the users service and the accounts service hold. */

#include "features/dossier/cpt-dossier-private.h"

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/accounts/cpt-account-lookup.h"
#include "services/users/cpt-user-contacts.h"
#include "services/users/cpt-users-service.h"

/* No payment institution is older than the directive that created them, in force since November 2009. */
#define FIRST_MONTH 20091101

static CptUsersService *
get_service (CptDossier *self)
{
  return cpt_desk_get_client (self->desk, CPT_SERVICE_USERS);
}

static void
learn_user (CptPerson *person, CptUser *user)
{
  g_auto (GStrv) ibans = cpt_user_dup_ibans (user);

  cpt_text_replace (&person->id, cpt_record_get_text (user, "id"));
  if (!cpt_record_is (user, "name", person->id))
    cpt_text_replace (&person->name, cpt_record_get_text (user, "name"));
  cpt_person_learn (person, user);
  for (char **iban = ibans; *iban != NULL; iban++)
    cpt_person_add_iban (person, *iban);
}

static void
user_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptDossier *self = user_data;
  GError *error = NULL;
  g_autoptr (CptUser) user = cpt_users_service_get_finish (result, &error);

  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    g_clear_error (&error);
  else if (user != NULL && !cpt_person_has_id (self->person, cpt_record_get_text (user, "id")))
    cpt_fail (&error, CPT_ERROR_UNREADABLE, _ ("The service answered with someone else’s record."));
  else if (user != NULL)
    {
      learn_user (self->person, user);
      cpt_dossier_add (self, g_steal_pointer (&user));
    }
  cpt_dossier_end_part (self, error);
}

void
cpt_dossier_read_user (CptDossier *self)
{
  cpt_users_service_get_async (get_service (self), self->person->id, cpt_dossier_get_cancellable (self),
                               user_cb, self);
}

/* A right that is refused can be granted, so that stays a failure. */
static gboolean
is_missing_route (const GError *error)
{
  const char *status = cpt_error_get_detail (error, CPT_DETAIL_HTTP_STATUS);

  return cpt_users_error_is_unsupported (error) && g_strcmp0 (status, "401") != 0 &&
         g_strcmp0 (status, "403") != 0;
}

/* The service has nothing left to give on a closed user, and says so as it does of a route that it lacks.
 * @error: (transfer full) (nullable) */
static void
end_user_part (CptDossier *self, GError *error)
{
  if (error != NULL && cpt_user_is_closed (cpt_dossier_get_record (self, CPT_PART_USER)) &&
      (cpt_users_error_is_unsupported (error) || g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND)))
    g_clear_error (&error);
  if (error != NULL && self->findings[self->part].records->len == 0 && is_missing_route (error))
    {
      g_clear_error (&error);
      self->findings[self->part].is_not_offered = TRUE;
      cpt_fail (&error, CPT_ERROR_REFUSED,
                _ ("The service does not offer these records. Ask its provider for them."));
    }
  cpt_dossier_end_part (self, error);
}

static void
bank_accounts_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptDossier *self = user_data;
  const GPtrArray *accounts = self->findings[self->part].records;
  GError *error = NULL;

  cpt_dossier_add (self, cpt_users_service_list_bank_accounts_finish (result, &error));
  for (guint i = 0; i < accounts->len; i++)
    if (!cpt_record_has (accounts->pdata[i], "is-own") ||
        cpt_record_get_boolean (accounts->pdata[i], "is-own"))
      cpt_person_learn (self->person, accounts->pdata[i]);
  end_user_part (self, error);
}

void
cpt_dossier_read_bank_accounts (CptDossier *self)
{
  if (cpt_dossier_get_record (self, CPT_PART_USER) == NULL)
    cpt_dossier_end_part (self, NULL);
  else
    cpt_users_service_list_bank_accounts_async (get_service (self), self->person->id,
                                                cpt_dossier_get_cancellable (self), bank_accounts_cb, self);
}

/* Returns: the day before which @user can have no operation. */
static CptDate
find_opening (CptUser *user)
{
  g_autoptr (GPtrArray) accounts = cpt_record_list_to_array (cpt_record_get_list (user, "sub-accounts"));
  CptDate first = cpt_record_get_date (user, "onboarding-date");

  for (guint i = 0; i < accounts->len; i++)
    {
      CptDate opened = cpt_record_get_date (accounts->pdata[i], "creation-date");

      if (opened != 0 && (first == 0 || opened < first))
        first = opened;
    }
  return MAX (first, FIRST_MONTH);
}

/* A service that ignores the period gives the same operations for each month. */
static void
add_month (CptDossier *self, GListModel *operations)
{
  for (guint i = 0; operations != NULL && i < g_list_model_get_n_items (operations); i++)
    {
      g_autoptr (CptRecord) operation = g_list_model_get_item (operations, i);
      g_autofree char *text = cpt_json_print (cpt_record_get_source (operation));
      CptDate seen = GPOINTER_TO_UINT (g_hash_table_lookup (self->operations, text));

      if (seen != 0 && seen != self->month)
        continue;
      g_hash_table_insert (self->operations, g_steal_pointer (&text), GUINT_TO_POINTER (self->month));
      cpt_dossier_add (self, g_steal_pointer (&operation));
    }
}

static int
latest_first (gconstpointer a, gconstpointer b)
{
  return cpt_record_compare (*(gpointer const *) b, *(gpointer const *) a, "made-at");
}

static void read_month (CptDossier *self);

static void
month_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptDossier *self = user_data;
  GError *error = NULL;
  g_autoptr (GListModel) operations = cpt_users_service_list_operations_finish (result, &error);

  add_month (self, operations);
  if (error == NULL && self->month > find_opening (cpt_dossier_get_record (self, CPT_PART_USER)))
    {
      self->month = cpt_date_add_months (self->month, -1);
      read_month (self);
      return;
    }
  g_hash_table_remove_all (self->operations);
  g_ptr_array_sort (self->findings[self->part].records, latest_first);
  end_user_part (self, error);
}

static void
read_month (CptDossier *self)
{
  cpt_users_service_list_operations_async (get_service (self), self->person->id,
                                           self->part == CPT_PART_TRANSFERS ? CPT_USER_TRANSFERS
                                                                            : CPT_USER_CARD_OPERATIONS,
                                           self->month, cpt_dossier_get_cancellable (self), month_cb, self);
}

/* The service gives a month at a time. */
void
cpt_dossier_read_operations (CptDossier *self)
{
  CptDate today = cpt_date_today ();

  self->month = cpt_date_make (cpt_date_year (today), cpt_date_month (today), 1);
  if (cpt_dossier_get_record (self, CPT_PART_USER) == NULL)
    cpt_dossier_end_part (self, NULL);
  else
    read_month (self);
}

static void
queue_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptDossier *self = user_data;
  GError *error = NULL;
  g_autoptr (GListModel) queue = cpt_users_service_peek_events_finish (result, &error);
  g_autoptr (GPtrArray) events = cpt_record_list_to_array (queue);

  for (guint i = 0; i < events->len; i++)
    if (cpt_person_has_id (self->person, cpt_record_get_text (events->pdata[i], "user-id")))
      cpt_dossier_add (self, g_object_ref (events->pdata[i]));
  /* A contract without that route has no queue. */
  if (error != NULL && cpt_users_error_is_unsupported (error))
    g_clear_error (&error);
  cpt_dossier_end_part (self, error);
}

void
cpt_dossier_read_queue (CptDossier *self)
{
  cpt_users_service_peek_events_async (get_service (self), cpt_dossier_get_cancellable (self), queue_cb,
                                       self);
}

static void
accounts_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptDossier *self = user_data;
  const GPtrArray *accounts = self->findings[self->part].records;
  GError *error = NULL;

  cpt_dossier_add (self, cpt_accounts_find_by_party_finish (result, &error));
  for (guint i = 0; i < accounts->len; i++)
    cpt_person_add_account (self->person, accounts->pdata[i]);
  cpt_dossier_end_part (self, error);
}

void
cpt_dossier_read_accounts (CptDossier *self)
{
  cpt_accounts_find_by_party_async (cpt_desk_get_client (self->desk, CPT_SERVICE_ACCOUNTS), self->person->id,
                                    cpt_dossier_get_cancellable (self), accounts_cb, self);
}
