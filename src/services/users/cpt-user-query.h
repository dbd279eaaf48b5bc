#pragma once

#include "services/users/cpt-user.h"

G_BEGIN_DECLS

/* What the list of users is narrowed to: "text", "kyc-status" and "in-debt", each optional. */
#define CPT_TYPE_USER_QUERY (cpt_user_query_get_type ())
CPT_DECLARE_RECORD (CptUserQuery, cpt_user_query, USER_QUERY)

/* @text: (nullable). Returns: (transfer full) */
CptUserQuery *cpt_user_query_new (const char *text);

gboolean cpt_user_query_is_empty (CptUserQuery *self);

/* The ways to read the text, likeliest first: "Martin" is a last name, then a first name.
 * Returns: (transfer full): an array of at least one object of the service's filters. */
JsonNode *cpt_user_query_dup_readings (CptUserQuery *self);

/* For a service that ignores a filter. */
gboolean cpt_user_query_matches (CptUserQuery *self, CptUser *user);

/* The service keeps a number as it was given: national, with + or with 00. @text: (nullable)
 * Returns: (transfer full): each of these, as typed first; none when @text is no phone number. */
GStrv cpt_user_spell_phone (const char *text);

G_END_DECLS
