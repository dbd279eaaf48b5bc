#include "net/cpt-secrets.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "core/cpt-waiters.h"
#include "db/cpt-server-address.h"
#include "net/cpt-keyring.h"
#include "net/cpt-url.h"

/* Time for an agent to unlock the keyring; a script has nobody to do so. */
#define AGENT_SECONDS 20
#define SCRIPT_SECONDS 3

const CptSecretInfo cpt_listener_path_secret = { "listener-path", CPT_N_SERVICES,
                                                 N_ ("Secret part of the callback address") };
const CptSecretInfo cpt_team_login_secret = { "team-login", CPT_N_SERVICES, N_ ("Login"),
                                              .url_key = "team-url" };
const CptSecretInfo cpt_team_password_secret = { "team-password", CPT_N_SERVICES, N_ ("Password"),
                                                 .url_key = "team-url" };

typedef enum
{
  UNREAD,
  READING,
  READ,
  ASKING
} SlotState;

typedef struct
{
  SlotState state;
  char *value;
  gboolean refused;
  guint serial;
  GList *waiting;
} Slot;

struct _CptSecrets
{
  GObject parent_instance;
  CptProfile *profile;
  GHashTable *slots; /* CptSecretInfo to Slot */
  guint serial;
  gboolean keyring_failed;
  gboolean has_stopped_asking;
};

typedef struct
{
  CptSecrets *self;
  const CptSecretInfo *secret;
} Lookup;

static guint needed_signal;

G_DEFINE_FINAL_TYPE (CptSecrets, cpt_secrets, G_TYPE_OBJECT)

GPtrArray *
cpt_profile_list_secrets (CptProfile *profile)
{
  GPtrArray *all = g_ptr_array_new ();

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    for (const CptSecretInfo *const *secret = cpt_profile_get_service (profile, service)->secrets;
         *secret != NULL; secret++)
      g_ptr_array_add (all, (gpointer) *secret);
  g_ptr_array_add (all, (gpointer) CPT_SECRET_LISTENER_PATH);
  g_ptr_array_add (all, (gpointer) CPT_SECRET_TEAM_LOGIN);
  g_ptr_array_add (all, (gpointer) CPT_SECRET_TEAM_PASSWORD);
  return all;
}

static Slot *
get_slot (CptSecrets *self, const CptSecretInfo *secret)
{
  Slot *slot = g_hash_table_lookup (self->slots, secret);

  if (slot == NULL)
    g_error ("No descriptor lists the secret '%s'", secret->name);
  return slot;
}

static char *
get_variable (const CptSecretInfo *secret)
{
  g_autofree char *upper = g_strdelimit (g_ascii_strup (secret->name, -1), "-", '_');

  return g_strconcat ("COMPTOIR_", upper, NULL);
}

/* @url: (nullable) */
static char *
get_team_origin (const char *url)
{
  g_autoptr (CptServerAddress) address = url != NULL ? cpt_server_address_parse (url, NULL) : NULL;
  g_autofree char *hosts = address != NULL ? cpt_server_address_dup_hosts (address) : NULL;

  return g_strconcat ("postgresql://", hosts, NULL);
}

static char *
get_origin (CptSecrets *self, const CptSecretInfo *secret)
{
  if (secret->service == CPT_N_SERVICES && secret->url_key != NULL)
    return get_team_origin (cpt_record_get_text (self->profile, secret->url_key));

  const char *key = secret->url_key != NULL ? secret->url_key : "url";
  const char *url =
      secret->service < CPT_N_SERVICES ? cpt_profile_get (self->profile, secret->service, key) : NULL;
  g_autoptr (GUri) uri = url != NULL ? cpt_url_parse (url, NULL) : NULL;

  return uri != NULL ? cpt_url_dup_origin (uri) : g_strdup ("none");
}

static void
set_value (Slot *slot, const char *value)
{
  char *copy = cpt_text_is_empty (value) ? NULL : g_strdup (value);

  if (slot->value != NULL)
    explicit_bzero (slot->value, strlen (slot->value));
  g_free (slot->value);
  slot->value = copy;
  slot->state = READ;
}

gboolean
cpt_secrets_can_ask (CptSecrets *self)
{
  return !self->has_stopped_asking && g_signal_has_handler_pending (self, needed_signal, 0, FALSE);
}

