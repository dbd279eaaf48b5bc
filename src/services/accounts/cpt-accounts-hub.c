/* Starting:  listener → end each registration that a dead process of this desk left → register → note it */

#include "services/accounts/cpt-accounts-hub.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "services/accounts/cpt-accounts-service.h"
#include "services/cpt-services.h"
#include "store/local/cpt-documents.h"
#include "store/shared/cpt-presence.h"

struct _CptAccountsHub
{
  GObject parent_instance;

  CptDesk *desk;
  char *address;
  char *callback_url;
  CptPresence *presence;
  GPtrArray *leftovers;  /* (nullable) (element-type CptDocument) */
  char *registration_id; /* (nullable): also when the hub gave no id */
  gboolean is_busy;
  gboolean is_registered;
  GError *error;
};

enum
{
  SIGNAL_CHANGED,
  SIGNAL_STATE_CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (CptAccountsHub, cpt_accounts_hub, G_TYPE_OBJECT)

static CptAccountsService *
get_service (CptAccountsHub *self)
{
  return cpt_desk_get_client (self->desk, CPT_SERVICE_ACCOUNTS);
}

static gboolean
is_closing (CptAccountsHub *self)
{
  return g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk));
}

/* @key: the presence of the process that registered. @note: (nullable): {id, hub}, or NULL to forget it. */
static void
note_registration (CptAccountsHub *self, const char *key, JsonNode *note)
{
  cpt_documents_put_async (cpt_desk_get_db (self->desk), CPT_COLLECTION_HUB_REGISTRATIONS, key, NULL, note,
                           NULL, NULL);
}

static gboolean
is_unregistered (GAsyncResult *result)
{
  g_autoptr (GError) error = NULL;

  cpt_accounts_service_unregister_finish (result, &error);
  return error == NULL || g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND);
}

static void
left_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptAccountsHub *self = user_data;

  if (is_unregistered (result))
    note_registration (self, cpt_presence_get_name (self->presence), NULL);
  cpt_desk_release (self->desk);
}

static void
leave (CptAccountsHub *self)
{
  g_autofree char *id = g_steal_pointer (&self->registration_id);

  self->is_registered = FALSE;
  if (id == NULL)
    return;
  cpt_desk_hold (self->desk);
  cpt_accounts_service_unregister_async (get_service (self), id, left_cb, self);
}

/* The desk is held from the start of an attempt to here, and the desk keeps @self. */
static void
end_attempt (CptAccountsHub *self)
{
  self->is_busy = FALSE;
  if (is_closing (self))
    leave (self);
  else
    g_signal_emit (self, signals[SIGNAL_STATE_CHANGED], 0);
  cpt_desk_release (self->desk);
}

/* @registration: (nullable) */
static void
take_registration (CptAccountsHub *self, CptAccountReference *registration)
{
  self->is_registered = registration != NULL;
  if (registration != NULL && cpt_record_has (registration, "id"))
    {
      g_autoptr (JsonNode) note = cpt_json_new_object ();

      self->registration_id = g_strdup (cpt_record_get_text (registration, "id"));
      cpt_json_set_string (note, "id", self->registration_id);
      cpt_json_set_string (note, "hub", self->address);
      note_registration (self, cpt_presence_get_name (self->presence), note);
    }
  end_attempt (self);
}

static void
registered_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptAccountsHub *self = user_data;
  g_autoptr (CptAccountReference) registration = cpt_accounts_service_register_finish (result, &self->error);

  take_registration (self, registration);
}

/* One real server's default leaves billing accounts out; another may take no query, and is left its default.
 */
static void
registered_by_name_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  static const char *const refusals[] = { "400", "422", "501", NULL };
  CptAccountsHub *self = user_data;
  g_autoptr (CptAccountReference) registration = cpt_accounts_service_register_finish (result, &self->error);
  const char *status =
      self->error != NULL ? cpt_error_get_detail (self->error, CPT_DETAIL_HTTP_STATUS) : NULL;

  if (status == NULL || !g_strv_contains (refusals, status) || is_closing (self))
    {
      take_registration (self, registration);
      return;
    }
  g_clear_error (&self->error);
  cpt_accounts_service_register_async (get_service (self), self->callback_url, FALSE, registered_cb, self);
}

static void clean_up_or_register (CptAccountsHub *self);

static const CptDocument *
get_first_leftover (CptAccountsHub *self)
{
  return self->leftovers->pdata[0];
}

static void
cleaned_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptAccountsHub *self = user_data;

  if (is_unregistered (result))
    note_registration (self, get_first_leftover (self)->key, NULL);
  g_ptr_array_remove_index (self->leftovers, 0);
  clean_up_or_register (self);
}

static void
clean_up_or_register (CptAccountsHub *self)
{
  if (self->error != NULL || is_closing (self))
    end_attempt (self);
  else if (self->leftovers->len > 0)
    cpt_accounts_service_unregister_async (
        get_service (self), cpt_json_get_string (get_first_leftover (self)->content, "id"), cleaned_cb, self);
  else
    cpt_accounts_service_register_async (get_service (self), self->callback_url, TRUE, registered_by_name_cb,
                                         self);
}

