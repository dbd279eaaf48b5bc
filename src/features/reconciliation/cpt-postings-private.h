#pragma once

#include "features/reconciliation/cpt-postings.h"

typedef struct
{
  gint64 amount;         /* signed as on the statement */
  CptCategory *category; /* (nullable): NULL when it was removed as someone chose it */
  guint32 item;          /* that gives it its day and its label */
  CptDate day;
} Posting;

struct _CptPostings
{
  GObject parent_instance;
  CptBoard *board;
  guint32 account;
  CptDate from, to, first_open;
  CptAccountSettings *settings;
  GArray *postings;
  GPtrArray *lacking; /* of CptCategory, (nullable) as above */
  GListStore *totals;
  guint n_earlier, n_misbooked, n_redated;
};

/* Fills its totals, once it has all its postings. */
void cpt_postings_add_up (CptPostings *self);
