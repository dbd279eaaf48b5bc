/* A reply that may be multipart/related, with XOP references to its parts. */

#pragma once

#include "net/cpt-request.h"

G_BEGIN_DECLS

#define CPT_TYPE_MTOM (cpt_mtom_get_type ())
G_DECLARE_FINAL_TYPE (CptMtom, cpt_mtom, CPT, MTOM, GObject)

/* Reads plain XML or a multipart. One that is cut short is an error. Returns: (transfer full) (nullable) */
CptMtom *cpt_mtom_parse (SoupMessageHeaders *headers, GBytes *body, GError **error);

/* Returns: (transfer none): the XML. */
JsonNode *cpt_mtom_get_root (CptMtom *self);

/* The bytes that @element includes by reference, or holds in base64. Returns: (transfer full) (nullable) */
GBytes *cpt_mtom_resolve (CptMtom *self, JsonNode *element, GError **error);

G_END_DECLS
