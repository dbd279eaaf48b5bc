/* The one file that uses libsecret. Its secret_password_* calls also work through the flatpak portal. */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

typedef struct
{
  const char *profile;
  const char *name;
  const char *origin; /* part of the key, so that a secret never follows a profile to another server */
} CptKeyringKey;

/* Each gives up after @seconds: a locked keyring waits on a prompt that nobody may answer. */
void cpt_keyring_lookup_async (const CptKeyringKey *key, guint seconds, GAsyncReadyCallback callback,
                               gpointer user_data);

/* Returns: (transfer full) (nullable): NULL without an error when nothing is stored. */
char *cpt_keyring_lookup_finish (GAsyncResult *result, GError **error);

/* @secret: (nullable): NULL removes it. */
void cpt_keyring_store_async (const CptKeyringKey *key, const char *label, const char *secret, guint seconds,
                              GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_keyring_store_finish (GAsyncResult *result, GError **error);

G_END_DECLS
