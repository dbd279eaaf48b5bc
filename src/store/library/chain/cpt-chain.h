/* Decides what to believe of one account, from all its statements. docs/library.md has the rules.
 *
 * Each statement is cut into a slice for each day. The slices of a day are joined, balance to balance, into
 * one path, and only the lines of that path are held. What is held therefore adds up, however the files
 * overlap. There is no SQL here, and the order of import only decides between statements that contradict each
 * other. */

#pragma once

#include "core/cpt-date.h"
#include "formats/cpt-statement-codes.h"
#include "store/library/chain/cpt-prints.h"

G_BEGIN_DECLS

/* How much a statement proves, from the most. These numbers are stored. */
typedef enum
{
  CPT_PROOF_BALANCED,
  CPT_PROOF_ONE_BALANCE,
  CPT_PROOF_UNBALANCED,
  CPT_PROOF_LISTING, /* no balance, but all the movements of its days */
  CPT_PROOF_ADVICE,  /* no balance, and only some movements */
} CptProof;

typedef struct _CptChainDay CptChainDay;
typedef struct _CptChainStatement CptChainStatement;

/* What one statement says of one day. */
typedef struct
{
  CptChainStatement *statement;
  CptDate date;
  gint64 first_id; /* of its lines */
  guint n_lines;
  CptUnits opening, closing;
  guint64 amounts;   /* a hash of them, in any order */
  guint64 wordings;  /* a hash of them, in order */
  gboolean has_jump; /* its lines do not lead to its closing balance */

  /* The chain sets the rest. */
  CptPrint *prints; /* (nullable): until cpt_chain_get_prints() */
  CptChainDay *day;
  gboolean starts_day, ends_day; /* for certain */
  guint place;                   /* how many lines of the day's path lead to its closing balance */
} CptSlice;

struct _CptChainStatement
{
  gint64 id; /* in the order of import */
  gint64 file;
  CptStatementFormat format;
  CptProof proof;
  CptDate opening_date; /* as stated */
  CptDate first_day, last_day;
  gboolean opens_within_day, closes_within_day;
  gint64 preference; /* higher for an agent's later choice; 0 for none */
  GArray *slices;    /* of CptSlice, by day; the last is that of last_day, even if it has no line */

  /* The chain sets the rest. */
  gboolean is_set_aside;
  CptDate disputed_day;  /* on which it failed, when it is set aside */
  gboolean is_overruled; /* by a listing that an agent prefers */
  guint rank;            /* among those that contradict each other; the lowest is believed */
  guint n_unconfirmed;   /* lines of an advice that no statement has room for */
};

/* Some lines of a slice, in a row. */
typedef struct
{
  CptSlice *slice;
  guint first, n_lines;
  gboolean is_batch; /* they are the payments of one movement */
} CptLines;

struct _CptChainDay
{
  CptDate date;
  GArray *held;     /* of CptLines: the day's movements, in order */
  GArray *repeated; /* of CptLines: what other statements say of these same movements */

  /* Private. */
  GPtrArray *slices; /* of the statements that have balances */
  GArray *path;      /* of CptStep; empty when none of those is believed */
  gboolean is_disputed, is_stale;
};

/* Two statements between which movements are missing, or may be. */
typedef struct
{
  const CptChainStatement *before, *after;
} CptChainGap;

/* Fills @prints, which has room for the lines of @slice. */
typedef void (*CptPrintsFunc) (const CptSlice *slice, CptPrint *prints, gpointer user_data);

typedef struct
{
  GPtrArray *statements; /* of CptChainStatement */
  GPtrArray *days;       /* of CptChainDay, by date */
  GArray *gaps;          /* of CptChainGap */
  CptPrintsFunc load_prints;
  gpointer user_data;
} CptChain;

/* Returns: (transfer full) */
CptChain *cpt_chain_new (CptPrintsFunc load_prints, gpointer user_data);
void cpt_chain_free (CptChain *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptChain, cpt_chain_free)

/* Returns: (transfer none): a copy of @statement, with no slice yet. */
CptChainStatement *cpt_chain_add (CptChain *self, const CptChainStatement *statement);

/* A statement costs memory for each day of its period on which anything moves. */
#define CPT_MAX_STATEMENT_DAYS 5000000

/* Call it once, when all the statements have their slices. Returns: FALSE past CPT_MAX_STATEMENT_DAYS. */
gboolean cpt_chain_decide (CptChain *self);

/* Returns: (transfer none): one for each line. They are loaded only for the days that need them. */
const CptPrint *cpt_chain_get_prints (CptChain *self, CptSlice *slice);

G_END_DECLS
