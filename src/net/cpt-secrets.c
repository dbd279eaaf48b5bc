#include "net/cpt-secrets.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "core/cpt-waiters.h"
#include "net/cpt-keyring.h"
#include "net/cpt-url.h"

/* Time for an agent to unlock the keyring; a script has nobody to do so. */
#define AGENT_SECONDS 20
#define SCRIPT_SECONDS 3

static const CptSecretInfo infos[CPT_N_SECRETS] = {
  [CPT_SECRET_USERS_TOKEN] = { "users-token", CPT_SERVICE_USERS, N_ ("Access token") },
  [CPT_SECRET_USERS_CLIENT_SECRET] = { "users-client-secret", CPT_SERVICE_USERS, N_ ("Client secret") },
  [CPT_SECRET_ACCOUNTS_TOKEN] = { "accounts-token", CPT_SERVICE_ACCOUNTS, N_ ("Access token") },
  [CPT_SECRET_PAYMENTS_TOKEN] = { "payments-token", CPT_SERVICE_PAYMENTS, N_ ("Access token") },
  [CPT_SECRET_PAYMENTS_PROXY_KEY] = { "payments-proxy-key", CPT_SERVICE_PAYMENTS, N_ ("Proxy hashing key") },
  [CPT_SECRET_STATEMENTS_BRAND_PASSWORD] = { "statements-brand-password", CPT_SERVICE_STATEMENTS,
                                             N_ ("White-label password") },
  [CPT_SECRET_STATEMENTS_PASSWORD] = { "statements-password", CPT_SERVICE_STATEMENTS, N_ ("User password") },
  [CPT_SECRET_STATEMENTS_SSO_KEY] = { "statements-sso-key", CPT_SERVICE_STATEMENTS, N_ ("Shared SSO key"),
                                      N_ ("This key signs in as any of your users. The provider forbids giving it to a third party, or putting it in a program that end customers receive.") },
  [CPT_SECRET_CARDHOLDERS_TOKEN] = { "cardholders-token", CPT_SERVICE_CARDHOLDERS, N_ ("Access token") },
  [CPT_SECRET_LISTENER_PATH] = { "listener-path", CPT_N_SERVICES,
                                 N_ ("Secret part of the callback address") },
};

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
  Slot slots[CPT_N_SECRETS];
  guint serial;
  gboolean keyring_failed;
};

typedef struct
{
  CptSecrets *self;
  CptSecretId id;
} Lookup;

static guint needed_signal;

G_DEFINE_FINAL_TYPE (CptSecrets, cpt_secrets, G_TYPE_OBJECT)

const CptSecretInfo *
cpt_secret_get_info (CptSecretId id)
{
  return &infos[id];
}

static char *
get_variable (CptSecretId id)
{
  g_autofree char *upper = g_strdelimit (g_ascii_strup (infos[id].name, -1), "-", '_');

  return g_strconcat ("COMPTOIR_", upper, NULL);
}

static char *
get_origin (CptSecrets *self, CptSecretId id)
{
  const char *key = id == CPT_SECRET_USERS_CLIENT_SECRET ? "token-url" : "url";
  const char *url =
      infos[id].service < CPT_N_SERVICES ? cpt_profile_get (self->profile, infos[id].service, key) : NULL;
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
  return g_signal_has_handler_pending (self, needed_signal, 0, FALSE);
}

