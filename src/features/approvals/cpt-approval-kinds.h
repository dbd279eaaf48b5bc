/* How each kind of held change is read and sent from another desk. Private to this folder. */

#pragma once

#include "features/approvals/cpt-approval-grant.h"

G_BEGIN_DECLS

/* Both take a @task (transfer full) whose source is the desk and whose data is the CptApprovalReview, which
 * they fill in. They end it with cpt_task_end(). */
typedef struct
{
  const char *action;
  void (*read) (GTask *task);
  void (*send) (GTask *task);
} CptApprovalKind;

/* Returns: (nullable) */
const CptApprovalKind *cpt_approval_find_kind (CptApproval *approval, GError **error);

void cpt_approval_read_funding (GTask *task);
void cpt_approval_send_funding (GTask *task);
void cpt_approval_read_period (GTask *task);
void cpt_approval_close_period (GTask *task);

/* For those tasks. */

CptApproval *cpt_approval_task_get (GTask *task);
/* Returns: (nullable) */
const char *cpt_approval_task_get_term (GTask *task, const char *name);

/* Notes an obstacle unless the request rests on @basis (transfer full). */
void cpt_approval_task_compare_basis (GTask *task, char *basis);

/* Keeps @review (transfer full), and notes its refusal as the obstacle. */
void cpt_approval_task_take_review (GTask *task, gpointer review);

G_END_DECLS
