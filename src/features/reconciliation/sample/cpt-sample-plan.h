/* What happens in the sample month, before it has dates. */

#pragma once

#include "features/reconciliation/sample/cpt-sample-month.h"

G_BEGIN_DECLS

/* A movement when it has a code, and otherwise an entry of the books. Each text is (nullable), and a "#" in
 * it stands for the year and the month. */
typedef struct
{
  guint day; /* among the bank days from the month's first, of which the shortest month has 20 */
  gint64 cents;
  const char *code; /* the bank's, for the operation */
  const char *label, *party;
  const char *reference; /* a movement's remittance text */
  const char *batch;
  CptSampleRole account;
} CptSampleLine;

/* Its texts last only for the call. */
typedef void (*CptSampleLineVisitor) (const CptSampleLine *line, gpointer user_data);

/* The cases that are worth seeing, which happen once. */
void cpt_sample_plan_visit_cases (CptSampleLineVisitor visit, gpointer user_data);

/* The ordinary business of a @day, which the bank books on that day or the next. */
void cpt_sample_plan_visit_routine (guint day, CptSampleLineVisitor visit, gpointer user_data);

G_END_DECLS
