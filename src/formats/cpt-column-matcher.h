/* Which column of a table plays which role, by its header and by what its cells hold. */

#pragma once

#include "formats/cpt-table.h"

G_BEGIN_DECLS

#define CPT_N_HEADER_RANKS 4
#define CPT_NO_COLUMN G_MAXUINT

typedef struct
{
  /* From the surest to the least sure, each a list parted by "|". A currency after a header does not count.
   */
  const char *headers[CPT_N_HEADER_RANKS];
  /* (nullable): for a header that other roles share, what most of the column's cells must pass. */
  gboolean (*fits) (const char *text, CptCellKind kind);
} CptColumnRole;

typedef struct
{
  guint column;       /* or CPT_NO_COLUMN */
  guint rival;        /* a column with the same right and other cells, or CPT_NO_COLUMN */
  guint rank;         /* of its header */
  gboolean is_chosen; /* by the agent, so it is left alone */
} CptColumnMatch;

typedef struct _CptColumnMatcher CptColumnMatcher;

/* @roles: static. An earlier role has first pick of the columns. */
CptColumnMatcher *cpt_column_matcher_new (const CptColumnRole *roles, guint n_roles);
void cpt_column_matcher_free (CptColumnMatcher *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptColumnMatcher, cpt_column_matcher_free)

/* Returns: a bit for each role that @header may name. */
guint32 cpt_column_matcher_get_roles (CptColumnMatcher *self, const char *header);

/* Returns: the row that looks most like a header. */
guint cpt_column_matcher_find_header (CptColumnMatcher *self, CptTable *table);

/* Fills in each of @matches, one for each role, that the agent has not chosen. */
void cpt_column_matcher_match (CptColumnMatcher *self, CptTable *table, guint header,
                               CptColumnMatch *matches);

/* Returns: (transfer full): @header without case, accents, punctuation and words such as "de". */
char *cpt_header_make_key (const char *header);

/* Finds the currency that ends @header, as in "Débit euros" or "Amount (USD)". */
gboolean cpt_header_get_currency (const char *header, char currency[4]);

gboolean cpt_header_counts_cents (const char *header);

/* Below, @header is a row, or G_MAXUINT for a table that has none. */

/* Whether @other says nothing that @column does not. */
gboolean cpt_column_covers (CptTable *table, guint header, guint column, guint other);

/* Returns: the column with this letter, else with this header; or CPT_NO_COLUMN. */
guint cpt_column_find (CptTable *table, guint header, const char *name);

/* Returns: (transfer full): its letter and its header, for a message. */
char *cpt_column_describe (CptTable *table, guint header, guint column);

G_END_DECLS
