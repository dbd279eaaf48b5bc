#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

#define CPT_DESK_FILE "desk.db"

/* The schema of desk.db, which holds the local store and a lone desk's shared store. */
const CptSchema *cpt_desk_schema (void);

G_END_DECLS
