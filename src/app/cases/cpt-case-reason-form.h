/* The form of a change that must be explained: an extension, a closing or a reopening. */

#pragma once

#include "app/widgets/cpt-form.h"
#include "store/shared/cases/cpt-case-parts.h"

G_BEGIN_DECLS

/* @parent: in a section. @shown: the CptCase as the agent sees it. Returns: (transfer none) */
CptForm *cpt_case_reason_form_present (gpointer parent, gpointer shown, CptCaseAction action);

G_END_DECLS
