#pragma once

#include "store/library/chain/cpt-chain.h"

G_BEGIN_DECLS

/* The most days from one banking day to the next. */
#define CPT_LONG_WEEKEND 4

/* One slice in a day's path. */
typedef struct
{
  CptSlice *slice;
  guint n_skipped; /* its first lines, which the step before already has */
  gboolean follows_gap;
} CptStep;

static inline CptSlice *
cpt_chain_statement_get_slice (const CptChainStatement *self, guint index)
{
  return &g_array_index (self->slices, CptSlice, index);
}

static inline gboolean
cpt_chain_statement_has_balances (const CptChainStatement *self)
{
  return self->proof < CPT_PROOF_LISTING;
}

/* Whether the bank says that more of the day may come before, or after. */
static inline gboolean
cpt_slice_opens_within_day (const CptSlice *self)
{
  return self->statement->opens_within_day && self->date == self->statement->first_day && !self->starts_day;
}

static inline gboolean
cpt_slice_closes_within_day (const CptSlice *self)
{
  return self->statement->closes_within_day && !self->ends_day;
}

/* The same for two slices that have the same amounts between the same balances. */
static inline guint64
cpt_slice_get_figures (const CptSlice *self)
{
  return cpt_hash_mix (cpt_hash_mix (cpt_hash_mix (self->amounts, self->opening), self->closing),
                       self->n_lines);
}

/* Orders two CptSlice ** by what they hold, the one whose wording is to be shown first. */
int cpt_slice_compare_content (gconstpointer left, gconstpointer right);

/* Both need a path. */
static inline CptSlice *
cpt_path_get_first (const GArray *path)
{
  return g_array_index (path, CptStep, 0).slice;
}

static inline CptSlice *
cpt_path_get_last (const GArray *path)
{
  return g_array_index (path, CptStep, path->len - 1).slice;
}

/* By their opening balances, or else their closing ones. */
void cpt_key_index_init_for_slices (CptKeyIndex *self, const GPtrArray *slices, gboolean by_opening);

/* Gives each of @slices its place along @path, or CPT_NOWHERE if it contradicts that path.
 * Returns: how many of them fit only as repeats in other words, from a source that rewords nothing. */
guint cpt_path_place_slices (CptChain *chain, const GArray *path, const GPtrArray *slices, guint *places);

/* Sets the path of @day, and the place of each of @slices. When no path fits them all, the first ones count
 * most. @before, @after: (nullable): the nearest days that have statements. */
void cpt_path_search (CptChain *chain, CptChainDay *day, const GPtrArray *slices, const CptChainDay *before,
                      const CptChainDay *after);

/* Returns: (transfer full): the statements that have a disputed day, by the rank that it gives them. */
GPtrArray *cpt_chain_rank_disputed (CptChain *self);

/* Fills the days from their paths, then from the statements without balances, and finds the gaps.
 * Returns: FALSE, having overruled some statement, when the paths must be found again first. */
gboolean cpt_chain_fill_days (CptChain *self);

/* Appends to an array of CptLines, lengthening its last item if it can. */
void cpt_lines_append (GArray *lines, CptSlice *slice, guint first, guint n_lines);

/* What is known of a day before its advices are placed. */
typedef struct
{
  CptChainDay *day;
  gboolean has_room;  /* for movements that its path lacks */
  gboolean is_sealed; /* no statement covers it, but those around it follow on from each other */
  CptSlice *listing;  /* (nullable): the longest */
  GPtrArray *loose;   /* (nullable): the believed slices without balances */
} CptDayRoom;

/* @rooms: one for each of the chain's days. */
void cpt_chain_place_advices (CptChain *self, CptDayRoom *rooms);

/* Returns: (transfer full): a tally of what @day holds. */
GHashTable *cpt_chain_tally_held (CptChain *self, const CptChainDay *day);

G_END_DECLS
