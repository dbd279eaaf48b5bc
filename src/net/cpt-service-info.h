/* What the HTTP path knows of a service. It is the first part of the service's descriptor. */

#pragma once

#include "config.h"
#include "record/cpt-field.h"

G_BEGIN_DECLS

/* A place in the list of the top meson.build. CPT_N_SERVICES stands for no service. */
typedef guint CptServiceId;

/* A secret is known by the address of its CptSecretInfo. */
typedef struct
{
  const char *name;     /* in the keyring. "a-token" is also read from COMPTOIR_A_TOKEN */
  CptServiceId service; /* CPT_N_SERVICES for the listener and the team */
  const char *label;    /* N_() */
  const char *warning;  /* (nullable) N_(): shown wherever it is typed */
  const char *url_key;  /* (nullable): the profile key of the server that it is sent to, unless "url" */
} CptSecretInfo;

typedef struct
{
  const char *name;  /* its group in a profile, its word in the journal, and its section of the window */
  const char *title; /* N_() */

  /* Every group has "url", "ca-file", "client-certificate" and "timeout". */
  const char *url_hint; /* (nullable) N_() */
  const CptField *keys; /* (nullable): the others, named as in the file and ending with { NULL } */
  guint n_rare_keys;    /* how many, at the end, the profile form puts under "Other settings" */

  const CptSecretInfo *const *secrets; /* ending with NULL */

  const char *callback_key; /* (nullable): the boolean key with which the desk registers for callbacks */
  guint callback_status;    /* what the listener answers a callback with, unless 200 */
} CptServiceInfo;

G_END_DECLS
