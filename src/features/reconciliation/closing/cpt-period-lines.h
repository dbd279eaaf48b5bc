/* What only one side has: the lines of a reconciliation statement, without the cost of an object each. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_SIDE_BANK,
  CPT_SIDE_BOOKS,
  CPT_N_SIDES,
} CptSide;

/* Their order is stored for good: only add. */
typedef enum
{
  CPT_LINE_STANDING, /* a word of the record's "standing" */
  CPT_LINE_SOURCE,
  CPT_LINE_ID,
  CPT_LINE_LABEL,
  CPT_LINE_REFERENCE,
  CPT_LINE_CATEGORY,
  CPT_LINE_CATEGORY_TITLE, /* the site's own, if it gave one */
  CPT_LINE_REASON,
  CPT_LINE_NOTE,
  CPT_N_LINE_TEXTS,
} CptLineText;

typedef struct
{
  CptSide side;
  CptDate day;     /* from which it is on the statement */
  CptDate cleared; /* from which it no longer is, or 0 */
  CptMoney amount;
  const char *texts[CPT_N_LINE_TEXTS];
} CptPeriodLine;

typedef struct
{
  GArray *all; /* of CptPeriodLine */
  GStringChunk *texts;
} CptPeriodLines;

CptPeriodLines *cpt_period_lines_new (void);
void cpt_period_lines_free (CptPeriodLines *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptPeriodLines, cpt_period_lines_free)

/* Copies @line. Its texts are (nullable), and become single lines. */
void cpt_period_lines_add (CptPeriodLines *self, const CptPeriodLine *line);

/* The bank's first, and each side oldest first. */
void cpt_period_lines_sort (CptPeriodLines *self);

/* Returns: (transfer full) (element-type utf8): those that were cleared, or those that were not. */
GPtrArray *cpt_period_lines_pack (const CptPeriodLines *self, gboolean are_cleared);

/* Adds those of @packed, which it changes, that are on the statement of @day. */
gboolean cpt_period_lines_unpack (CptPeriodLines *self, char *packed, const char *currency, CptDate day,
                                  GError **error);

#define CPT_TYPE_LINE_RECORD (cpt_line_record_get_type ())
CPT_DECLARE_RECORD (CptLineRecord, cpt_line_record, LINE_RECORD)

/* @day: that its "age" is counted to. Returns: (transfer full) */
CptLineRecord *cpt_line_record_new (const CptPeriodLine *line, CptDate day);

G_END_DECLS
