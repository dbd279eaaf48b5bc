/* What this service brings to the search and to the inbox. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_users_search_sources[];
extern const CptResultSource cpt_users_inbox_sources[];

/* A CptResultDescriber. */
void cpt_result_describe_user (CptResult *result, gpointer user);

/* The same with what tells namesakes apart. */
void cpt_result_describe_found_user (CptResult *result, gpointer user);

/* Adds the users that answer @text. */
void cpt_result_load_read_users (CptResultLoad *load, const char *text);

G_END_DECLS
