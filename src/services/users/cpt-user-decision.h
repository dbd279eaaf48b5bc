/* What an agent fills in before acting on a user. */

#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* Why a user is blocked or unblocked. */
#define CPT_TYPE_USER_REASON (cpt_user_reason_get_type ())
CPT_DECLARE_RECORD (CptUserReason, cpt_user_reason, USER_REASON)

/* The three terms, which the service takes only together. */
#define CPT_TYPE_USER_TERMS (cpt_user_terms_get_type ())
CPT_DECLARE_RECORD (CptUserTerms, cpt_user_terms, USER_TERMS)

G_END_DECLS