char *
cpt_secrets_describe_missing (CptSecrets *self, const CptSecretInfo *secret)
{
  g_autofree char *variable = get_variable (secret);

  if (cpt_secrets_can_ask (self))
    return g_strdup (_ ("Sign in to use this service."));
  return g_strdup_printf (_ ("A secret is missing. Set %s, or sign in once from the window."), variable);
}

/* A service that turned down a call without any secret has only asked for one. */
static gboolean
holds_refused_value (const Slot *slot)
{
  return slot->refused && slot->value != NULL;
}

static void
fail_sign_in (CptSecrets *self, const CptSecretInfo *secret, GTask *task)
{
  g_autofree char *missing = cpt_secrets_describe_missing (self, secret);
  GError *error = NULL;

  cpt_fail (&error, CPT_ERROR_SIGN_IN, "%s",
            holds_refused_value (get_slot (self, secret))
                ? _ ("The service refused the sign-in. It was not tried again, so as not to be locked out.")
                : missing);
  cpt_error_set_detail (error, CPT_DETAIL_SECRET, secret->name);
  g_task_return_error (task, error);
}

/* Answers the calls that can be; the others go on waiting, for the agent. */
static void
answer_waiting (CptSecrets *self, const CptSecretInfo *secret, gboolean may_ask)
{
  Slot *slot = get_slot (self, secret);
  g_autolist (GTask) tasks = g_steal_pointer (&slot->waiting);

  for (const GList *link = tasks; link != NULL; link = link->next)
    {
      CptSecretFlags flags = GPOINTER_TO_UINT (g_task_get_task_data (link->data));

      if (g_task_return_error_if_cancelled (link->data))
        continue;
      if (!slot->refused && (slot->value != NULL || !(flags & CPT_SECRET_REQUIRED)))
        g_task_return_boolean (link->data, TRUE);
      else if (may_ask && !(flags & CPT_SECRET_QUIET) && cpt_secrets_can_ask (self))
        slot->waiting = g_list_append (slot->waiting, g_object_ref (link->data));
      else
        fail_sign_in (self, secret, link->data);
    }
  if (slot->waiting != NULL && slot->state == READ)
    {
      slot->state = ASKING;
      g_signal_emit (self, needed_signal, 0, secret, holds_refused_value (slot));
    }
}

static void
lookup_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autofree Lookup *lookup = user_data;
  g_autoptr (CptSecrets) self = lookup->self;
  g_autoptr (GError) error = NULL;
  g_autofree char *value = cpt_keyring_lookup_finish (result, &error);

  self->keyring_failed |= error != NULL;
  if (get_slot (self, lookup->secret)->state == READING)
    set_value (get_slot (self, lookup->secret), value);
  answer_waiting (self, lookup->secret, TRUE);
}

static void
start_reading (CptSecrets *self, const CptSecretInfo *secret)
{
  g_autofree char *variable = get_variable (secret);
  g_autofree char *profile = cpt_profile_dup_key (self->profile);
  g_autofree char *origin = get_origin (self, secret);
  g_autofree char *given = g_strdup (g_getenv (variable));

  /* $(cat file) leaves the return of a Windows line end. */
  if (given != NULL)
    given[strcspn (given, "\r\n")] = '\0';
  if (cpt_profile_is_sandbox (self->profile))
    set_value (get_slot (self, secret), NULL);
  else if (!cpt_text_is_empty (given) || self->keyring_failed)
    set_value (get_slot (self, secret), given);
  else
    {
      get_slot (self, secret)->state = READING;
      cpt_keyring_lookup_async (&(CptKeyringKey){ profile, secret->name, origin },
                                cpt_secrets_can_ask (self) ? AGENT_SECONDS : SCRIPT_SECONDS, lookup_cb,
                                g_memdup2 (&(Lookup){ g_object_ref (self), secret }, sizeof (Lookup)));
    }
}

void
cpt_secrets_load_async (CptSecrets *self, const CptSecretInfo *secret, CptSecretFlags flags,
                        GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);
  Slot *slot = get_slot (self, secret);

  g_task_set_source_tag (task, cpt_secrets_load_async);
  g_task_set_task_data (task, GUINT_TO_POINTER (flags), NULL);
  cpt_waiters_add (&slot->waiting, task);
  if (slot->state == UNREAD)
    start_reading (self, secret);
  if (slot->state != READING)
    answer_waiting (self, secret, TRUE);
}

