#pragma once

#include "sandbox/sbx-service.h"

G_BEGIN_DECLS

typedef enum
{
  SBX_FAULT_NONE,
  /* The service does not act, or not yet. */
  SBX_FAULT_DROP_BEFORE,
  SBX_FAULT_STALL_BEFORE,
  SBX_FAULT_ERROR_BEFORE,
  SBX_FAULT_THROTTLE,
  SBX_FAULT_HTML,
  SBX_FAULT_REDIRECT,
  SBX_FAULT_EXPIRE,
  /* The service acts, and its reply suffers. */
  SBX_FAULT_DROP_AFTER,
  SBX_FAULT_STALL_AFTER,
  SBX_FAULT_ERROR_AFTER,
  SBX_FAULT_GARBLE,
  SBX_FAULT_CUT,
} SbxFaultKind;

typedef struct
{
  SbxFaultKind kind;
  guint status;
  guint seconds; /* of a stall, or for Retry-After */
} SbxFault;

/* Reads "KIND[,NAME=VALUE]…" into what sbx_faults_add() takes. Returns: (transfer full) */
JsonNode *sbx_fault_parse (const char *spec);

/* Checks @rule and adds a copy to the array @faults. */
gboolean sbx_faults_add (JsonNode *faults, JsonNode *rule, GError **error);

/* The first of @faults that @request meets, which is counted. */
SbxFault sbx_faults_take (JsonNode *faults, SbxRequest *request);

/* Replies in the service's place, if @fault does. Returns whether the service must be left out. */
gboolean sbx_fault_intercept (const SbxFault *fault, SbxRequest *request);

/* Spoils the service's reply, if @fault does. */
void sbx_fault_spoil (const SbxFault *fault, SbxRequest *request);

G_END_DECLS
