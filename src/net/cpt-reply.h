/* What a service answered, and the reading that all five share. */

#pragma once

#include <libsoup/soup.h>

#include "core/cpt-json.h"
#include "core/cpt-money.h"

G_BEGIN_DECLS

typedef struct
{
  guint status;
  SoupMessageHeaders *headers;
  GBytes *body;
  JsonNode *json;     /* (nullable): the body, when it is JSON */
  GError *json_error; /* (nullable): why a body is not */
  GObject *unpacked;  /* (nullable): what a service's judge() made of the body, for the reader */

  /* For the reader of a change to set; they go to the journal. */
  gboolean waiting; /* accepted, but the customer must confirm */
  char *target;     /* the id that a creation was given */
  char *reference;
  CptMoney amount; /* what the service says that it moved, when it has a currency */
} CptReply;

/* A call that may bring a file has a larger limit than @headers' JSON, XML or web page deserves. */
gsize cpt_reply_narrow_limit (SoupMessageHeaders *headers, gsize limit);
/* Returns: FALSE */
gboolean cpt_reply_fail_too_large (gsize limit, GError **error);

/* Undoes the Content-Encoding of a file, which is measured before any of it is kept. It blocks. */
gboolean cpt_reply_inflate (CptReply *self, gsize limit, GError **error);

/* Whether it is HTML, as from a proxy or a wrong address. */
gboolean cpt_reply_is_web_page (const CptReply *self);
/* Says why a body was not what its parser, which failed with @cause (nullable for a web page), expected.
 * Returns: FALSE */
gboolean cpt_reply_fail_unreadable (CptReply *self, const GError *cause, GError **error);

/* For readers. Each returns NULL with @error set when the reply is something else. */

/* Returns: (transfer none) (nullable) */
JsonNode *cpt_reply_require_json (CptReply *self, GError **error);
/* Returns: (transfer full) (nullable): the whole body as a record of @type. */
gpointer cpt_reply_read_record (CptReply *self, GType type, GError **error);
/* @list: (nullable): a part of a reply. Returns: (transfer full) (nullable): all of its items, or none. */
GListModel *cpt_reply_read_list (GType type, JsonNode *list, GError **error);
/* These two only fail. */
gpointer cpt_reply_lacks_record (GError **error);
gpointer cpt_reply_lacks_list (GError **error);

void cpt_reply_free (CptReply *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptReply, cpt_reply_free)

G_END_DECLS
