/* The people whom this desk has seen. The services find only a name that is spelt right, and a cardholder
 * only by id, so the search looks here too. */

#pragma once

#include "desk/results/cpt-result-source.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_known_people_sources[];

/* A closed user is forgotten instead. */
void cpt_known_people_add_user (CptDesk *desk, gpointer user);

/* @holder: a CptCardholder or a CptAssociation. @context_id: (nullable): in which it was read. */
void cpt_known_people_add_holder (CptDesk *desk, gpointer holder, const char *context_id);

G_END_DECLS