gboolean
cpt_secrets_load_finish (CptSecrets *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_secrets_load_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

const char *
cpt_secrets_peek (CptSecrets *self, const CptSecretInfo *secret)
{
  return get_slot (self, secret)->value;
}

void
cpt_secrets_provide (CptSecrets *self, const CptSecretInfo *secret, const char *value)
{
  set_value (get_slot (self, secret), value);
  get_slot (self, secret)->refused = FALSE;
  get_slot (self, secret)->serial = ++self->serial;
  answer_waiting (self, secret, FALSE);
}

void
cpt_secrets_decline (CptSecrets *self, const CptSecretInfo *secret)
{
  if (get_slot (self, secret)->state != ASKING)
    return;
  get_slot (self, secret)->state = READ;
  answer_waiting (self, secret, FALSE);
}

void
cpt_secrets_stop_asking (CptSecrets *self)
{
  g_autoptr (GPtrArray) all = cpt_profile_list_secrets (self->profile);

  self->has_stopped_asking = TRUE;
  for (guint i = 0; i < all->len; i++)
    cpt_secrets_decline (self, all->pdata[i]);
}

void
cpt_secrets_remember_async (CptSecrets *self, const CptSecretInfo *secret, GAsyncReadyCallback callback,
                            gpointer user_data)
{
  g_autofree char *profile = cpt_profile_dup_key (self->profile);
  g_autofree char *origin = get_origin (self, secret);
  g_autofree char *label =
      g_strdup_printf ("Comptoir, %s: %s", cpt_record_get_text (self->profile, "name"), secret->name);

  cpt_keyring_store_async (&(CptKeyringKey){ profile, secret->name, origin }, label,
                           get_slot (self, secret)->value, AGENT_SECONDS, callback, user_data);
}

gboolean
cpt_secrets_remember_finish (GAsyncResult *result, GError **error)
{
  return cpt_keyring_store_finish (result, error);
}

guint
cpt_secrets_get_serial (CptSecrets *self)
{
  return self->serial;
}

void
cpt_secrets_refuse (CptSecrets *self, const CptSecretInfo *secret, guint serial)
{
  if (get_slot (self, secret)->serial <= serial)
    get_slot (self, secret)->refused = TRUE;
}

gboolean
cpt_secrets_is_refused (CptSecrets *self, const CptSecretInfo *secret)
{
  return get_slot (self, secret)->refused;
}

void
cpt_secrets_inherit (CptSecrets *self, CptSecrets *other)
{
  g_autoptr (GPtrArray) all = cpt_profile_list_secrets (self->profile);

  for (guint i = 0; i < all->len; i++)
    {
      const CptSecretInfo *secret = all->pdata[i];
      g_autofree char *here = get_origin (self, secret);
      g_autofree char *there = get_origin (other, secret);

      if (get_slot (other, secret)->value != NULL && !get_slot (other, secret)->refused &&
          get_slot (self, secret)->value == NULL && g_str_equal (here, there))
        cpt_secrets_provide (self, secret, get_slot (other, secret)->value);
    }
}

static void
slot_free (gpointer slot)
{
  set_value (slot, NULL);
  g_free (slot);
}

CptSecrets *
cpt_secrets_new (CptProfile *profile)
{
  CptSecrets *self = g_object_new (CPT_TYPE_SECRETS, NULL);
  g_autoptr (GPtrArray) all = cpt_profile_list_secrets (profile);

  self->profile = g_object_ref (profile);
  self->slots = g_hash_table_new_full (NULL, NULL, NULL, slot_free);
  for (guint i = 0; i < all->len; i++)
    g_hash_table_insert (self->slots, all->pdata[i], g_new0 (Slot, 1));
  return self;
}

static void
cpt_secrets_finalize (GObject *object)
{
  CptSecrets *self = CPT_SECRETS (object);

  g_hash_table_unref (self->slots);
  g_object_unref (self->profile);
  G_OBJECT_CLASS (cpt_secrets_parent_class)->finalize (object);
}

static void
cpt_secrets_class_init (CptSecretsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_secrets_finalize;
  needed_signal = g_signal_new ("needed", CPT_TYPE_SECRETS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_BOOLEAN);
}

static void
cpt_secrets_init (CptSecrets *self)
{
}
