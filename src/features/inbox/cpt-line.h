/* A line of the inbox: a result, with what agents did about it. It never changes, so any thread may read it.
 */

#pragma once

#include "desk/results/cpt-result-source.h"
#include "features/inbox/cpt-marks.h"

G_BEGIN_DECLS

/* A line that was never put off is overdue when it is older. */
#define CPT_LINE_PATIENCE_DAYS 7

typedef enum
{
  CPT_LINE_OPEN,
  CPT_LINE_PUT_OFF,
  CPT_LINE_DONE,
} CptLineState;

/* The first four have only open lines. */
typedef enum
{
  CPT_LINES_MINE,
  CPT_LINES_UNOWNED,
  CPT_LINES_ALL,
  CPT_LINES_OVERDUE,
  CPT_LINES_PUT_OFF,
  CPT_LINES_DONE,
  CPT_N_LINE_VIEWS,
} CptLineView;

typedef enum
{
  CPT_LINE_TAKE,
  CPT_LINE_HAND_OVER,
  CPT_LINE_POSTPONE,
  CPT_LINE_FINISH,
  CPT_LINE_MAKE_CASE,
  CPT_LINE_BRING_BACK,
  CPT_N_LINE_ACTIONS,
} CptLineAction;

typedef struct
{
  const CptResultSource *source;
  CptResult *result;
  CptFact *fact;
  char *key;
  CptMark *mark; /* (nullable) */
  CptLineState state;
  char *owner;           /* (nullable) */
  CptDate put_off_until; /* it may have passed */
  GDateTime *since;      /* (nullable): until its first sighting is stored */
  gboolean is_mine, is_overdue;
} CptLine;

/* @marks: (nullable). Returns: (transfer full) */
CptLine *cpt_line_new (const CptResultSource *source, CptResult *result, CptMarks *marks);
CptLine *cpt_line_ref (CptLine *self);
void cpt_line_unref (CptLine *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptLine, cpt_line_unref)

/* Returns: (transfer full) (element-type CptLine): empty. */
GPtrArray *cpt_lines_new (void);

gboolean cpt_line_is_case (const CptLine *self);
gboolean cpt_line_is_in_view (const CptLine *self, CptLineView view);

/* Whether @mark (nullable) was made on the fact as @self has it. If not, only its owner holds. */
gboolean cpt_line_has_fact_of (const CptLine *self, CptMark *mark);

/* The day of the fact's own time in the desk's zone; 0 when it has none. */
CptDate cpt_line_get_fact_day (const CptLine *self);

/* Whether @self, as it stands, allows @action. Fails with the reason. */
gboolean cpt_line_check_action (const CptLine *self, CptLineAction action, GError **error);

/* Whether @action is worth asking for. A case may be opened from a line that it cannot replace. */
gboolean cpt_line_offers (const CptLine *self, CptLineAction action);

/* @lines: (element-type CptLine). Returns: the first of their deadlines that is still to come, or 0. */
CptDate cpt_lines_find_deadline (GPtrArray *lines);

/* Returns: (transfer full): its age and its owner, or what became of it. */
char *cpt_line_describe (const CptLine *self);

/* The day of @instant (nullable) in the desk's zone; 0 for none. */
CptDate cpt_line_day_of (GDateTime *instant);

G_END_DECLS