char *
cpt_secrets_describe_missing (CptSecrets *self, CptSecretId id)
{
  g_autofree char *variable = get_variable (id);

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
fail_sign_in (CptSecrets *self, CptSecretId id, GTask *task)
{
  g_autofree char *missing = cpt_secrets_describe_missing (self, id);
  GError *error = NULL;

  cpt_fail (&error, CPT_ERROR_SIGN_IN, "%s",
            holds_refused_value (&self->slots[id])
                ? _ ("The service refused the sign-in. It was not tried again, so as not to be locked out.")
                : missing);
  cpt_error_set_detail (error, CPT_DETAIL_SECRET, infos[id].name);
  g_task_return_error (task, error);
}

/* Answers the calls that can be; the others go on waiting, for the agent. */
static void
answer_waiting (CptSecrets *self, CptSecretId id, gboolean may_ask)
{
  Slot *slot = &self->slots[id];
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
        fail_sign_in (self, id, link->data);
    }
  if (slot->waiting != NULL && slot->state == READ)
    {
      slot->state = ASKING;
      g_signal_emit (self, needed_signal, 0, id, holds_refused_value (slot));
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
  if (self->slots[lookup->id].state == READING)
    set_value (&self->slots[lookup->id], value);
  answer_waiting (self, lookup->id, TRUE);
}

static void
start_reading (CptSecrets *self, CptSecretId id)
{
  g_autofree char *variable = get_variable (id);
  g_autofree char *profile = cpt_profile_dup_key (self->profile);
  g_autofree char *origin = get_origin (self, id);
  g_autofree char *given = g_strdup (g_getenv (variable));

  /* $(cat file) leaves the return of a Windows line end. */
  if (given != NULL)
    given[strcspn (given, "\r\n")] = '\0';
  if (cpt_profile_is_sandbox (self->profile))
    set_value (&self->slots[id], NULL);
  else if (!cpt_text_is_empty (given) || self->keyring_failed)
    set_value (&self->slots[id], given);
  else
    {
      self->slots[id].state = READING;
      cpt_keyring_lookup_async (&(CptKeyringKey){ profile, infos[id].name, origin },
                                cpt_secrets_can_ask (self) ? AGENT_SECONDS : SCRIPT_SECONDS, lookup_cb,
                                g_memdup2 (&(Lookup){ g_object_ref (self), id }, sizeof (Lookup)));
    }
}

void
cpt_secrets_load_async (CptSecrets *self, CptSecretId id, CptSecretFlags flags, GCancellable *cancellable,
                        GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);
  Slot *slot = &self->slots[id];

  g_task_set_source_tag (task, cpt_secrets_load_async);
  g_task_set_task_data (task, GUINT_TO_POINTER (flags), NULL);
  cpt_waiters_add (&slot->waiting, task);
  if (slot->state == UNREAD)
    start_reading (self, id);
  if (slot->state != READING)
    answer_waiting (self, id, TRUE);
}

gboolean
cpt_secrets_load_finish (CptSecrets *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_secrets_load_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

const char *
cpt_secrets_peek (CptSecrets *self, CptSecretId id)
{
  return self->slots[id].value;
}

void
cpt_secrets_provide (CptSecrets *self, CptSecretId id, const char *value)
{
  set_value (&self->slots[id], value);
  self->slots[id].refused = FALSE;
  self->slots[id].serial = ++self->serial;
  answer_waiting (self, id, FALSE);
}

void
cpt_secrets_decline (CptSecrets *self, CptSecretId id)
{
  if (self->slots[id].state != ASKING)
    return;
  self->slots[id].state = READ;
  answer_waiting (self, id, FALSE);
}

void
cpt_secrets_remember_async (CptSecrets *self, CptSecretId id, GAsyncReadyCallback callback,
                            gpointer user_data)
{
  g_autofree char *profile = cpt_profile_dup_key (self->profile);
  g_autofree char *origin = get_origin (self, id);
  g_autofree char *label =
      g_strdup_printf ("Comptoir, %s: %s", cpt_record_get_text (self->profile, "name"), infos[id].name);

  cpt_keyring_store_async (&(CptKeyringKey){ profile, infos[id].name, origin }, label, self->slots[id].value,
                           AGENT_SECONDS, callback, user_data);
}

guint
cpt_secrets_get_serial (CptSecrets *self)
{
  return self->serial;
}

void
cpt_secrets_refuse (CptSecrets *self, CptSecretId id, guint serial)
{
  if (self->slots[id].serial <= serial)
    self->slots[id].refused = TRUE;
}

gboolean
cpt_secrets_is_refused (CptSecrets *self, CptSecretId id)
{
  return self->slots[id].refused;
}

void
cpt_secrets_inherit (CptSecrets *self, CptSecrets *other)
{
  for (CptSecretId id = 0; id < CPT_N_SECRETS; id++)
    {
      g_autofree char *here = get_origin (self, id);
      g_autofree char *there = get_origin (other, id);

      if (other->slots[id].value != NULL && !other->slots[id].refused && self->slots[id].value == NULL &&
          g_str_equal (here, there))
        cpt_secrets_provide (self, id, other->slots[id].value);
    }
}

CptSecrets *
cpt_secrets_new (CptProfile *profile)
{
  CptSecrets *self = g_object_new (CPT_TYPE_SECRETS, NULL);

  self->profile = g_object_ref (profile);
  return self;
}

static void
cpt_secrets_finalize (GObject *object)
{
  CptSecrets *self = CPT_SECRETS (object);

  for (guint id = 0; id < CPT_N_SECRETS; id++)
    set_value (&self->slots[id], NULL);
  g_object_unref (self->profile);
  G_OBJECT_CLASS (cpt_secrets_parent_class)->finalize (object);
}

static void
cpt_secrets_class_init (CptSecretsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_secrets_finalize;
  needed_signal = g_signal_new ("needed", CPT_TYPE_SECRETS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_BOOLEAN);
}

static void
cpt_secrets_init (CptSecrets *self)
{
}
