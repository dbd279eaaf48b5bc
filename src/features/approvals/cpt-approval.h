/* A request: a change that waits, or waited, for a second person. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_APPROVAL_WAITING,
  CPT_APPROVAL_GRANTED, /* and not yet sent */
  CPT_APPROVAL_USED,    /* its "entry" has the "outcome" */
  CPT_APPROVAL_DECLINED,
  CPT_APPROVAL_WITHDRAWN,
  CPT_APPROVAL_LAPSED,
} CptApprovalState;

/* What the member who read a request can do with it. */
typedef enum
{
  CPT_APPROVAL_GRANT,
  CPT_APPROVAL_SEND,   /* one that was granted, but did not leave */
  CPT_APPROVAL_RESUME, /* one that was released to its author, who types the card again */
  CPT_APPROVAL_DECLINE,
  CPT_APPROVAL_WITHDRAW,
} CptApprovalStep;

#define CPT_TYPE_APPROVAL (cpt_approval_get_type ())
CPT_DECLARE_RECORD (CptApproval, cpt_approval, APPROVAL)

CptApprovalState cpt_approval_get_state (CptApproval *self);
gboolean cpt_approval_is_open (CptApproval *self);

/* What its intent had. Returns: (transfer none) (nullable): NULL once it is closed. */
JsonNode *cpt_approval_get_terms (CptApproval *self);

/* Fails with the reason. The server has the last word. */
gboolean cpt_approval_permit (CptApproval *self, CptApprovalStep step, GError **error);

/* Fails with CPT_ERROR_INVALID and what became of it. */
gboolean cpt_approval_check_open (CptApproval *self, GError **error);

/* Returns: (transfer full): where it stands and whose turn it is, translated. */
char *cpt_approval_explain (CptApproval *self);

/* What granting or sending it does, translated. */
const char *cpt_approval_describe_grant (CptApproval *self);

/* Returns: (transfer full) (nullable): what its reader should be told on finding it so. It holds no personal
 * data, and stays the same while there is nothing new to tell. */
char *cpt_approval_dup_notice (CptApproval *self);

/* Returns: (transfer full): where the window shows it. */
char *cpt_approval_dup_location (CptApproval *self);

/* Returns: (transfer full): where it shows the record that it is about. */
char *cpt_approval_dup_record_location (CptApproval *self);

G_END_DECLS
