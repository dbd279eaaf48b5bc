/* Where results come from: a group of the search, or a card of the inbox. */

#pragma once

#include "desk/cpt-desk.h"
#include "desk/results/cpt-fact.h"
#include "desk/results/cpt-result.h"
#include "desk/results/cpt-search-text.h"

G_BEGIN_DECLS

/* The most results in one group of a search. */
#define CPT_SEARCH_N_RESULTS 6

/* A failure or a deletion never goes away by itself, so the inbox shows it only for this long, unless someone
 * has taken it up. The titles of the cards say so. */
#define CPT_INBOX_DAYS 30

typedef struct _CptResultLoad CptResultLoad;

/* A table of sources ends with { NULL }. */
typedef struct
{
  const char *name;
  const char *title;    /* N_() */
  const char *location; /* where the rest can be found */
  CptServiceId service; /* that must be set up; CPT_N_SERVICES for none */
  guint rank;           /* the likeliest, or the most urgent, has the lowest and comes first */
  gboolean is_remote;   /* it calls that service */

  /* Makes the calls, through the cpt_result_load_ functions. @search_text: (nullable): NULL in the inbox. */
  void (*ask) (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text);
  /* Optional: whether a record counts. */
  gboolean (*keep) (gpointer record, CptSearchText *search_text);
  /* NULL when the calls give results. */
  CptResultDescriber describe;

  /* In the search; each is optional. */

  gboolean merges; /* results with one location are one result, and are not counted */
  gboolean (*applies) (CptSearchText *search_text);
  /* Returns: (transfer full): where all that answers @search_text is listed. */
  char *(*locate_all) (CptSearchText *search_text);

  /* In the inbox; each is optional. */

  /* Without it, a line is known by its location and never changes. Returns: (transfer full) */
  CptFact *(*identify) (gpointer record);
  /* A fact that is older drops off. The calls then start from cpt_result_load_get_first_day(). */
  guint n_days;
  const char *case_kind; /* that a line is made into; without it, a follow-up */
  gboolean can_return;   /* a fact may go away and come back */
  gboolean is_private;   /* each agent sees only their own */
  gboolean is_for_supervisors;
  /* The action of a request for a second person which, while it is open, stands for the line that has its
   * target as key. */
  const char *held_action;
  CptTone tone;
  gboolean is_urgent;    /* counted in the sidebar's badge, and so loaded while the inbox is not shown */
  gboolean is_rare;      /* not listed among those with nothing to report */
  gboolean hides_status; /* the card's title already says it */
  /* Connects @changed, swapped, to the signals that tell of new local data. The inbox itself follows the
   * journal and the library. */
  void (*watch) (CptDesk *desk, GCallback changed, gpointer inbox);
  /* Fetches what F5 should bring, beyond another load. */
  void (*refresh) (CptDesk *desk);
} CptResultSource;

G_END_DECLS
