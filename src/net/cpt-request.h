/* What a service asks its client to send. */

#pragma once

#include <libsoup/soup.h>

#include "net/cpt-reply.h"
#include "store/shared/cpt-intent.h"

G_BEGIN_DECLS

typedef struct _CptRequest CptRequest;

/* Turns a successful reply into the call's result. It runs on a worker thread, so it uses nothing but
 * its arguments. For a change, CPT_ERROR_UNREADABLE makes the outcome unknown, and CPT_ERROR_REFUSED
 * makes it refused. Returns: (transfer full) (nullable): a GObject. */
typedef gpointer (*CptReplyReader) (CptReply *reply, const CptRequest *request, GError **error);

typedef enum
{
  CPT_REQUEST_READS = 1 << 0,      /* not a GET, yet it changes nothing */
  CPT_REQUEST_BACKGROUND = 1 << 1, /* nobody is waiting: never ask the agent to sign in, never retry */
  CPT_REQUEST_RETRY_TYPE = 1 << 2, /* on 415, send once more as fallback_type (NULL for no type) */
  CPT_REQUEST_ANY_STATUS = 1 << 3, /* the reader also gets what would be refused or not found */
  CPT_REQUEST_EVIDENCE = 1 << 4,   /* settles a change, so a web page's 404 does not pass for an absence */
  CPT_REQUEST_PROBE = 1 << 5,      /* tests the connection, so a 404 is blamed on the address */
} CptRequestFlags;

struct _CptRequest
{
  const char *method; /* static */
  GString *target;    /* the path and query, after the service's address */
  GHashTable *headers;
  GBytes *body;
  char *content_type;
  const char *fallback_type; /* static */
  CptRequestFlags flags;
  gsize limit;          /* on the reply; CPT_MAX_REPLY_SIZE unless changed */
  char *correlation_id; /* new for each attempt */
  CptIntent *intent;    /* (nullable): every change has one */

  /* With no reader, the result is a record of record_type; with neither, there is none. */
  CptReplyReader reader;
  GType record_type;
  GObject *context; /* (nullable): owned; for the reader */
};

/* Each "%s" in @path takes one text, which becomes one percent-encoded segment.
 * Returns: (transfer full) */
CptRequest *cpt_request_new (const char *method, const char *path, ...);
CptRequest *cpt_request_ref (CptRequest *self);
void cpt_request_unref (CptRequest *self);

/* Both do nothing for a NULL @value. */
void cpt_request_add_query (CptRequest *self, const char *name, const char *value);
void cpt_request_set_header (CptRequest *self, const char *name, const char *value);

void cpt_request_add_query_int (CptRequest *self, const char *name, gint64 value);

/* @body: (transfer full) */
void cpt_request_set_body (CptRequest *self, const char *content_type, GBytes *body);
void cpt_request_set_json (CptRequest *self, const char *content_type, JsonNode *json);

/* Makes the request a change, which goes through the journal. Returns: (transfer none) */
CptIntent *cpt_request_make_change (CptRequest *self, const char *action, const char *target);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptRequest, cpt_request_unref)

G_END_DECLS
