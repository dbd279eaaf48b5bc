/* One state serves both dialects: R17 under the base, and version 4 under /v4.
 * It is kept as R17 spells it. */

#pragma once

#include "sandbox/accounts/sbx-accounts.h"

G_BEGIN_DECLS

#define SBX_ACCOUNTS_BASE "/accountManagement"
#define SBX_ACCOUNTS_LISTENERS "accounts-listeners"

typedef enum
{
  SBX_ADMIN_CREATES = 1 << 0,
  SBX_ADMIN_PATCHES = 1 << 1,
  SBX_HAS_STATE = 1 << 2,
  SBX_IS_BILLED = 1 << 3, /* has a bill structure, needs a party, and its balances cannot be patched */
} SbxResourceFlags;

typedef struct
{
  const char *name; /* in paths and events, and of its collection */
  const char *type; /* in event names */
  const char *schema;
  SbxResourceFlags flags;
} SbxResource;

/* Returns: (nullable): the resource that the path names; NULL once refused. */
const SbxResource *sbx_accounts_require_resource (SbxRequest *request);

/* Returns: (transfer full) (nullable): the document that the path names; NULL once refused. */
JsonNode *sbx_accounts_require_document (SbxRequest *request, const SbxResource *resource);

gboolean sbx_accounts_is_v4 (SbxRequest *request);

/* A switch set by /control/accounts/settings: 0 when off. */
gint64 sbx_accounts_get_switch (SbxRequest *request, const char *name);

void sbx_accounts_refuse (SbxRequest *request, guint status, const char *message);

/* Checks a body, and respells it in place as it is kept. Returns: (transfer full) (nullable): its fault. */
char *sbx_accounts_take_in (JsonNode *body, const SbxResource *resource, gboolean v4, gboolean is_patch);

/* Returns: (transfer full): @document as the dialect spells it. */
JsonNode *sbx_accounts_present (JsonNode *document, const SbxResource *resource, gboolean v4);

void sbx_accounts_list (SbxRequest *request);
void sbx_accounts_retrieve (SbxRequest *request);
void sbx_accounts_create (SbxRequest *request);
void sbx_accounts_patch (SbxRequest *request);
void sbx_accounts_delete (SbxRequest *request);

/* Gives @document its id and href, and keeps it. */
void sbx_accounts_insert (SbxStore *store, const char *collection, JsonNode *document);

typedef enum
{
  SBX_EVENT_CREATION,
  SBX_EVENT_ATTRIBUTE,
  SBX_EVENT_STATE,
  SBX_EVENT_REMOVAL,
} SbxAccountEvent;

void sbx_accounts_register (SbxRequest *request);
void sbx_accounts_unregister (SbxRequest *request);

/* Tells the listeners, if the API has such a notification for @resource. */
void sbx_accounts_publish (SbxRequest *request, const SbxResource *resource, SbxAccountEvent event,
                           JsonNode *document);

void sbx_accounts_seed (SbxSandbox *sandbox);

G_END_DECLS