/* On the store's thread, while the main one leaves the presence alone. */
static gpointer
find_leftovers (CptTxn *txn, gpointer data, GError **error)
{
  CptAccountsHub *self = data;
  const char *folder = cpt_desk_get_folder (self->desk);

  if (self->presence == NULL)
    self->presence = cpt_presence_new (folder, error);

  GPtrArray *notes =
      self->presence != NULL ? cpt_documents_list (txn, CPT_COLLECTION_HUB_REGISTRATIONS, error) : NULL;
  for (guint i = notes != NULL ? notes->len : 0; i-- > 0;)
    {
      const CptDocument *note = notes->pdata[i];

      /* At another hub, the same id is someone else's. */
      if (g_strcmp0 (cpt_json_get_string (note->content, "hub"), self->address) != 0 ||
          cpt_presence_is_alive (folder, note->key))
        g_ptr_array_remove_index (notes, i);
    }
  return notes;
}

static const CptDbJob leftovers_job = { CPT_DB_READ, find_leftovers, NULL,
                                        (GDestroyNotify) g_ptr_array_unref };

static void
leftovers_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  CptAccountsHub *self = user_data;

  g_clear_pointer (&self->leftovers, g_ptr_array_unref);
  self->leftovers = cpt_db_finish_job (&leftovers_job, result, &self->error);
  clean_up_or_register (self);
}

/* The type's name starts with the resource's, in every dialect. The rest only says why to read again. */
static void
received_cb (CptAccountsHub *self, const char *event_id, JsonNode *event)
{
  const char *type = cpt_json_get_string (event, "eventType");
  JsonNode *body = cpt_json_get (event, cpt_json_get (event, "payload") != NULL ? "payload" : "event");

  for (CptAccountKindId id = 0; id < CPT_N_ACCOUNT_KINDS; id++)
    {
      const CptAccountKind *kind = cpt_account_kind_get (id);
      JsonNode *resource = cpt_json_get_item (cpt_json_get (body, kind->resource), 0);
      g_autofree char *resource_id = cpt_json_dup_text (resource, "id");

      if (resource != NULL ||
          (type != NULL && g_ascii_strncasecmp (type, kind->resource, strlen (kind->resource)) == 0))
        g_signal_emit (self, signals[SIGNAL_CHANGED], 0, kind->word, resource_id);
    }
}

static void
listener_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptAccountsHub *self = user_data;
  CptListener *listener = cpt_desk_get_listener_finish (self->desk, result, &self->error);

  if (listener == NULL)
    {
      if (self->error == NULL)
        cpt_fail (&self->error, CPT_ERROR_NOT_SET_UP,
                  _ ("Live updates need the profile’s listener to be turned on."));
      end_attempt (self);
      return;
    }
  if (self->callback_url == NULL)
    {
      self->callback_url = cpt_listener_dup_url (listener, CPT_SERVICE_ACCOUNTS);
      g_signal_connect_object (listener, "received::accounts", G_CALLBACK (received_cb), self,
                               G_CONNECT_SWAPPED);
    }
  cpt_db_run_async (cpt_desk_get_db (self->desk), &leftovers_job, self, NULL, leftovers_cb, self);
}

void
cpt_accounts_hub_start (CptAccountsHub *self)
{
  if (self->is_busy || self->is_registered || is_closing (self) ||
      !cpt_record_get_boolean (cpt_desk_get_profile (self->desk), "accounts-hub"))
    return;
  self->is_busy = TRUE;
  g_clear_error (&self->error);
  cpt_desk_hold (self->desk);
  cpt_desk_get_listener_async (self->desk, listener_cb, self);
}

const GError *
cpt_accounts_hub_get_error (CptAccountsHub *self)
{
  return self->error;
}

static gpointer
make_hub (CptDesk *desk)
{
  CptAccountsHub *self = g_object_new (CPT_TYPE_ACCOUNTS_HUB, NULL);
  CptProfile *profile = cpt_desk_get_profile (desk);

  self->desk = g_object_ref (desk);
  /* The embedded sandbox keeps its state but changes port. */
  self->address = cpt_desk_get_sandbox (desk) != NULL
                      ? g_strdup ("sandbox")
                      : g_strjoin (" ", cpt_profile_get (profile, CPT_SERVICE_ACCOUNTS, "url"),
                                   cpt_profile_get (profile, CPT_SERVICE_ACCOUNTS, "hub-path"), NULL);
  g_signal_connect_object (desk, "closing", G_CALLBACK (leave), self, G_CONNECT_SWAPPED);
  return self;
}

CptAccountsHub *
cpt_accounts_hub_get (CptDesk *desk)
{
  return cpt_desk_get_part (desk, make_hub);
}

static void
cpt_accounts_hub_finalize (GObject *object)
{
  CptAccountsHub *self = CPT_ACCOUNTS_HUB (object);

  g_clear_pointer (&self->presence, cpt_presence_free);
  g_clear_pointer (&self->leftovers, g_ptr_array_unref);
  g_clear_error (&self->error);
  g_clear_object (&self->desk);
  g_free (self->address);
  g_free (self->callback_url);
  g_free (self->registration_id);
  G_OBJECT_CLASS (cpt_accounts_hub_parent_class)->finalize (object);
}

static void
cpt_accounts_hub_class_init (CptAccountsHubClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_accounts_hub_finalize;
  signals[SIGNAL_CHANGED] = g_signal_new ("changed", CPT_TYPE_ACCOUNTS_HUB, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                          NULL, G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_STRING);
  signals[SIGNAL_STATE_CHANGED] = g_signal_new ("state-changed", CPT_TYPE_ACCOUNTS_HUB, G_SIGNAL_RUN_LAST, 0,
                                                NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_accounts_hub_init (CptAccountsHub *self)
{
}
