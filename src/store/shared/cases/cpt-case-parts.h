/* What a case holds beyond its own row. */

#pragma once

#include "store/shared/cases/cpt-case.h"

G_BEGIN_DECLS

/* With what the "value" of its event is. The words are stored for good: only add. */
typedef enum
{
  CPT_CASE_OPEN,
  CPT_CASE_EDIT,    /* the names of the fields, with spaces between */
  CPT_CASE_TAKE,    /* refused when someone else owns the case */
  CPT_CASE_ASSIGN,  /* a login; none leaves the case to nobody */
  CPT_CASE_PUT_OFF, /* a day */
  CPT_CASE_WAIT,    /* for the customer or someone else; the deadline still runs */
  CPT_CASE_RESUME,  /* ends either of the two before */
  CPT_CASE_EXTEND,  /* the new deadline */
  CPT_CASE_CLOSE,   /* an outcome */
  CPT_CASE_REOPEN,
  CPT_CASE_NOTE,
  CPT_CASE_ADD_LINK, /* this and the next: a link's label */
  CPT_CASE_REMOVE_LINK,
  CPT_CASE_ATTACH, /* this and the next two: a file's name */
  CPT_CASE_DETACH,
  CPT_CASE_LETTER,
  CPT_CASE_CHECK, /* this and the next: a step of the checklist */
  CPT_CASE_UNCHECK,
  CPT_CASE_COPY, /* of the customer's data: "complete" or "incomplete" */
} CptCaseAction;

/* Indexed by CptCaseAction. */
extern const CptChoice cpt_case_actions[];

/* A line of the history: an "action", with its "value" and that value in words as "detail"; the agent's
 * "text", or a letter's; the "agent", and the time "at". */
#define CPT_TYPE_CASE_EVENT (cpt_case_event_get_type ())
CPT_DECLARE_RECORD (CptCaseEvent, cpt_case_event, CASE_EVENT)

/* A record that the case is about: its "kind" (payment, movement, account, card or other), its "location" in
 * the window, and a "label" that still tells it once the record is gone. */
#define CPT_TYPE_CASE_LINK (cpt_case_link_get_type ())
CPT_DECLARE_RECORD (CptCaseLink, cpt_case_link, CASE_LINK)

/* "id", "kind" (attachment or letter), "name", "size", "agent" and "at". The name is as it came: never use it
 * as a path. */
#define CPT_TYPE_CASE_FILE (cpt_case_file_get_type ())
CPT_DECLARE_RECORD (CptCaseFile, cpt_case_file, CASE_FILE)

/* A case with its "links", its "files" and its "history", which comes latest first. */
#define CPT_TYPE_FULL_CASE (cpt_full_case_get_type ())
G_DECLARE_FINAL_TYPE (CptFullCase, cpt_full_case, CPT, FULL_CASE, CptCase)

/* Returns: the steps for the kind of @self, a CptCase. Most kinds have none. */
const CptChoice *cpt_case_get_checklist (gpointer self);

gboolean cpt_case_is_checked (gpointer self, const char *step);

G_END_DECLS
