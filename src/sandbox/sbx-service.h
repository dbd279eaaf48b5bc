/* What a service is made of. Each of the top meson.build defines its own sbx_NAME_service. */

#pragma once

#include <libsoup/soup.h>

#include "core/cpt-text.h"
#include "sandbox/sbx-store.h"
#include "sandbox/sbx-world.h"

G_BEGIN_DECLS

#define SBX_MAX_PARAMS 4

typedef struct SbxService SbxService;

/* One running sandbox. */
typedef struct
{
  SbxStore *store;
  SbxWorld *world;
  char *url;
  char *secret;
  JsonNode *secrets;  /* by name, such as "accounts-token" */
  JsonNode *settings; /* from the flags, then from /control/settings */
  SoupSession *pusher;
} SbxSandbox;

typedef struct
{
  SbxSandbox *sandbox;
  SbxStore *store;
  const SbxService *service;
  const char *method;
  const char *path;             /* whole, still percent-encoded */
  char *params[SBX_MAX_PARAMS]; /* what each "*" of the route matched, decoded */
  gconstpointer data;           /* the route's */
  GHashTable *query;
  SoupMessageHeaders *headers;
  GBytes *body;
  JsonNode *json; /* the body; NULL when it is not JSON */

  guint status;
  SoupMessageHeaders *reply_headers;
  GBytes *reply;
} SbxRequest;

/* A table of routes ends with an empty row. The first row that matches is taken. */
typedef struct
{
  const char *method;
  const char *pattern; /* under the service's base; a segment that is a star matches any one segment */
  void (*handle) (SbxRequest *request);
  gconstpointer data;
} SbxRoute;

struct SbxService
{
  const char *name;    /* its group in the profile */
  const char *base;    /* the path of the group's url, such as "/user/v1" */
  const char *profile; /* (nullable): the group's other lines; "{url}" stands for the sandbox's address */
  const char *const *secrets; /* the names of its credentials, made anew at each start; ends with NULL */
  gboolean ignores_case;      /* in paths and in the names of query parameters */
  const SbxRoute *routes;
  const SbxRoute *controls; /* (nullable): under /control/NAME, behind the secret */

  /* (nullable): replies and returns FALSE to stop a request. By default sbx_request_require_token(). */
  gboolean (*authorize) (SbxRequest *request);
  /* (nullable): an error in the service's own shape, for what the frame refuses: 401, 404, 405, and the 429
   * and 5xx of faults. By default {"code", "message"}. */
  void (*refuse) (SbxRequest *request, guint status, const char *message);
  /* (nullable): the reply to an expired token. By default a refusal with 401. */
  void (*expire) (SbxRequest *request);
  /* (nullable): runs once for a state, before the service's first request. */
  void (*seed) (SbxSandbox *sandbox);
  /* (nullable): lets time pass. Runs before each request, and regularly while callbacks are pushed. */
  void (*tick) (SbxSandbox *sandbox);
};

/* Ends with NULL. */
extern const SbxService *const sbx_services[];

/* Both return (nullable). */
const char *sbx_request_query (SbxRequest *request, const char *name);
const char *sbx_request_header (SbxRequest *request, const char *name);

/* Leaves *@value alone when the parameter is absent. Returns FALSE when it is no integer in the range. */
gboolean sbx_request_query_int (SbxRequest *request, const char *name, gint64 min, gint64 max, gint64 *value);

/* Whether the body is declared as @media_type, whatever its parameters. */
gboolean sbx_request_has_type (SbxRequest *request, const char *media_type);

/* Returns: (nullable): the bearer token. */
const char *sbx_request_bearer (SbxRequest *request);

/* Refuses with 401 and returns FALSE unless the bearer is the service's secret, "NAME-token". */
gboolean sbx_request_require_token (SbxRequest *request);

/* Returns: (transfer none) (nullable): the body, when it is a JSON object. */
JsonNode *sbx_request_object (SbxRequest *request);

/* @json: (transfer none) (nullable): NULL for no body. */
void sbx_reply_json (SbxRequest *request, guint status, JsonNode *json);
/* @body: (transfer full) */
void sbx_reply_bytes (SbxRequest *request, guint status, const char *content_type, GBytes *body);
void sbx_reply_header (SbxRequest *request, const char *name, const char *format, ...) G_GNUC_PRINTF (3, 4);
/* {"code": @code, "message": @message} */
void sbx_reply_error (SbxRequest *request, guint status, const char *code, const char *message);
/* Through the service's refuse(), when it has one. */
void sbx_reply_refusal (SbxRequest *request, guint status, const char *message);

/* A route that replies with the stored collection that its data names. */
void sbx_list_collection (SbxRequest *request);

/* Builds JSON from a template in which ' stands for ". A value can be %s (a string, or null for NULL),
 * %S (the same, freed), %d (int), %l (gint64), %b (gboolean), %j (a node, copied) or %J (a node, freed).
 * Returns: (transfer full) */
JsonNode *sbx_json (const char *template, ...);

/* cpt_json_get() and cpt_json_get_string() with names spelled exactly, as a strict service reads them.
 * A number is not a string. Both return (transfer none) (nullable). */
JsonNode *sbx_json_get (JsonNode *node, const char *path);
const char *sbx_json_get_string (JsonNode *node, const char *path);

/* Whether the string at @path is @text (nullable). */
gboolean sbx_json_is (JsonNode *node, const char *path, const char *text);

/* Both return (transfer full): "-12.30", with the decimals of @currency, as text and as a number. */
char *sbx_format_amount (gint64 minor, const char *currency);
JsonNode *sbx_json_amount (gint64 minor, const char *currency);

/* @array: (nullable): read as cpt_json_get_item() reads it, so what is no array is its own one item. */
#define SBX_FOR_EACH(item, array)                                                                            \
  for (JsonNode *list_ = (array), *item = list_; item != NULL; item = NULL)                                  \
    for (guint at_ = 0; at_ < cpt_json_get_length (list_) && (item = cpt_json_get_item (list_, at_)); at_++)

/* The wall clock in milliseconds, which processes share. */
gint64 sbx_now (void);

/* Returns: (transfer full): @milliseconds in Paris time, in a g_date_time_format() @format. */
char *sbx_format_time (gint64 milliseconds, const char *format);

#define SBX_LOCAL_TIME "%Y-%m-%dT%H:%M:%S"
#define SBX_ZONED_TIME SBX_LOCAL_TIME "%:z"

/* Returns: (transfer full): "2026-03-01T09:30:00.250Z" */
char *sbx_format_utc (gint64 milliseconds);

/* Whether @steps of the sandbox's pace have passed @since. Never when it is stepped by hand. */
gboolean sbx_is_due (SbxSandbox *sandbox, gint64 since, guint steps);

/* Whether @url is plain HTTP on this machine, the only kind that the sandbox calls. */
gboolean sbx_is_loopback_url (const char *url);

/* Posts @body to @url once, if it is on this machine. @id: (nullable): sent as Webhook-Id. */
void sbx_push (SbxSandbox *sandbox, const char *url, JsonNode *body, const char *id);

G_END_DECLS
